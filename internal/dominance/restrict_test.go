package dominance_test

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/aspex-solver/aspex/internal/dominance"
	"github.com/aspex-solver/aspex/internal/sat"
	"github.com/aspex-solver/aspex/internal/testkit/seeded"
	"github.com/aspex-solver/aspex/internal/testkit/theorytest"
	"github.com/aspex-solver/aspex/order"
)

func TestCutTreesCompareModelsThatAgreeOutside(t *testing.T) {
	seeded.Check(t, 500, func(t *rapid.T) {
		source := theorytest.NewSource(t, 2, 6)
		judge, models := source.Order(order.Sum, order.Incl, order.Pref), theorytest.Assignments(source.Vars)
		inside := source.IntN(len(models)) | source.IntN(len(models))
		cut := theorytest.Tree(judge).Within(func(v sat.Var) bool { return inside>>(v-1)&1 == 1 })
		for range 50 {
			place := source.IntN(len(models))
			y, x := models[place], models[place^source.IntN(len(models))&inside]
			require.True(t, judge.Dominates(theorytest.SetOf(y), theorytest.SetOf(x)) == cut.Dominates(dominance.At(y), dominance.At(x)))
		}
	})
}

func TestPenalizedLiteralsAreBetterFalse(t *testing.T) {
	flips := 0
	seeded.Check(t, 300, func(t *rapid.T) {
		source := theorytest.NewSource(t, 2, 5)
		judge := source.Order(order.Sum, order.Incl, order.Incl, order.Pref)
		penalized := theorytest.Tree(judge).Penalized()
		for _, model := range theorytest.Assignments(source.Vars) {
			for _, l := range penalized {
				if x := theorytest.SetOf(model); model.Holds(l) && !slices.Contains(penalized, l.Not()) {
					require.True(t, judge.Dominates(x^1<<l.Var(), x))
					flips++
				}
			}
		}
	})
	require.Positive(t, flips)
}
