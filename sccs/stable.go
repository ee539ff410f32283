package sccs

import (
	"slices"

	"github.com/aspex-solver/aspex/internal/sat"
	"github.com/aspex-solver/aspex/internal/sat/theory"
)

// Solvers returns a function that makes solvers whose models are the stable models of the theory.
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
		if recursion == nil {
			return solver
		}
		check := &stabilityCheck{
			sources:   newSources(recursion),
			known:     &known,
			newSolver: func(vars int) sat.Solver { return newSolver(vars, counters) },
		}
		if guided, ok := solver.(sat.Guided); ok {
			guided.AddPropagator(check.sources)
			check.propagated = true
		}
		if !check.propagated || len(recursion.headCycles) > 0 {
			solver.AddCheck(check)
		}
		return solver
	}
}

// A stabilityCheck rejects the models that are not stable, by the loop formulas that they violate.
type stabilityCheck struct {
	sources    *sources
	propagated bool // the solver consults the sources by itself
	known      *[][]sat.Lit
	newSolver  func(vars int) sat.Solver

	values sat.Assignment
	trail  []sat.Lit
}

func (c *stabilityCheck) Violated(model sat.Model) (violated [][]sat.Lit) {
	for _, clause := range *c.known {
		if !slices.ContainsFunc(clause, model.Holds) {
			violated = append(violated, clause)
		}
	}
	if len(violated) > 0 {
		return violated
	}
	c.read(model)
	if !c.propagated {
		violated = c.sourceless()
	}
	for _, scc := range c.sources.headCycles {
		if len(violated) == 0 && c.sources.formula.findUnfounded(scc, c.values, c.newSolver) {
			violated = c.sources.formula.clauses()
		}
	}
	*c.known = append(*c.known, violated...)
	return violated
}

func (c *stabilityCheck) read(model sat.Model) {
	c.values, c.trail = sat.View(model, c.sources.vars), c.trail[:0]
	for v := range sat.Var(c.sources.vars) {
		c.trail = append(c.trail, c.values.Lit(v))
	}
}

// sourceless returns loop formulas for the true atoms that have no source.
func (c *stabilityCheck) sourceless() (violated [][]sat.Lit) {
	s := c.sources
	s.update(c.trail, c.values)
	covered := map[atomID]bool{}
	for _, atom := range s.stranded {
		if !covered[atom] && s.needsSource(atom, c.values) {
			s.growUnfounded(atom, c.values)
			violated = append(violated, s.formula.clauses()...)
			for _, member := range s.formula.set {
				covered[member] = true
			}
		}
	}
	s.Undo(c.trail, 0)
	return violated
}
