package product_test

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/aspex-solver/aspex/internal/solve/product"
	"github.com/aspex-solver/aspex/internal/testkit/reference"
	"github.com/aspex-solver/aspex/internal/testkit/seeded"
)

func TestOdometerCountsInMixedRadix(t *testing.T) {
	seeded.Check(t, 500, func(t *rapid.T) {
		memory, total := &product.Memory{Bytes: 1 << 20}, 1
		var lists []*product.List[item]
		var lengths []int
		for i := range reference.Between(t, 0, 5) {
			s := drawSequence(t, i, 4)
			if !reference.OneIn(t, 10) {
				s.length++
			}
			list := product.NewList(s.run, memory)
			t.Cleanup(list.Pause)
			lists, lengths, total = append(lists, list), append(lengths, s.length), total*s.length
		}
		shown := make([]int, len(lists))
		odometer := product.Start(lists, func(i item) { shown[i.list] = i.place })
		require.Equal(t, total == 0, odometer == nil)
		steps, stride := reference.Between(t, 0, 7), reference.OneOf(t, 1, 2, 3, 4, 7, 12, 50)
		for count := 0; count < total; steps = stride {
			count += steps
			require.True(t, odometer.Advance(steps) == (count < total))
			reading := 0
			for i, length := range slices.Backward(lengths) {
				reading = reading*length + shown[i]
			}
			require.True(t, count >= total || count == reading, "it shows %d for %d", reading, count)
		}
	})
}
