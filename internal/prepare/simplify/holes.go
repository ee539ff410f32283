package simplify

import "slices"

// This file finds the pigeons and the holes of a literal, for pigeons.go.

// A literal is tried in at most maxCliques holes that binary clauses make.
const maxCliques = 3

// holesOf returns holes with the literal that are not known to be filled. They favour the open literals of the flock, which may be nil.
func (c *pigeonCounter) holesOf(l lit, f *flock) (holes [][]lit) {
	for _, id := range c.setsOf.Of(l) {
		set := c.pbs[id].Exclusive()
		if c.effort += len(set); !c.isInOnePigeon(set) {
			holes = append(holes, set)
		}
	}
	var open, others []lit
	for implied := range c.implied(l) {
		switch rival := implied.Not(); {
		case len(c.pigeons(rival)) == 0 || c.isInOnePigeon([]lit{l, rival}):
		case f != nil && f.isOpen[rival]:
			open = append(open, rival)
		default:
			others = append(others, rival)
		}
	}
	rivals := slices.Concat(open, others)
	for cliques := 0; cliques < maxCliques && len(rivals) > 0; cliques++ {
		clique := c.cliqueAmong(rivals)
		c.mark(clique)
		rivals = slices.DeleteFunc(rivals, func(rival lit) bool { return c.marked[rival] })
		c.unmark(clique)
		holes = append(holes, append(clique, l))
	}
	return holes
}

// cliqueAmong takes each literal in turn that has a binary clause against all those taken before.
func (s *simplifier) cliqueAmong(lits []lit) (clique []lit) {
	var implied []lit
	for left := slices.Clone(lits); len(left) > 0; {
		clique, implied = append(clique, left[0]), slices.AppendSeq(implied[:0], s.implied(left[0]))
		s.mark(implied)
		left = slices.DeleteFunc(left[1:], func(l lit) bool { return !s.marked[l.Not()] })
		s.unmark(implied)
	}
	return clique
}

// pigeons returns the known pigeons of a literal, filled holes included.
func (c *pigeonCounter) pigeons(l lit) [][]lit {
	pigeons, known := c.pigeonsOf[l]
	if c.effort++; !known {
		for _, ref := range c.clauses.of(l) {
			if clause := c.clauses.arena.At(ref); c.isExclusive(clause) {
				pigeons = append(pigeons, clause)
			}
		}
		if pigeons == nil && c.isInHole(l) && c.isInHole(l.Not()) { // a choice of two has become one variable
			pigeons = [][]lit{{l, l.Not()}}
		}
		c.pigeonsOf[l] = pigeons
	}
	return pigeons
}

// isInHole guesses whether a literal is in some hole, from what it excludes.
func (c *pigeonCounter) isInHole(l lit) bool {
	for implied := range c.implied(l) {
		if len(c.setsOf.Of(implied.Not())) > 0 || len(c.pigeonsOf[implied.Not()]) > 0 {
			return true
		}
	}
	return len(c.setsOf.Of(l)) > 0
}

// isInOnePigeon reports whether the literals all lie in one known pigeon.
func (c *pigeonCounter) isInOnePigeon(lits []lit) bool {
	return slices.ContainsFunc(c.pigeons(lits[0]), func(pigeon []lit) bool {
		c.effort += len(pigeon) / 2
		c.mark(pigeon)
		defer c.unmark(pigeon)
		return !slices.ContainsFunc(lits, func(l lit) bool { return !c.marked[l] })
	})
}

// isExclusive reports whether the literals are in one at-most-one constraint, or have a clause for each pair.
func (c *pigeonCounter) isExclusive(lits []lit) bool {
	c.effort++
	for _, id := range c.setsOf.Of(lits[0]) {
		if c.effort += len(lits) / 2; !slices.ContainsFunc(lits, func(l lit) bool { return !slices.Contains(c.setsOf.Of(l), id) }) {
			return true
		}
	}
	if len(lits) > maxPairwise || !c.implies(lits[0], lits[1].Not()) { // gatherPairs has made constraints of the longer ones
		return false
	}
	_, complete := c.exclusionsAmong(lits, nil)
	return complete
}
