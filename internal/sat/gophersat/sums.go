package gophersat

import (
	"cmp"
	"context"
	"slices"

	"github.com/aspex-solver/aspex/internal/halt"
	"github.com/aspex-solver/aspex/internal/sat"
)

// Decision diagrams propagate fully but can be huge; adders are small but propagate little.
// A sum gets diagrams while they fit its own allowance and the nodes that all sums share.
const (
	nodesPerTerm = 16
	spareNodes   = 1 << 18
)

// An encoder turns bounds on sums into clauses over new variables.
type encoder struct {
	ctx        context.Context
	vars       int
	clauses    []clause
	spareNodes int
}

func (e *encoder) NewVar() sat.Var {
	halt.Every(e.ctx, e.vars)
	e.vars++
	return sat.Var(e.vars - 1)
}

func (e *encoder) AddClause(lits ...sat.Lit) { e.clauses = appendClause(e.clauses, lits) }

func (e *encoder) addSum(s sum, known facts) {
	bounds := openBounds(s.bounds, known)
	if len(bounds) == 0 {
		return
	}
	terms, fixed := openTerms(s.terms, known)
	total := sat.Total(terms)
	diagram := sat.NewDiagram(terms, e.spareNodes+nodesPerTerm*len(terms))
	var digits []sat.Lit
	for _, bound := range bounds {
		switch {
		case bound.most >= fixed+total:
		case bound.most < fixed:
			e.AddClause(bound.guard.Not())
		case digits == nil && e.tryDiagram(diagram, bound.guard, bound.most-fixed):
		default:
			if digits == nil {
				digits = e.binaryTotal(terms)
			}
			e.compare(digits, bound.guard, bound.most-fixed)
		}
	}
	e.spareNodes = min(e.spareNodes, diagram.Allowance())
}

// tryDiagram encodes a bound. If the diagram's allowance runs out it adds nothing, now or later, and reports false.
func (e *encoder) tryDiagram(diagram *sat.Diagram, guard sat.Lit, most sat.Weight) bool {
	root, fits := diagram.AtMost(most)
	if fits {
		e.AddClause(guard.Not(), diagram.Encode(e, root))
	}
	return fits
}

// openBounds returns the bounds that may matter, tightest first: none behind one whose guard holds.
func openBounds(bounds []bound, known facts) []bound {
	bounds = slices.DeleteFunc(slices.Clone(bounds), func(l bound) bool { return known.fails(l.guard) })
	slices.SortStableFunc(bounds, func(a, b bound) int { return cmp.Compare(a.most, b.most) })
	if last := slices.IndexFunc(bounds, func(l bound) bool { return known.holds(l.guard) }); last >= 0 {
		return bounds[:last+1]
	}
	return bounds
}

// openTerms returns the terms without a value, heaviest first, and the weight of those that hold.
func openTerms(terms []sat.Term, known facts) (open []sat.Term, fixed sat.Weight) {
	for _, term := range terms {
		if known.holds(term.Lit) {
			fixed += term.Weight
		} else if !known.fails(term.Lit) {
			open = append(open, term)
		}
	}
	slices.SortStableFunc(open, sat.ByFallingWeight)
	return open, fixed
}
