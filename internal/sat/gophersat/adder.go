package gophersat

import (
	"math/bits"

	"github.com/aspex-solver/aspex/internal/sat"
)

// binaryTotal returns the binary digits of the sum, least first, from a network of adders (Warners, 1998).
func (e *encoder) binaryTotal(terms []sat.Term) []sat.Lit {
	digits := make([]sat.Lit, bits.Len64(uint64(sat.Total(terms))))
	var carries []sat.Lit
	for place := range digits {
		column := carries
		carries = nil
		for _, term := range terms {
			if term.Weight>>place&1 == 1 {
				column = append(column, term.Lit)
			}
		}
		if len(column)%2 == 0 {
			column = append(column, sat.False)
		}
		for len(column) > 1 {
			digit, carry := e.fullAdder(column[0], column[1], column[2])
			column, carries = append(column[3:], digit), append(carries, carry)
		}
		digits[place] = column[0]
	}
	return digits
}

func (e *encoder) fullAdder(a, b, c sat.Lit) (digit, carry sat.Lit) {
	digit, carry = e.NewVar().Pos(), e.NewVar().Pos()
	for row := range uint(8) {
		even := bits.OnesCount(row)%2 == 0
		e.AddClause(a.NotIf(row&1 != 0), b.NotIf(row&2 != 0), c.NotIf(row&4 != 0), digit.NotIf(even))
	}
	for _, pair := range [][2]sat.Lit{{a, b}, {a, c}, {b, c}} {
		e.AddClause(pair[0].Not(), pair[1].Not(), carry)
		e.AddClause(pair[0], pair[1], carry.Not())
	}
	return digit, carry
}

// compare demands that the number is at most the bound whenever guard holds: where the bound has a 0,
// the number cannot have a 1 as well as all the greater 1s of the bound.
func (e *encoder) compare(digits []sat.Lit, guard sat.Lit, most sat.Weight) {
	excuses := []sat.Lit{guard.Not()}
	for place := len(digits) - 1; place >= 0; place-- {
		excuses = append(excuses, digits[place].Not())
		if most>>place&1 == 0 {
			e.AddClause(excuses...)
			excuses = excuses[:len(excuses)-1]
		}
	}
}
