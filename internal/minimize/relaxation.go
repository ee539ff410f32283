package minimize

import (
	"github.com/aspex-solver/aspex/internal/minimize/relax"
	"github.com/aspex-solver/aspex/internal/sat"
)

// linearBounds is the linear relaxation of a solver, made when its first turn comes.
type linearBounds struct {
	relaxation *relax.Relaxation // nil if the theory is too large for one
	tried      bool
	proven     *sat.BoundedSum // a sum on which it has won a proof or a search for any model, or nil
}

// aim lets the relaxation, if there is one, steer towards a sum. Nil puts it to rest.
func (m *Minimizer) aim(sum *sat.BoundedSum) {
	if m.linear.relaxation != nil {
		m.linear.relaxation.Aim(sum)
	}
}

func (m *Minimizer) hasRelaxation() bool {
	l := &m.linear
	if !l.tried {
		l.tried = true
		if l.relaxation = relax.New(m.theory, m.boundedSums(), m.Guided); l.relaxation != nil {
			m.Guided.AddPropagator(l.relaxation)
		}
	}
	return l.relaxation != nil
}

// runRelaxed first works out the relaxation's own bound, which may take several turns, and then branches.
func (s *sumSearch) runRelaxed(deadline sat.Ticks) {
	a := s.accountsOf(s.sum)
	if !s.hasRelaxation() {
		a.of[byRelaxation].unusable = true
		return
	}
	if !a.estimated {
		var effort sat.Ticks
		a.estimate, a.estimated, effort = s.linear.relaxation.Estimate(s.sum, deadline-s.spent())
		s.ticks += effort
		// What cannot bound the cost at the root will not prune below it.
		if a.of[byRelaxation].unusable = a.estimated && a.estimate <= 0; !a.estimated || a.estimate <= 0 {
			return
		}
	}
	s.aim(s.sum)
	defer s.aim(nil)
	if bound := sat.Weight(a.estimate*(1-1e-6) - 1e-3); s.final && !a.certified && bound >= s.lower && bound < s.upper {
		a.certified = true
		// The estimate is not a proof, but the relaxation refutes a lower cost at once if it is right.
		if s.Guided.Try(deadline-s.spent(), s.sum.AtMost(bound)) == sat.Unsatisfiable {
			s.raise(bound + 1)
		}
	}
	if s.final && 2*a.aspiration.spent <= a.of[byRelaxation].spent {
		s.aspire(&a.aspiration, deadline)
	}
	s.branchAndBound(deadline, nil)
}

// An aspiration asks for a model just above the lower bound. Where the relaxation is nearly exact, so tight a
// bound fixes most variables at once, while the dives under a loose one wander.
type aspiration struct {
	step  sat.Weight // it doubles with each refutation
	spent sat.Ticks
}

// The first step is a part of the estimate. Within leastSteps of the upper bound, plain branching does as well.
const firstStepPart, leastSteps = 256, 4

func (s *sumSearch) aspire(a *aspiration, deadline sat.Ticks) {
	start, estimate := s.spent(), sat.Weight(s.accountsOf(s.sum).estimate)
	a.step = max(a.step, estimate/firstStepPart, 1)
	for s.spent() < deadline && s.lower-estimate <= leastSteps*a.step && (s.upper-s.lower)/leastSteps >= a.step {
		switch bound := s.lower + a.step - 1; s.Guided.Try(deadline-s.spent(), s.sum.AtMost(bound)) {
		case sat.Satisfiable:
			s.noteModel()
		case sat.Unsatisfiable:
			s.raise(bound + 1)
			a.step *= 2
		case sat.Undecided:
		}
	}
	a.spent += s.spent() - start
}

func (a *accounts) favoursRelaxation() bool { return a.estimated && a.bestBranching() == byRelaxation }

// steeringSum returns a sum on which the relaxation has proved the best way to search, or nil.
// Then it also pays in the search for ties, and for any model past the points of a front.
func (m *Minimizer) steeringSum() *sat.BoundedSum {
	if m.linear.relaxation != nil {
		for _, sum := range m.boundedSums() {
			if m.accountsOf(sum).favoursRelaxation() {
				return sum
			}
		}
	}
	if m.linear.proven != nil && m.hasRelaxation() {
		return m.linear.proven
	}
	return nil
}

// underdogFraction is what a search for any model gives to the way that has not proved itself.
const underdogFraction = 8

// solveBothWays looks for any model, in turns with the relaxation and without. Bounds on sums can
// make either way hopeless.
func (m *Minimizer) solveBothWays(assumptions []sat.Lit) sat.Verdict {
	defer m.aim(nil)
	favourite := m.steeringSum()
	for budget := m.turn; ; budget *= 2 {
		m.aim(favourite)
		if verdict := m.Guided.Try(budget, assumptions...); verdict != sat.Undecided {
			return verdict
		}
		if len(m.sums) > 0 && !m.linear.tried && budget < underdogFraction*m.turn {
			continue // making the relaxation takes several turns
		}
		if len(m.sums) == 0 || !m.hasRelaxation() {
			return m.Guided.Try(sat.Unlimited, assumptions...)
		}
		var underdog *sat.BoundedSum
		if sums := m.boundedSums(); favourite == nil {
			underdog = sums[len(sums)-1]
		}
		m.aim(underdog)
		if verdict := m.Guided.Try(budget/underdogFraction+1, assumptions...); verdict != sat.Undecided {
			m.linear.proven = underdog
			return verdict
		}
	}
}
