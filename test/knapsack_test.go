package test

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/aspex-solver/aspex"
	"github.com/aspex-solver/aspex/internal/testkit/expect"
	"github.com/aspex-solver/aspex/internal/testkit/reference"
	"github.com/aspex-solver/aspex/internal/testkit/seeded"
	"github.com/aspex-solver/aspex/order"
	"github.com/aspex-solver/aspex/reified"
)

// A packing is the costs of some items, greater levels first, and then their size.
type packing [4]reified.Weight

const sizePlace = 3

// Programs that brute force can solve are too easy to bring in the linear relaxation.
// These are not, and dynamic programming knows their fronts.
func TestKnapsackFronts(t *testing.T) {
	seeded.Check(t, 12, func(t *rapid.T) {
		b := drawBuilder(t)
		levels := reference.Between(t, 1, 3)
		scale := reference.OneOf[reified.Weight](t, 1, 1, 1<<45)
		atoms := b.choices([]int{45, 26, 17}[levels-1])
		load := b.reaches(12*len(atoms), atoms, 50)
		b.AddRule(load)
		items := make([]packing, len(atoms))
		for i, atom := range atoms {
			items[i][sizePlace] = load.Weights[i]
			for place := range levels {
				items[i][place] = -scale*reified.Weight(1+b.IntN(50)) - reified.Weight(b.IntN(2))
				b.AddTerm(reified.Term{Level: reified.Level(-place), Weight: items[i][place], Lit: atom.Pos()})
			}
		}
		made, err := order.New(b.Program, order.Spec{Default: order.Sum, Pareto: true})
		require.NoError(t, err)
		var front []packing
		for _, answer := range expect.SolveAll(t, b.Program, aspex.Options{Order: made, Project: aspex.ProjectOrder}) {
			var point packing
			copy(point[:], answer.Costs)
			front = append(front, point)
		}
		require.ElementsMatch(t, frontOf(items, load.Bound-1), front)
	})
}

// Without the relaxation, ties and dominators at a tight bound take millions of conflicts.
func TestRelaxationServesTiesAndTheOracle(t *testing.T) {
	for _, pareto := range []bool{false, true} {
		b := newBuilder(1)
		atoms := b.choices(60)
		b.AddRule(b.reaches(25*len(atoms), atoms, 90))
		for level := range 2 {
			for _, atom := range atoms {
				b.AddTerm(reified.Term{Level: reified.Level(level), Weight: reified.Weight(-10 - b.IntN(90)), Lit: atom.Pos()})
			}
		}
		made, err := order.New(b.Program, order.Spec{Default: order.Sum, Pareto: pareto})
		require.NoError(t, err)
		monitor := new(aspex.Monitor)
		require.NotEmpty(t, expect.SolveAll(t, b.Program, aspex.Options{Order: made, Mode: aspex.Brave, Monitor: monitor}))
		require.NotEmpty(t, expect.SolveAll(t, b.Program, aspex.Options{Order: made, Monitor: monitor}))
		require.Less(t, monitor.Status().Candidate.Conflicts, int64(100_000))
	}
}

// frontOf adds one item at a time, and keeps the packings that no other beats (Nemhauser and Ullmann, 1969).
func frontOf(items []packing, capacity reified.Weight) []packing {
	packings := []packing{{}}
	for _, item := range items {
		for _, more := range packings {
			for place := range more {
				more[place] += item[place]
			}
			if more[sizePlace] <= capacity {
				packings = append(packings, more)
			}
		}
		packings = unbeaten(packings)
	}
	for i := range packings {
		packings[i][sizePlace] = 0
	}
	return unbeaten(packings)
}

func unbeaten(packings []packing) (kept []packing) {
	slices.SortFunc(packings, func(a, b packing) int { return slices.Compare(a[:], b[:]) })
	for _, p := range packings {
		if !slices.ContainsFunc(kept, func(k packing) bool { return k[1] <= p[1] && k[2] <= p[2] && k[sizePlace] <= p[sizePlace] }) {
			kept = append(kept, p)
		}
	}
	return kept
}
