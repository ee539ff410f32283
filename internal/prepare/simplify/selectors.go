package simplify

import (
	"slices"

	"github.com/aspex-solver/aspex/internal/graph"
)

// A seed is a literal that one body implies. The other selectors are sought among those that exclude it.
const maxSeeds = 4

// findSelectors reports whether nearly all literals of a clause have selectors, and leaves those in s.selections, in the clause's order.
// Selectors exclude each other through one at-most-one constraint, or through a clause for each pair.
func (s *selectionSplitter) findSelectors(clause []lit) bool {
	if s.excludedBy == nil {
		s.excludedBy, s.setsOf = make([]int32, len(s.values)), graph.Collect(len(s.values), s.listSets)
	}
	last, tried := len(clause)-1, 0
	for !s.isBody(clause[last]) { // the head tends to come first
		last--
	}
	for seed := range s.implied(clause[last]) {
		if tried++; tried > maxSeeds {
			break
		}
		if slices.Contains(clause, seed.Not()) {
			continue // all bodies imply their head
		}
		for _, id := range s.setsOf.Of(seed) {
			if s.selectMost(clause, func(l lit) bool { return slices.Contains(s.setsOf.Of(l), id) }) {
				return true
			}
		}
		if s.selectByPairs(clause, seed) {
			return true
		}
	}
	return false
}

// selectMost gives each body the first literal that it implies and that is accepted. It reports whether few are left without one.
func (s *selectionSplitter) selectMost(clause []lit, accept func(lit) bool) bool {
	s.selections = s.selections[:0]
	for i, body := range clause {
		if s.effort++; s.isBody(body) {
			for l := range s.implied(body) {
				if accept(l) {
					s.selections = append(s.selections, selection{l, body})
					break
				}
			}
		} else if accept(body) {
			s.selections = append(s.selections, selection{body, body})
		}
		if i+1-len(s.selections) > maxOthers {
			return false
		}
	}
	return len(s.selections) >= leastBodies
}

// selectByPairs grows a set from the seed, in which each two literals have a clause that they exclude each other.
func (s *selectionSplitter) selectByPairs(clause []lit, seed lit) bool {
	var selectors, excluded []lit
	admit := func(l lit) bool {
		size := int32(len(selectors))
		if s.marked[l] || s.excludedBy[l] != size {
			return s.marked[l]
		}
		s.marked[l], selectors = true, append(selectors, l)
		for implied := range s.implied(l) {
			if rival := implied.Not(); s.excludedBy[rival] == size {
				if s.excludedBy[rival]++; size == 0 {
					excluded = append(excluded, rival)
				}
			}
		}
		return true
	}
	found := admit(seed) && s.selectMost(clause, admit)
	for _, l := range excluded {
		s.excludedBy[l] = 0
	}
	s.unmark(selectors)
	return found && len(selectors) >= leastBodies
}

// implies reports whether one literal is the other, or implies it through one binary clause.
func (s *simplifier) implies(cause, effect lit) bool {
	if cause == effect {
		return true
	}
	if s.clauses.count(effect) < s.clauses.count(cause.Not()) {
		cause, effect = effect.Not(), cause.Not()
	}
	for l := range s.implied(cause) {
		if l == effect {
			return true
		}
	}
	return false
}
