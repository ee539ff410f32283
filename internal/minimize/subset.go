package minimize

import (
	"slices"

	"github.com/aspex-solver/aspex/internal/dominance"
	"github.com/aspex-solver/aspex/internal/sat"
)

// The forced order gets this many conflicts at first, and twice as many in each further turn.
// Between its turns the search is free for a share of that.
const (
	patience  sat.Conflicts = 4000
	freeShare sat.Conflicts = 16
)

// subsetSearch is the order that the solver is forced to follow.
type subsetSearch struct {
	forced   *dominance.Goal // the first of the goals that it was made for
	favoured []bool          // by literal, or nil: these are decided last, so that they tend to be implied
}

// minimizeSubsets returns a model under the context that is minimal in the goals, tier by tier.
//
// Deciding their literals false before anything else makes the first model minimal (Di Rosa,
// Giunchiglia and Maratea, 2010). That can make it much harder to find a model at all. So when it
// drags on, a free search takes turns with it, and each model found that way confines both.
func (s *Space) minimizeSubsets(goals []dominance.Goal, context []sat.Lit) sat.Assignment {
	search := shrinking{Space: s, goals: goals, context: slices.Clip(context)}
	for budget := patience; ; budget *= 2 {
		if s.guided != nil {
			s.aim(nil)
			s.force(goals)
			switch s.guided.Try(budget, append(search.context, search.stayFalse()...)...) {
			case sat.Satisfiable:
				return s.Model()
			case sat.Unsatisfiable:
				return nil
			}
			s.release()
		}
		if search.run(budget / freeShare) {
			if !search.found {
				return nil
			}
			return s.best
		}
	}
}

// shrinking improves a model in one set after another.
type shrinking struct {
	*Space
	goals   []dominance.Goal // those that are not minimal yet
	context []sat.Lit        // holds the others
	found   bool             // s.best is a model under the context
}

// split returns the negations of the literals of the first goal that are false, and true, in s.best.
func (s *shrinking) split() (stayFalse, drop []sat.Lit) {
	for _, l := range s.goals[0].Lits {
		if s.best.Holds(l) {
			drop = append(drop, l.Not())
		} else {
			stayFalse = append(stayFalse, l.Not())
		}
	}
	return stayFalse, drop
}

func (s *shrinking) stayFalse() (lits []sat.Lit) {
	if s.found {
		lits, _ = s.split()
	}
	return lits
}

// run shrinks until a call exceeds the budget, and reports whether it finished instead.
func (s *shrinking) run(budget sat.Conflicts) bool {
	for len(s.goals) > 0 {
		smaller := dominance.All()
		if s.found {
			stayFalse, drop := s.split()
			smaller = dominance.And(dominance.All(stayFalse...), dominance.Any(drop...))
		}
		assumptions, retire := s.Encoder.Suppose(smaller)
		s.suggestFalse(s.goals[0].Terms)
		verdict := s.try(budget, slices.Concat(s.context, assumptions))
		if verdict == sat.Satisfiable {
			s.keep(s.Model())
			s.found = true
		}
		retire()
		switch {
		case verdict == sat.Undecided:
			return false
		case !s.found:
			return true
		case verdict == sat.Unsatisfiable:
			s.context, s.goals = slices.Clip(appendValues(s.context, s.goals[:1], s.best)), s.goals[1:]
		}
	}
	return true
}

// try solves within a budget, where the engine knows budgets.
func (s *Space) try(budget sat.Conflicts, assumptions []sat.Lit) sat.Verdict {
	switch {
	case s.guided != nil:
		return s.guided.Try(budget, assumptions...)
	case s.Solver.Solve(assumptions...):
		return sat.Satisfiable
	}
	return sat.Unsatisfiable
}

func (s *Space) force(goals []dominance.Goal) {
	if s.subsets.forced == &goals[0] {
		return
	}
	var tiers [][]sat.Lit
	for i, goal := range goals {
		if i == 0 || goal.Tier != goals[i-1].Tier {
			tiers = append(tiers, nil, nil)
		}
		for _, l := range goal.Lits {
			tier := &tiers[len(tiers)-2]
			if s.subsets.favoured != nil && s.subsets.favoured[l] {
				tier = &tiers[len(tiers)-1]
			}
			*tier = append(*tier, l.Not())
		}
	}
	s.guided.Force(tiers)
	s.subsets.forced = &goals[0]
}

func (s *Space) release() {
	if s.guided != nil {
		s.guided.Force(nil)
		s.subsets.forced = nil
	}
}
