package order

import (
	"slices"

	"github.com/aspex-solver/aspex/internal/dominance"
	"github.com/aspex-solver/aspex/internal/sat"
	"github.com/aspex-solver/aspex/internal/sat/formula"
	"github.com/aspex-solver/aspex/reified"
)

func init() {
	criterionTypes[Incl] = criterionType{node: newSubset, members: true, directed: true}
	basicTypes["subset"], basicTypes["superset"] = lowerInclusion, lowerInclusion
}

// subset prefers a proper subset of the true members.
type subset struct{ *dominance.Operands }

func newSubset(o dominance.Operands) *dominance.Node {
	n := &dominance.Node{Type: newSubset, Operands: o}
	n.Relation = subset{&n.Operands}
	n.Properties = dominance.Properties{
		Indifferent: len(o.Lits) == 0, Transitive: true, EqualIsTie: true, Local: true,
		Steps: []dominance.Step{{Sets: [][]sat.Lit{o.Lits}}}, StepsDecide: true, Monotone: true,
		Separation: dominance.Distributive,
	}
	return n
}

func (s subset) Compare(y, x dominance.Point) dominance.Verdict {
	verdict := dominance.Equal
	for _, l := range s.Lits {
		if inY, inX := y.Model.Holds(l), x.Model.Holds(l); inY && !inX {
			return dominance.Neither
		} else if inX && !inY {
			verdict = dominance.Better
		}
	}
	return verdict
}

// Weak keeps the false members false on the way down, and the true ones true on the way up.
func (s subset) Weak(c *dominance.Comparison, d dominance.Direction) formula.Formula {
	return s.unchanged(c.Model, d == dominance.Worsening)
}

// smallGroup is the most members for which naming each beats counting them.
const smallGroup = 4

// Strict counts on the way up: a superset that is larger is a proper one. All points share one sum
// for that, where naming the false members would take a clause for each.
func (s subset) Strict(c *dominance.Comparison, d dominance.Direction) formula.Formula {
	if d == dominance.Worsening && len(s.Lits) > smallGroup {
		return sum(s).Strict(c, d)
	}
	return s.Weak(c, !d).Not()
}

// unchanged holds if the members that have the given value in the model keep it.
func (s subset) unchanged(model sat.Assignment, value bool) formula.Formula {
	lits := make([]sat.Lit, 0, 32)
	for _, l := range s.Lits {
		if model.Holds(l) == value {
			lits = append(lits, l.NotIf(!value))
		}
	}
	return formula.All(lits...)
}

func lowerInclusion(l *lowering, s oriented) (*dominance.Statement, reading, error) {
	members := membersOf(s.Elements)
	leaf := l.leaf(Criterion{Kind: Incl, Terms: counted(members, s.reversed != (s.Type == "superset"))})
	return leaf, countOf(len(members), s.reversed, leaf), nil
}

// membersOf returns the distinct literals of the elements, in ascending order.
func membersOf(elements []reified.Element) (members []reified.Lit) {
	for _, e := range elements {
		members = append(members, e.Lits...)
	}
	slices.Sort(members)
	return slices.Compact(members)
}
