// Package minimize finds the least costs of sums, within one solver.
//
// This package decides which sums are minimized, and under what: the leading sums for good (settle.go), the sums
// of one descent under a guard (front.go), or a sum whose models are wanted in order (ascend.go). Package portfolio
// does the minimizing, with the techniques that techniques.go registers.
package minimize

import (
	"github.com/aspex-solver/aspex/internal/dominance"
	"github.com/aspex-solver/aspex/internal/effort"
	"github.com/aspex-solver/aspex/internal/minimize/bounds"
	"github.com/aspex-solver/aspex/internal/minimize/branch"
	"github.com/aspex-solver/aspex/internal/minimize/portfolio"
	"github.com/aspex-solver/aspex/internal/minimize/technique"
	"github.com/aspex-solver/aspex/internal/sat"
)

// A Minimizer is a solver loaded with a problem, and what it has learnt about the problem's sums.
type Minimizer struct {
	*technique.Worker
	// Tree is what is left of the order once its leading sums are settled.
	Tree *dominance.Node
	// Best is the best model of the search at hand, or nil before it has one.
	Best sat.Assignment
	// Descent holds the assumptions and constraints that serve only the way to one point.
	Descent *bounds.Scope
	// UsedUp says that the solver has given its models up to find Best, which is the one optimum that is wanted.
	UsedUp bool

	problem   *dominance.Problem
	counters  *sat.Counters
	portfolio *portfolio.Portfolio
	totals    map[*dominance.Step]*sat.Objective // of the steps with several sums
	restated  map[*sat.Objective]bool            // for descents
	breaking  breaking
	settling  settling
	searched  bool // there has been a search for any model
	hasModels bool // one of those has found some
	divesFail bool
	underdogs struct{ plain, guided, steps underdog }
	steering  steering // that has won a proof or a search for any model
}

// New loads the problem into a new solver.
func New(problem *dominance.Problem, counters *sat.Counters) *Minimizer {
	m := newMinimizer(problem, counters)
	m.breaking = m.newBreaking()
	m.guardBreaking(m.Worker)
	return m
}

// newMinimizer returns one that still lacks its breaking.
func newMinimizer(problem *dominance.Problem, counters *sat.Counters) *Minimizer {
	m := &Minimizer{problem: problem, counters: counters, Tree: problem.Tree.Rest()}
	m.Worker = technique.NewWorker(problem.NewSolver(counters), problem.Theory, m.findObjectives(), problem.Budgets.Turn)
	m.OnCharge = problem.OnCharge
	if problem.Seed != 0 && m.Guided != nil {
		m.Guided.Shuffle(problem.Seed)
	}
	m.Descent = bounds.Guarded(m.Solver)
	setup := portfolio.Setup{Kinds: kinds, Fallback: branch.Kind.Name, Control: problem.Control, Leader: m.Worker, Threads: problem.Threads}
	if problem.NewHelper != nil {
		setup.NewHelper = m.newHelper
	}
	m.portfolio = portfolio.New(setup)
	return m
}

// newHelper returns a further solver that has the same sums settled.
func (m *Minimizer) newHelper() *technique.Worker {
	helper := technique.NewWorker(m.problem.NewHelper(m.counters), m.Theory, m.Objectives, m.Turn)
	if m.problem.Threads <= 1 {
		helper.OnCharge = m.OnCharge
	}
	m.guardBreaking(helper)
	for place := range m.settling.done {
		m.load(helper, place)
	}
	return helper
}

// workers returns this solver and its helpers.
func (m *Minimizer) workers() []*technique.Worker {
	return append([]*technique.Worker{m.Worker}, m.portfolio.Helpers()...)
}

// Keep makes a copy of the model the best one.
func (m *Minimizer) Keep(model sat.Assignment) { m.keep(model.Clone()) }

func (m *Minimizer) keep(model sat.Assignment) {
	if m.Best = model; m.problem.OnModel != nil {
		m.problem.OnModel(model)
	}
}

// FollowSuggestion keeps the model that the problem suggests, if there is one and the solver still has it.
func (m *Minimizer) FollowSuggestion() bool {
	if m.problem.Suggest == nil {
		return false
	}
	model := m.problem.Suggest()
	if model == nil || !m.Solver.Solve(model.Lits()...) {
		return false
	}
	m.Keep(model)
	return true
}

// FindAny keeps a model, and reports whether there is one. It leans towards a low cost.
func (m *Minimizer) FindAny(objective *sat.Objective) bool {
	if m.FollowSuggestion() {
		m.settling.undived = true
		return true
	}
	m.Avoid(objective.Terms)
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
	verdict := sat.Undecided
	if !m.searched {
		m.searched, verdict = true, m.dive(assumptions)
	}
	if verdict == sat.Undecided {
		defer m.book(rowSearch, m.Spent())
		verdict = m.solveBothWays(assumptions)
	}
	m.hasModels = m.hasModels || verdict == sat.Satisfiable
	return verdict == sat.Satisfiable
}

// Searching returns a function that enters the solver's effort from now on in the row of --stats for plain search.
func (m *Minimizer) Searching() (done func()) {
	if m.Guided == nil {
		return func() {}
	}
	start := m.Spent()
	return func() { m.book(rowSearch, start) }
}

// book enters the ticks since the start in a row of --stats.
func (m *Minimizer) book(name effort.Name, start sat.Ticks) {
	m.problem.Control.Book(effort.Row{Name: name, Ticks: m.Spent() - start})
}

// A minimization is the work on one sum, from the best model to a least one.
type minimization struct {
	portfolio.Goal
	run *portfolio.Run // nil on an engine that cannot be guided
	m   *Minimizer

	level  *levelSearch  // of a leading sum, or nil
	deputy *minimization // that has taken over, or nil
}

func (m *Minimizer) start(goal portfolio.Goal, wanted bounds.Wanted) *minimization {
	goal.Bounds = bounds.New(goal.Objective.Terms, m.Best, wanted)
	goal.Bounds.OnModel = m.keep
	z := &minimization{Goal: goal, m: m}
	if m.Guided != nil {
		goal.Prepare = m.restating(goal)
		z.run = m.portfolio.Start(goal)
	}
	return z
}

// advance works for about so many ticks more, and reports whether the best model is least.
func (z *minimization) advance(budget sat.Ticks) bool {
	if z.run == nil {
		z.bisect()
		return true
	}
	for deadline := z.run.Spent() + budget; ; {
		start := z.run.Spent()
		for z.deputy != nil && z.Bounds.IsOpen() {
			if deadline -= z.advanceDeputy(); start >= deadline {
				return !z.Bounds.IsOpen()
			}
		}
		if closed := z.run.Advance(min(deadline, start+z.m.breaking.room())); closed {
			z.m.breaking.searched += z.run.Spent() - start
			return true
		}
		if z.m.noteSearch(z.run.Spent() - start); z.run.Spent() >= deadline {
			return false
		}
	}
}

// rewritten returns the sum in the form that says most plainly which models are least.
func (z *minimization) rewritten() portfolio.Rewriting {
	if z.run == nil {
		return portfolio.Rewriting{Search: z.searches()[0], Rest: z.Objective.Terms}
	}
	return z.run.Rewritten()
}

func (z *minimization) searches() []*technique.Search {
	if z.run == nil {
		return []*technique.Search{technique.NewSearch(z.m.Worker, z.Objective, z.Bounds, z.Scope)}
	}
	return z.run.Searches()
}

// bisect is for engines without budgets and cores, on which no technique can run. Every other call asks only for
// a model just below the best, because the best is often least already.
func (z *minimization) bisect() {
	b, sum := z.Bounds, z.m.Encoder.Sum(z.Objective)
	for step := 0; b.IsOpen(); step++ {
		middle := b.Lower() + (b.Upper()-b.Lower())/2
		if step%2 == 0 {
			middle = b.Upper() - 1
		}
		if z.m.Solver.Solve(append(z.Scope.Assumptions(), sum.Probe(middle))...) {
			b.Offer(z.m.Model())
		} else {
			b.Raise(middle + 1)
		}
	}
}
