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

// Shards cut a component's search space only if it has hundreds of answers, which random programs seldom do.
func TestShardsOfALongListing(t *testing.T) {
	seeded.Check(t, 40, func(t *rapid.T) {
		b := drawBuilder(t)
		atoms := b.choices(11)
		b.AddRule(b.reaches(b.IntN(4)+12, atoms, 2))
		b.AddRule(reified.Rule{Head: atoms[:3]})
		b.show(atoms[3:], 8)
		problem := reference.Over(t, b.Program, atoms[:3])
		t.Logf("%#v", problem)
		e := expect.Of(t, problem)
		options := e.DrawOptions(t, len(atoms))
		options.Mode, options.Limit, options.Verify, options.Share.Count = aspex.Enumerate, 0, false, reference.Between(t, 2, 3)
		t.Logf("options: %+v", options)
		e.Check(t, options)
	})
}

// With so many components, each gives up its solver after its first answer.
func TestThreadsOverHundredsOfComponents(t *testing.T) {
	const settled, tied = 400, 4
	b := newBuilder(1)
	for range settled {
		b.minimize(b.path(3), 0)
	}
	for range tied {
		pair := b.path(2)
		b.minimize(pair, 0)
		b.show(pair, 2)
	}
	made, err := order.New(b.Program, order.Spec{})
	require.NoError(t, err)
	for _, threads := range []int{1, 3} {
		answers := expect.SolveAll(t, b.Program, aspex.Options{Order: made, Threads: threads})
		require.Len(t, answers, 1<<tied)
		require.Len(t, slices.Compact(sortedTexts(answers)), 1<<tied)
		for _, answer := range answers {
			require.Len(t, answer.Atoms, tied)
			require.Equal(t, []reified.Weight{settled + tied}, answer.Costs)
		}
	}
}
