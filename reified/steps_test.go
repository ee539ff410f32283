package reified_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/aspex-solver/aspex/reified"
)

func appendText(t *testing.T, steps *reified.Steps, text string) error {
	return steps.Append(t.Context(), reified.Source{Name: "more", Reader: strings.NewReader(text)})
}

func TestStepsGrowOneProgram(t *testing.T) {
	const file = "asp 1 0 0 incremental\n5 7 2\n1 1 1 9 0 0\n4 1 a 1 9\n6 1 -9\n0\n5 7 1\n0\n1 0 1 7 0 1 9\n0\n1 0 1 9 0 0\n0\n"
	steps, err := reified.ReadSteps(t.Context(), reified.Source{Name: "file", Reader: strings.NewReader(file)})
	require.NoError(t, err)
	defer steps.Close()
	program := steps.Program()
	external, _ := steps.Atom(7)
	a, _ := program.Lookup("a")
	assert.Equal(t, []reified.Lit{a.Not()}, steps.Assumptions())
	assert.Equal(t, []reified.External{{Atom: external, Value: reified.ExternalFalse}}, program.FreeExternals())
	assert.Equal(t, []int64{0, 7, 9}, steps.Numbers())

	for _, free := range [][]reified.External{{{Atom: external, Value: reified.ExternalTrue}}, {}} {
		more, err := steps.Next(t.Context())
		require.NoError(t, err)
		require.True(t, more)
		assert.Empty(t, steps.Assumptions())
		assert.Equal(t, free, program.FreeExternals())
	}
	_, err = steps.Next(t.Context())
	assert.ErrorContains(t, err, "file:11:1: this step defines atom 9, which an earlier step has defined")
}

func TestADamagedStepLeavesNoTrace(t *testing.T) {
	steps, err := reified.ReadSteps(t.Context())
	require.NoError(t, err)
	require.NoError(t, appendText(t, steps, "asp 1 0 0 incremental\n5 1 2\n1 1 1 2 0 0\n4 1 a 1 2\n0\n"))
	program := steps.Program()
	state := func() string {
		_, named := program.Lookup("b")
		_, numbered := steps.Atom(3)
		return fmt.Sprint(program.NumAtoms(), program.NumRules(), program.Symbols(), program.Terms(), program.Externals(), named, numbered)
	}
	before := state()
	const step = "5 1 1\n1 0 1 3 0 1 2\n4 1 b 1 3\n4 1 a 1 1\n2 0 1 3 5\n"
	for _, ending := range []string{"", "9 0 1 1\n0\n", "0\n1 0 1 3 0 0\n0\n", "1 0 1 2 0 0\n0\n"} {
		require.Error(t, appendText(t, steps, step+ending))
		assert.Equal(t, before, state())
	}
	require.NoError(t, appendText(t, steps, step+"0\n"))
	assert.Equal(t, 4, program.NumRules())
}
