package simplify

import "slices"

// maxCompared is the most clauses that a new one is compared with.
const maxCompared = 40

// subsume compares a new clause with those of its rarest variable. It deletes those that the new
// one subsumes, strengthens those that it resolves with to a subset of theirs, and reports whether
// one of them subsumes it.
func (s *simplifier) subsume(clause []lit) (subsumed bool) {
	if len(clause) < 2 {
		return false
	}
	rarest, fewest := clause[0], maxCompared+1
	for _, l := range clause {
		if count := s.clauses.count(l) + s.clauses.count(l.Not()); count < fewest {
			rarest, fewest = l, count
		}
	}
	if fewest > maxCompared || fewest == 0 {
		return false
	}
	var room [maxCompared]clauseRef
	rivals := append(append(room[:0], s.clauses.of(rarest)...), s.clauses.of(rarest.Not())...)
	s.mark(clause)
	defer s.unmark(clause)
	for _, ref := range rivals {
		rival := s.clauses.arena.At(ref)
		if len(rival) > maxResolvent {
			continue
		}
		s.effort += len(rival)
		shared, opposed := 0, 0
		for _, l := range rival {
			shared, opposed = shared+oneIf(s.marked[l]), opposed+oneIf(s.marked[l.Not()])
		}
		switch {
		case shared == len(rival):
			return true
		case shared == len(clause):
			s.delete(ref)
		case opposed == 1 && shared+1 == len(clause):
			clash := rival[slices.IndexFunc(rival, func(l lit) bool { return s.marked[l.Not()] })]
			s.leave(clash, ref)
			s.strengthen(ref, clash)
			if len(rival) == len(clause) { // what is left of the rival is a subset of the clause
				return true
			}
		}
	}
	return false
}

// oneIf compiles to code without a branch, which matters where the condition is hard to predict.
func oneIf(condition bool) int {
	if condition {
		return 1
	}
	return 0
}

// leave takes a live clause off the list of one of its literals.
func (s *simplifier) leave(l lit, ref clauseRef) {
	list := &s.clauses.lists[l]
	refs := s.clauses.pool[list.start : list.start+list.size]
	s.effort += len(refs) / 8
	refs[slices.Index(refs, ref)] = refs[len(refs)-1]
	list.size--
}
