package reified

// A Node is an end of an edge. Any number will do: nodes are not declared, and have nothing to do with atoms.
type Node int64

// An Edge is an #edge directive. In an answer set, the edges whose conditions hold form no cycle.
// A condition is a conjunction, so an empty one always holds.
type Edge struct {
	From, To  Node
	Condition []Lit
}

// Edges returns the #edge directives.
func (p *Program) Edges() []Edge { return p.edges }

// AddEdge adds a copy of edge.
func (p *Program) AddEdge(edge Edge) {
	if !p.checkLits(edge.Condition...) {
		return
	}
	if len(p.edges) == maxEdges {
		p.fail(errTooManyEdges)
		return
	}
	edge.Condition = append([]Lit(nil), edge.Condition...)
	p.edges = append(doubled(p.edges), edge)
}
