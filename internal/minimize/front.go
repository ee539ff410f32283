package minimize

import (
	"github.com/aspex-solver/aspex/internal/dominance"
	"github.com/aspex-solver/aspex/internal/minimize/bounds"
	"github.com/aspex-solver/aspex/internal/minimize/branch"
	"github.com/aspex-solver/aspex/internal/minimize/portfolio"
	"github.com/aspex-solver/aspex/internal/sat"
)

// maxTotal keeps the total of a step's sums, and all arithmetic on it, within 64 bits.
const maxTotal = 1 << 61

// InTurn improves the best model until it is lexicographically least in the sums of a step.
// The rest of the descent keeps them there.
func (m *Minimizer) InTurn(step *dominance.Step) {
	for _, objective := range step.Sums {
		m.minimizeInDescent(objective)
	}
}

// Jointly is like InTurn, but may end at any point of the sums' Pareto front.
//
// It looks only among the models that are nowhere worse, and minimizes their total (P-minimal search;
// Soh, Banbara, Tamura and Le Berre, 2017). So an empty region of a front is searched once, where
// minimizing the sums in turn would search it again for each point.
func (m *Minimizer) Jointly(step *dominance.Step) {
	total := m.totals[step]
	if total == nil {
		m.InTurn(step)
		return
	}
	m.assumeNowhereWorse(step)
	m.minimizeInDescent(total)
	if step != &m.Tree.Steps[len(m.Tree.Steps)-1] {
		// Other points with the same total are still allowed, and a later step must not move to them.
		m.assumeNowhereWorse(step)
	}
}

// EndDescent takes back the bounds and cores that served only the descent to one point.
func (m *Minimizer) EndDescent() {
	for _, objective := range m.Objectives {
		m.Encoder.Sum(objective).DropProbes()
	}
	m.Descent.Close()
}

func (m *Minimizer) assumeNowhereWorse(step *dominance.Step) {
	for _, objective := range step.Sums {
		m.Descent.Assume(m.Encoder.Sum(objective).Probe(m.Best.Sum(objective.Terms)))
	}
}

// minimizeInDescent makes the best model least in a sum, and adds assumptions that allow exactly the models of that cost.
func (m *Minimizer) minimizeInDescent(objective *sat.Objective) {
	z := m.start(portfolio.Goal{Objective: objective, Scope: m.Descent}, bounds.AllLeast)
	m.stepDown(z)
	if z.advance(sat.Unlimited); z.run != nil {
		m.underdogs.steps.credit += z.run.Spent()
	}
	least, rewritten := z.Bounds.Upper(), z.rewritten()
	if rewritten.Base < least {
		m.Descent.Assume(m.Encoder.Sum(objective).Probe(least), m.excess(rewritten).AtMost(least-rewritten.Base))
		return
	}
	for _, term := range rewritten.Rest {
		m.Descent.Assume(term.Lit.Not())
	}
}

// stepDownMoments is the budget of stepDown.
const stepDownMoments = 4

// stepDown asks for ever cheaper models for a short while, before any technique is set up. Most descents of a listing are so
// easy that this ends them in a few calls, where cores would need a dozen. It would disturb a search that needs a guide.
func (m *Minimizer) stepDown(z *minimization) {
	u, budget := &m.underdogs.steps, stepDownMoments*m.moment()
	if z.run != nil && z.Bounds.IsOpen() && m.favourite().kind == nil && u.allowance(budget) > 0 {
		defer m.Searching()()
		branch.Run(z.searches()[0], m.Spent()+budget)
		u.note(!z.Bounds.IsOpen())
	}
}

// excess returns what is paid beyond the lower bound of a rewriting, as a sum that lasts for the descent.
// It is empty where that would only repeat the sum itself.
func (m *Minimizer) excess(rewritten portfolio.Rewriting) *sat.BoundedSum {
	if rewritten.Base == 0 {
		rewritten.Rest = nil
	}
	sum := sat.NewBoundedSum(m.Solver, rewritten.Rest)
	m.Descent.OnClose(sum.Retire)
	return sum
}

// findObjectives returns the sums of the order, and then the total of each step that has several.
func (m *Minimizer) findObjectives() (objectives []*sat.Objective) {
	for _, leaf := range m.problem.Tree.Leaves() {
		if leaf.IsSum() {
			objectives = append(objectives, leaf.Cost)
		}
	}
	for i := range m.Tree.Steps {
		if total := totalOf(m.Tree.Steps[i].Sums); total != nil {
			if m.totals == nil {
				m.totals = map[*dominance.Step]*sat.Objective{}
			}
			m.totals[&m.Tree.Steps[i]], objectives = total, append(objectives, total)
		}
	}
	if len(objectives) == 0 {
		return []*sat.Objective{{}} // a guide needs some sum to aim at
	}
	return objectives
}

// totalOf returns nil if there are not several sums, or they are too large to add.
func totalOf(sums []*sat.Objective) *sat.Objective {
	if len(sums) < 2 {
		return nil
	}
	var terms []sat.Term
	var total sat.Weight
	for _, objective := range sums {
		if total += sat.Total(objective.Terms); total > maxTotal {
			return nil
		}
		terms = append(terms, objective.Terms...)
	}
	terms, _ = sat.Normalize(terms)
	return &sat.Objective{Terms: terms}
}
