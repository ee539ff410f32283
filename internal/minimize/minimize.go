// Package minimize finds the least costs of sums, within one solver.
package minimize

import (
	"cmp"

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

	// Spent says that the solver has given its models up to find Best, which is the one optimum that is wanted.
	Spent bool

	problem *dominance.Problem
	theory  *theory.Theory
	sums    []*sat.Objective                    // of all leaves, settled or not
	totals  map[*dominance.Step]*sat.BoundedSum // of the steps with several sums
	linear  linearBounds
	graph   *constraintGraph // or nil until it is needed

	softOf []softID // by the literal that makes a soft one fail, from 1; all 0 between uses

	counters *sat.Counters
	team     *team // of the leader, once it has one
	member   int   // the place in a team
	alone    bool  // a team can no longer help

	turn     sat.Ticks
	ticks    sat.Ticks // of the work outside the solver
	accounts map[*sat.BoundedSum]*accounts

	// These serve one descent only.
	searches     []*coreSearch
	coreCounters []counter
}

// New loads the problem into a new solver.
func New(problem *dominance.Problem, counters *sat.Counters) *Minimizer {
	m := &Minimizer{Solver: problem.NewSolver(counters), problem: problem, counters: counters, turn: cmp.Or(problem.Budgets.Turn, defaultTurn), theory: problem.Theory, Tree: problem.Tree.Rest()}
	m.accounts = map[*sat.BoundedSum]*accounts{}
	m.Guided, _ = m.Solver.(sat.Guided)
	m.Encoder = formula.NewEncoder(m.Solver)
	// Programs mostly choose one atom of many. Making one true settles the rest, where making one false settles nothing.
	for v := sat.Var(1); m.Guided != nil && int(v) <= m.theory.Choices; v++ {
		m.Guided.Suggest(v.Pos())
	}
	for _, leaf := range problem.Tree.Leaves() {
		if leaf.IsSum() {
			m.sums = append(m.sums, leaf.Cost)
		}
	}
	return m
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
	if !m.Exists(nil) {
		return false
	}
	m.Keep(m.Model())
	return true
}

// Exists reports whether there is a model under the assumptions. If so, the solver holds it.
func (m *Minimizer) Exists(assumptions []sat.Lit) bool {
	if m.Guided == nil {
		return m.Solver.Solve(assumptions...)
	}
	verdict, start := sat.Undecided, m.spent()
	for len(assumptions) == 0 && m.problem.Threads > 1 && !m.alone && verdict == sat.Undecided {
		if m.wantsTeam(m.spent() - start) {
			verdict = m.race()
		} else {
			verdict = m.Guided.Try(4 * m.turn)
		}
	}
	if verdict == sat.Undecided {
		verdict = m.solveBothWays(assumptions)
	}
	return verdict == sat.Satisfiable
}

// EachModel is that of the solver, with what help the sums need.
func (m *Minimizer) EachModel(assumptions []sat.Lit, projection []sat.Var, visit func(sat.Assignment) bool) bool {
	m.aim(m.steeringSum())
	defer m.aim(nil)
	return m.Solver.EachModel(assumptions, projection, func() bool {
		if m.linear.relaxation != nil {
			m.linear.relaxation.Doze(m.Guided.Spent())
		}
		return visit(m.Model())
	})
}

// valuesOf returns the true literal of each variable of the theory.
func (m *Minimizer) valuesOf(model sat.Assignment) []sat.Lit {
	lits := make([]sat.Lit, m.theory.Vars)
	for v := range lits {
		lits[v] = model.Lit(sat.Var(v))
	}
	return lits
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

// Lean makes the next search try these literals first.
func (m *Minimizer) Lean(lits []sat.Lit) {
	for i := 0; m.Guided != nil && i < len(lits); i++ {
		m.Guided.Suggest(lits[i])
	}
}

// EndDescent retires the bounds and cores that served only the descent to one point.
func (m *Minimizer) EndDescent() {
	for _, sum := range m.boundedSums() {
		sum.DropProbes()
	}
	for _, search := range m.searches {
		search.dropResidue()
	}
	for _, counter := range m.coreCounters {
		counter.Retire(m.Solver)
	}
	m.searches, m.coreCounters = nil, nil
}

func (m *Minimizer) suggestFalse(terms []sat.Term) {
	if m.Guided != nil {
		for _, term := range terms {
			m.Guided.Suggest(term.Lit.Not())
		}
	}
}
