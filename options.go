package aspex

import (
	"github.com/aspex-solver/aspex/internal/solve"
	"github.com/aspex-solver/aspex/order"
	"github.com/aspex-solver/aspex/reified"
)

// Options say what [Solve] looks for. The zero value lists every optimal answer set.
type Options struct {
	// Order is the dominance relation, made for the same program.
	// Nil stands for the order of the zero [order.Spec]; make it yourself to see its warnings.
	Order *order.Order
	// Limit ends the listing after so many answers; 0 is no limit.
	Limit int
	// Query keeps the optimal answer sets in which all these literals hold.
	// It never restricts the answer sets that dominate. [reified.Program.Lookup] finds a literal by name.
	Query []reified.Lit
	// Mode chooses between answer sets and their consequences.
	Mode Mode
	// Project says which answer sets count as the same answer.
	Project Projection
	// Share keeps one of several disjoint shards of the answers. It does not apply to consequences.
	Share Share
	// Engine is the SAT engine under both solvers.
	Engine Engine
	// Threads is how many solvers may work at once, on independent components or together on one; 0 is 1.
	Threads int
	// Verify proves each answer again, independently of the search. A failure is an [ErrVerify].
	Verify bool
	// Gap, if not 0, ends the search with [ErrGap] once the first cost of the best answer set is proved
	// to exceed the least by at most so many percent. A single count or sum must come first in the order.
	Gap float64
	// Monitor, if not nil, starts afresh and follows this search.
	Monitor *Monitor
}

// A Mode is a question about the optimal answer sets.
type Mode uint8

// The modes. Brave and Cautious give one answer, without costs, if there is an optimal answer set.
const (
	Enumerate = Mode(solve.Enumerate) // the answer sets themselves
	Brave     = Mode(solve.Brave)     // the shown atoms that hold in some of them
	Cautious  = Mode(solve.Cautious)  // the shown atoms that hold in all of them
)

// A Projection says which optimal answer sets count as the same answer.
type Projection uint8

// The projections.
const (
	ProjectNone      = Projection(solve.ProjectNone)      // none do, even if they differ only in hidden atoms
	ProjectShow      = Projection(solve.ProjectShow)      // those with the same shown atoms
	ProjectDirective = Projection(solve.ProjectDirective) // those that agree on the atoms of #project
	ProjectOrder     = Projection(solve.ProjectOrder)     // those with the same value under every criterion
)

// A Share is the Index-th of Count shards, with Index from 1. The zero value is the whole.
type Share struct {
	Index, Count int
}

// An Engine is a SAT engine.
type Engine uint8

// The engines.
const (
	Native    Engine = iota // the fast one
	Gophersat               // an independent one, whose SAT calls run one at a time in the process
)
