package minimize_test

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/aspex-solver/aspex/internal/dominance"
	"github.com/aspex-solver/aspex/internal/minimize"
	"github.com/aspex-solver/aspex/internal/part"
	"github.com/aspex-solver/aspex/internal/sat"
	"github.com/aspex-solver/aspex/internal/sat/theory"
	"github.com/aspex-solver/aspex/internal/testkit/reference"
	"github.com/aspex-solver/aspex/internal/testkit/sattest"
	"github.com/aspex-solver/aspex/internal/testkit/seeded"
	"github.com/aspex-solver/aspex/internal/testkit/theorytest"
	"github.com/aspex-solver/aspex/order"
)

func costsOf(goals []dominance.Goal, model sat.Model) (costs []sat.Weight) {
	for _, goal := range goals {
		costs = append(costs, sattest.Evaluate(goal.Terms, model))
	}
	return costs
}

func checkDescents(t *rapid.T, shapes ...dominance.Shape) {
	source := theorytest.NewSource(t, 5, 10)
	checkProblem(t, source, source.Problem(t.Context(), shapes...))
}

// checkProblem takes one descent after another, each time without what the last one covers.
// That must visit each optimal point once.
func checkProblem(t *rapid.T, source theorytest.Source, problem *part.Problem) {
	models, judge := theorytest.Models(problem.Theory), theorytest.Order(problem.Goals)
	optimal, unseen := judge.Optimal(theorytest.Sets(models)), map[string]bool{}
	for _, x := range optimal {
		unseen[judge.Values(x)] = true
	}
	space := minimize.New(problem, new(sat.Counters))
	if source.IntN(3) > 0 {
		space.Settle(nil)
	}
	goals := space.OpenGoals()
	for model := space.Descend(); model != nil; model = space.Descend() {
		found := theorytest.SetOf(model)
		require.True(t, slices.Contains(optimal, found), "%b is not optimal", found)
		require.True(t, unseen[judge.Values(found)], "the point of %b comes twice", found)
		delete(unseen, judge.Values(found))
		space.Encoder.Require(order.Relate(goals).Uncovered(space.Encoder, dominance.PointOf(goals, model)))
		switch source.IntN(8) {
		case 0:
			space.Shuffle(source.Uint64())
		case 1:
			space.Favour(source.Lits(3))
		}
	}
	require.Empty(t, unseen, "optimal points are missing")
}

func TestDescentsOverAmounts(t *testing.T) {
	seeded.Check(t, 1000, func(t *rapid.T) { checkDescents(t, dominance.Amount) })
}

func TestDescentsOverSubsets(t *testing.T) {
	seeded.Check(t, 400, func(t *rapid.T) { checkDescents(t, dominance.Subset) })
}

func TestDescentsOverBoth(t *testing.T) {
	seeded.Check(t, 600, func(t *rapid.T) { checkDescents(t, dominance.Amount, dominance.Subset) })
}

func TestFirstDescentIsLexicographicallyLeast(t *testing.T) {
	seeded.Check(t, 400, func(t *rapid.T) {
		problem := theorytest.NewSource(t, 5, 10).Problem(t.Context(), dominance.Amount)
		models := theorytest.Models(problem.Theory)
		found := minimize.New(problem, new(sat.Counters)).Descend()
		require.Equal(t, len(models) > 0, found != nil)
		for _, model := range models {
			require.False(t, slices.Compare(costsOf(problem.Goals, model), costsOf(problem.Goals, found)) < 0)
		}
	})
}

func TestSettleKeepsExactlyTheLeastModels(t *testing.T) {
	seeded.Check(t, 800, func(t *rapid.T) {
		problem := theorytest.NewSource(t, 6, 11).Problem(t.Context(), dominance.Amount)
		for i := range problem.Goals {
			problem.Goals[i].Tier = dominance.Tier(i)
		}
		checkSettle(t, problem)
	})
}

// Where several literals of a core must hold, its counter is charged again and again.
func TestSettleUnderCountingConstraints(t *testing.T) {
	seeded.Check(t, 400, func(t *rapid.T) {
		source := theorytest.NewSource(t, 8, 11)
		problem := source.Problem(t.Context(), dominance.Amount)
		count := func(lits []sat.Lit) (terms []sat.Term) {
			for _, l := range lits {
				terms = append(terms, sat.Term{Lit: l.Var().Pos(), Weight: 1})
			}
			terms, _ = sat.Normalize(terms)
			return terms
		}
		*problem.Theory, problem.Goals = theory.Theory{Vars: source.Vars}, []dominance.Goal{{Terms: count(source.Lits(source.Vars))}}
		for range source.Between(1, 6) {
			terms := sat.Complement(count(source.Lits(source.Between(4, 8))))
			problem.Theory.PBs = append(problem.Theory.PBs, theory.PB{Terms: terms, Bound: sat.Weight(source.Between(1, len(terms)-2))})
		}
		checkSettle(t, problem)
	})
}

func checkSettle(t *rapid.T, problem *part.Problem) {
	models := theorytest.Models(problem.Theory)
	space := minimize.New(problem, new(sat.Counters))
	var lowers, uppers []sat.Weight
	space.Settle(func(lower, upper sat.Weight) { lowers, uppers = append(lowers, lower), append(uppers, upper) })

	var projection []sat.Var
	for _, l := range theorytest.Positives(problem.Theory.Vars) {
		projection = append(projection, l.Var())
	}
	var left []reference.Set
	space.EachModel(nil, projection, func(model sat.Assignment) bool {
		left = append(left, theorytest.SetOf(model))
		return true
	})
	slices.Sort(left)
	judge := theorytest.Order(problem.Goals)
	require.Equal(t, judge.Optimal(theorytest.Sets(models)), left)
	if len(left) > 0 {
		least := reference.Cost(judge.Criteria[0], left[0])
		require.Equal(t, least, slices.Max(lowers))
		require.Equal(t, least, slices.Min(uppers))
	}
}
