package order

import (
	"slices"

	"github.com/aspex-solver/aspex/internal/dominance"
	"github.com/aspex-solver/aspex/internal/sat/formula"
)

func init() { compositeTypes[dominance.Lexico] = newLexico }

// lexico lets the first part decide that is not equal. An incomparable part ends the comparison.
type lexico []*dominance.Node

func newLexico(o dominance.Operands) *dominance.Node {
	if o.Parts = deciding(o.Parts); len(o.Parts) == 1 {
		return o.Parts[0]
	}
	properties, descends := inherited(o.Parts)
	// A gain in an early part pays for a loss in a later one, in whatever component that lies.
	properties.Separation = min(properties.Separation, dominance.Separable)
	for _, part := range o.Parts {
		if descends {
			properties.Steps = append(properties.Steps, part.Steps...)
		}
	}
	properties.Steps = withoutRepeats(properties.Steps)
	properties.Leading, properties.Total = leadingSums(o.Parts)
	return &dominance.Node{Type: newLexico, Operands: o, Relation: lexico(o.Parts), Properties: properties}
}

// leadingSums goes on to the next part only while the sums so far are all that matters.
func leadingSums(parts []*dominance.Node) (leading []*dominance.Node, total bool) {
	seen := map[*dominance.Node]bool{}
	for _, part := range parts {
		for _, leaf := range part.Leading {
			if !seen[leaf] {
				seen[leaf], leading = true, append(leading, leaf)
			}
		}
		if !part.Total {
			return leading, false
		}
	}
	return leading, true
}

func (parts lexico) Compare(y, x dominance.Point) dominance.Verdict {
	for _, part := range parts {
		if verdict := y.Against(x, part); verdict != dominance.Equal {
			return verdict
		}
	}
	return dominance.Equal
}

func (parts lexico) Weak(c *dominance.Comparison, d dominance.Direction) formula.Formula {
	rest := formula.Constant(true)
	for i, part := range slices.Backward(parts) {
		if i < len(parts)-1 {
			rest = formula.Or(c.Strict(part, d), rest)
		}
		rest = formula.And(c.Weak(part, d), rest)
	}
	return rest
}

func (parts lexico) Strict(c *dominance.Comparison, d dominance.Direction) formula.Formula {
	return someStrict(parts, c, d)
}
