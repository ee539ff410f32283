package theory

import (
	"slices"

	"github.com/aspex-solver/aspex/internal/graph"
	"github.com/aspex-solver/aspex/internal/sat"
)

// A variable with more than maxGatePairs pairs of opposite clauses is not tested for being a gate.
const maxGatePairs = 256

// A stripper takes variables out of a theory, with their constraints.
type stripper struct {
	*Theory
	clausesOf graph.Lists[sat.Lit, ClauseRef]
	dropped   map[ClauseRef]bool
	isGone    []bool    // by variable
	waiting   []sat.Var // that have lost a clause
}

// Strip returns a theory without the constraints on some unwanted variables, and without the gates that only those needed.
// It also returns the variables that have gone. The needed ones stay, and so do choices and the members of sums, SCCs and graphs.
//
// Every model of the theory is a model of the result. The converse holds only if the dropped constraints were definitions.
func (t *Theory) Strip(unwanted, needed []sat.Lit) (rest *Theory, gone []sat.Var) {
	stays := make([]bool, t.Vars)
	keep := func(l sat.Lit) { stays[l.Var()] = true }
	for v := range sat.Var(t.Choices + 1) {
		stays[v] = true
	}
	for _, l := range needed {
		keep(l)
	}
	for i := range t.PBs {
		for _, term := range t.PBs[i].Terms {
			keep(term.Lit)
		}
	}
	for i := range t.SCCs {
		t.SCCs[i].Each(keep)
	}
	for i := range t.Graphs {
		t.Graphs[i].Each(keep)
	}
	if !slices.ContainsFunc(unwanted, func(l sat.Lit) bool { return !stays[l.Var()] }) {
		return t, nil
	}
	s := stripper{Theory: t, dropped: map[ClauseRef]bool{}, isGone: make([]bool, t.Vars)}
	s.clausesOf = graph.Collect(2*t.Vars, func(add func(sat.Lit, ClauseRef)) {
		for ref, clause := range t.Clauses.All() {
			for _, l := range clause {
				add(l, ref)
			}
		}
	})
	for _, l := range unwanted {
		if v := l.Var(); !stays[v] && !s.isGone[v] {
			s.remove(v)
			gone = append(gone, v)
		}
	}
	for i := range t.PBs {
		keep(t.PBs[i].Guard)
	}
	for i := 0; i < len(s.waiting); i++ {
		if v := s.waiting[i]; !stays[v] && !s.isGone[v] && s.isGate(v) {
			s.remove(v)
			gone = append(gone, v)
		}
	}
	return s.rest(), gone
}

func (s *stripper) remove(v sat.Var) {
	s.isGone[v] = true
	for _, ref := range slices.Concat(s.clausesOf.Of(v.Pos()), s.clausesOf.Of(v.Neg())) {
		if !s.dropped[ref] {
			s.dropped[ref] = true
			for _, l := range s.Clauses.At(ref) {
				s.waiting = append(s.waiting, l.Var())
			}
		}
	}
}

// isGate reports whether some value of the variable meets its clauses, whatever the others are.
func (s *stripper) isGate(v sat.Var) bool {
	with, against := s.clausesOf.Of(v.Pos()), s.clausesOf.Of(v.Neg())
	if (len(with)+1)*(len(against)+1) > maxGatePairs {
		return false
	}
	for _, one := range with {
		for _, other := range against {
			clashes := func(l sat.Lit) bool { return l.Var() != v && slices.Contains(s.Clauses.At(other), l.Not()) }
			if !s.dropped[one] && !s.dropped[other] && !slices.ContainsFunc(s.Clauses.At(one), clashes) {
				return false
			}
		}
	}
	return true
}

func (s *stripper) rest() *Theory {
	rest := *s.Theory
	rest.Clauses = slices.Clone(s.Clauses)
	rest.Clauses.Delete(func(ref ClauseRef, _ []sat.Lit) bool { return s.dropped[ref] })
	rest.PBs = slices.DeleteFunc(slices.Clone(s.PBs), func(pb PB) bool { return s.isGone[pb.Guard.Var()] })
	return &rest
}
