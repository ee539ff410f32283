package theory_test

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/aspex-solver/aspex/internal/sat"
	"github.com/aspex-solver/aspex/internal/sat/theory"
	"github.com/aspex-solver/aspex/internal/testkit/seeded"
	"github.com/aspex-solver/aspex/internal/testkit/theorytest"
)

func TestStrippingKeepsEveryModelAndFreesWhatHasGone(t *testing.T) {
	stripped := 0
	seeded.Check(t, 500, func(t *rapid.T) {
		source := theorytest.NewSource(t, 5, 9)
		whole, needed := source.Theory(), source.Lits(2)
		rest, gone := whole.Strip(source.Lits(3), needed)
		for _, model := range theorytest.Models(whole) {
			for _, v := range gone {
				require.False(t, slices.Contains(needed, v.Pos()) || slices.Contains(needed, v.Neg()))
				model.Set(v.Pos().NotIf(source.IntN(2) == 0))
			}
			require.True(t, theorytest.Satisfies(model, rest))
		}
		stripped += len(gone)
	})
	require.Greater(t, stripped, 100)
}

func TestStrippingTakesTheGatesBelowACost(t *testing.T) {
	a, b, both, cost := sat.Var(1).Pos(), sat.Var(2).Pos(), sat.Var(3).Pos(), sat.Var(4).Pos()
	whole := &theory.Theory{Vars: 5, Choices: 2}
	for _, clause := range [][]sat.Lit{{a, b}, {both.Not(), a}, {both.Not(), b}, {both, a.Not(), b.Not()}, {both.Not(), cost}} {
		whole.Clauses.Add(clause...)
	}
	rest, gone := whole.Strip([]sat.Lit{cost, a}, nil)
	require.Equal(t, []sat.Var{4, 3}, gone)
	require.Equal(t, theory.Clauses{2, a, b}, rest.Clauses)
}
