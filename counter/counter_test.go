package counter_test

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/aspex-solver/aspex/counter"
	"github.com/aspex-solver/aspex/internal/dominance"
	"github.com/aspex-solver/aspex/internal/minimize"
	"github.com/aspex-solver/aspex/internal/sat"
	"github.com/aspex-solver/aspex/internal/testkit/reference"
	"github.com/aspex-solver/aspex/internal/testkit/seeded"
	"github.com/aspex-solver/aspex/internal/testkit/theorytest"
)

func TestOracleFindsADominatorWheneverThereIsOne(t *testing.T) {
	seeded.Check(t, 500, func(t *rapid.T) {
		source := theorytest.NewSource(t, 4, 9)
		problem := source.Problem(t.Context(), dominance.Amount, dominance.Amount, dominance.Subset, dominance.Preference)
		models, judge := theorytest.Models(problem.Theory), theorytest.Order(problem.Goals)
		sets := theorytest.Sets(models)

		// The oracle is asked only about models that are least in the settled goals.
		space := minimize.New(problem, new(sat.Counters))
		space.Settle(nil)
		open := space.OpenGoals()
		asked := theorytest.Order(problem.Goals[:len(problem.Goals)-len(open)]).Optimal(sets)
		source.Shuffle(len(asked), func(i, j int) { asked[i], asked[j] = asked[j], asked[i] })

		oracle := counter.New(problem, new(sat.Counters))
		for _, x := range asked[:min(len(asked), 20)] {
			model := models[slices.Index(sets, x)]
			witness, found := oracle.Dominator(model, dominance.PointOf(open, model))
			require.Equal(t, slices.ContainsFunc(sets, func(y reference.Set) bool { return judge.Dominates(y, x) }), found)
			if found {
				require.True(t, theorytest.Satisfies(witness.Model, problem.Theory))
				require.True(t, judge.Dominates(theorytest.SetOf(witness.Model), x))
				require.Equal(t, dominance.PointOf(open, witness.Model), witness.Point)
			}
		}
	})
}
