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

func atMost(count int, lits []sat.Lit, negated bool) inequality {
	terms := make([]sat.Term, len(lits))
	for i, l := range lits {
		terms[i] = sat.Term{Lit: l.NotIf(negated), Weight: 1}
	}
	return newInequality(terms, sat.Weight(count))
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
			all = append(all, atMost(len(clause)-1, clause, true))
		}
	}
	cliques, groups := conflicts.Cover(cliqueTicks+cliqueTicksPerWord*sat.Ticks(len(t.Clauses))), byTerms(t.PBs)
	joinClauses(groups, t.Clauses)
	for _, clique := range cliques {
		all = append(all, atMost(1, clique, false))
	}
	lifter := newLifter(t, conflicts)
	for _, pbs := range groups {
		// Each true guard takes away the room between its bound and the next. With one guard that is the usual large
		// coefficient. With the thresholds of a number it is far tighter than a row for each.
		terms, total := slices.Clone(pbs[0].Terms), sat.Total(pbs[0].Terms)
		next := total
		if always := lifter.firstUnconditional(pbs); always >= 0 {
			pbs = append(slices.Clone(pbs[:always]), theory.PB{Guard: sat.True, Bound: pbs[always].Bound})
		}
		for _, pb := range slices.Backward(pbs) {
			terms, next = append(terms, sat.Term{Lit: pb.Guard, Weight: next - pb.Bound}), pb.Bound
		}
		all = append(all, lifter.lift(newInequality(terms, total)))
	}
	return append(all, chosenCapacities(t, solver, conflicts, groups, slices.Concat(conflicts.Sets(), cliques))...)
}

// byTerms groups the PB constraints that have the same terms, the tightest first.
func byTerms(pbs []theory.PB) (groups [][]theory.PB) {
	places := map[string]int{}
	for _, pb := range slices.SortedStableFunc(slices.Values(pbs), func(a, b theory.PB) int { return cmp.Compare(a.Bound, b.Bound) }) {
		var key []byte
		for _, term := range pb.Terms {
			key = sat.AppendKey(key, term)
		}
		place, known := places[string(key)]
		if !known {
			place, places[string(key)], groups = len(groups), len(groups), append(groups, nil)
		}
		groups[place] = append(groups[place], pb)
	}
	return groups
}

// joinClauses gives a group the clauses which say, under one condition, that not all of its terms hold.
// "At least one" is such a threshold of a count, and belongs in one row with "at least two".
func joinClauses(groups [][]theory.PB, clauses theory.Clauses) {
	type key struct {
		first sat.Lit // the negation of the first term
		size  int
	}
	places := map[key][]int{}
	for place, pbs := range groups {
		if terms := pbs[0].Terms; pbs[len(pbs)-1].Guard != sat.True && len(terms) > 1 {
			if k := (key{terms[0].Lit.Not(), len(terms) + 1}); len(places[k]) < maxLinks {
				places[k] = append(places[k], place)
			}
		}
	}
	for _, clause := range clauses.All() {
		for i := 0; len(places) > 0 && len(clause) > 2 && i < len(clause); i++ {
			for _, place := range places[key{clause[i], len(clause)}] {
				pbs := groups[place]
				if pb, fits := asThreshold(clause, pbs[0].Terms); fits && pb.Bound > pbs[len(pbs)-1].Bound {
					groups[place] = append(pbs, pb)
				}
			}
		}
	}
}

// asThreshold restates a clause that has the negations of all terms and one more literal.
func asThreshold(clause []sat.Lit, terms []sat.Term) (pb theory.PB, fits bool) {
	sum, others := inequality{terms: terms}, 0
	for i := 0; i < len(clause) && others < 2; i++ {
		if sum.gainOf(clause[i]) >= 0 {
			pb.Guard, others = clause[i].Not(), others+1
		}
	}
	if others != 1 {
		return pb, false
	}
	pb.Terms, pb.Bound = terms, sat.Total(terms)-slices.MaxFunc(terms, sat.ByFallingWeight).Weight
	return pb, true
}

// A form is a sum of terms written over the variables, with coefficients of at most 1:
// (activity + shift) * unit is the sum.
type form struct {
	entries     []simplex.Entry
	unit, shift float64
	least, most float64 // of the activity
	bound       float64 // on the activity, where the form is a row
}

func newForm(terms []sat.Term, offset sat.Weight) form {
	f := form{unit: 1, entries: make([]simplex.Entry, len(terms))}
	for _, term := range terms {
		f.unit = max(f.unit, float64(term.Weight))
	}
	f.shift = float64(offset) / f.unit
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
func (f *form) activityAt(sum sat.Weight) float64 { return float64(sum)/f.unit - f.shift }
