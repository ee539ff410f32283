// Package acyclic keeps the graphs of a theory free of cycles, which is what #edge demands
// (Gebser, Janhunen and Rintanen, "SAT modulo graphs: acyclicity", 2014).
package acyclic

import (
	"slices"

	"github.com/aspex-solver/aspex/internal/sat"
	"github.com/aspex-solver/aspex/internal/sat/theory"
)

// Require makes the solver respect the graphs of the theory: during search if it is guided, and else by a check on its models.
func Require(solver sat.Solver, t *theory.Theory) {
	if len(t.Graphs) == 0 {
		return
	}
	g := newDAG(t.Graphs)
	guided, ok := solver.(sat.Guided)
	if !ok {
		solver.AddCheck(modelCheck{g})
		return
	}
	guided.AddPropagator(newPropagator(g, t.Vars))
}

// A modelCheck rejects a model by the cycles among its edges.
type modelCheck struct{ *dag }

// maxCycles bounds the clauses for one model. Many at once spare calls, but each costs a search.
const maxCycles = 256

func (c modelCheck) Violated(model sat.Model) (clauses [][]sat.Lit) {
	for id, edge := range c.edges {
		if model.Holds(edge.lit) && !c.insert(edgeID(id)) {
			if clauses = append(clauses, append(slices.Clone(c.reason), edge.lit.Not())); len(clauses) == maxCycles {
				break
			}
		}
	}
	c.shrink(0)
	return clauses
}
