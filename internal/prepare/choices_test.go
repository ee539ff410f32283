package prepare_test

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/aspex-solver/aspex/internal/prepare"
	"github.com/aspex-solver/aspex/internal/testkit/reference"
	"github.com/aspex-solver/aspex/internal/testkit/seeded"
	"github.com/aspex-solver/aspex/reified"
)

func TestConditionalChoicesKeepTheAnswerSets(t *testing.T) {
	problems := reference.Conditional()
	seeded.Check(t, 1000, func(t *rapid.T) { checkAnswerSets(t, rulesOf(problems.Draw(t, "problem").Program)) })
}

// At most one of twelve values is chosen, and then exactly one. Each has two conditions.
func TestConditionalChoiceCountsItsOwnAtoms(t *testing.T) {
	const values = 12
	program, several, none := new(reified.Program), reified.Rule{Bound: 2}, reified.Rule{}
	for range values {
		conditions, value, counted := []reified.Atom{program.NewAtom(), program.NewAtom()}, program.NewAtom(), program.NewAtom()
		body := []reified.Lit{conditions[0].Pos(), conditions[1].Pos()}
		program.AddRule(reified.Rule{Choice: true, Head: conditions})
		program.AddRule(reified.Rule{Choice: true, Head: []reified.Atom{value}, Body: body})
		program.AddRule(reified.Rule{Head: []reified.Atom{counted}, Body: append(body, value.Pos())})
		none.Body = append(none.Body, counted.Neg())
		several.Body, several.Weights = append(several.Body, counted.Pos()), append(several.Weights, 1)
	}
	for _, bound := range []reified.Rule{several, none} {
		program.AddRule(bound)
		r, _ := request(t, reference.Problem{Program: program}, prepare.ByAnyAtom)
		require.Equal(t, 3*values, prepare.New(t.Context(), r).Variables, "one for each value and condition")
	}
}

func TestLongDisjunctionIsAChoiceOfOneValue(t *testing.T) {
	program, heads := new(reified.Program), make([]reified.Atom, 12)
	for i := range heads {
		heads[i] = program.NewAtom()
	}
	program.AddRule(reified.Rule{Head: heads})
	r, _ := request(t, reference.Problem{Program: program}, prepare.ByAnyAtom)
	require.Equal(t, len(heads), prepare.New(t.Context(), r).Variables, "none guards the count of the heads")
}

// Each task has one of four hidden starts, and is then busy at two times of a cycle. Only half of them may be busy at once.
func TestEliminationKeepsTheValuesOfAChoice(t *testing.T) {
	const tasks, times = 8, 4
	program, limits := new(reified.Program), slices.Repeat([]reified.Rule{{Bound: tasks/2 + 1}}, times)
	for range tasks {
		starts := newStarts(program, 1, times)
		for time := range limits {
			busy, limit := program.NewAtom(), &limits[time]
			program.AddRule(reified.Rule{Head: []reified.Atom{busy}, Body: []reified.Lit{starts[time].Pos()}})
			program.AddRule(reified.Rule{Head: []reified.Atom{busy}, Body: []reified.Lit{starts[(time+1)%times].Pos()}})
			limit.Body, limit.Weights = append(limit.Body, busy.Pos()), append(limit.Weights, 1)
		}
	}
	for _, limit := range limits {
		program.AddRule(limit)
	}
	r, _ := request(t, reference.Problem{Program: program}, prepare.ByPoint)
	require.Equal(t, 2*tasks*times, prepare.New(t.Context(), r).Variables)
}

// Each pair is ruled out twice, as "T != U" does. Without the last pair, two values can hold.
func TestPairsOfAChoiceBecomeOneCount(t *testing.T) {
	const values = 9
	for _, whole := range []bool{true, false} {
		program, heads, none := new(reified.Program), make([]reified.Atom, values), reified.Rule{}
		for i := range heads {
			heads[i] = program.NewAtom()
			none.Body = append(none.Body, heads[i].Neg())
		}
		program.AddRule(reified.Rule{Choice: true, Head: heads})
		program.AddRule(none)
		for i, a := range heads {
			for j, b := range heads {
				if i != j && (whole || min(i, j) < values-2) {
					program.AddRule(reified.Rule{Body: []reified.Lit{a.Pos(), b.Pos()}})
				}
			}
		}
		r, _ := request(t, reference.Problem{Program: program}, prepare.ByAnyAtom)
		require.Equal(t, whole, prepare.New(t.Context(), r).Constraints == 2)
		seeded.Check(t, 1, func(t *rapid.T) { checkAnswerSets(t, program) })
	}
}
