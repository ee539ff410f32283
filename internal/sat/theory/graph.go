package theory

import (
	"context"

	"github.com/aspex-solver/aspex/internal/graph"
	"github.com/aspex-solver/aspex/internal/sat"
)

// A Graph is an acyclicity constraint: the edges whose literals hold must form no cycle.
type Graph struct {
	Vertices int
	Edges    []Edge
}

// A Vertex is a number within its graph, from 0.
type Vertex int32

// An Edge joins two different vertices. Edges may be parallel, and may share a literal.
type Edge struct {
	From, To Vertex
	Lit      sat.Lit
}

// Rename replaces each literal of the graph.
func (g *Graph) Rename(rename func(sat.Lit) sat.Lit) {
	for i := range g.Edges {
		g.Edges[i].Lit = rename(g.Edges[i].Lit)
	}
}

// Each calls visit with each literal of the graph.
func (g *Graph) Each(visit func(sat.Lit)) {
	for _, edge := range g.Edges {
		visit(edge.Lit)
	}
}

// CyclicParts returns the strongly connected parts of the graph, less its false edges. Together they
// demand what the graph does, since no other edge can lie on a cycle.
func (g *Graph) CyclicParts(ctx context.Context) (parts []Graph) {
	successors := graph.Collect(g.Vertices, func(add func(from, to Vertex)) {
		for _, edge := range g.Edges {
			if edge.Lit != sat.False {
				add(edge.From, edge.To)
			}
		}
	})
	partOf := make([]int32, g.Vertices) // from 1
	local := make([]Vertex, g.Vertices)
	graph.EachCycle(ctx, &successors, func(members []Vertex) {
		parts = append(parts, Graph{Vertices: len(members)})
		for i, vertex := range members {
			partOf[vertex], local[vertex] = int32(len(parts)), Vertex(i)
		}
	})
	for _, edge := range g.Edges {
		if id := partOf[edge.From]; id != 0 && id == partOf[edge.To] && edge.Lit != sat.False {
			parts[id-1].Edges = append(parts[id-1].Edges, Edge{local[edge.From], local[edge.To], edge.Lit})
		}
	}
	return parts
}
