package prepare_test

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/aspex-solver/aspex/internal/effort"
	"github.com/aspex-solver/aspex/internal/prepare"
	"github.com/aspex-solver/aspex/internal/testkit/reference"
	"github.com/aspex-solver/aspex/internal/testkit/seeded"
	"github.com/aspex-solver/aspex/reified"
)

// sizeOf returns the number of constraints of a prepared program, with some steps off.
func sizeOf(t *rapid.T, program *reified.Program, off ...effort.Name) int {
	r, _ := request(t, reference.Problem{Program: program}, prepare.ByAnyAtom)
	r.Control.Switches = r.Control.Without(off...)
	return prepare.New(t.Context(), r).Constraints
}

func TestFilledHolesKeepTheAnswerSets(t *testing.T) {
	problems, changed := reference.Pigeons(), 0
	seeded.Check(t, 1000, func(t *rapid.T) {
		program := rulesOf(problems.Draw(t, "problem").Program)
		if checkAnswerSets(t, program); sizeOf(t, program) != sizeOf(t, program, "pigeons") {
			changed++
		}
	})
	require.Greater(t, changed, 200)
}

// placing puts each thing into one place, and at most one thing into each place.
func placing(things, places int) *reified.Program {
	program, ones := new(reified.Program), slices.Repeat([]reified.Weight{1}, max(things, places))
	byPlace := make([][]reified.Lit, places)
	for range things {
		var options []reified.Atom
		var some, none []reified.Lit
		for place := range places {
			option := program.NewAtom()
			options, some, none = append(options, option), append(some, option.Pos()), append(none, option.Neg())
			byPlace[place] = append(byPlace[place], option.Pos())
		}
		program.AddRule(reified.Rule{Choice: true, Head: options})
		program.AddRule(reified.Rule{Body: none})
		program.AddRule(reified.Rule{Body: some, Weights: ones[:places], Bound: 2})
	}
	for _, rivals := range byPlace {
		program.AddRule(reified.Rule{Body: rivals, Weights: ones[:things], Bound: 2})
	}
	return program
}

func TestPlacesAreDemandedOnlyIfNoneIsSpare(t *testing.T) {
	seeded.Check(t, 10, func(t *rapid.T) {
		n := reference.Between(t, 8, 40)
		require.Equal(t, 4*n, sizeOf(t, placing(n, n)), "a clause and a count for each thing and each place")
		require.Equal(t, 3*n+1, sizeOf(t, placing(n, n+1)), "no clause for a place")
		require.LessOrEqual(t, sizeOf(t, placing(n+1, n)), 1, "only the empty clause")
	})
}
