// Package counter is the oracle that looks for an answer set dominating a given one.
//
// It is a stage of the solver behind [github.com/aspex-solver/aspex.Solve]. Its types are internal,
// so it cannot be called from outside.
package counter

import (
	"github.com/aspex-solver/aspex/internal/dominance"
	"github.com/aspex-solver/aspex/internal/minimize"
	"github.com/aspex-solver/aspex/internal/part"
	"github.com/aspex-solver/aspex/internal/sat"
	"github.com/aspex-solver/aspex/order"
)

type oracle struct {
	problem  *part.Problem
	counters *sat.Counters

	// These are made when the first question comes: many searches never ask one.
	space    *minimize.Space
	relation dominance.Relation
}

// New returns an oracle for the candidates of a problem.
func New(problem *part.Problem, counters *sat.Counters) part.Oracle {
	return &oracle{problem: problem, counters: counters}
}

func (o *oracle) Dominator(model sat.Assignment, point dominance.Point) (part.Witness, bool) {
	if o.space == nil {
		// Candidates are least in the settled goals, so whatever dominates one is too.
		o.space = minimize.New(o.problem, o.counters)
		o.space.Settle(nil)
		o.relation = order.Relate(o.space.OpenGoals())
	}
	assumptions, retire := o.space.Encoder.Suppose(o.relation.Dominating(o.space.Encoder, point))
	defer retire()
	// An optimal witness would dominate more, but a near one makes a small move, which is worth more.
	o.space.Imitate(model)
	if !o.space.Exists(assumptions) {
		return part.Witness{}, false
	}
	better := o.space.Model()
	return part.Witness{Model: better.Clone(), Point: dominance.PointOf(o.space.OpenGoals(), better)}, true
}
