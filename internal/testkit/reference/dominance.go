package reference

import (
	"fmt"
	"slices"

	"github.com/aspex-solver/aspex/internal/dominance"
	"github.com/aspex-solver/aspex/order"
	"github.com/aspex-solver/aspex/reified"
)

// An Order is a dominance relation.
type Order struct {
	Criteria []order.Criterion
	Pareto   bool
	// Statement, if not nil, combines the criteria in place of their levels.
	Statement *dominance.Statement

	preference *preference // if not nil, it is the whole order
}

// Optimal returns the sets that none of the sets dominates.
func (o Order) Optimal(sets []Set) (optimal []Set) {
	// A set that has just dominated one is likely to dominate the next, so it is tried first.
	rivals := slices.Clone(sets)
	verdicts := map[string]bool{}
	for _, x := range sets {
		values := o.Values(x)
		if _, known := verdicts[values]; !known {
			winner := slices.IndexFunc(rivals, func(y Set) bool { return o.Dominates(y, x) })
			if verdicts[values] = winner < 0; winner > 0 {
				rivals[winner/2], rivals[winner] = rivals[winner], rivals[winner/2]
			}
		}
		if verdicts[values] {
			optimal = append(optimal, x)
		}
	}
	return optimal
}

// Dominates reports whether y dominates x.
func (o Order) Dominates(y, x Set) bool {
	if o.preference != nil {
		return o.preference.better(o.preference.root, y, x)
	}
	if o.Statement != nil {
		return o.better(o.Statement, y, x)
	}
	return slices.ContainsFunc(o.Criteria, func(c order.Criterion) bool {
		return !atLeastAsGood(c, x, y) && !slices.ContainsFunc(o.Criteria, func(d order.Criterion) bool {
			return (o.Pareto || d.Level >= c.Level) && !atLeastAsGood(d, y, x)
		})
	})
}

// Values is the same for two sets if they have the same value under every criterion.
func (o Order) Values(x Set) string {
	if o.preference != nil {
		return fmt.Sprint(x & o.preference.atoms)
	}
	var values []byte
	for _, criterion := range o.Criteria {
		if criterion.Kind == order.Card || criterion.Kind == order.Sum {
			values = fmt.Appendln(values, Cost(criterion, x))
			continue
		}
		var atoms Set
		for _, term := range criterion.Terms {
			atoms |= SetOf(term.Lit.Atom())
		}
		values = fmt.Appendln(values, uint64(x&atoms))
	}
	return string(values)
}

// Basics returns the basic statements that have a cost, in the sequence of the costs.
func (o Order) Basics() []*reified.Statement {
	if o.preference == nil {
		return nil
	}
	return o.preference.basics
}

// Costs returns the costs of the set's answer.
func (o Order) Costs(x Set) (costs []reified.Weight) {
	for _, criterion := range o.Criteria {
		costs = append(costs, Cost(criterion, x))
	}
	for _, s := range o.Basics() {
		costs = append(costs, costUnder(s, x))
	}
	return costs
}

// Cost adds up the weights of the criterion's true terms.
func Cost(criterion order.Criterion, x Set) (cost reified.Weight) {
	for _, term := range criterion.Terms {
		if x.Holds(term.Lit) {
			cost += term.Weight
		}
	}
	return cost
}

// atLeastAsGood is y ≤ x.
func atLeastAsGood(c order.Criterion, y, x Set) bool {
	gained := func(lit reified.Lit) bool { return y.Holds(lit) && !x.Holds(lit) }
	lost := func(lit reified.Lit) bool { return x.Holds(lit) && !y.Holds(lit) }
	some := func(test func(reified.Lit) bool) bool {
		return slices.ContainsFunc(c.Terms, func(term reified.Term) bool { return test(term.Lit) })
	}
	prefer := func(a, b reified.Lit) bool { return slices.Contains(c.Prefers, [2]reified.Lit{a, b}) }
	switch c.Kind {
	case order.Incl:
		return !some(gained)
	case order.Pref:
		return some(func(g reified.Lit) bool {
			return gained(g) &&
				some(func(l reified.Lit) bool { return lost(l) && prefer(g, l) }) &&
				!some(func(l reified.Lit) bool { return lost(l) && prefer(l, g) && !prefer(g, l) })
		})
	default:
		return Cost(c, y) <= Cost(c, x)
	}
}
