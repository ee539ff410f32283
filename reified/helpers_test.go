package reified_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/aspex-solver/aspex/internal/testkit/reference"
	"github.com/aspex-solver/aspex/reified"
)

// sources names the files a, b, c and so on.
func sources(files ...string) (named []reified.Source) {
	for i, file := range files {
		named = append(named, reified.Source{Name: string(rune('a' + i)), Reader: strings.NewReader(file)})
	}
	return named
}

func read(t *testing.T, files ...string) *reified.Program {
	t.Helper()
	program, err := reified.Read(t.Context(), sources(files...)...)
	require.NoError(t, err)
	return program
}

// answers returns the shown atoms of each answer set, sorted, with repeats.
func answers(program *reified.Program) []string {
	all := []string{}
	for _, set := range reference.AnswerSets(program) {
		all = append(all, strings.Join(slices.Sorted(slices.Values(reference.Shown(program, set))), " "))
	}
	slices.Sort(all)
	return all
}

func lookup(t *testing.T, program *reified.Program, name string) reified.Lit {
	t.Helper()
	lit, ok := program.Lookup(name)
	require.True(t, ok, name)
	return lit
}

// aspif wraps statements that are separated by semicolons.
func aspif(statements string) string {
	return "asp 1 0 0\n" + strings.ReplaceAll(statements, "; ", "\n") + "\n0\n"
}

// lparse wraps rules and symbols that are separated by semicolons.
func lparse(rules, symbols string) string {
	return strings.ReplaceAll(rules+"; 0; "+symbols+"; 0; B+; 0; B-; 1; 0; 1; ", "; ", "\n")
}
