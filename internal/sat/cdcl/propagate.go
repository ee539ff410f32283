package cdcl

import "github.com/aspex-solver/aspex/internal/sat"

// propagate runs all constraints to their fixpoint. If it returns false, s.conflict is a false clause.
func (s *solver) propagate() bool {
	if s.late.implied < len(s.late.all) && !s.implyLateLits() {
		return false
	}
	for {
		if !s.propagateConstraints() {
			return false
		}
		for _, propagator := range s.hooks.propagators {
			if !propagator.Propagate(s) {
				return false
			}
			if s.head < len(s.trail) {
				break
			}
		}
		if s.head == len(s.trail) {
			return true
		}
	}
}

// propagateConstraints is propagate without the propagators.
func (s *solver) propagateConstraints() bool {
	for s.head < len(s.trail) {
		if !s.propagateBinaries() {
			return false
		}
		s.head++
		if !s.visitWatches(s.trail[s.head-1].Not()) {
			return false
		}
	}
	return true
}

// propagateBinaries runs ahead of all other constraints: it is the cheapest, gives the shortest
// reasons, and makes blockers true before their clauses are looked at.
func (s *solver) propagateBinaries() bool {
	values := s.values
	for ; s.binaryHead < len(s.trail); s.binaryHead++ {
		s.work.propagations++
		falsified := s.trail[s.binaryHead].Not()
		implications := s.binaries.of(falsified)
		s.ticks += 2 + sat.Ticks(len(implications)/8)
		for _, implied := range implications {
			if value := values[implied]; value == sat.Open {
				s.assign(implied, because(byBinary, uint32(falsified)))
			} else if value == sat.Fails {
				s.conflict = append(s.conflict[:0], falsified, implied)
				return false
			}
		}
	}
	return true
}

// visitWatches wakes the constraints that watch a literal which has just become false.
func (s *solver) visitWatches(falsified lit) bool {
	list := &s.watches.lists[falsified]
	watches := s.watches.pool[list.start : list.start+list.size]
	s.ticks += sat.Ticks(len(watches) / 4)
	// A watch that moves away is replaced by the last one, so the usual case writes nothing.
	for i := 0; ; {
		if i = nextUnblocked(watches, i, s.values); i == len(watches) {
			return true
		}
		w := &watches[i]
		s.ticks++
		if w.target&sumTarget != 0 {
			if !s.fire(s.sums.triggers[w.target&^sumTarget], falsified.Not()) {
				return false
			}
			i++
			continue
		}
		values, ref := s.values, clauseRef(w.target)
		clause := s.clauses.arena[ref:]
		lits := clause[headerSize : headerSize+clause[sizeWord]]
		other := lits[0] ^ lits[1] ^ falsified
		if values[other] == sat.Holds {
			w.blocker = other
			i++
			continue
		}
		found := findWatch(lits, int(clause[resumeWord]), values)
		if found == 0 {
			if values[other] == sat.Fails {
				s.noteUse(ref)
				s.conflict = append(s.conflict[:0], lits...)
				return false
			}
			s.assign(other, because(byClause, uint32(ref)))
			i++
			continue
		}
		clause[resumeWord] = lit(found)
		replacement := lits[found]
		if values[replacement] == sat.Holds {
			w.blocker = replacement
			i++
			continue
		}
		lits[0], lits[1], lits[found] = other, replacement, falsified
		list.size--
		s.ticks += 1 + sat.Ticks(len(lits)/16)
		*w = watches[list.size]
		s.watches.add(replacement, watch{other, watchTarget(ref)})
		watches = s.watches.pool[list.start : list.start+list.size] // the pool may have moved
	}
}

// nextUnblocked is a function of its own so that the hottest loop keeps everything in registers.
func nextUnblocked(watches []watch, i int, values []sat.Truth) int {
	for i < len(watches) && values[watches[i].blocker] == sat.Holds {
		i++
	}
	return i
}

// findWatch returns the place of an unwatched literal that is not false, or 0.
func findWatch(lits []lit, resume int, values []sat.Truth) int {
	for i := resume; i < len(lits); i++ {
		if values[lits[i]] != sat.Fails {
			return i
		}
	}
	for i := 2; i < resume; i++ {
		if values[lits[i]] != sat.Fails {
			return i
		}
	}
	return 0
}
