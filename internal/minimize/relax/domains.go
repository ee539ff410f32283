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
	exclusive, deadline := newExclusions(t), prober.Spent()+probingTicks
	for _, clause := range t.Clauses.All() {
		if len(clause) > 2 && prober.Spent() < deadline && exclusive.has(clause[0], clause[1]) && !slices.ContainsFunc(clause, d.isTaken) {
			d.consider(clause, prober)
		}
	}
	return d
}

func (d *domains) isTaken(l sat.Lit) bool { return d.domainOf[l.Var()] != 0 || d.settled[l.Var()] }

// exclusions are some of the pairs of literals that cannot both hold. They spare most clauses the probing.
type exclusions struct {
	pairs map[[2]sat.Lit]bool
	pbsOf map[sat.Lit][]*theory.PB // those that allow one term
}

func newExclusions(t *theory.Theory) exclusions {
	e := exclusions{pairs: map[[2]sat.Lit]bool{}, pbsOf: map[sat.Lit][]*theory.PB{}}
	for _, clause := range t.Clauses.All() {
		if len(clause) == 2 {
			e.pairs[[2]sat.Lit{min(clause[0], clause[1]), max(clause[0], clause[1])}] = true
		}
	}
	for i := range t.PBs {
		if pb := &t.PBs[i]; pb.Guard == sat.True && pb.Bound == 1 {
			for _, term := range pb.Terms {
				e.pbsOf[term.Lit] = append(e.pbsOf[term.Lit], pb)
			}
		}
	}
	return e
}

func (e exclusions) has(a, b sat.Lit) bool {
	return e.pairs[[2]sat.Lit{min(a.Not(), b.Not()), max(a.Not(), b.Not())}] ||
		slices.ContainsFunc(e.pbsOf[a], func(pb *theory.PB) bool { return slices.Contains(e.pbsOf[b], pb) })
}

// consider makes a domain of a clause if each of its literals refutes the others, and together they settle a variable.
func (d *domains) consider(clause []sat.Lit, prober sat.Guided) {
	var values domain
	causes := map[sat.Lit][]sat.Lit{} // only of the variables that all values so far have settled
	settles := func(l sat.Lit) int { return len(causes[l]) + len(causes[l.Not()]) }
	for _, value := range clause {
		note := func(l sat.Lit) {
			if int(l.Var()) < len(d.settled) && settles(l) == len(values) {
				causes[l] = append(causes[l], value)
			}
		}
		if prober.Fixed(value) {
			return
		}
		if prober.Implications(value, note) {
			note(value)
			values = append(values, value)
		}
	}
	if slices.ContainsFunc(values, func(value sat.Lit) bool { return settles(value) < len(values) || len(causes[value]) > 1 }) {
		return
	}
	var settled []sat.Lit
	for l := range causes {
		if settles(l) == len(values) && !d.isTaken(l) && !slices.Contains(values, l) && !slices.Contains(values, l.Not()) {
			settled = append(settled, l)
		}
	}
	if len(settled) == 0 {
		return
	}
	d.all = append(d.all, values)
	for _, value := range values {
		d.domainOf[value.Var()] = domainID(len(d.all))
	}
	for _, l := range settled {
		d.settled[l.Var()], d.sums[l] = true, causes[l]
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

// clause returns a clause as a constraint without settled variables.
func (d *domains) clause(lits []sat.Lit) inequality {
	c := atMost(len(lits)-1, lits, true)
	return newInequality(d.substitute(c.terms), c.bound)
}

// restate returns the constraints without settled variables, and with the domains in place of those that they entail.
func (d *domains) restate(constraints []inequality) []inequality {
	if len(d.all) == 0 {
		return constraints
	}
	kept := constraints[:0]
	for _, c := range constraints {
		if c = newInequality(d.substitute(c.terms), c.bound); d.most(c.terms) > c.bound {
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
