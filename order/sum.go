package order

import (
	"github.com/aspex-solver/aspex/internal/dominance"
	"github.com/aspex-solver/aspex/internal/sat"
	"github.com/aspex-solver/aspex/internal/sat/formula"
)

func init() {
	criterionTypes[Card] = criterionType{node: newSum, directed: true}
	criterionTypes[Sum] = criterionType{node: newSum, weighted: true}
}

// sum prefers a lower cost. A count is a sum of ones.
type sum struct{ *dominance.Operands }

func newSum(o dominance.Operands) *dominance.Node {
	n := &dominance.Node{Type: newSum, Operands: o}
	n.Relation = sum{&n.Operands}
	n.Properties = dominance.Properties{
		Indifferent: len(o.Cost.Terms) == 0, Transitive: true, EqualIsTie: true, Local: true,
		Steps: []dominance.Step{{Sums: []*sat.Objective{o.Cost}}}, Monotone: true,
		Leading: []*dominance.Node{n}, Total: true,
		Separation: dominance.Separable, Additive: true,
	}
	return n
}

func (s sum) Compare(y, x dominance.Point) dominance.Verdict {
	switch inY, inX := y.Cost(s.Operands), x.Cost(s.Operands); {
	case inY < inX:
		return dominance.Better
	case inY == inX:
		return dominance.Equal
	}
	return dominance.Neither
}

func (s sum) Weak(c *dominance.Comparison, d dominance.Direction) formula.Formula {
	return s.Strict(c, !d).Not()
}

func (s sum) Strict(c *dominance.Comparison, d dominance.Direction) formula.Formula {
	if d == dominance.Improving {
		return formula.AtMost(s.Cost, c.Cost(s.Operands)-1)
	}
	return formula.AtMost(s.Cost, c.Cost(s.Operands)).Not()
}
