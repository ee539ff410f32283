package verify

import (
	"context"
	"slices"

	"github.com/aspex-solver/aspex/internal/halt"
	"github.com/aspex-solver/aspex/internal/sat"
	"github.com/aspex-solver/aspex/reified"
)

// cycles returns at most so many cycles among the edges that hold in x: none only if there is none.
// It is a depth-first search, in which each edge back to the current path closes one.
func (p *indexedProgram) cycles(ctx context.Context, x interpretation, most int) (cycles [][]reified.Edge) {
	unfollowed := map[reified.Node][]reified.Edge{}
	for i, edge := range p.Edges() {
		halt.Every(ctx, i)
		if x.holdsAll(edge.Condition) {
			unfollowed[edge.From] = append(unfollowed[edge.From], edge)
		}
	}
	steps := 0
	for _, root := range p.Edges() {
		var path []reified.Edge
		depth := map[reified.Node]int{root.From: 0} // of the nodes on the path
		for node := root.From; len(path) > 0 || len(unfollowed[node]) > 0; {
			steps++
			halt.Every(ctx, steps)
			if len(unfollowed[node]) == 0 {
				delete(depth, node)
				node, path = path[len(path)-1].From, path[:len(path)-1]
				continue
			}
			edge := unfollowed[node][0]
			unfollowed[node] = unfollowed[node][1:]
			if start, onPath := depth[edge.To]; !onPath {
				node, path = edge.To, append(path, edge)
				depth[node] = len(path)
			} else if cycles = append(cycles, append(slices.Clone(path[start:]), edge)); len(cycles) == most {
				return cycles
			}
		}
	}
	return cycles
}

// cycleClauses is the check that the edges of a model form no cycle.
type cycleClauses struct {
	ctx     context.Context
	program *indexedProgram
}

// cyclesPerModel bounds the clauses for one model, which could else be quadratic in the size of the graph.
const cyclesPerModel = 64

func (c cycleClauses) Violated(model sat.Model) (clauses [][]sat.Lit) {
	for _, cycle := range c.program.cycles(c.ctx, c.program.read(model), cyclesPerModel) {
		var clause []sat.Lit
		for _, edge := range cycle {
			for _, lit := range edge.Condition {
				clause = append(clause, variable(lit.Not()))
			}
		}
		clauses = append(clauses, clause)
	}
	return clauses
}
