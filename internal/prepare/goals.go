package prepare

import (
	"cmp"
	"slices"

	"github.com/aspex-solver/aspex/internal/dominance"
	"github.com/aspex-solver/aspex/internal/sat"
	"github.com/aspex-solver/aspex/order"
	"github.com/aspex-solver/aspex/reified"
)

// goals returns a goal over the whole simplified theory for each criterion, and fills the offsets
// and tiers. Sets come first in their tier, as they are the cheaper to minimize.
func (b *builder) goals() []dominance.Goal {
	criteria := b.Order.Criteria()
	goals := make([]dominance.Goal, len(criteria))
	b.Offsets, b.Tiers = make([]sat.Weight, len(criteria)), make([]dominance.Tier, len(criteria))
	var tier dominance.Tier
	for i, criterion := range criteria {
		if i > 0 && !b.Order.Pareto() && criterion.Level != criteria[i-1].Level {
			tier++
		}
		goal := dominance.Goal{Tier: tier, Criterion: i, Terms: make([]sat.Term, len(criterion.Terms))}
		for j, term := range criterion.Terms {
			goal.Terms[j] = sat.Term{Lit: b.lit(term.Lit), Weight: term.Weight}
		}
		switch criterion.Kind {
		case order.Incl:
			goal.Shape, goal.Lits = dominance.Subset, distinctLits(goal.Terms)
		case order.Pref:
			b.addPreferences(&goal, criterion)
		}
		goal.Terms, b.Offsets[i] = sat.Normalize(goal.Terms)
		goals[i], b.Tiers[i] = goal, tier
	}
	slices.SortStableFunc(goals, func(a, b dominance.Goal) int {
		return cmp.Or(cmp.Compare(a.Tier, b.Tier), cmp.Compare(b.Shape, a.Shape))
	})
	return goals
}

func distinctLits(terms []sat.Term) (lits []sat.Lit) {
	for _, term := range terms {
		if term.Lit.Var() != 0 {
			lits = append(lits, term.Lit)
		}
	}
	slices.Sort(lits)
	return slices.Compact(lits)
}

// addPreferences keeps equivalent members of the group apart, since each has its own pairs.
// A constant is never gained or lost, so it drops out.
func (b *builder) addPreferences(goal *dominance.Goal, criterion order.Criterion) {
	goal.Shape = dominance.Preference
	places := map[reified.Lit]int32{}
	for _, term := range criterion.Terms {
		if _, known := places[term.Lit]; !known && b.lit(term.Lit).Var() != 0 {
			places[term.Lit], goal.Lits = int32(len(goal.Lits)), append(goal.Lits, b.lit(term.Lit))
		}
	}
	for _, pair := range criterion.Prefers {
		better, betterVaries := places[pair[0]]
		worse, worseVaries := places[pair[1]]
		if betterVaries && worseVaries {
			goal.Prefers = append(goal.Prefers, [2]int32{better, worse})
		}
	}
}

// inseparable returns the groups of literals that the order ties together.
//
// Under preferences that is all of its literals. Otherwise the optima are the products of the parts'
// optima as long as no tier has two amounts: a part that keeps its sets cannot lower its one amount,
// so no part can pay for another. Two amounts can trade across parts, so they either stay together
// or the caller combines the fronts.
func (b *builder) inseparable(goals []dominance.Goal, projected []bool) [][]sat.Lit {
	if !dominance.Transitive(goals) {
		return [][]sat.Lit{litsOf(goals...)}
	}
	amounts := map[dominance.Tier][]dominance.Goal{}
	onlyAmounts := true
	for _, goal := range goals {
		if goal.Shape == dominance.Amount && len(goal.Terms) > 0 {
			amounts[goal.Tier] = append(amounts[goal.Tier], goal)
		}
		onlyAmounts = onlyAmounts && len(goal.Lits) == 0
	}
	var groups [][]sat.Lit
	for _, traded := range amounts {
		if len(traded) > 1 {
			groups = append(groups, litsOf(traded...))
		}
	}
	if len(groups) > 0 && b.CombinesFronts && onlyAmounts && !b.ambiguous(litsOf(goals...), projected) {
		b.Coupled = true
		return nil
	}
	return groups
}

func litsOf(goals ...dominance.Goal) (lits []sat.Lit) {
	for _, goal := range goals {
		lits = append(lits, goal.Lits...)
		for _, term := range goal.Terms {
			lits = append(lits, term.Lit)
		}
	}
	return lits
}

// ambiguous reports whether models that differ in these literals may be the same answer.
func (b *builder) ambiguous(lits []sat.Lit, projected []bool) bool {
	return (b.Distinct == ByShown || b.Distinct == ByProjection) &&
		slices.ContainsFunc(lits, func(l sat.Lit) bool { return !projected[l.Var()] })
}

// dealGoals gives each part a goal for each criterion that has a literal in it.
func (b *builder) dealGoals(goals []dominance.Goal, projected []bool) {
	var preferring *Part // the home of all goals, empty ones too, if there are preferences
	if all := litsOf(goals...); !dominance.Transitive(goals) && len(all) > 0 {
		preferring, _ = b.locate(all[0])
	}
	for _, goal := range goals {
		shareOf := func(part *Part) *dominance.Goal {
			if last := len(part.Goals) - 1; last < 0 || part.Goals[last].Criterion != goal.Criterion {
				part.Goals = append(part.Goals, dominance.Goal{Shape: goal.Shape, Tier: goal.Tier, Criterion: goal.Criterion, Prefers: goal.Prefers})
			}
			return &part.Goals[len(part.Goals)-1]
		}
		deal := func(whole sat.Lit) (*dominance.Goal, sat.Lit) {
			part, l := b.locate(whole)
			part.Ambiguous = part.Ambiguous || b.ambiguous([]sat.Lit{whole}, projected)
			return shareOf(part), l
		}
		if preferring != nil && goal.Shape == dominance.Preference {
			shareOf(preferring)
		}
		for _, whole := range goal.Lits {
			share, l := deal(whole)
			share.Lits = append(share.Lits, l)
		}
		for _, term := range goal.Terms {
			share, l := deal(term.Lit)
			share.Terms = append(share.Terms, sat.Term{Lit: l, Weight: term.Weight})
		}
	}
}

func (b *builder) partsWithGoals() (count int) {
	for i := range b.Parts {
		if len(b.Parts[i].Goals) > 0 {
			count++
		}
	}
	return count
}
