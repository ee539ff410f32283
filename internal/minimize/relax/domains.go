package relax

import (
	"slices"

	"github.com/aspex-solver/aspex/internal/sat"
	"github.com/aspex-solver/aspex/internal/sat/conflict"
)

// domains stand in for the variables that they settle. If each value of a domain implies a literal or its
// negation, the literal is the sum of the values that imply it. That is far tighter than the clauses which define it,
// and most of those then need no row. Costs that are written as steps become a price for each value.
type domains struct {
	all      []conflict.Domain
	domainOf []domainID  // by variable, for those of the values
	sums     [][]sat.Lit // by literal of a settled variable: the values that imply it
	settled  []bool      // by variable
}

// A domainID is a place among the domains, from 1.
type domainID int32

// probingTicks bounds the search for domains to a few milliseconds.
const probingTicks = sat.Ticks(1_000_000)

func newDomains(vars int, all []conflict.Domain) *domains {
	d := &domains{all: all, domainOf: make([]domainID, vars), sums: make([][]sat.Lit, 2*vars), settled: make([]bool, vars)}
	for place, domain := range all {
		for _, value := range domain.Values {
			d.domainOf[value.Var()] = domainID(place + 1)
		}
		for _, s := range domain.Settled {
			d.settled[s.Var], d.sums[s.Var.Pos()], d.sums[s.Var.Neg()] = true, s.IfTrue, s.IfFalse
		}
	}
	return d
}

// substitute returns terms with the same sum that have no settled variable. They are not normalized.
func (d *domains) substitute(terms []sat.Term) []sat.Term {
	return substituted(terms, func(l sat.Lit) ([]sat.Lit, bool) { return d.sums[l], d.settled[l.Var()] })
}

// rewrite returns the same constraint without settled variables.
func (d *domains) rewrite(c inequality) inequality {
	return newInequality(d.substitute(c.terms), c.bound)
}

// shorten takes from all values of a domain the weight that most of them have. Exactly one value holds, so the bound falls by as much.
// A difference of two thresholds is then left with the values between them.
func (d *domains) shorten(c inequality) inequality {
	var ids []domainID
	for _, term := range c.terms {
		if id := d.domainOf[term.Lit.Var()]; id != 0 {
			ids = append(ids, id)
		}
	}
	slices.Sort(ids)
	terms, bound := c.terms, c.bound
	for i, id := range ids {
		values := d.all[id-1].Values
		if half := i + len(values)/2; i > 0 && ids[i-1] == id || half >= len(ids) || ids[half] != id {
			continue
		}
		weights := make([]sat.Weight, len(values))
		for k, value := range values {
			weights[k] = c.gainOf(value)
		}
		slices.Sort(weights)
		median := weights[len(weights)/2]
		first, _ := slices.BinarySearch(weights, median)
		if end, _ := slices.BinarySearch(weights, median+1); median == 0 || 2*(end-first) <= len(weights) {
			continue
		}
		for _, value := range values {
			terms = append(terms, sat.Term{Lit: value, Weight: -median})
		}
		bound -= median
	}
	if len(terms) == len(c.terms) {
		return c
	}
	return newInequality(terms, bound)
}

// restate returns the constraints without settled variables, and with the domains in place of those that they entail.
func (d *domains) restate(constraints []inequality) []inequality {
	if len(d.all) == 0 {
		return constraints
	}
	kept := constraints[:0]
	for _, c := range constraints {
		if c = d.rewrite(c); d.most(c.terms) > c.bound {
			kept = append(kept, d.shorten(c))
		}
	}
	for _, domain := range d.all {
		kept = append(kept, oneAtMost(domain.Values), oneAtLeast(domain.Values))
	}
	return kept
}

// most returns the greatest sum of normalized terms that the domains allow.
func (d *domains) most(terms []sat.Term) (most sat.Weight) {
	weights, met := map[sat.Lit]sat.Weight{}, map[domainID]bool{}
	for _, term := range terms {
		if id := d.domainOf[term.Lit.Var()]; id == 0 {
			most += term.Weight
		} else {
			weights[term.Lit], met[id] = term.Weight, true
		}
	}
	for id := range met {
		var ifNone, best sat.Weight
		for i, value := range d.all[id-1].Values {
			ifNone += weights[value.Not()]
			if change := weights[value] - weights[value.Not()]; i == 0 || change > best {
				best = change
			}
		}
		most += ifNone + best
	}
	return most
}
