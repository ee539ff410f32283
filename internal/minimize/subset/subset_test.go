package subset_test

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/aspex-solver/aspex/internal/minimize/subset"
	"github.com/aspex-solver/aspex/internal/minimize/technique"
	"github.com/aspex-solver/aspex/internal/sat"
	"github.com/aspex-solver/aspex/internal/sat/theory"
	"github.com/aspex-solver/aspex/internal/testkit/reference"
	"github.com/aspex-solver/aspex/internal/testkit/seeded"
	"github.com/aspex-solver/aspex/internal/testkit/techniquetest"
	"github.com/aspex-solver/aspex/internal/testkit/theorytest"
)

func newSearch(constraints *theory.Theory, costs []sat.Term) *subset.Search {
	return subset.New(&technique.Worker{Theory: constraints}, costs)
}

func TestSubsetsAloneFindTheLeastCost(t *testing.T) {
	shapes := []techniquetest.Shape{theorytest.Source.Packing, theorytest.Source.Covering}
	gained := techniquetest.Check(t, techniquetest.Trial{Kinds: []technique.Kind{subset.Kind}, Shapes: shapes, Inputs: 600})
	require.Greater(t, gained.Models, int64(300))
	require.Greater(t, gained.Bounds, int64(150))
}

func TestTheSearchMissesNoGreaterSaving(t *testing.T) {
	searches, rejections, demands := 0, 0, 0
	seeded.Check(t, 3000, func(t *rapid.T) {
		source := theorytest.NewSource(t, 5, 12)
		constraints, costs := reference.OneOf(t, source.Packing, source.Covering)()
		search := newSearch(constraints, costs)
		if search == nil {
			return
		}
		models := theorytest.Models(constraints)
		for range source.IntN(3) {
			other, _ := sat.Normalize(source.Terms(source.Lits(2 * source.Vars)))
			if bound := source.Reachable(other); search.Demand(other, bound) {
				models, demands = slices.DeleteFunc(models, func(model sat.Assignment) bool { return model.Sum(other) > bound }), demands+1
			}
		}
		saving := func(model sat.Assignment) sat.Weight { return sat.Total(costs) - model.Sum(costs) }
		var best sat.Weight
		for searches++; !search.Done(); search.Advance(best, sat.Ticks(source.IntN(50))) {
			if !search.Beats(best) {
				continue
			}
			lits := search.AppendSubset(nil)
			better := slices.IndexFunc(models, func(model sat.Assignment) bool {
				return saving(model) > best && !slices.ContainsFunc(lits, func(l sat.Lit) bool { return !model.Holds(l) })
			})
			if better >= 0 {
				best = saving(models[better])
			} else {
				search.Reject()
				rejections++
			}
		}
		require.False(t, slices.ContainsFunc(models, func(model sat.Assignment) bool { return saving(model) > best }))
	})
	require.Greater(t, searches, 1500)
	require.Positive(t, rejections)
	require.Greater(t, demands, 500)
}

func TestColoursSettleDisjointCliquesWithoutBranching(t *testing.T) {
	const cliques, size = 30, 5
	constraints := &theory.Theory{Vars: cliques*size + 1}
	var costs []sat.Term
	for members := range slices.Chunk(theorytest.Positives(constraints.Vars), size) {
		for i, l := range members {
			costs = append(costs, sat.Term{Lit: l.Not(), Weight: 1})
			for _, other := range members[:i] {
				constraints.Clauses.Add(l.Not(), other.Not())
			}
		}
	}
	search := newSearch(constraints, costs)
	search.Advance(cliques, 0)
	require.True(t, search.Done())
}

func TestProgressIsPositiveOnALongPath(t *testing.T) {
	const pairs = 400
	constraints := &theory.Theory{Vars: 2*pairs + 1}
	var costs []sat.Term
	for pair := range slices.Chunk(theorytest.Positives(constraints.Vars), 2) {
		constraints.Clauses.Add(pair[0].Not(), pair[1].Not())
		costs = append(costs, sat.Term{Lit: pair[0].Not(), Weight: 1}, sat.Term{Lit: pair[1].Not(), Weight: 1})
	}
	search := newSearch(constraints, costs)
	for best := range sat.Weight(pairs) {
		search.Advance(best, sat.Unlimited)
		require.Positive(t, search.Progress(0))
	}
	require.Len(t, search.AppendSubset(nil), pairs)
}
