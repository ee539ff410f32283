package verify

import (
	"slices"

	"github.com/aspex-solver/aspex/internal/dominance"
	"github.com/aspex-solver/aspex/internal/halt"
	"github.com/aspex-solver/aspex/internal/sat"
	"github.com/aspex-solver/aspex/order"
	"github.com/aspex-solver/aspex/reified"
)

// A standing holds literals that imply "Y is better or equal" and, given that, "Y is better".
// They can be true whenever those statements are.
type standing struct {
	noWorse, better sat.Lit
}

// demandDominance restricts the atoms to sets Y that dominate x.
func (f formula) demandDominance(criteria []order.Criterion, statement *dominance.Statement, x interpretation) {
	whole := f.judge(statement, func(criterion int) (s standing) {
		s.noWorse, s.better = f.compare(criteria[criterion], x)
		return s
	})
	f.AddClause(whole.noWorse)
	f.AddClause(whole.better)
}

// judge combines the standings under the criteria as the statement says.
func (f formula) judge(statement *dominance.Statement, under func(criterion int) standing) standing {
	known := map[*dominance.Statement]standing{}
	var judge func(*dominance.Statement) standing
	judge = func(s *dominance.Statement) standing {
		halt.IfDone(f.ctx)
		result, done := known[s]
		if done {
			return result
		}
		var parts []standing
		for _, part := range s.Parts {
			parts = append(parts, judge(part))
		}
		if s.Composite == "" {
			result = under(s.Criterion)
		} else {
			result = f.combine(s.Composite, parts)
		}
		known[s] = result
		return result
	}
	return judge(statement)
}

// combine folds the parts of a composite, from the last to the first.
func (f formula) combine(composite dominance.Composite, parts []standing) standing {
	rest := standing{noWorse: sat.True, better: sat.False}
	for _, part := range slices.Backward(parts) {
		if composite == dominance.Lexico {
			rest.noWorse = f.some(part.better, rest.noWorse)
		}
		rest = standing{f.all(part.noWorse, rest.noWorse), f.some(part.better, rest.better)}
	}
	return rest
}

// compare returns literals that imply Y ≤ x and not x ≤ Y, and that can hold whenever those do.
func (f formula) compare(criterion order.Criterion, x interpretation) (atLeastAsGood, unmatched sat.Lit) {
	switch criterion.Kind {
	case order.Incl:
		return f.included(criterion, variable, x.constant), f.included(criterion, x.constant, variable).Not()
	case order.Pref:
		return f.preferable(criterion, variable, x.constant), f.preferable(criterion, x.constant, variable).Not()
	default:
		return f.costsAtMost(criterion, x.sum(criterion.Terms)), f.costsAtMost(criterion, x.sum(criterion.Terms)-1)
	}
}

// compareBack returns the standing of x against Y. Its literals are true whenever x ≤ Y and not Y ≤ x hold, and can else be false.
func (f formula) compareBack(criterion order.Criterion, x interpretation) standing {
	switch criterion.Kind {
	case order.Incl:
		return standing{f.included(criterion, x.constant, variable), f.included(criterion, variable, x.constant).Not()}
	case order.Pref:
		return standing{f.preferable(criterion, x.constant, variable), f.preferable(criterion, variable, x.constant).Not()}
	default:
		return standing{f.costsAtMost(criterion, x.sum(criterion.Terms)-1).Not(), f.costsAtMost(criterion, x.sum(criterion.Terms)).Not()}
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
