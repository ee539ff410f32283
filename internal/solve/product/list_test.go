package product_test

import (
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/aspex-solver/aspex/internal/solve/product"
	"github.com/aspex-solver/aspex/internal/testkit/reference"
	"github.com/aspex-solver/aspex/internal/testkit/seeded"
)

type item struct{ list, place, bytes int }

func (i item) Bytes() int { return i.bytes }

// A sequence counts its runs.
type sequence struct {
	list, length, bytes int
	started, running    int
}

func (s *sequence) run(yield func(item) bool) {
	s.started++
	s.running++
	defer func() { s.running-- }()
	for place := range s.length {
		if !yield(item{s.list, place, s.bytes}) {
			return
		}
	}
}

func drawSequence(t *rapid.T, list, longest int) *sequence {
	return &sequence{list: list, length: reference.Between(t, 0, longest), bytes: reference.OneOf(t, 1, 400<<10, 1<<30)}
}

func TestListGivesAnyPlaceWhetherOrNotItFits(t *testing.T) {
	seeded.Check(t, 300, func(t *rapid.T) {
		s := drawSequence(t, 0, 9)
		list := product.NewList(s.run, &product.Memory{Bytes: 1 << 20})
		for range 20 {
			place := reference.Between(t, 0, 10)
			got, found := list.At(place)
			require.Equal(t, place < s.length, found)
			if found {
				require.Equal(t, place, got.place)
			}
			if length, known := list.Length(); known || !found {
				require.Equal(t, s.length, length)
			}
			if reference.OneIn(t, 5) {
				list.Pause()
				require.Zero(t, s.running)
			}
		}
		list.Pause()
	})
}

func TestOnlyAListThatOverflowsIsRunAgain(t *testing.T) {
	for bytes, runs := range map[int]int{1: 1, 1 << 30: 3} {
		s := &sequence{length: 10, bytes: bytes}
		list := product.NewList(s.run, &product.Memory{Bytes: 1 << 20})
		for step := range 3 * 11 {
			list.At(step % 11)
		}
		list.Pause()
		require.Equal(t, runs, s.started)
	}
}

func TestListsStoreOnlyWhatFitsInTheirMemory(t *testing.T) {
	for bytes, runs := range map[int]int{1: 1, 400 << 10: 2} {
		s := &sequence{length: 9, bytes: bytes}
		list := product.NewList(s.run, &product.Memory{Bytes: 1 << 20})
		for place := range 2 * s.length {
			list.At(place % s.length)
		}
		list.Pause()
		require.Equal(t, runs, s.started)
	}
}
