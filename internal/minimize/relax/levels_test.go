package relax_test

import (
	"math"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/aspex-solver/aspex/internal/minimize/relax"
	"github.com/aspex-solver/aspex/internal/minimize/technique"
	"github.com/aspex-solver/aspex/internal/sat"
	"github.com/aspex-solver/aspex/internal/sat/theory"
	"github.com/aspex-solver/aspex/internal/testkit/seeded"
	"github.com/aspex-solver/aspex/internal/testkit/theorytest"
)

// settle holds a sum at its least cost, and returns the relaxation that the worker then has.
func settle(w *technique.Worker, level *sat.Objective, least sat.Weight) *relax.Relaxation {
	w.Limits = append(w.Limits, theory.PB{Terms: level.Terms, Bound: least})
	w.Solver.AddClause(w.Encoder.Sum(level).AtMost(least))
	return relax.Kind.NewGuide(w).(*relax.Relaxation)
}

func leastOf(models []sat.Assignment, terms []sat.Term) sat.Weight {
	least := sat.Weight(math.MaxInt64)
	for _, model := range models {
		least = min(least, model.Sum(terms))
	}
	return least
}

// The lowest level must keep exactly its least cost, whether or not the levels above have made the relaxation smaller.
func TestTheRelaxationUnderSettledLevels(t *testing.T) {
	renewed := 0
	seeded.Check(t, 800, func(t *rapid.T) {
		source := theorytest.NewSource(t, 7, 10)
		constraints, costs := source.Sum()
		models, levels := theorytest.Models(constraints), []*sat.Objective{{}, {}, {Terms: costs}}
		if len(models) == 0 {
			return
		}
		for _, level := range levels[:2] {
			level.Terms, _ = sat.Normalize(sat.Ones(source.Lits(source.Between(2, 6))))
		}
		w := newWorker(t.Context(), constraints, levels...)
		first := relax.Kind.NewGuide(w).(*relax.Relaxation)
		r := first
		for _, level := range levels[:2] {
			least := leastOf(models, level.Terms)
			models = slices.DeleteFunc(models, func(model sat.Assignment) bool { return model.Sum(level.Terms) > least })
			r = settle(w, level, least)
		}
		if r != first {
			renewed++
		}
		sum, least := w.Encoder.Sum(levels[2]), leastOf(models, costs)
		cost, _, _ := r.Estimate(sum, sat.Total(costs)+1, sat.Unlimited)
		require.LessOrEqual(t, cost-1e-6*float64(sat.Total(costs)), float64(least))
		r.Aim(sum)
		require.False(t, w.Solver.Solve(sum.AtMost(least-1)))
		require.True(t, w.Solver.Solve(sum.AtMost(least)))
	})
	require.Greater(t, renewed, 200)
}

// Of four items, any three include a chosen one. So two are the fewest, although a third of each would do in the relaxation.
func TestALowerLevelPaysForTheLeastCountAbove(t *testing.T) {
	items, cover := theorytest.Positives(5), &theory.Theory{Vars: 5}
	prices := sat.Ones(items)
	for i := range items {
		cover.Clauses.Add(slices.Delete(slices.Clone(items), i, i+1)...)
		prices[i].Weight = 9
	}
	count, price := &sat.Objective{Terms: sat.Ones(items)}, &sat.Objective{Terms: prices}
	w := newWorker(t.Context(), cover, count, price)
	cost, _, _ := settle(w, count, 2).Estimate(w.Encoder.Sum(price), 37, sat.Unlimited)
	require.InDelta(t, 18, cost, 0.01)
}

// The level above makes six heavy items certain. The light ones must still be told apart by a single unit.
func TestACertainCostDoesNotRoundTheRestAway(t *testing.T) {
	for heavy := sat.Weight(1) << 40; heavy < 1<<58; heavy = 3*heavy + 1 {
		items, cover := theorytest.Positives(9), &theory.Theory{Vars: 9}
		cover.Clauses.Add(items[6:]...)
		prices := sat.Ones(items)
		for i := range prices {
			prices[i].Weight = heavy
		}
		prices[6].Weight, prices[7].Weight = 5, 7
		missing, price := &sat.Objective{Terms: sat.Complement(sat.Ones(items[:6]))}, &sat.Objective{Terms: prices}
		w := newWorker(t.Context(), cover, missing, price)
		sum := w.Encoder.Sum(price)
		settle(w, missing, 0).Aim(sum)
		require.True(t, w.Solver.Solve(sum.AtMost(6*heavy+5)))
	}
}
