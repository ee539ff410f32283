package simplify

import (
	"slices"

	"github.com/aspex-solver/aspex/internal/sat"
	"github.com/aspex-solver/aspex/internal/sat/theory"
)

// reviseLimits brings the limits and loops up to date, and turns limits into clauses where that is
// exact. It binds the variables that are left in them.
func (s *simplifier) reviseLimits() {
	for v, old := range s.roles {
		if old&bound != 0 {
			s.roles[v] &^= bound
			s.touch(variable(v))
		}
	}
	bind := func(l lit) { s.roles[l.Var()] |= bound }
	remaining := s.limits[:0]
	for _, limit := range s.limits {
		if s.update(&limit) && !s.replaceByClauses(&limit) {
			limit.Each(bind)
			remaining = append(remaining, limit)
		}
	}
	s.limits = remaining
	for i := range s.loops {
		s.loops[i].Rename(s.current)
		s.loops[i].Each(bind)
	}
	s.propagate()
}

// update puts a limit into the form that engines take, and reports whether it can still fail.
func (s *simplifier) update(limit *theory.Limit) bool {
	limit.Rename(s.current)
	for i, term := range limit.Terms {
		if term.Lit.Var() == limit.Guard.Var() && limit.Guard.Var() != 0 {
			limit.Terms[i].Lit = sat.True.NotIf(term.Lit != limit.Guard)
		}
	}
	var offset sat.Weight
	limit.Terms, offset = sat.Normalize(limit.Terms)
	limit.Bound -= offset
	return limit.Guard != sat.False && sat.Total(limit.Terms) > limit.Bound
}

// replaceByClauses moves what clauses can say out of a limit, and reports whether that was all.
func (s *simplifier) replaceByClauses(limit *theory.Limit) bool {
	if limit.Bound < 0 {
		s.addRenamed([]lit{limit.Guard.Not()})
		return true
	}
	limit.Terms = slices.DeleteFunc(limit.Terms, func(term sat.Term) bool {
		if term.Weight > limit.Bound {
			s.addRenamed([]lit{limit.Guard.Not(), term.Lit.Not()})
		}
		return term.Weight > limit.Bound
	})
	excess := sat.Total(limit.Terms) - limit.Bound
	if excess <= 0 {
		return true
	}
	if slices.ContainsFunc(limit.Terms, func(term sat.Term) bool { return term.Weight < excess }) {
		return s.replaceByPairs(limit)
	}
	clause := []lit{limit.Guard.Not()}
	for _, term := range limit.Terms {
		clause = append(clause, term.Lit.Not())
	}
	s.addRenamed(clause)
	return true
}

// maxPairwise is the most terms for which "at most one" is cheaper as a clause for each pair.
const maxPairwise = 6

func (s *simplifier) replaceByPairs(limit *theory.Limit) bool {
	terms := limit.Terms
	if len(terms) > maxPairwise || slices.ContainsFunc(terms, func(term sat.Term) bool { return 2*term.Weight <= limit.Bound }) {
		return false
	}
	for i, first := range terms {
		for _, second := range terms[:i] {
			s.addRenamed([]lit{limit.Guard.Not(), first.Lit.Not(), second.Lit.Not()})
		}
	}
	return true
}

// limitsAreStale reports whether a variable of some limit has been fixed or replaced.
func (s *simplifier) limitsAreStale() (stale bool) {
	for i := range s.limits {
		s.limits[i].Each(func(l lit) { stale = stale || s.current(l) != l })
	}
	return stale
}
