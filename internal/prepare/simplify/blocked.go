package simplify

import (
	"slices"

	"github.com/aspex-solver/aspex/internal/halt"
)

// An atom with many rules has a long clause of supports, whose variables resolution cannot eliminate. Often the
// atom itself implies one of the bodies. Then the clause is blocked, given the binary clauses: if it fails, it
// can be mended by making that body true. Without it, the variables of all the other bodies go too.
const (
	longClause       = 5
	effortPerDropped = 200 // what the step earns for each literal that it removes
	maxBlockedRivals = 8   // clauses with the negation of the literal that mends
)

func (s *simplifier) dropBlockedClauses() (changed bool) {
	deadline := s.effort + freeEffort/8 + len(s.clauses.arena)/4
	most := deadline + effortPerLiteral*len(s.clauses.arena)/10
	for ref, clause := range s.clauses.live() {
		if len(clause) < longClause || s.effort >= deadline {
			continue
		}
		halt.IfDone(s.ctx)
		if witness, blocked := s.blockingLiteral(clause); blocked {
			s.record(witness, clause)
			s.delete(ref)
			changed, deadline = true, min(deadline+effortPerDropped*len(clause), most)
		}
	}
	return changed
}

func (s *simplifier) mayBlock(l lit) bool {
	return s.roles[l.Var()] == 0 && s.clauses.count(l.Not()) <= maxBlockedRivals
}

// blockingLiteral returns a literal of the clause that can be made true whenever the clause is false.
func (s *simplifier) blockingLiteral(clause []lit) (witness lit, blocked bool) {
	if !slices.ContainsFunc(clause, s.mayBlock) {
		return 0, false
	}
	// The marked literals are true whenever the clause is false.
	s.buffer = s.buffer[:0]
	for _, l := range clause {
		s.buffer = append(s.buffer, l.Not())
		for implied := range s.implied(l.Not()) {
			s.buffer = append(s.buffer, implied)
		}
	}
	s.mark(s.buffer)
	defer s.unmark(s.buffer)
	for _, l := range clause {
		breaks := func(ref clauseRef) bool {
			s.effort++
			return !slices.ContainsFunc(s.clauses.arena.At(ref), func(other lit) bool { return other != l.Not() && s.marked[other] })
		}
		if s.mayBlock(l) && !slices.ContainsFunc(s.clauses.of(l.Not()), breaks) {
			return l, true
		}
	}
	return 0, false
}
