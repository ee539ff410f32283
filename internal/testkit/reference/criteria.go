package reference

import (
	"cmp"
	"slices"

	"github.com/aspex-solver/aspex/order"
	"github.com/aspex-solver/aspex/reified"
)

// NewOrder gives each group of the program's terms its kinds, unless the program has an optimized statement.
func NewOrder(program *reified.Program, spec order.Spec) Order {
	if root := program.Optimized(); root != nil {
		return Order{preference: newPreference(root)}
	}
	var criteria []order.Criterion
	for _, term := range program.Terms() {
		kinds, fromSpec := kindsOf(program, spec, term)
		for _, kind := range kinds {
			criteria = addTerm(criteria, kind, term, fromSpec)
		}
	}
	for i, criterion := range criteria {
		if criterion.Kind == order.Pref {
			criteria[i].Prefers = pairsWithin(program, criterion.Terms)
		}
	}
	slices.SortStableFunc(criteria, func(a, b order.Criterion) int {
		return cmp.Or(cmp.Compare(b.Level, a.Level), cmp.Compare(a.Weight, b.Weight))
	})
	return Order{Criteria: criteria, Pareto: spec.Pareto}
}

func kindsOf(program *reified.Program, spec order.Spec, term reified.Term) (kinds []order.Kind, fromSpec bool) {
	for _, directive := range program.Directives() {
		if directive.Level == term.Level && directive.Weight == term.Weight && !slices.Contains(kinds, directive.Kind) {
			kinds = append(kinds, directive.Kind)
		}
	}
	if kinds != nil {
		return kinds, false
	}
	if kind := cmp.Or(spec.Levels[term.Level], spec.Default); kind != "" {
		return []order.Kind{kind}, true
	}
	return []order.Kind{order.Card}, false
}

func addTerm(criteria []order.Criterion, kind order.Kind, term reified.Term, fromSpec bool) []order.Criterion {
	if kind == order.None {
		return criteria
	}
	var label reified.Weight
	if kind != order.Sum {
		label, term.Weight = term.Weight, 1
	}
	if label < 0 && fromSpec && kind != order.Pref {
		term.Lit = term.Lit.Not()
	}
	at := slices.IndexFunc(criteria, func(c order.Criterion) bool {
		return c.Level == term.Level && c.Weight == label && c.Kind == kind
	})
	if at < 0 {
		at, criteria = len(criteria), append(criteria, order.Criterion{Level: term.Level, Weight: label, Kind: kind})
	}
	criteria[at].Terms = append(criteria[at].Terms, term)
	return criteria
}

func pairsWithin(program *reified.Program, group []reified.Term) (pairs [][2]reified.Lit) {
	find := func(named reified.NamedLit) (reified.Lit, bool) {
		lit, ok := program.Lookup(named.Name)
		if named.Negative {
			lit = lit.Not()
		}
		return lit, ok && slices.ContainsFunc(group, func(term reified.Term) bool { return term.Lit == lit })
	}
	for _, preference := range program.Preferences() {
		better, hasBetter := find(preference.Better)
		worse, hasWorse := find(preference.Worse)
		if hasBetter && hasWorse {
			pairs = append(pairs, [2]reified.Lit{better, worse})
		}
	}
	return pairs
}
