package order

import (
	"github.com/aspex-solver/aspex/internal/dominance"
	"github.com/aspex-solver/aspex/internal/sat"
)

// A node compares points by ≤, "at least as good as". Leaves are criteria; inner nodes combine
// comparisons and may be nested at will. Y dominates X if Y ≤ X and not X ≤ Y at the root.
//
// The formulas speak of a free model M and a fixed point P.
type node interface {
	// atLeastAsGood reports y ≤ x.
	atLeastAsGood(y, x dominance.Point) bool
	// noWorse is M ≤ P.
	noWorse(e *dominance.Encoder, p dominance.Point) dominance.Formula
	// gains is "not P ≤ M".
	gains(e *dominance.Encoder, p dominance.Point) dominance.Formula
	// keepsUp is M ≤ P where P ≤ M is given, which can be much shorter to say.
	keepsUp(e *dominance.Encoder, p dominance.Point) dominance.Formula
}

// Relate returns dominance under goals that are sorted by tier. It serves the solver alone:
// its types are internal.
func Relate(goals []dominance.Goal) dominance.Relation {
	var root node = pareto{}
	for end := len(goals); end > 0; {
		start := end - 1
		for start > 0 && goals[start-1].Tier == goals[start].Tier {
			start--
		}
		var level pareto
		for i := start; i < end; i++ {
			level = append(level, leaf(i, &goals[i]))
		}
		if end == len(goals) {
			root = level
		} else {
			root = lexicographic{level, root}
		}
		end = start
	}
	return relation{goals, root}
}

func leaf(place int, goal *dominance.Goal) node {
	switch goal.Shape {
	case dominance.Subset:
		return subset{place, goal.Lits}
	case dominance.Preference:
		return newPreference(place, goal)
	default:
		return amount{place}
	}
}

type relation struct {
	goals []dominance.Goal
	root  node
}

func (r relation) Dominates(y, x dominance.Point) bool {
	return r.root.atLeastAsGood(y, x) && !r.root.atLeastAsGood(x, y)
}

func (r relation) Dominating(e *dominance.Encoder, p dominance.Point) dominance.Formula {
	return dominance.And(r.root.noWorse(e, p), r.root.gains(e, p))
}

func (r relation) Undominated(e *dominance.Encoder, p dominance.Point) dominance.Formula {
	return dominance.Or(r.root.gains(e, p), r.root.keepsUp(e, p))
}

func (r relation) Uncovered(e *dominance.Encoder, p dominance.Point) dominance.Formula {
	if dominance.Transitive(r.goals) {
		return r.root.gains(e, p)
	}
	// A preference is not reflexive, so the point has to be left out by name.
	var differences []sat.Lit
	for i, goal := range r.goals {
		if goal.Shape == dominance.Amount {
			differences = append(differences, e.Scale(i).AtMost(p[i].Cost-1), e.AtLeast(i, p[i].Cost+1))
		}
		for j, l := range goal.Lits {
			differences = append(differences, l.NotIf(p[i].Holds[j]))
		}
	}
	return dominance.And(r.Undominated(e, p), dominance.Any(differences...))
}

// pareto holds where all its children do.
type pareto []node

func (n pareto) atLeastAsGood(y, x dominance.Point) bool {
	for _, child := range n {
		if !child.atLeastAsGood(y, x) {
			return false
		}
	}
	return true
}

func (n pareto) noWorse(e *dominance.Encoder, p dominance.Point) dominance.Formula {
	return dominance.And(n.each(node.noWorse, e, p)...)
}

func (n pareto) gains(e *dominance.Encoder, p dominance.Point) dominance.Formula {
	return dominance.Or(n.each(node.gains, e, p)...)
}

func (n pareto) keepsUp(e *dominance.Encoder, p dominance.Point) dominance.Formula {
	return dominance.And(n.each(node.keepsUp, e, p)...)
}

func (n pareto) each(formula func(node, *dominance.Encoder, dominance.Point) dominance.Formula, e *dominance.Encoder, p dominance.Point) []dominance.Formula {
	formulas := make([]dominance.Formula, len(n))
	for i, child := range n {
		formulas[i] = formula(child, e, p)
	}
	return formulas
}

// lexicographic asks rest only where first holds both ways.
type lexicographic struct {
	first, rest node
}

func (n lexicographic) atLeastAsGood(y, x dominance.Point) bool {
	return n.first.atLeastAsGood(y, x) && (!n.first.atLeastAsGood(x, y) || n.rest.atLeastAsGood(y, x))
}

func (n lexicographic) noWorse(e *dominance.Encoder, p dominance.Point) dominance.Formula {
	return dominance.And(n.first.noWorse(e, p), dominance.Or(n.first.gains(e, p), n.rest.noWorse(e, p)))
}

func (n lexicographic) gains(e *dominance.Encoder, p dominance.Point) dominance.Formula {
	return dominance.Or(n.first.gains(e, p), dominance.And(n.first.keepsUp(e, p), n.rest.gains(e, p)))
}

func (n lexicographic) keepsUp(e *dominance.Encoder, p dominance.Point) dominance.Formula {
	return dominance.And(n.first.keepsUp(e, p), n.rest.keepsUp(e, p))
}
