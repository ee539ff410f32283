package order

import (
	"slices"

	"github.com/aspex-solver/aspex/internal/dominance"
	"github.com/aspex-solver/aspex/internal/sat"
	"github.com/aspex-solver/aspex/internal/sat/formula"
	"github.com/aspex-solver/aspex/reified"
)

func init() { basicTypes["minmax"], basicTypes["maxmin"] = lowerExtreme, lowerExtreme }

// lowerExtreme negates the weights where more is better. The greatest sum then becomes the least.
func lowerExtreme(l *lowering, s oriented) (*dominance.Statement, reading, error) {
	groups := make([]*dominance.Statement, len(s.Elements))
	for i := range groups {
		var err error
		if groups[i], err = l.sumLeaf(s.Elements[i:i+1], s.reversed != (s.Type == "maxmin")); err != nil {
			return nil, nil, err
		}
	}
	cost := func(costs []reified.Weight) (greatest reified.Weight) {
		for i, group := range groups {
			if sum := negatedIf(costs[group.Criterion], s.reversed); i == 0 || sum > greatest {
				greatest = sum
			}
		}
		return greatest
	}
	if len(groups) < 2 {
		return combine(dominance.Pareto, groups...), cost, nil
	}
	return &dominance.Statement{Composite: "minmax", Type: extremeType(s.reversed), Parts: groups}, cost, nil
}

// extreme prefers a lower greatest sum of its parts, or a lower least one.
type extreme struct {
	sums  []*dominance.Node
	least bool
}

func extremeType(least bool) dominance.Type {
	return func(o dominance.Operands) *dominance.Node {
		n := &dominance.Node{Type: extremeType(least), Operands: o, Relation: extreme{o.Parts, least}}
		n.Indifferent, n.Transitive = len(deciding(slices.Clone(o.Parts))) == 0, true
		n.KeepWhole()
		return n
	}
}

func (e extreme) value(p dominance.Point) (value sat.Weight) {
	for i, sum := range e.sums {
		if cost := sum.Offset + p.Cost(&sum.Operands); i == 0 || cost < value == e.least {
			value = cost
		}
	}
	return value
}

func (e extreme) Compare(y, x dominance.Point) dominance.Verdict {
	return compareCosts(e.value(y), e.value(x))
}

func (e extreme) Weak(c *dominance.Comparison, d dominance.Direction) formula.Formula {
	return e.Strict(c, !d).Not()
}

func (e extreme) Strict(c *dominance.Comparison, d dominance.Direction) formula.Formula {
	if d == dominance.Improving {
		return e.atMost(e.value(c.Point) - 1)
	}
	return e.atMost(e.value(c.Point)).Not()
}

func (e extreme) atMost(bound sat.Weight) formula.Formula {
	bounds := make([]formula.Formula, len(e.sums))
	for i, sum := range e.sums {
		bounds[i] = formula.AtMost(sum.Cost, bound-sum.Offset)
	}
	if e.least {
		return formula.Or(bounds...)
	}
	return formula.And(bounds...)
}
