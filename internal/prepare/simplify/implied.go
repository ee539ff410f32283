package simplify

import (
	"slices"

	"github.com/aspex-solver/aspex/internal/halt"
)

// A term that stands for a conjunction is in at most maxDefining clauses, and the one that defines it has at most maxConjunction literals.
const maxDefining, maxConjunction = 3, 6

// The step may take impliedEffort, and effortPerDrop more for each conjunction that it has shortened.
const impliedEffort, effortPerDrop = 200_000, 2000

// dropImplied takes out of the conjunctions that PB constraints count what one of their literals implies. It reports whether there was any.
//
// A choice such as 1 { at(P,T) : open(T) } 1 counts conjunctions of an atom and its condition. The atom implies its condition, so
// the conjunction is equivalent to the atom. Only once they are merged do the other steps and techniques see a choice of one value.
func (s *simplifier) dropImplied() bool {
	deadline := s.effort + impliedEffort
	var shortened []lit
	for i, pb := range s.pbs {
		halt.Every(s.ctx, i)
		for _, term := range pb.Terms {
			if s.effort >= deadline || s.clauses.count(term.Lit) > maxDefining {
				continue
			}
			for _, ref := range s.clauses.of(term.Lit) {
				if s.shortenDefinition(ref, term.Lit) {
					shortened, deadline = append(shortened, term.Lit), deadline+effortPerDrop
				}
			}
		}
	}
	s.equateWithCauses(shortened)
	return len(shortened) > 0
}

// equateWithCauses makes each of the terms imply its cause, if it has just one and nothing else gains from its truth. A choice
// without a lower bound, such as { at(P,T) : open(T) } 1, has only the other direction. No model is lost, since the term could be made false.
func (s *simplifier) equateWithCauses(terms []lit) {
	if len(terms) == 0 {
		return
	}
	isWanted := make([]bool, len(s.values))
	want := func(l lit) { isWanted[l], isWanted[l.Not()] = true, true }
	for i := range s.pbs {
		s.pbs[i].Each(func(l lit) { isWanted[l.Not()] = true })
	}
	for i := range s.sccs {
		s.sccs[i].Each(want)
	}
	for i := range s.graphs {
		s.graphs[i].Each(want)
	}
	for _, term := range terms {
		if !isWanted[term] && s.roles[term.Var()] == 0 && s.clauses.count(term) == 1 {
			if cause := s.clauses.arena.At(s.clauses.of(term)[0]); len(cause) == 2 {
				s.addRenamed([]lit{cause[0].Not(), cause[1].Not()})
			}
		}
	}
}

// shortenDefinition takes the clause by which a conjunction implies a term, and keeps only one conjunct if that implies the others.
func (s *simplifier) shortenDefinition(ref clauseRef, term lit) (shortened bool) {
	clause := s.clauses.arena.At(ref)
	if len(clause) <= 2 || len(clause) > maxConjunction {
		return false
	}
	for _, kept := range clause {
		if kept == term {
			continue
		}
		implied := s.impliedByBody(kept.Not())
		s.mark(implied)
		suffices := !slices.ContainsFunc(clause, func(l lit) bool { return l != term && l != kept && !s.marked[l.Not()] })
		if s.unmark(implied); !suffices {
			continue
		}
		for place, l := range slices.Backward(clause) {
			if l != term && l != kept {
				s.leave(l, ref)
				s.removeAt(ref, place)
			}
		}
		return true
	}
	return false
}

// impliedByBody returns what a literal implies through one binary clause, or through two if the first leads to a short body.
func (s *simplifier) impliedByBody(l lit) []lit {
	s.buffer = slices.AppendSeq(s.buffer[:0], s.implied(l))
	for _, body := range s.buffer { // the range keeps its first length
		if s.clauses.count(body.Not()) <= maxConjunction {
			s.buffer = slices.AppendSeq(s.buffer, s.implied(body))
		}
	}
	return s.buffer
}
