package order

import (
	"context"
	"errors"
	"slices"

	"github.com/aspex-solver/aspex/internal/dominance"
	"github.com/aspex-solver/aspex/internal/sat"
	"github.com/aspex-solver/aspex/internal/sat/cdcl"
	"github.com/aspex-solver/aspex/internal/sat/formula"
	"github.com/aspex-solver/aspex/internal/sat/formula/unfold"
	"github.com/aspex-solver/aspex/reified"
)

// A definedType compares by a program of the user's. Nothing is known of that relation.
//
// Its node's first part has a slot for each input that speaks of a literal. The other parts are the
// statements of the other inputs.
type definedType struct {
	*reified.Definition
	unfolding *unfold.Program
	places    []int // by input: its slot or its part
}

func (l *lowering) lowerDefined(s *reified.Statement) (*dominance.Statement, error) {
	t := &definedType{Definition: s.Definition}
	parts := []*dominance.Statement{nil}
	var slots []reified.Term
	var inputs []reified.Atom
	for _, input := range t.Inputs {
		var err error
		if inputs = append(inputs, input.Atom); input.Fact <= reified.InHolder {
			t.places, slots = append(t.places, len(slots)), append(slots, reified.Term{Lit: input.Lit})
			err = l.checkLits(input.Lit)
		} else {
			t.places, parts = append(t.places, len(parts)), append(parts, nil)
			parts[len(parts)-1], err = l.lower(oriented{Statement: input.Statement}, 1)
		}
		if err != nil {
			return nil, blame(s, err)
		}
	}
	parts[0] = l.leaf(Criterion{Kind: Incl, node: newSlots, slots: true, Terms: slots})
	err := errors.New("its definition has no program")
	if t.Program != nil {
		t.unfolding, err = unfold.New(t.Program, inputs, t.Better)
	}
	return &dominance.Statement{Composite: "defined", Type: t.node, Parts: parts}, blame(s, err)
}

// newSlots makes a leaf that only holds literals for its parent.
func newSlots(o dominance.Operands) *dominance.Node {
	return &dominance.Node{Type: newSlots, Operands: o, Relation: incomparable{}}
}

func (t *definedType) node(o dominance.Operands) *dominance.Node {
	parts, _ := inherited(o.Parts)
	return &dominance.Node{Type: t.node, Operands: o, Relation: defined{t, o.Parts}, Properties: dominance.Properties{OneWay: t.unfolding.Guesses(), Costly: true, Depth: parts.Depth}}
}

type defined struct {
	*definedType
	parts []*dominance.Node
}

// better unfolds the program. Each side gives the value of a literal, and relation says how the challenger stands.
func (r defined) better(challenger, holder func(sat.Lit) formula.Formula, relation func(*dominance.Node, reified.InputFact) formula.Formula) formula.Formula {
	inputs := make([]formula.Formula, len(r.Inputs))
	for i, input := range r.Inputs {
		switch input.Fact {
		case reified.InChallenger:
			inputs[i] = challenger(r.parts[0].Slots[r.places[i]])
		case reified.InHolder:
			inputs[i] = holder(r.parts[0].Slots[r.places[i]])
		default:
			inputs[i] = relation(r.parts[r.places[i]], input.Fact)
		}
	}
	return r.unfolding.Formula(inputs)
}

func fixedAt(p dominance.Point) func(sat.Lit) formula.Formula {
	return func(l sat.Lit) formula.Formula { return formula.Constant(p.Model.Holds(l)) }
}

func (r defined) Compare(y, x dominance.Point) dominance.Verdict {
	better := r.better(fixedAt(y), fixedAt(x), func(part *dominance.Node, fact reified.InputFact) formula.Formula {
		if fact == reified.IsWorse {
			return formula.Constant(part.Dominates(x, y))
		}
		verdict := y.Against(x, part)
		return formula.Constant(verdict != dominance.Neither && (verdict == dominance.Better) == (fact == reified.IsBetter))
	})
	if !slices.Contains([]formula.Formula{formula.Constant(false), formula.Constant(true)}, better) {
		solver := cdcl.New(context.Background(), 1, new(sat.Counters))
		formula.NewEncoder(solver).Require(better)
		better = formula.Constant(solver.Solve())
	}
	if better == formula.Constant(true) {
		return dominance.Better
	}
	return dominance.Neither
}

// Weak is "better" alone, since no two models are taken for equal.
func (r defined) Weak(c *dominance.Comparison, d dominance.Direction) formula.Formula {
	challenger, holder := func(l sat.Lit) formula.Formula { return formula.All(l) }, fixedAt(c.Point)
	if d == dominance.Worsening {
		if r.unfolding.Guesses() {
			return formula.Constant(false)
		}
		challenger, holder = holder, challenger
	}
	return r.better(challenger, holder, func(part *dominance.Node, fact reified.InputFact) formula.Formula {
		side := d
		if fact == reified.IsWorse {
			side = !d
		}
		return formula.And(c.Weak(part, side), c.Strict(part, side).NotIf(fact == reified.IsEqual))
	})
}

func (defined) Strict(*dominance.Comparison, dominance.Direction) formula.Formula {
	return formula.Constant(true)
}
