package prepare

import (
	"slices"

	"github.com/aspex-solver/aspex/internal/dominance"
	"github.com/aspex-solver/aspex/internal/effort"
	"github.com/aspex-solver/aspex/internal/sat"
	"github.com/aspex-solver/aspex/order"
)

// penalized returns the literals of the completion that are better false.
func (b *builder) penalized() []sat.Lit {
	if b.Dominated {
		return nil
	}
	tree, _ := order.Relate(b.Criteria, b.Statement, b.completion.Lit)
	free := map[sat.Var]bool{} // an assumption or a binding heuristic may want the dearer value
	for _, l := range b.assumable() {
		free[l.Var()] = true
	}
	for _, h := range b.Binding {
		free[b.completion.Lit(h.Atom.Pos()).Var()] = true
	}
	return slices.DeleteFunc(slices.Clone(tree.Penalized()), func(l sat.Lit) bool { return free[l.Var()] })
}

func (b *builder) comparesSets() bool {
	return slices.ContainsFunc(b.Criteria, func(c order.Criterion) bool { return c.Kind != order.Sum && c.Kind != order.Card })
}

// inseparable returns the groups of literals that the order ties together. There are none if the
// caller can add up the components' fronts instead; then the plan is coupled.
func (b *builder) inseparable(projected []bool) [][]sat.Lit {
	if b.Whole || !b.Control.Allows(stepSplit) {
		all := make([]sat.Lit, len(projected))
		for v := range all {
			all[v] = sat.Var(v).Pos()
		}
		return [][]sat.Lit{all}
	}
	groups := b.plan.Tree.Groups()
	if len(groups) > 0 && b.CombinesFronts && b.plan.Tree.Additive && !b.ambiguous(b.plan.Tree.Support(), projected) {
		b.plan.Coupled = true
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
	for i := range b.plan.Components {
		b.plan.Components[i].Tree = indifferent
	}
	restrictions := b.plan.Tree.Split(b.division)
	for _, r := range restrictions {
		component := &b.plan.Components[r.Component]
		component.Tree, component.Leaves = r.Tree, r.Tree.Leaves()
	}
	b.plan.Coupled = b.plan.Coupled && len(restrictions) > 1
	for _, l := range b.plan.Tree.Support() {
		if b.ambiguous([]sat.Lit{l}, projected) {
			component, _ := b.locate(l)
			component.Ambiguous = true
		}
	}
}

// dealMeasured gives each component its part of the criteria that are only reported.
func (b *builder) dealMeasured() {
	if b.Measured == 0 {
		return
	}
	sums := &dominance.Statement{Composite: dominance.Lexico}
	for place := len(b.Criteria) - b.Measured; place < len(b.Criteria); place++ {
		sums.Parts = append(sums.Parts, &dominance.Statement{Criterion: place})
	}
	tree, _ := order.Relate(b.Criteria, sums, b.lit)
	for _, r := range tree.Split(b.division) {
		component := &b.plan.Components[r.Component]
		component.Leaves = append(component.Leaves, r.Tree.Leaves()...)
	}
}

// restateNumbers gives the sums better terms where they pay for the value of an aggregate, and joins the rules that list such values.
func (b *builder) restateNumbers() {
	b.Criteria = slices.Clone(b.Criteria)
	if !b.Control.Allows(stepNumbers) {
		return
	}
	b.Control.Book(effort.Row{Name: stepNumbers, Ticks: sat.Ticks(b.completion.AddUpNumbers())})
	for i := range b.Criteria {
		if c := &b.Criteria[i]; c.Kind == order.Sum && c.Name == "" {
			if restated := b.completion.RestateNumbers(c.Terms); restated != nil {
				b.Control.Book(effort.Row{Name: stepNumbers, Ticks: sat.Ticks(len(c.Terms) + len(restated))})
				c.Terms = restated
			}
		}
	}
	b.Control.Book(effort.Row{Name: stepNumbers, Ticks: sat.Ticks(b.completion.JoinRanges())})
}
