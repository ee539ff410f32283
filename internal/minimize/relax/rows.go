package relax

import (
	"cmp"
	"slices"

	"github.com/aspex-solver/aspex/internal/minimize/relax/simplex"
	"github.com/aspex-solver/aspex/internal/sat"
	"github.com/aspex-solver/aspex/internal/sat/conflict"
	"github.com/aspex-solver/aspex/internal/sat/theory"
)

type unknown = simplex.Unknown

// An inequality says that its terms add up to at most bound. Its terms are normalized.
type inequality struct {
	terms []sat.Term
	bound sat.Weight
}

func newInequality(terms []sat.Term, bound sat.Weight) inequality {
	terms, offset := sat.Normalize(terms)
	return inequality{terms, bound - offset}
}

// gainOf returns by how much the sum is greater when a literal holds than when it fails.
func (c inequality) gainOf(l sat.Lit) sat.Weight {
	place, found := slices.BinarySearchFunc(c.terms, l.Var(), func(term sat.Term, v sat.Var) int { return cmp.Compare(term.Lit.Var(), v) })
	switch {
	case !found:
		return 0
	case c.terms[place].Lit == l:
		return c.terms[place].Weight
	}
	return -c.terms[place].Weight
}

func (c inequality) lits() []sat.Lit {
	lits := make([]sat.Lit, len(c.terms))
	for i, term := range c.terms {
		lits[i] = term.Lit
	}
	return lits
}

// isClique reports whether the inequality just allows one of its literals.
func (c inequality) isClique() bool {
	return c.bound == 1 && sat.Total(c.terms) == sat.Weight(len(c.terms))
}

// oneAtMost is the inequality of a clique.
func oneAtMost(lits []sat.Lit) inequality { return newInequality(sat.Ones(lits), 1) }

// oneAtLeast is the inequality of a clause.
func oneAtLeast(lits []sat.Lit) inequality {
	return newInequality(sat.Complement(sat.Ones(lits)), sat.Weight(len(lits)-1))
}

// substituted returns terms in which each literal that stands for a sum of others is replaced by those. They are not normalized.
func substituted(terms []sat.Term, partsOf func(sat.Lit) (parts []sat.Lit, isSum bool)) []sat.Term {
	replaced := make([]sat.Term, 0, len(terms))
	for _, term := range terms {
		parts, isSum := partsOf(term.Lit)
		if !isSum {
			replaced = append(replaced, term)
		}
		for _, part := range parts {
			replaced = append(replaced, sat.Term{Lit: part, Weight: term.Weight})
		}
	}
	return replaced
}

// The search for cliques may take cliqueTicks, and so many more for each word of the theory.
const cliqueTicks, cliqueTicksPerWord = 2_000_000, 4

// inequalities returns the clauses and PB constraints of a theory as linear constraints.
//
// Binary clauses alone allow every literal to be half true, which bounds next to nothing. So they are
// covered by cliques, of which at most one literal holds.
func inequalities(t *theory.Theory, solver sat.Guided, conflicts *conflict.Graph) (all []inequality) {
	for _, clause := range t.Clauses.All() {
		if len(clause) != 2 {
			all = append(all, oneAtLeast(clause))
		}
	}
	cliques, groups := conflicts.Cover(cliqueTicks+cliqueTicksPerWord*sat.Ticks(len(t.Clauses))), byTerms(t.PBs)
	joinClauses(groups, t.Clauses)
	for _, clique := range cliques {
		all = append(all, oneAtMost(clique))
	}
	lifter := newLifter(t, conflicts)
	for _, pbs := range groups {
		all = append(all, lifter.lift(joinThresholds(pbs, lifter.firstUnconditional(pbs))))
	}
	return append(all, chosenCapacities(t, solver, conflicts, groups, slices.Concat(conflicts.Sets(), cliques))...)
}

// A form is a sum of terms written over the variables, with coefficients of at most 1:
// (activity + shift) * unit + offset is the sum.
type form struct {
	entries     []simplex.Entry
	offset      sat.Weight // stays whole, since it may be so large that its rounding would outweigh the terms
	unit, shift float64
	least, most float64 // of the activity
	bound       float64 // on the activity, where the form is a row
}

func newForm(terms []sat.Term, offset sat.Weight) form {
	f := form{unit: 1, offset: offset, entries: make([]simplex.Entry, len(terms))}
	for _, term := range terms {
		f.unit = max(f.unit, float64(term.Weight))
	}
	for i, term := range terms {
		coefficient := float64(term.Weight) / f.unit
		if term.Lit.Negative() {
			f.shift, f.least, coefficient = f.shift+coefficient, f.least-coefficient, -coefficient
		} else {
			f.most += coefficient
		}
		f.entries[i] = simplex.Entry{Other: unknown(term.Lit.Var()), Coefficient: coefficient}
	}
	return f
}

// activityAt returns the activity at which the sum has the given value.
func (f *form) activityAt(sum sat.Weight) float64 { return float64(sum-f.offset)/f.unit - f.shift }
