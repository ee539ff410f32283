package dominance

import (
	"github.com/aspex-solver/aspex/internal/sat"
	"github.com/aspex-solver/aspex/internal/sat/formula"
)

// A Direction says on which side of a fixed point the solver's model lies.
type Direction bool

// The directions.
const (
	Improving Direction = true
	Worsening Direction = false
)

// A Comparison builds formulas against one fixed point. Composites ask it for the formulas of their
// parts, so that each is built once however often it is used.
type Comparison struct {
	Point
	known map[question]formula.Formula
}

type question struct {
	node      *Node
	direction Direction
	strict    bool
}

// Weak returns the node's [Relation.Weak].
func (c *Comparison) Weak(n *Node, d Direction) formula.Formula {
	return c.answer(question{n, d, false})
}

// Strict returns the node's [Relation.Strict].
func (c *Comparison) Strict(n *Node, d Direction) formula.Formula {
	return c.answer(question{n, d, true})
}

func (c *Comparison) answer(q question) formula.Formula {
	f, known := c.known[q]
	if known {
		return f
	}
	if q.strict {
		f = q.node.Strict(c, q.direction)
	} else {
		f = q.node.Weak(c, q.direction)
	}
	if c.known == nil {
		c.known = map[question]formula.Formula{}
	}
	c.known[q] = f
	return f
}

func (n *Node) strictly(p Point, d Direction) formula.Formula {
	c := &Comparison{Point: p}
	return formula.And(n.Weak(c, d), n.Strict(c, d))
}

// Dominating holds in the models that dominate the point.
func (n *Node) Dominating(p Point) formula.Formula { return n.strictly(p, Improving) }

// Undominated holds in the models that the point does not dominate.
func (n *Node) Undominated(p Point) formula.Formula { return n.strictly(p, Worsening).Not() }

// Uncovered holds in the models that the point does not dominate, and that are not at the point.
func (n *Node) Uncovered(p Point) formula.Formula {
	if n.EqualIsTie {
		return n.Weak(&Comparison{Point: p}, Worsening).Not()
	}
	return formula.And(n.Undominated(p), n.Elsewhere(p))
}

// Elsewhere holds in the models that are not at the point.
func (n *Node) Elsewhere(p Point) formula.Formula {
	return formula.And(n.sameMembers(p), n.sameCosts(p)).Not()
}

// Ties holds in the models at a point, provided that no model dominates it.
func (n *Node) Ties(p Point) formula.Formula {
	if !n.Monotone {
		return formula.And(n.sameMembers(p), n.sameCosts(p))
	}
	// Whatever is cheaper and otherwise the same would dominate the point, so upper bounds are enough.
	conditions := []formula.Formula{n.sameMembers(p)}
	for _, step := range n.Steps {
		for _, sum := range step.Sums {
			conditions = append(conditions, formula.AtMost(sum, p.Model.Sum(sum.Terms)))
		}
	}
	return formula.And(conditions...)
}

func (n *Node) sameMembers(p Point) formula.Formula {
	var values []sat.Lit
	for _, leaf := range n.Leaves() {
		for _, l := range leaf.Lits {
			values = append(values, p.Model.Lit(l.Var()))
		}
	}
	return formula.All(values...)
}

func (n *Node) sameCosts(p Point) formula.Formula {
	var bounds []formula.Formula
	for _, leaf := range n.Leaves() {
		if leaf.IsSum() {
			cost := p.Cost(&leaf.Operands)
			bounds = append(bounds, formula.AtMost(leaf.Cost, cost), formula.AtMost(leaf.Cost, cost-1).Not())
		}
	}
	return formula.And(bounds...)
}
