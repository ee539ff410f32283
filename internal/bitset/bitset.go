// Package bitset holds sets of small numbers, for the inner loops of searches.
package bitset

import (
	"iter"
	"math/bits"
	"slices"
)

// A Member is a number from 0 on.
type Member interface{ ~int32 | ~uint32 }

// A Set has a bit for each possible member. Sets that are combined must have the same length.
type Set[M Member] []uint64

// New returns an empty set for the members below end.
func New[M Member](end int) Set[M] { return make(Set[M], (end+63)/64) }

// Matrix returns so many empty sets, side by side in memory. End must be positive.
func Matrix[M Member](count, end int) []Set[M] {
	words := (end + 63) / 64
	return slices.Collect(slices.Chunk(make(Set[M], count*words), words))
}

// Full returns the set of all members below end.
func Full[M Member](end int) Set[M] {
	s := New[M](end)
	for m := M(0); int(m) < end; m++ {
		s.Add(m)
	}
	return s
}

// Has reports whether m is in the set.
func (s Set[M]) Has(m M) bool { return s[m/64]>>(m%64)&1 != 0 }

// Add puts m into the set.
func (s Set[M]) Add(m M) { s[m/64] |= 1 << (m % 64) }

// Remove takes m out of the set.
func (s Set[M]) Remove(m M) { s[m/64] &^= 1 << (m % 64) }

// Unite adds the members of the other set.
func (s Set[M]) Unite(other Set[M]) {
	for i := range s {
		s[i] |= other[i]
	}
}

// Keep removes what the other set lacks.
func (s Set[M]) Keep(other Set[M]) {
	for i := range s {
		s[i] &= other[i]
	}
}

// Drop removes the members of the other set.
func (s Set[M]) Drop(other Set[M]) {
	for i := range s {
		s[i] &^= other[i]
	}
}

// Size counts the members.
func (s Set[M]) Size() int { return s.Common(s) }

// Common counts the members that are in both sets.
func (s Set[M]) Common(other Set[M]) (count int) {
	for i, word := range s {
		count += bits.OnesCount64(word & other[i])
	}
	return count
}

// First returns the least member, if there is one.
func (s Set[M]) First() (m M, found bool) {
	for place, word := range s {
		if word != 0 {
			return M(64*place + bits.TrailingZeros64(word)), true
		}
	}
	return 0, false
}

// All yields the members in rising order. The one at hand may be removed meanwhile.
func (s Set[M]) All() iter.Seq[M] {
	return func(yield func(M) bool) {
		for place, word := range s {
			for ; word != 0; word &= word - 1 {
				if !yield(M(64*place + bits.TrailingZeros64(word))) {
					return
				}
			}
		}
	}
}
