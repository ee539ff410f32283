package minimize

import (
	"slices"

	"github.com/aspex-solver/aspex/internal/minimize/subset"
	"github.com/aspex-solver/aspex/internal/sat"
)

// A sumSearch minimizes one count or sum, from both sides. Cores raise the lower bound, neighbourhoods
// lower the upper one, and branch and bound closes the gap by itself. Each can be exponentially better
// than the others, so they take turns (effort.go).
type sumSearch struct {
	*Minimizer
	sum     *sat.BoundedSum
	context []sat.Lit
	// final says that the result will hold for good, so that what rules out dearer models may stay.
	final bool
	// single says that one least model is all that is wanted, so that its ties may be ruled out too.
	single   bool
	listener func(lower, upper sat.Weight)

	// These are set while a sum is being settled.
	objective  *sat.Objective
	lemmas     *recorder    // nil if no other solver will need them
	colleagues []*sumSearch // the searches of a team, if this one leads it
	inTeam     bool
	half       half

	lower, upper   sat.Weight
	cores          *coreSearch
	neighbourhoods *neighbourhoods
	subsets        *subset.Search
}

func (s *sumSearch) isOpen() bool { return s.lower < s.upper }

// minimize improves the best model until it is least under the context.
func (s *sumSearch) minimize() {
	s.upper = s.Best.Sum(s.sum.Terms())
	s.report()
	switch {
	case !s.isOpen():
	case s.Guided == nil:
		s.bisect()
	default:
		s.takeTurns()
	}
}

// held returns, after minimize, assumptions that hold the cost at its least and lose no model that has it.
func (s *sumSearch) held() []sat.Lit {
	if s.cores != nil {
		s.cores.relaxPending()
	}
	if s.cores != nil && s.cores.lower == s.upper {
		return s.cores.assumptions(1)
	}
	return []sat.Lit{s.sum.Probe(s.upper), s.cores.atMost(s.upper)}
}

// cheaper returns the context, with an assumption that asks for a model cheaper than the best.
// The bound is never made a fact: conflicts with it would make the cores large and useless.
func (s *sumSearch) cheaper() []sat.Lit {
	return append(slices.Clip(s.context), s.sum.Probe(s.upper-1))
}

// branchAndBound asks for ever cheaper models, until there is none or the time is up.
func (s *sumSearch) branchAndBound(deadline sat.Ticks, prepare func(guard sat.Lit)) {
	for s.isOpen() && s.spent() < deadline {
		assumptions := s.cheaper()
		if prepare != nil {
			prepare(assumptions[len(assumptions)-1])
		}
		if s.half.lit != sat.True && !s.half.refuted {
			assumptions = append(assumptions, s.half.lit)
		}
		switch s.Guided.Try(deadline-s.spent(), assumptions...) {
		case sat.Satisfiable:
			s.noteModel()
			s.suggestFalse(s.sum.Terms())
		case sat.Unsatisfiable:
			if s.half.lit != sat.True && slices.Contains(s.Guided.Core(), s.half.lit) {
				s.half.refuted = true
			} else {
				s.raise(s.upper)
			}
		case sat.Undecided:
			if s.inTeam {
				s.half.pivot = s.firstDecision(assumptions)
			}
		}
	}
}

// runOnChoices is branch and bound that decides the guessed atoms before all that follows from them.
// Where those are few, that keeps the tree shallow and the learnt clauses short.
func (s *sumSearch) runOnChoices(deadline sat.Ticks) {
	if choices := s.theory.Choices; choices == 0 || 2*choices > s.theory.Vars {
		s.accountsOf(s.sum).of[byChoices].unusable = true
		return
	}
	s.Guided.DecideFirst(sat.Var(s.theory.Choices))
	s.charge(s.theory.Vars)
	s.branchAndBound(deadline, nil)
	s.Guided.Force(nil)
}

// bisect is for engines without cores, whose every call starts afresh.
func (s *sumSearch) bisect() {
	for step := 0; s.isOpen(); step++ {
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

// noteModel keeps the solver's model if it is the best so far.
func (s *sumSearch) noteModel() { s.offer(s.Model()) }

func (s *sumSearch) offer(model sat.Assignment) {
	s.charge(len(s.sum.Terms()) / 4)
	if cost := model.Sum(s.sum.Terms()); cost < s.upper {
		s.upper = cost
		s.Keep(model)
		s.charge(len(model) / 16)
		s.report()
	}
}

// raise takes a lower bound on the models that are cheaper than the best.
func (s *sumSearch) raise(lower sat.Weight) {
	if lower = min(lower, s.upper); lower > s.lower {
		s.lower = lower
		s.report()
	}
}

func (s *sumSearch) report() {
	if s.listener != nil {
		s.listener(s.lower, s.upper)
	}
}

func (s *sumSearch) reportEffort() {
	if s.final && s.problem.OnEffort != nil {
		s.problem.OnEffort(s.accountsOf(s.sum).spent)
	}
}
