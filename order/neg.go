package order

import (
	"github.com/aspex-solver/aspex/internal/dominance"
	"github.com/aspex-solver/aspex/internal/sat/formula"
)

// negation has no node: lowering pushes it down to the basic statements. Only one without a part is left.
const negation dominance.Composite = "neg"

// incomparable is never better, and never equal.
type incomparable struct{}

func newIncomparable(o dominance.Operands) *dominance.Node {
	return &dominance.Node{Type: newIncomparable, Operands: o, Relation: incomparable{}, Properties: dominance.Properties{Local: true}}
}

func (incomparable) Compare(_, _ dominance.Point) dominance.Verdict { return dominance.Neither }

func (incomparable) Weak(*dominance.Comparison, dominance.Direction) formula.Formula {
	return formula.Constant(false)
}

func (incomparable) Strict(*dominance.Comparison, dominance.Direction) formula.Formula {
	return formula.Constant(true)
}
