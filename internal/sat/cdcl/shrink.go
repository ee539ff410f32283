package cdcl

import (
	"slices"

	"github.com/aspex-solver/aspex/internal/sat"
)

// shrink replaces the literals that a learnt clause has on one level by a single one that implies
// them all, where that needs no new literal on another level (all-UIP shrinking; Fleury and Biere, 2021).
// The literals must be marked as seen, and their levels stamped.
func (s *solver) shrink(lits []lit) []lit {
	a := &s.analysis
	a.sorted = a.sorted[:0]
	for _, l := range lits {
		a.sorted = append(a.sorted, uint64(s.origins[l.Var()].place))
	}
	slices.Sort(a.sorted)
	kept := lits[:0]
	for end := len(a.sorted); end > 0; {
		start, first := end-1, s.frames[s.level(s.trail[a.sorted[end-1]])-1].start
		for start > 0 && int32(a.sorted[start-1]) >= first {
			start--
		}
		block := a.sorted[start:end]
		if uip, found := s.dominator(block); found {
			kept = append(kept, uip.Not())
		} else {
			for _, place := range block {
				kept = append(kept, s.trail[place].Not())
			}
		}
		end = start
	}
	return kept
}

// dominator resolves the literals at these places of the trail, which lie on one level, down to one.
func (s *solver) dominator(block []uint64) (uip lit, found bool) {
	if len(block) == 1 {
		return 0, false
	}
	a, place := &s.analysis, block[len(block)-1]
	current := s.level(s.trail[place])
	a.block = a.block[:0]
	for _, at := range block {
		s.marked[s.trail[at]], a.block = true, append(a.block, s.trail[at])
	}
	for open := len(block); ; place-- {
		if uip = s.trail[place]; !s.marked[uip] {
			continue
		}
		if found = open == 1; found {
			break
		}
		added, resolvable := s.resolveInBlock(uip, current)
		if !resolvable {
			break
		}
		open += added - 1
	}
	for _, l := range a.block {
		s.marked[l] = false
	}
	s.ticks += sat.Ticks(len(a.block))
	return uip, found
}

// resolveInBlock marks the causes of a literal on its own level, and returns how many are new.
// Its other causes must follow from the clause. Sums and propagators have reasons too long to try.
func (s *solver) resolveInBlock(l lit, current level) (added int, resolvable bool) {
	a := &s.analysis
	if kind := s.origins[l.Var()].reason.kind(); kind != byClause && kind != byBinary {
		return 0, false
	}
	a.scratch = a.scratch[:0]
	for _, cause := range s.antecedents(l) {
		switch d := s.level(cause); {
		case cause == l || d == 0 || s.marked[cause.Not()]:
		case d == current:
			s.marked[cause.Not()], a.block = true, append(a.block, cause.Not())
			added++
		case !s.isImplied(cause, 0):
			return 0, false
		}
	}
	return added, true
}
