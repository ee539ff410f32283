package relax

import (
	"slices"

	"github.com/aspex-solver/aspex/internal/sat"
	"github.com/aspex-solver/aspex/internal/sat/theory"
)

// A domain is a set of literals, its values, of which exactly one holds.
type domain []sat.Lit

// domains stand in for the variables that they settle. If each value of a domain implies a literal or its
// negation, the literal is the sum of the values that imply it. That is far tighter than the clauses which define it,
// and most of those then need no row. Costs that are written as steps become a price for each value.
type domains struct {
	all      []domain
	domainOf []domainID  // by variable, for those of the values
	sums     [][]sat.Lit // by literal of a settled variable: the values that imply it
	settled  []bool      // by variable
}

// A domainID is a place among the domains, from 1.
type domainID int32

// probingTicks bounds the search for domains to a few milliseconds.
const probingTicks = sat.Ticks(1_000_000)

// findDomains returns disjoint domains, each of which settles some variable.
func findDomains(t *theory.Theory, prober sat.Guided) *domains {
	d := &domains{domainOf: make([]domainID, t.Vars), sums: make([][]sat.Lit, 2*t.Vars), settled: make([]bool, t.Vars)}
	clues, deadline := newClues(t), prober.Spent()+probingTicks
	causes := make([][]sat.Lit, 2*t.Vars)
	for _, clause := range t.Clauses.All() {
		if len(clause) > 2 && prober.Spent() < deadline && !slices.ContainsFunc(clause, d.isTaken) && clues.suggest(clause) {
			d.consider(clause, prober, causes)
		}
	}
	return d
}

func (d *domains) isTaken(l sat.Lit) bool { return d.domainOf[l.Var()] != 0 || d.settled[l.Var()] }

// clues spare most clauses the probing. They are by literal.
type clues struct {
	implied [][]sat.Lit    // through a binary clause
	pbs     [][]*theory.PB // those that allow one term
}

func newClues(t *theory.Theory) clues {
	c := clues{implied: make([][]sat.Lit, 2*t.Vars), pbs: make([][]*theory.PB, 2*t.Vars)}
	for _, clause := range t.Clauses.All() {
		for i := 0; len(clause) == 2 && i < 2; i++ {
			c.implied[clause[i].Not()] = append(c.implied[clause[i].Not()], clause[1-i])
		}
	}
	for i := range t.PBs {
		if pb := &t.PBs[i]; pb.Guard == sat.True && pb.Bound == 1 {
			for _, term := range pb.Terms {
				c.pbs[term.Lit] = append(c.pbs[term.Lit], pb)
			}
		}
	}
	return c
}

// suggest reports whether two literals of a clause exclude each other, and half of them imply something.
func (c clues) suggest(clause []sat.Lit) bool {
	a, b, implying := clause[0], clause[1], 0
	for _, l := range clause {
		implying += min(len(c.implied[l]), 1)
	}
	return 2*implying >= len(clause) &&
		(slices.Contains(c.implied[a], b.Not()) || slices.ContainsFunc(c.pbs[a], func(pb *theory.PB) bool { return slices.Contains(c.pbs[b], pb) }))
}

// consider makes a domain of a clause if each of its literals refutes the others, and together they settle a variable.
// Causes is room, by literal, for the values that imply it.
func (d *domains) consider(clause []sat.Lit, prober sat.Guided, causes [][]sat.Lit) {
	var values domain
	var first []sat.Lit // what the first value implies
	settles := func(l sat.Lit) int { return len(causes[l]) + len(causes[l.Not()]) }
	for _, value := range clause {
		note := func(l sat.Lit) {
			if int(l) < len(causes) && settles(l) == len(values) {
				if causes[l] = append(causes[l], value); len(values) == 0 {
					first = append(first, l)
				}
			}
		}
		if prober.Implications(value, note) {
			note(value)
			values = append(values, value)
		}
	}
	isValue := func(l sat.Lit) bool { return slices.Contains(values, l) || slices.Contains(values, l.Not()) }
	if !slices.ContainsFunc(values, func(value sat.Lit) bool { return settles(value) < len(values) || len(causes[value]) > 1 }) {
		for _, l := range first {
			if settles(l) == len(values) && !d.isTaken(l) && !isValue(l) {
				d.adopt(values)
				d.settled[l.Var()], d.sums[l], d.sums[l.Not()] = true, slices.Clone(causes[l]), slices.Clone(causes[l.Not()])
			}
		}
	}
	for _, l := range first {
		causes[l], causes[l.Not()] = causes[l][:0], causes[l.Not()][:0]
	}
}

// adopt adds a domain, unless it has been added.
func (d *domains) adopt(values domain) {
	if d.isTaken(values[0]) {
		return
	}
	d.all = append(d.all, values)
	for _, value := range values {
		d.domainOf[value.Var()] = domainID(len(d.all))
	}
}

// substitute returns terms with the same sum that have no settled variable. They are not normalized.
func (d *domains) substitute(terms []sat.Term) []sat.Term {
	replaced := make([]sat.Term, 0, len(terms))
	for _, term := range terms {
		if !d.settled[term.Lit.Var()] {
			replaced = append(replaced, term)
		}
		for _, value := range d.sums[term.Lit] {
			replaced = append(replaced, sat.Term{Lit: value, Weight: term.Weight})
		}
	}
	return replaced
}

// rewrite returns the same constraint without settled variables.
func (d *domains) rewrite(c inequality) inequality {
	return newInequality(d.substitute(c.terms), c.bound)
}

// restate returns the constraints without settled variables, and with the domains in place of those that they entail.
func (d *domains) restate(constraints []inequality) []inequality {
	if len(d.all) == 0 {
		return constraints
	}
	kept := constraints[:0]
	for _, c := range constraints {
		if c = d.rewrite(c); d.most(c.terms) > c.bound {
			kept = append(kept, c)
		}
	}
	for _, values := range d.all {
		kept = append(kept, atMost(1, values, false), atMost(len(values)-1, values, true))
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
		for i, value := range d.all[id-1] {
			ifNone += weights[value.Not()]
			if change := weights[value] - weights[value.Not()]; i == 0 || change > best {
				best = change
			}
		}
		most += ifNone + best
	}
	return most
}
