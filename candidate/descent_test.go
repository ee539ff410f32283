package candidate_test

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/aspex-solver/aspex/candidate"
	"github.com/aspex-solver/aspex/internal/dominance"
	"github.com/aspex-solver/aspex/internal/sat"
	"github.com/aspex-solver/aspex/internal/testkit/reference"
	"github.com/aspex-solver/aspex/internal/testkit/sattest"
	"github.com/aspex-solver/aspex/internal/testkit/seeded"
	"github.com/aspex-solver/aspex/internal/testkit/theorytest"
	"github.com/aspex-solver/aspex/order"
)

// checkDescents takes one descent after another, each time without what the last one covers.
// That must visit each optimal point once.
func checkDescents(t *rapid.T, source theorytest.Source, judge reference.Order, problem *dominance.Problem) {
	optimal, unseen := judge.Optimal(theorytest.Sets(theorytest.Models(problem.Theory))), map[string]bool{}
	for _, x := range optimal {
		unseen[judge.Values(x)] = true
	}
	if source.IntN(3) == 0 { // then the leading sums are steps like the others
		unsettled := problem.Tree.Properties
		unsettled.Leading = nil
		problem.Tree = theorytest.WithoutProperties(problem.Tree, unsettled)
	}
	for candidates := candidate.New(problem, new(sat.Counters)); candidates.Propose(); {
		found := theorytest.SetOf(candidates.Model())
		require.True(t, slices.Contains(optimal, found), "%b is not optimal", found)
		require.True(t, unseen[judge.Values(found)], "the point of %b comes twice", found)
		delete(unseen, judge.Values(found))
		candidates.Retire()
		switch source.IntN(8) {
		case 0:
			candidates.Shuffle(source.Uint64())
		case 1:
			candidates.Seek(append(source.Lits(3), sat.True))
		}
	}
	require.Empty(t, unseen, "optimal points are missing")
}

func TestDescents(t *testing.T) {
	for name, test := range map[string]struct {
		inputs int
		kinds  []order.Kind
	}{
		"sums": {1000, []order.Kind{order.Sum}}, "sets": {400, []order.Kind{order.Incl}}, "both": {600, []order.Kind{order.Sum, order.Incl}},
	} {
		t.Run(name, func(t *testing.T) {
			seeded.Check(t, test.inputs, func(t *rapid.T) {
				source := theorytest.NewSource(t, 5, 10)
				judge := source.Order(test.kinds...)
				checkDescents(t, source, judge, source.Problem(t.Context(), judge))
			})
		})
	}
}

// A plain solver hides all but what every engine can do.
type plain struct{ sat.Solver }

func TestDescentsWithoutGuidance(t *testing.T) {
	seeded.Check(t, 300, func(t *rapid.T) {
		source := theorytest.NewSource(t, 4, 8)
		judge := source.Order(order.Sum, order.Incl)
		problem := source.Problem(t.Context(), judge)
		guided := problem.NewSolver
		problem.NewSolver = func(counters *sat.Counters) sat.Solver { return plain{guided(counters)} }
		checkDescents(t, source, judge, problem)
	})
}

func TestFirstDescentIsLexicographicallyLeast(t *testing.T) {
	seeded.Check(t, 400, func(t *rapid.T) {
		source := theorytest.NewSource(t, 5, 10)
		problem := source.Problem(t.Context(), source.Order(order.Sum))
		costsOf := func(model sat.Model) (costs []sat.Weight) {
			for _, leaf := range problem.Tree.Leaves() {
				costs = append(costs, sattest.Evaluate(leaf.Cost.Terms, model))
			}
			return costs
		}
		models, candidates := theorytest.Models(problem.Theory), candidate.New(problem, new(sat.Counters))
		require.Equal(t, len(models) > 0, candidates.Propose())
		for _, model := range models {
			require.False(t, slices.Compare(costsOf(model), costsOf(candidates.Model())) < 0)
		}
	})
}
