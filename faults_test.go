package aspex_test

import (
	"iter"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/aspex-solver/aspex"
	"github.com/aspex-solver/aspex/internal/solve"
	"github.com/aspex-solver/aspex/internal/testkit/expect"
	"github.com/aspex-solver/aspex/internal/testkit/reference"
	"github.com/aspex-solver/aspex/internal/testkit/seeded"
	"github.com/aspex-solver/aspex/reified"
)

// losing plants a fault: the search sees a further constraint, which verification does not.
func losing(body ...reified.Lit) func(*solve.Request) {
	return func(request *solve.Request) {
		request.Program = request.Program.Clone()
		request.Program.AddRule(reified.Rule{Body: body})
	}
}

func lastError(results iter.Seq2[aspex.Answer, error]) (last error) {
	for _, err := range results {
		last = err
	}
	return last
}

// A fault that loses one answer set must be caught exactly where it changes the result.
func TestVerifyCatchesALostAnswer(t *testing.T) {
	caught := map[string]int{}
	seeded.Check(t, 600, func(t *rapid.T) {
		e := expect.Draw(t, rapid.OneOf(reference.Problems(), reference.Statements()), 30)
		options := e.DrawOptions(t, e.Program.NumAtoms())
		options = aspex.Options{Order: e.Order, Query: options.Query, Mode: options.Mode, Project: options.Project, Verify: true}
		passing := reference.Passing(e.Program, e.Optimal, options.Query)
		if len(passing) == 0 || e.IsSlowOnGophersat() {
			t.Skip("nothing to lose")
		}
		place := reference.Between(t, 0, len(passing)-1)
		var lost []reified.Lit
		for atom := reified.Atom(1); int(atom) <= e.Program.NumAtoms(); atom++ {
			if lost = append(lost, atom.Neg()); passing[place].Contains(atom) {
				lost[len(lost)-1] = atom.Pos()
			}
		}
		rest := slices.Delete(slices.Clone(passing), place, place+1)
		matters := len(rest) == 0
		switch options.Mode {
		case aspex.Enumerate:
			matters = len(e.Classes(rest, options.Project)) < len(e.Classes(passing, options.Project))
		case aspex.Brave:
			matters = matters || !slices.Equal(reference.Brave(e.Program, rest), reference.Brave(e.Program, passing))
		case aspex.Cautious:
			matters = matters || !slices.Equal(reference.Cautious(e.Program, rest), reference.Cautious(e.Program, passing))
		}
		if err := lastError(aspex.SolveChanged(t.Context(), e.Program, options, losing(lost...))); matters {
			require.ErrorIs(t, err, aspex.ErrVerify)
			for _, kind := range []string{"is missing", "contradicts the consequences", "there is an answer set"} {
				if strings.Contains(err.Error(), kind) {
					caught[kind]++
				}
			}
		}
	})
	require.Len(t, caught, 3, "%v", caught)
}

func TestVerifySaysWhatItHasNotProved(t *testing.T) {
	program := new(reified.Program)
	program.AddRule(reified.Rule{Head: []reified.Atom{program.Atom("a"), program.Atom("b")}})
	var warnings []string
	options := aspex.Options{Verify: true, Monitor: new(aspex.Monitor), Warn: func(text string) { warnings = append(warnings, text) }}

	require.ErrorContains(t, lastError(aspex.SolveChanged(t.Context(), program, options, losing())), "there is an answer set")
	require.NoError(t, lastError(aspex.Solve(t.Context(), program, options)))
	require.Contains(t, options.Monitor.Claims(), aspex.Claim{Text: "no answer is missing", Proved: true})
	require.Empty(t, warnings)

	require.NoError(t, lastError(aspex.SolveChanged(t.Context(), program, options, func(request *solve.Request) { request.Budgets.Claim = 1 })))
	require.Contains(t, options.Monitor.Claims(), aspex.Claim{Text: "no answer is missing", Why: "its proof exceeds the budget"})
	require.Len(t, warnings, 1)
}
