package cdcl

import (
	"context"
	"math"
	"math/rand/v2"

	"github.com/aspex-solver/aspex/internal/sat"
)

// A tuning says how often the solver does what, mostly in conflicts.
type tuning struct {
	// A call is easy until it has had easyCall conflicts, and keeps its trail for callPause of them.
	easyCall, callPause conflicts
	// firstMode is the length of the first, focused mode. Each stable mode lasts stableFactor times as
	// long as the focused one before it: on answer set programs it is the better one far more often.
	firstMode    conflicts
	stableFactor sat.Ticks
	// focusedPause is the least distance between restarts in the focused mode, and lubyUnit that in the stable one.
	focusedPause, lubyUnit conflicts
	// A jump back stops at the last assumption if it would undo more than longJump of them.
	longJump level
	// It goes back only one level if it would undo more than longUndo literals below that level, or longSteeredUndo under hints.
	// Hints would make the same decisions again. Without them the long jump leads to better models, so only tests set that limit.
	longUndo, longSteeredUndo int32
	// A clause of longClause literals or more is dropped if the next one of that length subsumes it.
	longClause int
	// The diagram of a sum may have nodesPerReason nodes for each of its reasons that was longer than shortReason.
	nodesPerReason, shortReason int
	// decay is the part of its activity that a variable keeps with each conflict.
	decay float64
	// Cold restarts, rephasing, reduction, inprocessing and decomposition come at intervals that start at these and grow.
	opening, rephasing, reduction, inprocessing, decomposition conflicts
}

var standard = tuning{
	easyCall: 20, callPause: 100, firstMode: 500, stableFactor: 8, focusedPause: 5, lubyUnit: 100, decay: 0.94,
	longJump: 100, longUndo: math.MaxInt32, longSteeredUndo: 20000, longClause: 64, nodesPerReason: 1, shortReason: 4,
	opening: 200, rephasing: 1000, reduction: 1000, inprocessing: 2000, decomposition: 500,
}

// NewEager is like New, but its solver restarts, rephases, reduces, inprocesses and decomposes every few conflicts.
// That is slow, and lets small tests reach all of it.
func NewEager(ctx context.Context, vars int, counters *sat.Counters) sat.Solver {
	return newSolver(ctx, vars, counters, tuning{
		callPause: 1, firstMode: 1, stableFactor: 1, focusedPause: 1, lubyUnit: 1, decay: 0.5, longUndo: 6, longSteeredUndo: 2, longClause: 3,
		opening: 1, rephasing: 1, reduction: 1, inprocessing: 1, decomposition: 1, nodesPerReason: 20,
	})
}

// Diversify gives odd members of a portfolio a longer memory and more of the focused mode, and each
// its own initial order and openings.
func (s *solver) Diversify(member int) {
	s.cold.first = member * (len(openings)/2 + 1)
	if c := &s.schedule; member%2 == 1 {
		c.stableFactor, c.lubyUnit, c.decay = max(c.stableFactor/4, 1), 3*c.lubyUnit, (1+c.decay)/2
	}
	s.backtrack(0)
	random := rand.New(rand.NewPCG(uint64(member), 0))
	// Stretches of variables keep their order, which follows the structure of the program.
	vars := len(s.origins)
	for range 16 {
		start := random.IntN(vars)
		for v := variable(min(start+vars/16+1, vars-1)); int(v) > start; v-- {
			s.queue.moveToFront(v)
			s.queue.reopen(v)
		}
	}
}
