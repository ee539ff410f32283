package prepare

import (
	"slices"

	"github.com/aspex-solver/aspex/internal/dominance"
	"github.com/aspex-solver/aspex/internal/sat"
	"github.com/aspex-solver/aspex/order"
)

// penalized returns the literals of the completion that are better false.
func (b *builder) penalized() []sat.Lit {
	if b.Ranks {
		return nil
	}
	tree, _ := order.Relate(b.Criteria, b.Statement, b.completion.Lit)
	return tree.Penalized()
}

// inseparable returns the groups of literals that the order ties together. There are none if the
// caller can add up the components' fronts instead; then the plan is coupled.
func (b *builder) inseparable(projected []bool) [][]sat.Lit {
	if b.Ranks {
		all := make([]sat.Lit, len(projected))
		for v := range all {
			all[v] = sat.Var(v).Pos()
		}
		return [][]sat.Lit{all}
	}
	groups := b.Tree.Groups()
	if len(groups) > 0 && b.CombinesFronts && b.Tree.Additive && !b.ambiguous(b.Tree.Support(), projected) {
		b.Coupled = true
		return nil
	}
	return groups
}

// ambiguous reports whether models that differ in these literals may be the same answer.
func (b *builder) ambiguous(lits []sat.Lit, projected []bool) bool {
	return (b.Distinct == ByShown || b.Distinct == ByProjection) &&
		slices.ContainsFunc(lits, func(l sat.Lit) bool { return !projected[l.Var()] })
}

// dealTree gives each component the order on its own literals.
func (b *builder) dealTree(projected []bool) {
	indifferent, _ := order.Relate(nil, &dominance.Statement{Composite: dominance.Pareto}, nil)
	for i := range b.Components {
		b.Components[i].Tree = indifferent
	}
	restrictions := b.Tree.Split(b.division)
	for _, r := range restrictions {
		component := &b.Components[r.Component]
		component.Tree, component.Leaves = r.Tree, r.Tree.Leaves()
	}
	b.Coupled = b.Coupled && len(restrictions) > 1
	for _, l := range b.Tree.Support() {
		if b.ambiguous([]sat.Lit{l}, projected) {
			component, _ := b.locate(l)
			component.Ambiguous = true
		}
	}
}
