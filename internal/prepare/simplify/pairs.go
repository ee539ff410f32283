package simplify

import (
	"slices"

	"github.com/aspex-solver/aspex/internal/halt"
	"github.com/aspex-solver/aspex/internal/sat"
	"github.com/aspex-solver/aspex/internal/sat/theory"
)

// The step may take pairsEffort, and effortPerPair more for each clause that it has replaced.
const pairsEffort, effortPerPair = 100_000, 20

// gatherPairs finds the long clauses whose literals all exclude each other by binary clauses, and replaces those by
// one PB constraint. It reports whether there was any.
//
// Many programs write a choice of one value as ":- at(P,T), at(P,U), T < U". The pairs are quadratic in number, which
// makes the theory look too large for the relaxation and for other techniques whose turns go by its size.
func (s *simplifier) gatherPairs() (gathered bool) {
	var pairs []clauseRef
	deadline := s.effort + pairsEffort
	for ref, clause := range s.clauses.live() {
		if halt.Every(s.ctx, int(ref)); s.unsat || s.effort >= deadline {
			break
		}
		if len(clause) <= maxPairwise || slices.ContainsFunc(clause, func(l lit) bool { return s.clauses.count(l.Not()) < len(clause)-1 }) {
			continue
		}
		var complete bool
		if pairs, complete = s.exclusionsAmong(clause, pairs[:0]); !complete {
			continue
		}
		deadline += effortPerPair * len(pairs)
		for _, pair := range pairs {
			s.delete(pair)
		}
		s.pbs, gathered = append(s.pbs, theory.PB{Guard: sat.True, Terms: sat.Ones(clause), Bound: 1}), true
	}
	return gathered
}

// exclusionsAmong appends each binary clause that excludes two of the literals, and reports whether all pairs have one.
func (s *simplifier) exclusionsAmong(lits []lit, pairs []clauseRef) (_ []clauseRef, complete bool) {
	for i, l := range lits {
		later, start := lits[i+1:], len(pairs)
		s.mark(later)
		for _, ref := range s.clauses.of(l.Not()) {
			s.effort++
			if pair := s.clauses.arena.At(ref); len(pair) == 2 && s.marked[(pair[0]^pair[1]^l.Not()).Not()] {
				pairs = append(pairs, ref)
			}
		}
		for _, ref := range pairs[start:] { // a pair may come twice, so counting them would not do
			pair := s.clauses.arena.At(ref)
			s.marked[pair[0].Not()], s.marked[pair[1].Not()] = false, false
		}
		complete = !slices.ContainsFunc(later, func(rival lit) bool { return s.marked[rival] })
		if s.unmark(later); !complete {
			return pairs, false
		}
	}
	return pairs, true
}
