package dominance_test

import (
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/aspex-solver/aspex/internal/dominance"
	"github.com/aspex-solver/aspex/internal/sat"
	"github.com/aspex-solver/aspex/internal/testkit/seeded"
	"github.com/aspex-solver/aspex/internal/testkit/theorytest"
	"github.com/aspex-solver/aspex/order"
)

func TestCutGoalsCompareModelsThatAgreeOutside(t *testing.T) {
	seeded.Check(t, 500, func(t *rapid.T) {
		source := theorytest.NewSource(t, 2, 6)
		goals, models := source.Goals(dominance.Amount, dominance.Subset, dominance.Preference), theorytest.Assignments(source.Vars)
		inside := source.IntN(len(models)) | source.IntN(len(models))
		cut := dominance.Within(goals, func(v sat.Var) bool { return inside>>(v-1)&1 == 1 })
		judge, relation := theorytest.Order(goals), order.Relate(cut)
		for range 50 {
			place := source.IntN(len(models))
			y, x := models[place], models[place^source.IntN(len(models))&inside]
			require.True(t, judge.Dominates(theorytest.SetOf(y), theorytest.SetOf(x)) == relation.Dominates(dominance.PointOf(cut, y), dominance.PointOf(cut, x)))
		}
	})
}
