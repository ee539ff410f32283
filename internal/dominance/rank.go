// Package dominance is the vocabulary in which package order and the solvers speak of criteria:
// goals over a solver's literals, the points that models take in them, and formulas about points.
package dominance

import (
	"slices"

	"github.com/aspex-solver/aspex/internal/sat"
)

// A Shape says how a goal compares.
type Shape uint8

// The shapes. Counts and sums are both amounts.
const (
	Amount Shape = iota
	Subset
	Preference
)

// A Tier is a level's place among the levels: 0 matters most.
type Tier int32

// A Goal is what one criterion says about the variables of one solver.
type Goal struct {
	Shape Shape
	Tier  Tier
	// Criterion is the place of the goal's criterion in its order.
	Criterion int
	// Terms are normalized, and add up to the criterion's cost less a constant.
	Terms []sat.Term
	// Lits are the members of the group, unless the goal is an amount. None is constant.
	Lits []sat.Lit
	// Prefers holds pairs of places in Lits, the first at least as good as the second.
	Prefers [][2]int32
}

// A Point is all that the goals can tell of a model. Models at one point are called ties.
type Point []Value

// A Value is a model's standing in one goal.
type Value struct {
	Cost sat.Weight
	// Holds has an entry for each of the goal's Lits.
	Holds []bool
}

// PointOf returns the point of a model.
func PointOf(goals []Goal, model sat.Assignment) Point {
	point := make(Point, len(goals))
	for i := range goals {
		goal := &goals[i]
		point[i] = Value{Cost: model.Sum(goal.Terms), Holds: make([]bool, len(goal.Lits))}
		holds := point[i].Holds
		for j, l := range goal.Lits {
			holds[j] = model.Holds(l)
		}
	}
	return point
}

// Transitive reports whether dominance under the goals is a strict partial order.
func Transitive(goals []Goal) bool {
	return !slices.ContainsFunc(goals, func(goal Goal) bool { return goal.Shape == Preference })
}

// A Relation is dominance under a list of goals. Its formulas speak of the models of the encoder's
// solver, and the encoder must have the same goals.
type Relation interface {
	// Dominates reports whether y dominates x.
	Dominates(y, x Point) bool
	// Dominating holds in the models that dominate the point.
	Dominating(e *Encoder, fixed Point) Formula
	// Undominated holds in the models that the point does not dominate.
	Undominated(e *Encoder, fixed Point) Formula
	// Uncovered holds in the models that the point does not dominate, and that are not at the point.
	Uncovered(e *Encoder, fixed Point) Formula
}
