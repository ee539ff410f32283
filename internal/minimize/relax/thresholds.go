package relax

import (
	"cmp"
	"slices"

	"github.com/aspex-solver/aspex/internal/sat"
	"github.com/aspex-solver/aspex/internal/sat/theory"
)

// This file makes one row of all constraints that bound the same sum.

// joinThresholds takes such constraints, the tightest first. Unless always is -1, the one at that place holds even if its guard is false.
//
// Each true guard takes away the room between its bound and the next. With one guard that is the usual large
// coefficient. With the thresholds of a number it is far tighter than a row for each.
func joinThresholds(pbs []theory.PB, always int) inequality {
	terms, total := slices.Clone(pbs[0].Terms), sat.Total(pbs[0].Terms)
	if always >= 0 {
		pbs = append(slices.Clone(pbs[:always]), theory.PB{Guard: sat.True, Bound: pbs[always].Bound})
	}
	next := total
	for _, pb := range slices.Backward(pbs) {
		terms, next = append(terms, sat.Term{Lit: pb.Guard, Weight: next - pb.Bound}), pb.Bound
	}
	return newInequality(terms, total)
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
