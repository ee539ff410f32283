package subset

import (
	"iter"
	"math/bits"
	"slices"
)

// An itemSet has a bit for each item.
type itemSet []uint64

func newItemSet(items int) itemSet { return make(itemSet, (items+63)/64) }

func newItemSets(count, items int) []itemSet {
	words := (items + 63) / 64
	return slices.Collect(slices.Chunk(make(itemSet, count*words), words))
}

func fullItemSet(items int) itemSet {
	s := newItemSet(items)
	for i := range item(items) {
		s.add(i)
	}
	return s
}

func (s itemSet) has(i item) bool { return s[i/64]>>(i%64)&1 != 0 }
func (s itemSet) add(i item)      { s[i/64] |= 1 << (i % 64) }
func (s itemSet) remove(i item)   { s[i/64] &^= 1 << (i % 64) }

func (s itemSet) unite(other itemSet) {
	for i := range s {
		s[i] |= other[i]
	}
}

func (s itemSet) keep(other itemSet) {
	for i := range s {
		s[i] &= other[i]
	}
}

func (s itemSet) drop(other itemSet) {
	for i := range s {
		s[i] &^= other[i]
	}
}

func (s itemSet) size() int { return s.common(s) }

func (s itemSet) common(other itemSet) (count int) {
	for i, word := range s {
		count += bits.OnesCount64(word & other[i])
	}
	return count
}

func (s itemSet) first() (i item, found bool) {
	for place, word := range s {
		if word != 0 {
			return item(64*place + bits.TrailingZeros64(word)), true
		}
	}
	return 0, false
}

func (s itemSet) all() iter.Seq[item] {
	return func(yield func(item) bool) {
		for place, word := range s {
			for ; word != 0; word &= word - 1 {
				if !yield(item(64*place + bits.TrailingZeros64(word))) {
					return
				}
			}
		}
	}
}
