package boolean

import (
	"bytes"
	"math"

	"github.com/aspex-solver/aspex/reified"
)

// maxCoefficient leaves room to add them up. The program refuses a sum that passes it.
const maxCoefficient = 1 << 60

// readOPB reads the format of the pseudo-Boolean competitions, with products and with soft constraints.
func (r *reader) readOPB() {
	var declared, found int64
	if r.peek() == '*' && bytes.Contains(r.line(), []byte("#variable=")) {
		r.require("*")
		r.require("#variable=")
		if r.declare(); r.err == nil && !r.atLineEnd() && r.take("#constraint=") {
			declared = r.integer("the number of constraints", 0, math.MaxInt64)
		}
		r.at += len(r.line())
	}
	r.skipComments('*')
	r.objective()
	for ; r.skipComments('*'); found++ {
		r.constraint()
	}
	r.checkCount("constraints", declared, found)
}

func (r *reader) objective() {
	switch {
	case r.take("min:"):
		sum := r.sum()
		for i, lit := range sum.Body {
			r.Program.AddTerm(reified.Term{Weight: sum.Weights[i], Lit: lit})
		}
		r.checkProgram()
		r.require(";")
	case r.take("soft:"):
		if r.peek() != ';' {
			r.Ceiling = []reified.Weight{reified.Weight(r.integer("the cost that is too high", 1, maxCoefficient) - 1)}
		}
		r.require(";")
	}
}

func (r *reader) constraint() {
	var cost int64
	if r.take("[") {
		cost = r.integer("a cost, from 1 up", 1, maxCoefficient)
		r.require("]")
	}
	sum := r.sum()
	atLeast, atMost := r.take(">="), r.take("<=")
	if atLeast == atMost {
		if atLeast || !r.take("=") {
			r.expected("a term, '>=', '<=' or '='")
		}
		atLeast, atMost = true, true
	}
	bound := reified.Weight(r.integer("a bound", -maxCoefficient, maxCoefficient))
	var conditions []reified.Lit
	if sum.Bound = bound; atLeast {
		conditions = append(conditions, r.define(sum))
	}
	if sum.Bound = bound + 1; atMost {
		conditions = append(conditions, r.define(sum).Not())
	}
	r.forbid([]reified.Lit{r.conjunction(conditions).Not()}, reified.Weight(cost))
	r.require(";")
}

// sum reads terms into the body of a weight rule.
func (r *reader) sum() reified.Rule {
	sum := reified.Rule{Weights: []reified.Weight{}}
	for char := r.peek(); char == '+' || char == '-' || char-'0' < 10; char = r.peek() {
		sum.Weights = append(sum.Weights, reified.Weight(r.integer("a coefficient", -maxCoefficient, maxCoefficient)))
		factors := []reified.Lit{r.factor()}
		for r.peek() == 'x' || r.peek() == '~' || r.peek() == '*' {
			factors = append(factors, r.factor())
		}
		sum.Body = append(sum.Body, r.conjunction(factors))
	}
	return sum
}

func (r *reader) factor() reified.Lit {
	r.take("*")
	negated := r.take("~")
	if !r.take("x") {
		r.expected("a variable such as x1")
	}
	atom := r.atom(max(r.integer("the number of a variable, from 1 up to the header's", 1, r.most), 1))
	if negated {
		return atom.Neg()
	}
	return atom.Pos()
}
