package relax_test

import (
	"cmp"
	"context"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/aspex-solver/aspex/internal/minimize/relax"
	"github.com/aspex-solver/aspex/internal/sat"
	"github.com/aspex-solver/aspex/internal/sat/cdcl"
	"github.com/aspex-solver/aspex/internal/sat/theory"
	"github.com/aspex-solver/aspex/internal/testkit/sattest"
	"github.com/aspex-solver/aspex/internal/testkit/seeded"
	"github.com/aspex-solver/aspex/internal/testkit/theorytest"
)

func estimate(ctx context.Context, constraints *theory.Theory, costs []sat.Term) float64 {
	sum := sat.NewBoundedSum(cdcl.New(ctx, constraints.Vars, new(sat.Counters)), costs)
	cost, _, _ := relax.New(constraints, []*sat.BoundedSum{sum}).Estimate(sum, sat.Unlimited)
	return cost
}

func TestEstimateIsALowerBound(t *testing.T) {
	seeded.Check(t, 500, func(t *rapid.T) {
		source := theorytest.NewSource(t, 3, 9)
		constraints, costs := source.Theory(), source.Terms(source.Lits(source.Vars))
		bound := estimate(t.Context(), constraints, costs) - 1e-6*float64(sat.Total(costs))
		for _, model := range theorytest.Models(constraints) {
			require.False(t, float64(sattest.Evaluate(costs, model)) < bound)
		}
	})
}

// Dantzig's greedy choice solves the relaxation of a knapsack.
func TestEstimateOfAKnapsack(t *testing.T) {
	seeded.Check(t, 300, func(t *rapid.T) {
		source := theorytest.NewSource(t, 2, 40)
		items := theorytest.Positives(source.Vars)
		sizes, profits := source.Terms(items), source.Terms(items)
		capacity := max(0, source.Reachable(sizes))
		density := func(i int) float64 { return float64(profits[i].Weight) / float64(sizes[i].Weight) }
		best := source.Perm(len(items))
		slices.SortFunc(best, func(i, j int) int { return cmp.Compare(density(j), density(i)) })
		missed, room := 0.0, capacity
		for _, i := range best {
			packed := min(room, sizes[i].Weight)
			missed, room = missed+density(i)*float64(sizes[i].Weight-packed), room-packed
		}
		knapsack := &theory.Theory{Vars: source.Vars, PBs: []theory.PB{{Terms: sizes, Bound: capacity}}}
		require.InDelta(t, missed, estimate(t.Context(), knapsack, sat.Complement(profits)), 1e-4*float64(sat.Total(profits)))
	})
}

func TestEstimateOfAVertexCover(t *testing.T) {
	const vertices = 7
	lits := theorytest.Positives(vertices + 1)
	ring, clique := &theory.Theory{Vars: vertices + 1}, &theory.Theory{Vars: vertices + 1}
	var costs []sat.Term
	for i, l := range lits {
		costs = append(costs, sat.Term{Lit: l, Weight: 10})
		ring.Clauses.Add(l, lits[(i+1)%vertices])
		for _, other := range lits[:i] {
			clique.Clauses.Add(l, other)
		}
	}
	require.InDelta(t, 35, estimate(t.Context(), ring, costs), 0.01, "half of each vertex")
	require.InDelta(t, 60, estimate(t.Context(), clique, costs), 0.01, "all vertices but one")
}
