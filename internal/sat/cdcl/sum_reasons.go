package cdcl

// explain appends the false literals for which a tally implied one of its entries.
// It leaves out the latest terms that were not needed.
func (s *solver) explain(lits []lit, ref tallyRef, entry sumEntry) []lit {
	tallies := s.sums.tallies
	state, surplus, start := &tallies[ref], s.sums.surplus(ref, entry), len(lits)
	if entry >= 0 {
		lits = append(lits, state.guard.Not())
	}
	for facts := s.facts(); state.at >= facts; {
		before := &tallies[state.previous]
		s.ticks++
		if added := state.load - before.load; added > surplus {
			lits = append(lits, state.counted.Not())
		} else {
			surplus -= added
		}
		state = before
	}
	if len(lits)-start > s.schedule.shortReason {
		s.sums.all[state.sum].use.recent++
	}
	return lits
}

// surplus returns by how much the load of a tally could be less, and still imply one of its entries.
func (store *sumStore) surplus(ref tallyRef, entry sumEntry) weight {
	state := &store.tallies[ref]
	target := &store.all[state.sum]
	if entry < 0 {
		return state.load - target.pbs[^entry].bound - 1
	}
	return state.load + target.terms[entry].Weight - state.bound - 1
}

// sumFollowsFromSeen is followsFromSeen for a literal that a sum has implied. It does without any terms that the
// surplus pays for. One tally often implies hundreds of literals, so the verdict on each is kept with it.
func (s *solver) sumFollowsFromSeen(ref tallyRef, entry sumEntry, nesting int) bool {
	tallies, stamp := s.sums.tallies, s.analysis.stamp
	first, surplus := &tallies[ref], s.sums.surplus(ref, entry)
	if entry >= 0 && !s.isImplied(first.guard.Not(), nesting+1) {
		return false
	}
	if first.judged == stamp && (first.missing > surplus || first.whole) {
		return first.missing <= surplus
	}
	var missing weight
	state := first
	for facts := s.facts(); state.at >= facts && missing <= surplus; {
		if state.judged == stamp && state.whole {
			missing += state.missing
			break
		}
		before := &tallies[state.previous]
		if s.ticks++; state.load > before.load && !s.isImplied(state.counted.Not(), nesting+1) {
			missing += state.load - before.load
		}
		state = before
	}
	first.judged, first.missing, first.whole = stamp, missing, missing <= surplus
	return first.whole
}
