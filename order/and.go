package order

import (
	"slices"

	"github.com/aspex-solver/aspex/internal/dominance"
	"github.com/aspex-solver/aspex/internal/sat/formula"
)

const conjunction dominance.Composite = "and"

func init() { compositeTypes[conjunction] = newAnd }

// and is better where all parts are better, and equal where all are equal.
type and []*dominance.Node

func newAnd(o dominance.Operands) *dominance.Node {
	// A part that is always equal stays: it keeps the whole from ever being better.
	varying := deciding(slices.Clone(o.Parts))
	if len(o.Parts) == 1 {
		return o.Parts[0]
	}
	properties, descends := inherited(varying)
	if properties.Monotone, properties.Additive, properties.StepsDecide = false, false, false; descends {
		// What is better or equal here is so under Pareto too.
		properties.Steps = withoutRepeats(paretoSteps(varying))
	}
	n := &dominance.Node{Type: newAnd, Operands: o, Relation: and(o.Parts), Properties: properties}
	if n.Separation != dominance.Inseparable {
		n.KeepWhole()
	}
	return n
}

func (parts and) Compare(y, x dominance.Point) dominance.Verdict {
	verdict := y.Against(x, parts[0])
	for _, part := range parts[1:] {
		if verdict != dominance.Neither && y.Against(x, part) != verdict {
			return dominance.Neither
		}
	}
	return verdict
}

func (parts and) Weak(c *dominance.Comparison, d dominance.Direction) formula.Formula {
	strict := make([]formula.Formula, len(parts))
	for i, part := range parts {
		strict[i] = c.Strict(part, d)
	}
	return formula.And(pareto(parts).Weak(c, d), formula.Or(formula.And(strict...), someStrict(parts, c, d).Not()))
}

func (parts and) Strict(c *dominance.Comparison, d dominance.Direction) formula.Formula {
	strict := make([]formula.Formula, len(parts))
	for i, part := range parts {
		strict[i] = c.Strict(part, d)
	}
	return formula.And(strict...) // one would do, but all give the solver more to propagate
}
