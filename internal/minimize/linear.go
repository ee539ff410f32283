package minimize

import (
	"github.com/aspex-solver/aspex/internal/minimize/relax"
	"github.com/aspex-solver/aspex/internal/sat"
)

// easyConflicts is what a search may spend before heavier means are brought in.
const easyConflicts sat.Conflicts = 200

// To be worth its price, the relaxation must account for these shares of a known cost and of a known
// lower bound. On constraints that are more logic than arithmetic it accounts for next to nothing.
const (
	minShareOfCost  = 0.3
	minShareOfBound = 0.9
)

// linearBounds is the linear relaxation of a space, made when a search over amounts proves hard.
type linearBounds struct {
	relaxation *relax.Relaxation // nil if there is none
	tried      bool
	settled    []*sat.BoundedSum // their bounds still hold
	estimates  map[*sat.BoundedSum]float64
	useful     bool
	lastCost   sat.Weight // that a descent ended at
}

// weighRelaxation decides whether to use the relaxation, given a cost that a model has on a scale
// and a lower bound that is known without it.
func (s *Space) weighRelaxation(scale *sat.BoundedSum, lower, upper sat.Weight) {
	l := &s.linear
	if !l.tried {
		l.tried, l.estimates = true, map[*sat.BoundedSum]float64{}
		if l.relaxation = relax.New(s.theory, append(s.amountScales(), l.settled...)); l.relaxation != nil {
			s.guided.AddPropagator(l.relaxation)
		}
	}
	if l.relaxation == nil || l.useful {
		return
	}
	if _, known := l.estimates[scale]; !known {
		l.estimates[scale] = l.relaxation.Estimate(scale)
	}
	l.useful = l.estimates[scale] >= max(minShareOfCost*float64(upper), minShareOfBound*float64(lower))
}

// aim lets the relaxation, if it is useful, steer towards a scale. Nil puts it to rest.
func (s *Space) aim(scale *sat.BoundedSum) {
	if s.linear.useful {
		s.linear.relaxation.Aim(scale)
	}
}

// solveTowards looks for any model under the assumptions, and prefers a cheap one.
func (s *Space) solveTowards(scale *sat.BoundedSum, assumptions []sat.Lit) bool {
	if s.guided != nil && !s.linear.useful {
		if verdict := s.guided.Try(easyConflicts, assumptions...); verdict != sat.Undecided {
			return verdict == sat.Satisfiable
		}
		// Before the first descent, an average term stands in for the cost.
		s.weighRelaxation(scale, 0, max(s.linear.lastCost, sat.Total(scale.Terms())/sat.Weight(s.theory.Vars)))
	}
	s.aim(scale)
	return s.Solver.Solve(assumptions...)
}

// findAny keeps a model, and reports whether there is one.
func (s *Space) findAny(scale *sat.BoundedSum) bool {
	s.release()
	s.suggestFalse(scale.Terms())
	if !s.solveTowards(scale, nil) {
		return false
	}
	s.keep(s.Model())
	return true
}

func (s *Space) suggestFalse(terms []sat.Term) {
	if s.guided != nil {
		for _, term := range terms {
			s.guided.Suggest(term.Lit.Not())
		}
	}
}
