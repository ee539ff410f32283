package minimize

import (
	"github.com/aspex-solver/aspex/internal/dominance"
	"github.com/aspex-solver/aspex/internal/sat"
)

// maxTotal keeps the total of a step's sums, and all arithmetic on it, within 64 bits.
const maxTotal = 1 << 61

// InTurn improves the best model until it is lexicographically least in the sums of a step, under
// the context. It returns the context with assumptions that hold the sums there.
func (m *Minimizer) InTurn(step *dominance.Step, context []sat.Lit) []sat.Lit {
	for _, objective := range step.Sums {
		search := sumSearch{Minimizer: m, sum: m.Encoder.Sum(objective), context: context}
		search.minimize()
		context = append(context, search.held()...)
	}
	return context
}

// Jointly is like InTurn, but may end at any point of the sums' Pareto front.
//
// It looks only among the models that are nowhere worse, and minimizes their total (P-minimal search;
// Soh, Banbara, Tamura and Le Berre, 2017). So an empty region of a front is searched once, where
// minimizing the sums in turn would search it again for each point.
func (m *Minimizer) Jointly(step *dominance.Step, context []sat.Lit) []sat.Lit {
	total := m.totalOf(step)
	if total == nil {
		return m.InTurn(step, context)
	}
	context = m.nowhereWorse(step, context)
	search := sumSearch{Minimizer: m, sum: total, context: context}
	search.minimize()
	context = append(context, search.held()...)
	if step == &m.Tree.Steps[len(m.Tree.Steps)-1] {
		return context
	}
	// Other points with the same total are still allowed, and a later step must not move to them.
	return m.nowhereWorse(step, context)
}

func (m *Minimizer) nowhereWorse(step *dominance.Step, context []sat.Lit) []sat.Lit {
	for _, objective := range step.Sums {
		context = append(context, m.Encoder.Sum(objective).Probe(m.Best.Sum(objective.Terms)))
	}
	return context
}

// totalOf returns the total of a step's sums, or nil if there are not several or they are too large.
func (m *Minimizer) totalOf(step *dominance.Step) *sat.BoundedSum {
	if sum, known := m.totals[step]; known || len(step.Sums) < 2 {
		return sum
	}
	if m.totals == nil {
		m.totals = map[*dominance.Step]*sat.BoundedSum{}
	}
	m.totals[step] = nil
	var terms []sat.Term
	var total sat.Weight
	for _, objective := range step.Sums {
		if total += sat.Total(objective.Terms); total > maxTotal {
			return nil
		}
		terms = append(terms, objective.Terms...)
	}
	terms, _ = sat.Normalize(terms)
	m.totals[step] = sat.NewBoundedSum(m.Solver, terms)
	return m.totals[step]
}

// boundedSums returns the sums of the order, and the totals of its steps.
func (m *Minimizer) boundedSums() (sums []*sat.BoundedSum) {
	for _, objective := range m.sums {
		sums = append(sums, m.Encoder.Sum(objective))
	}
	for i := range m.Tree.Steps {
		if total := m.totalOf(&m.Tree.Steps[i]); total != nil {
			sums = append(sums, total)
		}
	}
	return sums
}
