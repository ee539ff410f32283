package boolean

import (
	"fmt"
	"math"

	"github.com/aspex-solver/aspex/reified"
)

// readDIMACS reads CNF, WCNF with a header, and WCNF without one, in which hard clauses start with h.
// A clause is hard if its weight is the header's last number.
func (r *reader) readDIMACS(maxSAT bool) {
	weighted, top, declared := true, int64(0), int64(0)
	r.skipComments('c')
	hasHeader := r.take("p")
	if hasHeader {
		if weighted = r.take("wcnf"); !weighted && !r.take("cnf") || r.peek() == '+' {
			r.expected("cnf or wcnf")
		}
		r.declare()
		if declared = r.integer("the number of clauses", 0, math.MaxInt64); weighted && r.err == nil && !r.atLineEnd() {
			top = r.integer("the weight of hard clauses", 0, math.MaxInt64)
		}
		if r.err == nil && !r.atLineEnd() {
			r.expected("the end of the header")
		}
	}
	var falsified []reified.Lit
	found, what := int64(0), fmt.Sprintf("a literal from -%d to %[1]d, or the 0 that ends the clause", r.most)
	for ; r.skipComments('c') && r.peek() != '%'; found++ { // the files of SATLIB end with % and a 0
		var weight int64
		switch {
		case !weighted && maxSAT:
			weight = 1
		case !weighted, !hasHeader && r.take("h"):
		default:
			if weight = r.integer("the weight of a clause, from 1 up", 1, math.MaxInt64); weight == top {
				weight = 0
			}
		}
		falsified = falsified[:0]
		for literal := r.integer(what, -r.most, r.most); literal != 0; literal = r.integer(what, -r.most, r.most) {
			if literal > 0 {
				falsified = append(falsified, r.atom(literal).Neg())
			} else {
				falsified = append(falsified, r.atom(-literal).Pos())
			}
		}
		r.forbid(falsified, reified.Weight(weight))
	}
	r.checkCount("clauses", declared, found)
}
