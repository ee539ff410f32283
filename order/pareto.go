package order

import (
	"slices"

	"github.com/aspex-solver/aspex/internal/dominance"
	"github.com/aspex-solver/aspex/internal/sat/formula"
)

func init() { compositeTypes[dominance.Pareto] = newPareto }

// pareto is better where some part is better, and all are better or equal.
type pareto []*dominance.Node

func newPareto(o dominance.Operands) *dominance.Node {
	if o.Parts = deciding(o.Parts); len(o.Parts) == 1 {
		return o.Parts[0]
	}
	properties, descends := inherited(o.Parts)
	if descends {
		properties.Steps = withoutRepeats(paretoSteps(o.Parts))
	}
	properties.StepsDecide = properties.StepsDecide && len(properties.Steps) == 1 &&
		!slices.ContainsFunc(o.Parts, func(part *dominance.Node) bool { return len(part.Steps) > 1 })
	// Two parts such as sums can trade: one component gains in the first and pays in the second, and
	// another does the opposite. One such part is harmless, since nothing could pay for it.
	var trading []*dominance.Node
	for _, part := range o.Parts {
		if part.Separation == dominance.Separable {
			trading = append(trading, part)
		}
	}
	if properties.Separation == dominance.Separable && len(trading) > 1 {
		properties.Separation, properties.Together = dominance.Distributive, trading
	}
	return &dominance.Node{Type: newPareto, Operands: o, Relation: pareto(o.Parts), Properties: properties}
}

// paretoSteps may take the parts in any order. Sets come first, as they are the cheaper to minimize.
// Neighbouring sums share a step.
func paretoSteps(parts []*dominance.Node) (steps []dominance.Step) {
	var sets dominance.Step
	inSums := false
	for _, part := range parts {
		switch only := part.Steps[0]; {
		case len(part.Steps) > 1:
			steps, inSums = append(steps, part.Steps...), false
		case only.Sets != nil:
			sets.Sets = append(sets.Sets, only.Sets...)
		default:
			if !inSums {
				steps, inSums = append(steps, dominance.Step{}), true
			}
			last := &steps[len(steps)-1]
			last.Sums = append(last.Sums, only.Sums...)
		}
	}
	if sets.Sets == nil {
		return steps
	}
	return append([]dominance.Step{sets}, steps...)
}

func (parts pareto) Compare(y, x dominance.Point) dominance.Verdict {
	verdict := dominance.Equal
	for _, part := range parts {
		switch y.Against(x, part) {
		case dominance.Neither:
			return dominance.Neither
		case dominance.Better:
			verdict = dominance.Better
		}
	}
	return verdict
}

func (parts pareto) Weak(c *dominance.Comparison, d dominance.Direction) formula.Formula {
	conditions := make([]formula.Formula, len(parts))
	for i, part := range parts {
		conditions[i] = c.Weak(part, d)
	}
	return formula.And(conditions...)
}

func (parts pareto) Strict(c *dominance.Comparison, d dominance.Direction) formula.Formula {
	return someStrict(parts, c, d)
}
