// Package minimize finds the least costs of sums, within one solver.
package minimize

import (
	"github.com/aspex-solver/aspex/internal/dominance"
	"github.com/aspex-solver/aspex/internal/sat"
	"github.com/aspex-solver/aspex/internal/sat/formula"
	"github.com/aspex-solver/aspex/internal/sat/theory"
)

// A Minimizer is a solver loaded with a problem, and what it has learnt about the problem's sums.
type Minimizer struct {
	Solver sat.Solver
	// Guided is the same solver, or nil if it cannot be guided.
	Guided  sat.Guided
	Encoder *formula.Encoder
	// Tree is what is left of the order once its leading sums are settled.
	Tree *dominance.Node
	// Best is the best model of the search at hand, or nil before it has one.
	Best sat.Assignment

	problem *dominance.Problem
	theory  *theory.Theory
	sums    []*sat.Objective                    // of all leaves, settled or not
	totals  map[*dominance.Step]*sat.BoundedSum // of the steps with several sums
	scratch []*sat.BoundedSum                   // made by cores for this descent only
	linear  linearBounds
}

// New loads the problem into a new solver.
func New(problem *dominance.Problem, counters *sat.Counters) *Minimizer {
	m := &Minimizer{Solver: problem.NewSolver(counters), problem: problem, theory: problem.Theory, Tree: problem.Tree.Rest()}
	m.Guided, _ = m.Solver.(sat.Guided)
	m.Encoder = formula.NewEncoder(m.Solver)
	for _, leaf := range problem.Tree.Leaves() {
		if leaf.IsSum() {
			m.sums = append(m.sums, leaf.Cost)
		}
	}
	return m
}

// Settle keeps only the models that are least in the leading sums. Those least costs are the same in
// all optima. It starts from the best model, if there is one.
func (m *Minimizer) Settle() {
	listener := m.problem.OnBounds
	for _, leaf := range m.problem.Tree.Leading {
		if m.Best == nil && !m.FindAny(leaf.Cost) {
			break
		}
		m.settle(leaf.Cost, listener)
		listener = nil
	}
	m.Imitate(m.Best)
}

// settle holds a sum at its least cost for good.
func (m *Minimizer) settle(objective *sat.Objective, listener func(lower, upper sat.Weight)) {
	search := sumSearch{Minimizer: m, sum: m.Encoder.Sum(objective), final: true, listener: listener}
	for _, l := range search.minimize() {
		m.Solver.AddClause(l)
	}
	search.sum.DropProbes()
}

// Model returns the solver's model, which is valid until the solver changes.
func (m *Minimizer) Model() sat.Assignment { return sat.View(m.Solver, m.theory.Vars) }

// Keep makes a copy of the model the best one.
func (m *Minimizer) Keep(model sat.Assignment) {
	if m.Best = model.Clone(); m.problem.OnModel != nil {
		m.problem.OnModel(m.Best)
	}
}

// FindAny keeps a model, and reports whether there is one. It leans towards a low cost.
func (m *Minimizer) FindAny(objective *sat.Objective) bool {
	m.suggestFalse(objective.Terms)
	if !m.solveTowards(m.Encoder.Sum(objective), nil) {
		return false
	}
	m.Keep(m.Model())
	return true
}

// Exists reports whether there is a model under the assumptions. If so, the solver holds it.
func (m *Minimizer) Exists(assumptions []sat.Lit) bool {
	for _, leaf := range m.Tree.Leaves() {
		if leaf.IsSum() && !leaf.Indifferent {
			return m.solveTowards(m.Encoder.Sum(leaf.Cost), assumptions)
		}
	}
	return m.Solver.Solve(assumptions...)
}

// Imitate makes the next search start from the values of a model, if there is one.
func (m *Minimizer) Imitate(model sat.Assignment) {
	if m.Guided == nil || model == nil {
		return
	}
	for v := sat.Var(1); int(v) < m.theory.Vars; v++ {
		m.Guided.Suggest(model.Lit(v))
	}
}

// EndDescent retires the bounds and cores that served only the descent to one point.
func (m *Minimizer) EndDescent() {
	for _, sum := range m.boundedSums() {
		sum.DropProbes()
	}
	for _, sum := range m.scratch {
		sum.Retire()
	}
	m.scratch = m.scratch[:0]
}

func (m *Minimizer) suggestFalse(terms []sat.Term) {
	if m.Guided != nil {
		for _, term := range terms {
			m.Guided.Suggest(term.Lit.Not())
		}
	}
}
