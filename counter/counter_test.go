package counter_test

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/aspex-solver/aspex/counter"
	"github.com/aspex-solver/aspex/internal/dominance"
	"github.com/aspex-solver/aspex/internal/sat"
	"github.com/aspex-solver/aspex/internal/testkit/reference"
	"github.com/aspex-solver/aspex/internal/testkit/seeded"
	"github.com/aspex-solver/aspex/internal/testkit/theorytest"
	"github.com/aspex-solver/aspex/order"
	"github.com/aspex-solver/aspex/reified"
)

func checkOracle(t *rapid.T, source theorytest.Source, judge reference.Order, problem *dominance.Problem, climbs bool) {
	models := theorytest.Models(problem.Theory)
	sets := theorytest.Sets(models)
	dominated := func(x reference.Set) bool {
		return slices.ContainsFunc(sets, func(y reference.Set) bool { return judge.Dominates(y, x) })
	}

	// The oracle is asked only about models that are least in the leading sums.
	var leading reference.Order
	for i, leaf := range problem.Tree.Leading {
		leading.Criteria = append(leading.Criteria, judge.Criteria[leaf.Criterion])
		leading.Criteria[i].Level = reified.Level(-i)
	}
	asked := leading.Optimal(sets)
	source.Shuffle(len(asked), func(i, j int) { asked[i], asked[j] = asked[j], asked[i] })

	oracle := counter.New(problem, new(sat.Counters))
	for _, x := range asked[:min(len(asked), 20)] {
		better, found := oracle.Dominator(models[slices.Index(sets, x)])
		require.Equal(t, dominated(x), found)
		if found {
			require.True(t, theorytest.Satisfies(better, problem.Theory))
			require.True(t, judge.Dominates(theorytest.SetOf(better), x))
			require.False(t, climbs && dominated(theorytest.SetOf(better)), "the climb ends below the top")
		}
	}
}

func TestOracleFindsADominatorWheneverThereIsOne(t *testing.T) {
	seeded.Check(t, 500, func(t *rapid.T) {
		source := theorytest.NewSource(t, 4, 9)
		judge := source.Order(order.Sum, order.Sum, order.Incl, order.Pref)
		checkOracle(t, source, judge, source.Problem(t.Context(), judge), false)
	})
}

func TestOracleClimbsWhereThereAreNoSteps(t *testing.T) {
	seeded.Check(t, 200, func(t *rapid.T) {
		source := theorytest.NewSource(t, 4, 8)
		judge := source.Order(order.Sum, order.Incl)
		problem := source.Problem(t.Context(), judge)
		problem.Tree = theorytest.WithoutProperties(problem.Tree, dominance.Properties{Transitive: true})
		checkOracle(t, source, judge, problem, true)
	})
}
