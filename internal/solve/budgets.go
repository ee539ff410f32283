package solve

import (
	"github.com/aspex-solver/aspex/internal/dominance"
	"github.com/aspex-solver/aspex/internal/prepare/exclusion"
	"github.com/aspex-solver/aspex/internal/sat"
)

// Budgets choose between ways to the same answers. Tests make them tiny, so that small programs take every way.
type Budgets struct {
	// QuickVars is the most variables of a component that is solved before the others have a first model.
	QuickVars int
	// Solvers is the most components among which the small ones keep their solvers.
	Solvers int
	// TieBytes is the room for the ties that a component stores.
	TieBytes int
	// ListBytes is the room for the answers of all components. It is small so that a long listing takes no more
	// memory than a short one. A list that does not fit is searched again on each round, which its length pays for.
	ListBytes int64
	// ListedFirst is how many answers of a component are counted by listing in its first turn.
	ListedFirst int64
	// Window is the most models that are sorted at once, when sums are ranked.
	Window int
	// Claim is for the proof of each claim that something does not exist.
	Claim sat.Ticks
	// Exclusions limits those that are derived between fluents.
	Exclusions exclusion.Limits
	// Search holds those of the two solvers.
	Search dominance.Budgets
}

// DefaultBudgets suit real programs.
var DefaultBudgets = Budgets{
	QuickVars: 32, Solvers: 256, TieBytes: 4 << 20, ListBytes: 1 << 20, ListedFirst: 256, Window: 4096, Claim: 500_000_000,
	Exclusions: exclusion.Limits{ShortestChain: 8, LeastPairs: 4, Growth: 4},
	Search:     dominance.Budgets{PlainBlocks: 30_000},
}

// A tieRoom is the bytes that are left for storing ties.
type tieRoom int

// forPoint returns what one point may take. A point with countless ties must leave room for the others.
func (r tieRoom) forPoint() tieRoom { return r / 16 }
