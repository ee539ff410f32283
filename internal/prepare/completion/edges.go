package completion

import (
	"github.com/aspex-solver/aspex/internal/halt"
	"github.com/aspex-solver/aspex/internal/sat/theory"
	"github.com/aspex-solver/aspex/reified"
)

// describeEdges turns the #edge directives into graphs. A self-loop is just an integrity constraint.
func (c *Completion) describeEdges() {
	vertices := map[reified.Node]theory.Vertex{}
	vertexOf := func(node reified.Node) theory.Vertex {
		vertex, known := vertices[node]
		if !known {
			vertex = theory.Vertex(len(vertices))
			vertices[node] = vertex
		}
		return vertex
	}
	var edges []theory.Edge
	for i, edge := range c.program.Edges() {
		halt.Every(c.ctx, i)
		if condition := c.conjuncts(&reified.Rule{Body: edge.Condition}); edge.From == edge.To {
			c.forbid(condition)
		} else {
			edges = append(edges, theory.Edge{From: vertexOf(edge.From), To: vertexOf(edge.To), Lit: c.circuit.and(condition)})
		}
	}
	whole := theory.Graph{Vertices: len(vertices), Edges: edges}
	c.graphs = whole.CyclicParts(c.ctx)
}
