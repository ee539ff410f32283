package explain

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
)

// The items conflict if they hold one of some sets. The refuter's cores are as poor as they can be.
func TestShrinkEndsAtAMinimalConflict(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 3000 {
		all := make([]Item, 1+random.IntN(9))
		for i := range all {
			all[i] = Item(i)
		}
		conflicts := make([][]Item, 1+random.IntN(3))
		for i := range conflicts {
			conflicts[i] = slices.DeleteFunc(slices.Clone(all), func(Item) bool { return random.IntN(2) == 0 })
		}
		refutes := func(items []Item) bool {
			return slices.ContainsFunc(conflicts, func(conflict []Item) bool {
				return !slices.ContainsFunc(conflict, func(item Item) bool { return !slices.Contains(items, item) })
			})
		}
		statements := 1 + random.IntN(4)
		found, err := Shrink(all, func(item Item) int { return int(item) % statements }, func(items []Item) ([]Item, bool, error) {
			return items, refutes(items), nil
		})
		require.NoError(t, err)
		require.True(t, refutes(found))
		for i := range found {
			require.False(t, refutes(slices.Concat(found[:i], found[i+1:])), "%v among %v", found, conflicts)
		}
	}
}

func TestASmallConflictAmongManyTakesFewCalls(t *testing.T) {
	all, calls := make([]Item, 10_000), 0
	for i := range all {
		all[i] = Item(i)
	}
	found, err := Shrink(all, func(item Item) int { return int(item) }, func(items []Item) ([]Item, bool, error) {
		calls++
		return items, slices.Contains(items, 17) && slices.Contains(items, 7777), nil
	})
	require.NoError(t, err)
	require.Equal(t, []Item{17, 7777}, found)
	require.Less(t, calls, 150)
}
