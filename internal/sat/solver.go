// Package sat is the interface between the optimizer and its SAT engines.
//
// An engine whose context ends, or that cannot hold its input, unwinds through package halt.
// So every call that returns has a true result.
package sat

import (
	"context"
	"errors"
	"sync/atomic"
)

// ErrTooLarge is wrapped by the error of an engine that cannot hold its input.
var ErrTooLarge = errors.New("the program is too large")

// A Factory makes a solver with the variables 0 to vars-1, which reports its work to counters.
type Factory func(ctx context.Context, vars int, counters *Counters) Solver

// A Model gives every variable a value.
type Model interface {
	Holds(Lit) bool
}

// A Sum names a list of terms inside one solver.
type Sum int32

// A Builder takes constraints. It copies the slices that it is given.
type Builder interface {
	// NewVar adds a variable. A search may add some of its own, so the numbers can have gaps.
	NewVar() Var
	// AddClause demands that one of the literals holds. They may repeat or contradict each other.
	AddClause(lits ...Lit)
	// NewSum declares a sum, whose terms must be as Normalize returns them.
	NewSum(terms []Term) Sum
	// AddPB demands that the sum is at most bound whenever guard holds. The guard may be any
	// literal whose variable is not among the terms, and the bound may be out of the sum's range.
	AddPB(sum Sum, guard Lit, bound Weight)
}

// A Check is a constraint that is too large to state in advance, such as all loop formulas.
type Check interface {
	// Violated returns clauses of the constraint that the model falsifies: none if it accepts the model.
	Violated(Model) [][]Lit
}

// A Solver is an incremental SAT solver. As a Model it is the last model found, and may be
// read until the next call of any other method.
type Solver interface {
	Builder
	Model
	// AddCheck demands that check accepts every model.
	AddCheck(check Check)
	// Solve reports whether there is a model in which all assumptions hold.
	Solve(assumptions ...Lit) bool
	// EachModel calls visit on one model for each distinct assignment to the projection that the
	// assumptions allow. Visit may only read the model, and ends the listing by returning false.
	// The result says whether the listing ran to its end. It leaves no constraint behind.
	EachModel(assumptions []Lit, projection []Var, visit func() bool) bool
}

// Counters add up the work of any number of solvers, and may be read while they run.
type Counters struct {
	Calls, Decisions, Conflicts, Propagations, Restarts atomic.Int64
}
