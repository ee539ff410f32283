package prepare_test

import (
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/aspex-solver/aspex/internal/prepare"
	"github.com/aspex-solver/aspex/internal/testkit/reference"
	"github.com/aspex-solver/aspex/internal/testkit/seeded"
	"github.com/aspex-solver/aspex/reified"
)

func TestSplitSelectionsKeepTheAnswerSets(t *testing.T) {
	problems := reference.Selections()
	seeded.Check(t, 1500, func(t *rapid.T) { checkAnswerSets(t, rulesOf(problems.Draw(t, "problem").Program)) })
}

// rulesOf returns a program that has only the rules of another.
func rulesOf(drawn *reified.Program) *reified.Program {
	program := new(reified.Program)
	for range drawn.NumAtoms() {
		program.NewAtom()
	}
	for i := range drawn.NumRules() {
		program.AddRule(drawn.Rule(i))
	}
	return program
}

// Each vertex points to at most one other, and is reached if that one is. The first is reached in any case.
// A choice of six is stated in pairs, and a larger one as a PB constraint.
func TestSelectedBodiesNeedNoVariables(t *testing.T) {
	for _, vertices := range []int{7, 12} {
		program, reached := new(reified.Program), make([]reified.Atom, vertices)
		for v := range reached {
			reached[v] = program.NewAtom()
			program.AddTerm(reified.Term{Weight: 1, Lit: reached[v].Neg()})
		}
		program.AddRule(reified.Rule{Head: reached[:1]})
		for v := 1; v < vertices; v++ {
			several := reified.Rule{Bound: 2}
			for other := range vertices {
				if other != v {
					pointer := program.NewAtom()
					program.AddRule(reified.Rule{Choice: true, Head: []reified.Atom{pointer}})
					program.AddRule(reified.Rule{Head: reached[v : v+1], Body: []reified.Lit{pointer.Pos(), reached[other].Pos()}})
					several.Body, several.Weights = append(several.Body, pointer.Pos()), append(several.Weights, 1)
				}
			}
			program.AddRule(several)
		}
		r, _ := request(t, reference.Problem{Program: program}, prepare.ByAnyAtom)
		require.Equal(t, (vertices-1)*vertices, prepare.New(t.Context(), r).Variables, "one for each pointer, and for each atom that may be reached")
	}
}
