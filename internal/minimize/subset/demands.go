package subset

import (
	"github.com/aspex-solver/aspex/internal/minimize/technique"
	"github.com/aspex-solver/aspex/internal/sat"
	"github.com/aspex-solver/aspex/internal/sat/theory"
)

// A demand is a bound on another sum, as the least that the items of a model must save on it. The descent to a point of a front
// has one for each sum. Most subsets with a good total miss one of them, and asking the solver about each would take far too long.
type demand struct {
	savings []sat.Weight // by item
	least   sat.Weight
}

// Demand makes a search on a packing pass over the subsets that would leave normalized terms above a bound.
// It goes on to those that contain them. It reports false for a covering, where it changes nothing.
func (s *Search) Demand(terms []sat.Term, bound sat.Weight) bool {
	p, isPacking := s.problem.(*packing)
	if !isPacking {
		return false
	}
	items, d := p.itemsByLit(), demand{savings: make([]sat.Weight, len(s.lits)), least: -bound}
	for _, term := range terms {
		if i, isItem := items[term.Lit.Not()]; isItem { // any other term may well be false
			d.savings[i], d.least = term.Weight, d.least+term.Weight
		}
	}
	s.demands = append(s.demands, d)
	return true
}

// meetsDemands is about the subset at hand.
func (s *Search) meetsDemands() bool {
	for _, d := range s.demands {
		missing := d.least
		for i := range len(s.path) - 1 {
			missing -= d.savings[s.path[i].taken]
		}
		if missing > 0 {
			return false
		}
	}
	return true
}

// assumedBounds returns the bounds on sums that a search assumes, and whether it assumes nothing else.
func assumedBounds(s *technique.Search) (bounds []theory.PB, only bool) {
	for _, l := range s.Scope.Assumptions() {
		known := l == sat.True
		for _, objective := range s.Objectives {
			if bound, isProbe := s.Encoder.Sum(objective).ProbeOf(l); isProbe {
				bounds, known = append(bounds, theory.PB{Terms: objective.Terms, Bound: bound}), true
			}
		}
		if !known {
			return nil, false
		}
	}
	return bounds, true
}
