package cubes

import (
	"math/bits"

	"github.com/aspex-solver/aspex/internal/sat"
)

// A tally holds a number for each lane. Its word i has bit i of all those numbers.
type tally struct {
	digits [64]lanes
	width  int // the digits from here on are zero
	// Each digit lets one addend wait for the next, and then adds both at once. That halves the carries from digit to digit.
	waiting [64]lanes
}

// count sets the numbers to the sum of the terms that hold in each of the live lanes.
func (t *tally) count(terms []sat.Term, holds batch, live lanes) (additions int) {
	clear(t.digits[:t.width])
	var total sat.Weight
	for _, term := range terms {
		in := holds[term.Lit] & live
		if in == 0 {
			continue
		}
		total += term.Weight
		for rest := uint64(term.Weight); rest != 0; rest &= rest - 1 {
			additions++
			for i, carry := bits.TrailingZeros64(rest), in; carry != 0; i++ {
				digit, other := &t.digits[i&63], &t.waiting[i&63]
				if *other == 0 {
					*other = carry
					break
				}
				odd := *other ^ carry
				*digit, *other, carry = *digit^odd, 0, *other&carry|*digit&odd
			}
		}
	}
	t.width = bits.Len64(uint64(total))
	var carry lanes
	for i, other := range t.waiting[:t.width] {
		odd := other ^ carry
		t.digits[i], t.waiting[i], carry = t.digits[i]^odd, 0, other&carry|t.digits[i]&odd
	}
	return additions
}

// above returns the lanes whose number is greater than the bound.
func (t *tally) above(bound sat.Weight) (greater lanes) {
	if bound < 0 {
		return allLanes
	}
	if bound>>t.width != 0 {
		return 0
	}
	for _, digit := range t.digits[:t.width] {
		zero := lanes(bound&1) - 1 // all lanes if the bound has a 0 here
		greater, bound = greater&digit|zero&(greater|digit), bound>>1
	}
	return greater
}
