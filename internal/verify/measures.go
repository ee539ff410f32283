package verify

import (
	"fmt"
	"slices"

	"github.com/aspex-solver/aspex/internal/halt"
	"github.com/aspex-solver/aspex/internal/sat"
	"github.com/aspex-solver/aspex/reified"
)

// A change compares one number of Y with that of x. Less is better.
type change struct {
	falls, rises sat.Lit
}

// measured decides the types that give a set some numbers: a better set has none greater, and one less.
func (j judge) measured(r relation, s *reified.Statement) sat.Lit {
	if _, known := j.changes[s]; !known {
		j.changes[s] = j.measure(s)
	}
	var falls, rises []sat.Lit
	for _, c := range j.changes[s] {
		falls, rises = append(falls, c.falls), append(rises, c.rises)
	}
	return j.all(j.some(falls...).NotIf(r != better), j.some(rises...).NotIf(r != worse))
}

func (j judge) measure(s *reified.Statement) (changes []change) {
	switch s.Type {
	case "subset", "superset":
		for _, member := range literalsOf(s) {
			if s.Type == "superset" {
				member = member.Not()
			}
			now, before := variable(member), j.x.constant(member)
			changes = append(changes, change{falls: j.all(before, now.Not()), rises: j.all(before.Not(), now)})
		}
	case "aso":
		for i, element := range s.Elements {
			halt.Every(j.ctx, i)
			degree := j.x.degree(element)
			changes = append(changes, change{falls: j.degreeAbove(element, degree-1).Not(), rises: j.degreeAbove(element, degree)})
		}
	default:
		groups := groupsOf(s)
		if len(groups) > 0 {
			cost := j.x.greatest(groups)
			changes = []change{{falls: j.allAtMost(groups, cost-1), rises: j.allAtMost(groups, cost).Not()}}
		}
	}
	return changes
}

func (x interpretation) degree(element reified.Element) int {
	if !x.holdsAll(element.Condition) {
		return 1
	}
	return max(1, 1+slices.IndexFunc(element.Lits, x.holds))
}

func (f formula) degreeAbove(element reified.Element, degree int) sat.Lit {
	if degree == 0 {
		return sat.True
	}
	var early, late, demands []sat.Lit
	for i, option := range element.Lits {
		if i < degree {
			early = append(early, variable(option))
		} else {
			late = append(late, variable(option))
		}
	}
	for _, lit := range element.Condition {
		demands = append(demands, variable(lit))
	}
	return f.all(append(demands, f.some(early...).Not(), f.some(late...))...)
}

// groupsOf returns sums of which the statement wants the greatest to be small.
func groupsOf(s *reified.Statement) (groups [][]reified.Term) {
	sign := reified.Weight(1)
	switch s.Type {
	case "less(weight)", "minmax":
	case "more(weight)", "maxmin":
		sign = -1
	default:
		halt.With(fmt.Errorf("cannot verify: the statement %q has the unknown type %q", s.Name, s.Type))
	}
	for _, element := range s.Elements {
		terms := make([]reified.Term, len(element.Lits))
		for i, lit := range element.Lits {
			terms[i] = reified.Term{Lit: lit, Weight: sign}
			if element.Weights != nil {
				terms[i].Weight *= element.Weights[i]
			}
		}
		groups = append(groups, terms)
	}
	if s.Type == "minmax" || s.Type == "maxmin" {
		return groups
	}
	return [][]reified.Term{slices.Concat(groups...)}
}

// greatest returns the greatest of the sums, or 0 if there is none.
func (x interpretation) greatest(groups [][]reified.Term) (greatest reified.Weight) {
	for i, terms := range groups {
		if sum := x.sum(terms); i == 0 || sum > greatest {
			greatest = sum
		}
	}
	return greatest
}

// allAtMost returns a literal that is equivalent to the bound on each sum.
func (f formula) allAtMost(groups [][]reified.Term, bound reified.Weight) sat.Lit {
	within := make([]sat.Lit, len(groups))
	for i, group := range groups {
		halt.Every(f.ctx, i)
		terms, opposite := make([]sat.Term, len(group)), make([]sat.Term, len(group))
		for k, term := range group {
			terms[k], opposite[k] = sat.Term{Lit: variable(term.Lit), Weight: term.Weight}, sat.Term{Lit: variable(term.Lit), Weight: -term.Weight}
		}
		within[i] = f.onlyIfAtMost(terms, bound)
		beyond := f.onlyIfAtMost(opposite, -bound-1)
		f.AddClause(within[i], beyond)
		f.AddClause(within[i].Not(), beyond.Not())
	}
	return f.all(within...)
}
