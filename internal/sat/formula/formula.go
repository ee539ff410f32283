// Package formula builds Boolean formulas over literals and bounds on sums, and encodes them as clauses.
//
// Formulas form a shared graph: using one twice, or negating it, copies nothing. Building one does
// not touch a solver, so it may read that solver's model.
package formula

import (
	"slices"

	"github.com/aspex-solver/aspex/internal/sat"
)

// A Formula is a gate or its negation. The zero value is true.
type Formula struct {
	gate    *gate
	negated bool
}

// A gate is a bound on an objective if it has one, a lower bound on its parts if it has weights,
// a guess, or else a conjunction.
type gate struct {
	lits    []sat.Lit
	parts   []Formula
	weights []sat.Weight
	isGuess bool

	objective *sat.Objective
	bound     sat.Weight
}

// Constant returns the formula that always has the value.
func Constant(value bool) Formula { return Formula{negated: !value} }

// Not returns the negation.
func (f Formula) Not() Formula { return f.NotIf(true) }

// NotIf returns the negation if flip is set, else f.
func (f Formula) NotIf(flip bool) Formula { return Formula{f.gate, f.negated != flip} }

// All returns the conjunction of literals. It uses the slice up.
func All(lits ...sat.Lit) Formula {
	if slices.Contains(lits, sat.False) {
		return Constant(false)
	}
	if lits = slices.DeleteFunc(lits, func(l sat.Lit) bool { return l == sat.True }); len(lits) == 0 {
		return Constant(true)
	}
	return Formula{gate: &gate{lits: lits}}
}

// Any returns the disjunction of literals. It uses the slice up.
func Any(lits ...sat.Lit) Formula {
	for i, l := range lits {
		lits[i] = l.Not()
	}
	return All(lits...).Not()
}

// And returns the conjunction of formulas. It uses the slice up.
func And(parts ...Formula) Formula {
	if slices.Contains(parts, Constant(false)) {
		return Constant(false)
	}
	switch parts = slices.DeleteFunc(parts, func(f Formula) bool { return f.gate == nil }); len(parts) {
	case 0:
		return Constant(true)
	case 1:
		return parts[0]
	}
	return Formula{gate: &gate{parts: parts}}
}

// Or returns the disjunction of formulas. It uses the slice up.
func Or(parts ...Formula) Formula {
	for i, part := range parts {
		parts[i] = part.Not()
	}
	return And(parts...).Not()
}

// AtMost holds where the objective is no greater than the bound.
func AtMost(objective *sat.Objective, bound sat.Weight) Formula {
	if bound < 0 || bound >= sat.Total(objective.Terms) {
		return Constant(bound >= 0)
	}
	return Formula{gate: &gate{objective: objective, bound: bound}}
}

// AtLeast holds where the positive weights of the true parts reach the bound.
func AtLeast(parts []Formula, weights []sat.Weight, bound sat.Weight) Formula {
	g, total := &gate{bound: bound}, sat.Weight(0)
	for i, part := range parts {
		if part.gate != nil {
			g.parts, g.weights, total = append(g.parts, part), append(g.weights, weights[i]), total+weights[i]
		} else if !part.negated {
			g.bound -= weights[i]
		}
	}
	if g.bound <= 0 || g.bound > total {
		return Constant(g.bound <= 0)
	}
	return Formula{gate: g}
}

// Guess returns a new variable. A formula with guesses holds if it does for some values of them,
// so its negation does not say that it fails.
func Guess() Formula { return Formula{gate: &gate{isGuess: true}} }

func (g *gate) isConjunction() bool { return g.objective == nil && g.weights == nil && !g.isGuess }

// isAtomic reports whether the formula cannot be taken apart into clauses, or is one literal.
func (f Formula) isAtomic() bool {
	return f.gate == nil || !f.gate.isConjunction() || len(f.gate.lits) == 1
}

// AsClause returns new literals of which one must hold, if the formula is no more than that.
func (f Formula) AsClause() (clause []sat.Lit, ok bool) {
	if !f.negated || f.gate == nil || !f.gate.isConjunction() {
		return nil, false
	}
	for _, l := range f.gate.lits {
		clause = append(clause, l.Not())
	}
	for _, part := range f.gate.parts {
		lits, ok := part.Not().AsClause()
		if !ok {
			return nil, false
		}
		clause = append(clause, lits...)
	}
	return clause, true
}
