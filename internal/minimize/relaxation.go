package minimize

import (
	"github.com/aspex-solver/aspex/internal/minimize/relax"
	"github.com/aspex-solver/aspex/internal/sat"
)

// easyConflicts is what a search may spend before heavier means are brought in.
const easyConflicts sat.Conflicts = 200

// To be worth its price, the relaxation must account for these fractions of a known cost and of a known
// lower bound. On constraints that are more logic than arithmetic it accounts for next to nothing.
// Lower fractions bring it in more often, where it makes each conflict many times dearer. They were
// fitted on knapsacks and set partitioning against diagnosis and repair.
const (
	minFractionOfCost  = 0.3
	minFractionOfBound = 0.9
)

// linearBounds is the linear relaxation of a solver, made when a search over sums proves hard.
type linearBounds struct {
	relaxation *relax.Relaxation // nil if there is none
	tried      bool
	estimates  map[*sat.BoundedSum]float64
	useful     bool
	lastCost   sat.Weight // that a descent ended at
}

// weighRelaxation decides whether to use the relaxation, given a cost that a model has on a sum
// and a lower bound that is known without it.
func (m *Minimizer) weighRelaxation(sum *sat.BoundedSum, lower, upper sat.Weight) {
	l := &m.linear
	if !l.tried {
		l.tried, l.estimates = true, map[*sat.BoundedSum]float64{}
		if l.relaxation = relax.New(m.theory, m.boundedSums()); l.relaxation != nil {
			m.Guided.AddPropagator(l.relaxation)
		}
	}
	if l.relaxation == nil || l.useful {
		return
	}
	if _, known := l.estimates[sum]; !known {
		l.estimates[sum] = l.relaxation.Estimate(sum)
	}
	l.useful = l.estimates[sum] >= max(minFractionOfCost*float64(upper), minFractionOfBound*float64(lower))
}

// aim lets the relaxation, if it is useful, steer towards a sum. Nil puts it to rest.
func (m *Minimizer) aim(sum *sat.BoundedSum) {
	if m.linear.useful {
		m.linear.relaxation.Aim(sum)
	}
}

// solveTowards looks for any model under the assumptions, and prefers a cheap one.
func (m *Minimizer) solveTowards(sum *sat.BoundedSum, assumptions []sat.Lit) bool {
	if m.Guided != nil && !m.linear.useful {
		if verdict := m.Guided.Try(easyConflicts, assumptions...); verdict != sat.Undecided {
			return verdict == sat.Satisfiable
		}
		// Before the first descent, an average term stands in for the cost.
		m.weighRelaxation(sum, 0, max(m.linear.lastCost, sat.Total(sum.Terms())/sat.Weight(m.theory.Vars)))
	}
	m.aim(sum)
	return m.Solver.Solve(assumptions...)
}

// RestRelaxation keeps the relaxation out of the searches that follow.
func (m *Minimizer) RestRelaxation() { m.aim(nil) }
