package simplify

import (
	"slices"

	"github.com/aspex-solver/aspex/internal/sat"
	"github.com/aspex-solver/aspex/internal/sat/theory"
)

// revisePBs brings the PB constraints, SCCs and graphs up to date, and turns PB constraints into clauses where
// that is exact. It binds the variables that are left in them.
func (s *simplifier) revisePBs() {
	for v, old := range s.roles {
		if old&bound != 0 {
			s.roles[v] &^= bound
			s.touch(variable(v))
		}
	}
	bind := func(l lit) { s.roles[l.Var()] |= bound }
	remaining := s.pbs[:0]
	for _, pb := range s.pbs {
		if s.update(&pb) && !s.replaceByClauses(&pb) {
			remaining = append(remaining, pb)
		}
	}
	s.pbs = withoutWeaker(remaining)
	for i := range s.pbs {
		s.pbs[i].Each(bind)
	}
	s.reviseSCCs()
	for i := range s.sccs {
		s.sccs[i].Each(bind)
	}
	s.graphs = s.renamedGraphs(s.current)
	for i := range s.graphs {
		s.graphs[i].Each(bind)
	}
	s.propagate()
}

// withoutWeaker drops the PB constraints that follow from one on the same terms that always holds.
func withoutWeaker(pbs []theory.PB) []theory.PB {
	var key []byte
	keyOf := func(pb theory.PB) []byte {
		key = key[:0]
		for _, term := range pb.Terms {
			key = sat.AppendKey(key, term)
		}
		return key
	}
	strongest := map[string]int{} // by the terms: the place in pbs
	for i, pb := range pbs {
		if pb.Guard != sat.True {
			continue
		}
		if rival, known := strongest[string(keyOf(pb))]; !known || pb.Bound < pbs[rival].Bound {
			strongest[string(key)] = i
		}
	}
	left := make([]theory.PB, 0, len(pbs))
	for i, pb := range pbs {
		if rival, known := strongest[string(keyOf(pb))]; !known || rival == i || pb.Bound < pbs[rival].Bound {
			left = append(left, pb)
		}
	}
	return left
}

// renamedGraphs divides the graphs anew, since they may fall apart where edges have turned false.
func (s *simplifier) renamedGraphs(rename func(lit) lit) (parts []theory.Graph) {
	for i := range s.graphs {
		s.graphs[i].Rename(rename)
		parts = append(parts, s.graphs[i].CyclicParts(s.ctx)...)
	}
	return parts
}

// update puts a PB constraint into the form that engines take, and reports whether it can still fail.
func (s *simplifier) update(pb *theory.PB) bool {
	pb.Rename(s.current)
	for i, term := range pb.Terms {
		if term.Lit.Var() == pb.Guard.Var() && pb.Guard.Var() != 0 {
			pb.Terms[i].Lit = sat.True.NotIf(term.Lit != pb.Guard)
		}
	}
	var offset sat.Weight
	pb.Terms, offset = sat.Normalize(pb.Terms)
	pb.Bound -= offset
	return pb.Guard != sat.False && sat.Total(pb.Terms) > pb.Bound
}

// replaceByClauses moves what clauses can say out of a PB constraint, and reports whether that was all.
func (s *simplifier) replaceByClauses(pb *theory.PB) bool {
	if pb.Bound < 0 {
		s.addRenamed([]lit{pb.Guard.Not()})
		return true
	}
	pb.Terms = slices.DeleteFunc(pb.Terms, func(term sat.Term) bool {
		if term.Weight > pb.Bound {
			s.addRenamed([]lit{pb.Guard.Not(), term.Lit.Not()})
		}
		return term.Weight > pb.Bound
	})
	excess := sat.Total(pb.Terms) - pb.Bound
	if excess <= 0 {
		return true
	}
	if slices.ContainsFunc(pb.Terms, func(term sat.Term) bool { return term.Weight < excess }) {
		return s.replaceByPairs(pb)
	}
	clause := []lit{pb.Guard.Not()}
	for _, term := range pb.Terms {
		clause = append(clause, term.Lit.Not())
	}
	s.addRenamed(clause)
	return true
}

// maxPairwise is the most terms for which "at most one" is cheaper as a clause for each pair.
const maxPairwise = 6

func (s *simplifier) replaceByPairs(pb *theory.PB) bool {
	terms := pb.Terms
	if len(terms) > maxPairwise || len(pb.Exclusive()) < len(terms) {
		return false
	}
	for i, first := range terms {
		for _, second := range terms[:i] {
			s.addRenamed([]lit{pb.Guard.Not(), first.Lit.Not(), second.Lit.Not()})
		}
	}
	return true
}

// pbsAreStale reports whether a variable of some PB constraint has been fixed or replaced.
func (s *simplifier) pbsAreStale() (stale bool) {
	for i := range s.pbs {
		s.pbs[i].Each(func(l lit) { stale = stale || s.current(l) != l })
	}
	return stale
}

// listSets calls add with each member of each at-most-one set that a PB constraint states.
func (s *simplifier) listSets(add func(lit, setID)) {
	for id := range s.pbs {
		if s.pbs[id].Guard == sat.True {
			for _, l := range s.pbs[id].Exclusive() {
				add(l, setID(id))
			}
		}
	}
}
