package sccs

import (
	"slices"

	"github.com/aspex-solver/aspex/internal/sat"
	"github.com/aspex-solver/aspex/internal/sat/acyclic"
	"github.com/aspex-solver/aspex/internal/sat/theory"
)

// Solvers returns a function that makes solvers whose models are the stable models of the theory, less those with a cycle of edges.
// They share the loop formulas that are expensive to find, so they belong to one goroutine.
func Solvers(t *theory.Theory, newSolver func(vars int, counters *sat.Counters) sat.Solver) func(*sat.Counters) sat.Solver {
	var recursion *network
	if len(t.SCCs) > 0 {
		recursion = newNetwork(t)
	}
	var known [][]sat.Lit
	return func(counters *sat.Counters) sat.Solver {
		solver := newSolver(t.Vars, counters)
		t.Load(solver)
		acyclic.Require(solver, t)
		if recursion == nil {
			return solver
		}
		check := &stabilityCheck{
			sources:   newSources(recursion),
			known:     &known,
			fixed:     func(l sat.Lit) bool { return l == sat.True },
			newSolver: func(vars int) sat.Solver { return newSolver(vars, counters) },
		}
		guided, isGuided := solver.(sat.Guided)
		if isGuided {
			guided.AddPropagator(check.sources)
			check.fixed, check.propagated = guided.Fixed, true
		}
		if isGuided && len(recursion.headCycles) > 0 {
			guided.AddPropagator(&earlyCheck{stabilityCheck: check})
		}
		if !isGuided || len(recursion.headCycles) > 0 {
			solver.AddCheck(check)
		}
		return solver
	}
}

// A stabilityCheck rejects the models that are not stable, by the loop formulas that they violate.
type stabilityCheck struct {
	sources    *sources
	propagated bool // the solver consults the sources by itself
	fixed      func(sat.Lit) bool
	newSolver  func(vars int) sat.Solver
	testers    []*tester // one for each SCC with a head cycle, made when the first model comes
	votes      []int64   // by literal: how often it was a missing support
	testEffort sat.Ticks // of the last round of tests

	known   *[][]sat.Lit // the loop formulas that any solver has found in models
	seen    int          // how many of those this solver has looked at
	foreign [][]sat.Lit  // those among them that it does not have
}

func (c *stabilityCheck) Violated(model sat.Model) (violated [][]sat.Lit) {
	c.foreign = slices.DeleteFunc(append(c.foreign, (*c.known)[c.seen:]...), func(clause []sat.Lit) bool {
		fails := !slices.ContainsFunc(clause, model.Holds)
		if fails {
			violated = append(violated, clause)
		}
		return fails
	})
	if len(violated) == 0 {
		violated = c.unfounded(model)
		*c.known = append(*c.known, violated...)
	}
	c.seen = len(*c.known)
	return violated
}

func (c *stabilityCheck) unfounded(model sat.Model) (violated [][]sat.Lit) {
	values := sat.View(model, c.sources.vars)
	if !c.propagated {
		if violated = c.sourceless(values); violated != nil {
			return violated
		}
	}
	if c.testHeadCycles(values, sat.Unlimited) {
		// The other members follow from the clause for the first, or come up in a later model.
		violated = c.sources.formula.clauses(1)
		if guided, ok := model.(sat.Guided); ok {
			c.vote(guided, violated[0][1:])
		}
	}
	if search, ok := model.(sat.Search); ok {
		search.Charge(c.testEffort)
	}
	return violated
}

// vote turns the search towards the supports that unfounded sets have lacked most often.
// The formula alone would only make it change one of them, and the next model would fail in the same way.
func (c *stabilityCheck) vote(solver sat.Guided, lacking []sat.Lit) {
	if c.votes == nil {
		c.votes = make([]int64, 2*c.sources.vars)
		for _, scc := range c.sources.headCycles {
			c.cast(solver, c.sources.bodies[scc.firstSupport:scc.endSupport], supportVotes)
		}
	}
	c.cast(solver, lacking, 1)
}

// supportVotes is what a body gets at the start for each of its supports. The more supports apply, the fewer sets are unfounded.
const supportVotes = 4

func (c *stabilityCheck) cast(solver sat.Guided, lits []sat.Lit, votes int64) {
	for _, l := range lits {
		if c.votes[l] += votes; c.votes[l] > c.votes[l.Not()] {
			solver.Suggest(l)
		}
	}
}

// testHeadCycles reports whether it has found an unfounded set, and leaves its formula with the sources.
func (c *stabilityCheck) testHeadCycles(values []sat.Truth, budget sat.Ticks) bool {
	for _, scc := range c.sources.headCycles[len(c.testers):] {
		c.testers = append(c.testers, newTester(c.sources.network, scc, c.fixed, c.newSolver))
	}
	c.testEffort = 0
	for _, t := range c.testers {
		found, effort := t.test(&c.sources.formula, values, budget)
		if c.testEffort += effort; found {
			return true
		}
	}
	return false
}

// maxClauses bounds the clauses made of one formula, whose full size is the product of its two sides.
const maxClauses = 16

// sourceless returns loop formulas for the true atoms that have no source.
func (c *stabilityCheck) sourceless(values sat.Assignment) (violated [][]sat.Lit) {
	s, trail := c.sources, make([]sat.Lit, c.sources.vars)
	for v := range trail {
		trail[v] = values.Lit(sat.Var(v))
	}
	s.update(trail, values)
	covered := map[atomID]bool{}
	for _, atom := range s.stranded {
		if !covered[atom] && s.needsSource(atom, values) {
			s.growUnfounded(atom, values)
			violated = append(violated, s.formula.clauses(maxClauses)...)
			for _, member := range s.formula.set {
				covered[member] = true
			}
		}
	}
	s.Undo(trail, 0)
	return violated
}
