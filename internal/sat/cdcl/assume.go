package cdcl

import "github.com/aspex-solver/aspex/internal/sat"

// assume starts a call. Afterwards the decisions on the trail are assumptions of this call, followed
// by decisions of the search only if every assumption holds before them.
func (s *solver) assume(assumptions []lit) {
	if len(assumptions)+len(s.assumptions)+len(s.sums.lapsed) == 0 {
		return // every decision on the trail is the search's own
	}
	s.ticks += sat.Ticks(len(assumptions) / 2)
	s.assumptions, s.next = append(s.assumptions[:0], assumptions...), 0
	for _, l := range assumptions {
		s.marked[l] = true
	}
	var kept level
	for ; kept < s.currentLevel() && s.marked[s.decisionAt(kept+1)]; kept++ {
		s.frames[kept].next = 0
	}
	settled := true
	for _, l := range assumptions {
		s.marked[l] = false
		settled = settled && s.Holds(l) && s.level(l) <= kept
	}
	if settled {
		s.next = int32(len(assumptions))
		for ; kept < s.currentLevel() && !s.frames[kept].assumed; kept++ {
			s.frames[kept].next = s.next
		}
	}
	if s.backtrack(kept); kept == 0 && len(s.sums.lapsed) > 0 && s.settle() {
		s.dropLapsedPBs()
	}
}

// pendingAssumption returns the first assumption that does not hold yet.
func (s *solver) pendingAssumption() (lit, bool) {
	for ; int(s.next) < len(s.assumptions); s.next++ {
		if l := s.assumptions[s.next]; !s.Holds(l) {
			return l, true
		}
	}
	return 0, false
}

// rewind undoes every decision but those for the first count assumptions.
func (s *solver) rewind(count int32) {
	d := s.currentLevel()
	for d > 0 && s.frames[d-1].next >= count {
		d--
	}
	s.backtrack(d)
	s.next = min(s.next, count)
}

// Core traces the assumption that failed back to the decisions, which are all assumptions.
func (s *solver) Core() []lit {
	if s.unsat {
		return nil
	}
	failed := s.assumptions[s.next]
	core := s.decisionsBehind([]lit{failed.Not()}, failed)
	for i, l := range core {
		core[i] = l.Not()
	}
	return core
}
