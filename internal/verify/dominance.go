package verify

import (
	"github.com/aspex-solver/aspex/internal/halt"
	"github.com/aspex-solver/aspex/internal/sat"
	"github.com/aspex-solver/aspex/order"
	"github.com/aspex-solver/aspex/reified"
)

// demandDominance restricts the atoms to sets Y that dominate x.
func (f formula) demandDominance(criteria []order.Criterion, pareto bool, x interpretation) {
	var wins, noWorse, better []sat.Lit
	for i, criterion := range criteria {
		halt.IfDone(f.ctx)
		atLeastAsGood, unmatched := f.compare(criterion, x)
		noWorse, better = append(noWorse, atLeastAsGood), append(better, unmatched)
		if i == len(criteria)-1 || !pareto && criteria[i+1].Level != criterion.Level {
			soFar := f.all(noWorse...)
			if wins == nil {
				// Every way to win implies this. Saying so lets propagation use it before the search.
				f.AddClause(soFar)
			}
			wins = append(wins, f.all(soFar, f.some(better...)))
			noWorse, better = []sat.Lit{soFar}, nil
		}
	}
	f.AddClause(wins...)
}

// compare returns literals that imply Y ≤ x and not x ≤ Y, and that can hold whenever those do.
func (f formula) compare(criterion order.Criterion, x interpretation) (atLeastAsGood, unmatched sat.Lit) {
	switch criterion.Kind {
	case order.Incl:
		return f.included(criterion, variable, x.constant), f.included(criterion, x.constant, variable).Not()
	case order.Pref:
		return f.preferable(criterion, variable, x.constant), f.preferable(criterion, x.constant, variable).Not()
	default:
		return f.costsAtMost(criterion, x.cost(criterion)), f.costsAtMost(criterion, x.cost(criterion)-1)
	}
}

func (f formula) costsAtMost(criterion order.Criterion, bound reified.Weight) sat.Lit {
	terms := make([]sat.Term, len(criterion.Terms))
	for i, term := range criterion.Terms {
		terms[i] = sat.Term{Lit: variable(term.Lit), Weight: term.Weight}
	}
	return f.onlyIfAtMost(terms, bound)
}

// included returns a literal that is equivalent to y ≤ x under inclusion.
func (f formula) included(criterion order.Criterion, y, x valuation) sat.Lit {
	gains := make([]sat.Lit, len(criterion.Terms))
	for i, term := range criterion.Terms {
		gains[i] = f.all(y(term.Lit), x(term.Lit).Not())
	}
	return f.some(gains...).Not()
}

// preferable returns a literal that is equivalent to y ≤ x under the literal preferences.
func (f formula) preferable(criterion order.Criterion, y, x valuation) sat.Lit {
	prefers := map[[2]reified.Lit]bool{}
	for _, pair := range criterion.Prefers {
		prefers[pair] = true
	}
	lost := func(lit reified.Lit) sat.Lit { return f.all(x(lit), y(lit).Not()) }
	lostBelow, lostAbove := map[reified.Lit][]sat.Lit{}, map[reified.Lit][]sat.Lit{}
	for _, pair := range criterion.Prefers {
		better, worse := pair[0], pair[1]
		lostBelow[better] = append(lostBelow[better], lost(worse))
		if !prefers[[2]reified.Lit{worse, better}] {
			lostAbove[worse] = append(lostAbove[worse], lost(better))
		}
	}
	witnesses := make([]sat.Lit, len(criterion.Terms))
	for i, term := range criterion.Terms {
		witnesses[i] = f.all(y(term.Lit), x(term.Lit).Not(), f.some(lostBelow[term.Lit]...), f.some(lostAbove[term.Lit]...).Not())
	}
	return f.some(witnesses...)
}
