package order

import (
	"errors"

	"github.com/aspex-solver/aspex/internal/dominance"
	"github.com/aspex-solver/aspex/internal/sat"
	"github.com/aspex-solver/aspex/internal/sat/formula"
	"github.com/aspex-solver/aspex/reified"
)

func init() {
	criterionTypes[Card] = criterionType{node: newSum, directed: true}
	criterionTypes[Sum] = criterionType{node: newSum, weighted: true}
	basicTypes["less(weight)"], basicTypes["more(weight)"] = lowerSum, lowerSum
}

// sum prefers a lower cost. A count is a sum of ones.
type sum struct{ *dominance.Operands }

func newSum(o dominance.Operands) *dominance.Node {
	n := &dominance.Node{Type: newSum, Operands: o}
	n.Relation = sum{&n.Operands}
	n.Properties = dominance.Properties{
		Indifferent: len(o.Cost.Terms) == 0, Transitive: true, EqualIsTie: true, Local: true,
		Steps: []dominance.Step{{Sums: []*sat.Objective{o.Cost}}}, StepsDecide: true, Monotone: true,
		Leading: []*dominance.Node{n}, Total: true,
		Separation: dominance.Separable, Additive: true,
	}
	return n
}

func (s sum) Compare(y, x dominance.Point) dominance.Verdict {
	return compareCosts(y.Cost(s.Operands), x.Cost(s.Operands))
}

func compareCosts(inY, inX sat.Weight) dominance.Verdict {
	switch {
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

func lowerSum(l *lowering, s oriented) (*dominance.Statement, reading, error) {
	leaf, err := l.sumLeaf(s.Elements, s.reversed != (s.Type == "more(weight)"))
	return leaf, func(costs []reified.Weight) reified.Weight { return negatedIf(costs[leaf.Criterion], s.reversed) }, err
}

// maxTotal is that of a level of minimize terms.
const maxTotal = 1 << 60

func (l *lowering) sumLeaf(elements []reified.Element, negate bool) (*dominance.Statement, error) {
	var terms []reified.Term
	var total reified.Weight
	for _, e := range elements {
		for _, term := range termsOf(e) {
			if term.Weight < total-maxTotal || term.Weight > maxTotal-total {
				return nil, errors.New("its weights add up to more than 2^60, and could overflow")
			}
			total += max(term.Weight, -term.Weight)
			terms = append(terms, reified.Term{Lit: term.Lit, Weight: negatedIf(term.Weight, negate)})
		}
	}
	return l.leaf(Criterion{Kind: Sum, Terms: terms}), nil
}

func negatedIf(weight reified.Weight, negate bool) reified.Weight {
	if negate {
		return -weight
	}
	return weight
}
