package minimize

import (
	"slices"

	"github.com/aspex-solver/aspex/internal/sat"
)

// relaxationAlone is the budget up to which a useful relaxation works without cores, within a front.
const relaxationAlone = 16 * easyConflicts

// A sumSearch minimizes one count or sum. Branch and bound lowers the upper bound and cores
// raise the lower one. Either can be exponentially better than the other, so they take turns.
type sumSearch struct {
	*Minimizer
	sum      *sat.BoundedSum
	context  []sat.Lit
	final    bool // the result will hold for good
	listener func(lower, upper sat.Weight)

	lower, upper sat.Weight
	cores        *coreSearch
}

// minimize improves the best model until it is least under the context. It returns assumptions
// that hold the cost there and lose no model that has it.
func (s *sumSearch) minimize() []sat.Lit {
	s.upper = s.Best.Sum(s.sum.Terms())
	s.report()
	if s.Guided == nil {
		s.bisect()
	} else {
		s.takeTurns()
	}
	s.linear.lastCost = s.upper
	switch {
	case s.cores != nil && s.cores.lower == s.upper:
		return s.cores.assumptions(1)
	case s.final:
		return []sat.Lit{s.sum.AtMost(s.upper), s.cores.atMost(s.upper)}
	}
	return s.atMost(s.upper)
}

func (s *sumSearch) takeTurns() {
	// The many descents of a front are mostly short, and then cores only get in the way.
	if !s.final {
		s.branchAndBound(easyConflicts)
	}
	for budget := easyConflicts; s.lower < s.upper; budget *= 2 {
		if s.final || !s.linear.useful || budget > relaxationAlone {
			if s.cores == nil {
				s.cores = newCoreSearch(s)
			}
			s.aim(nil)
			s.cores.run(budget)
		}
		if s.lower < s.upper {
			s.weighRelaxation(s.sum, s.lower, s.upper)
			s.branchAndBound(budget)
		}
	}
}

// atMost returns assumptions that bound the cost. They use what the cores have proved.
func (s *sumSearch) atMost(bound sat.Weight) []sat.Lit {
	return []sat.Lit{s.sum.Probe(bound), s.cores.atMost(bound)}
}

func (s *sumSearch) branchAndBound(budget sat.Conflicts) {
	s.aim(s.sum)
	// Each model is charged too, or a long run of tiny steps would keep the turn.
	deadline := s.Guided.Spent() + budget
	for ; s.lower < s.upper && s.Guided.Spent() < deadline; deadline -= easyConflicts / 10 {
		assumptions := slices.Concat(s.context, s.atMost(s.upper-1))
		s.suggestFalse(s.sum.Terms())
		switch s.Guided.Try(deadline-s.Guided.Spent(), assumptions...) {
		case sat.Satisfiable:
			s.noteModel()
		case sat.Unsatisfiable:
			s.raise(s.upper)
		}
	}
}

// bisect is for engines without cores, whose every call starts afresh.
func (s *sumSearch) bisect() {
	for step := 0; s.lower < s.upper; step++ {
		middle := s.lower + (s.upper-s.lower)/2
		if step%2 == 0 {
			middle = s.upper - 1 // the model at hand is often least already
		}
		if s.Solver.Solve(append(slices.Clip(s.context), s.sum.Probe(middle))...) {
			s.noteModel()
		} else {
			s.raise(middle + 1)
		}
	}
}

func (s *sumSearch) noteModel() {
	if cost := s.Model().Sum(s.sum.Terms()); cost < s.upper {
		s.upper = cost
		s.Keep(s.Model())
		s.report()
	}
}

func (s *sumSearch) raise(lower sat.Weight) {
	s.lower = max(s.lower, lower)
	s.report()
}

func (s *sumSearch) report() {
	if s.listener != nil {
		s.listener(s.lower, s.upper)
	}
}
