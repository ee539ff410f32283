package cores

import (
	"github.com/aspex-solver/aspex/internal/minimize/technique"
	"github.com/aspex-solver/aspex/internal/sat"
)

// A style weighs the number of calls against the size of the cores.
type style struct {
	// A stratum reaches down to the weight of its heaviest soft literal over stratumRatio.
	stratumRatio sat.Weight
	// batches says that a call goes on past a core to find more, and that counters wait until no core is left.
	batches bool
	// newestFirst says that the soft literals of the latest counters are assumed first, so that the next core tends to
	// build on the last. Otherwise the cores sweep through the program in its order.
	newestFirst bool
	// shrinkFactor is how much effort may go into making cores smaller, as a multiple of that which finds them.
	shrinkFactor sat.Ticks
}

var (
	// hasty needs few calls. It suits a large problem, where each call is costly and there may be thousands of cores.
	hasty = style{stratumRatio: 2, batches: true, newestFirst: true, shrinkFactor: 1}
	// careful takes small cores, one at a time. A small problem is hard only if its last cores are, and each large
	// core on the way makes those much harder.
	careful = style{stratumRatio: 4, shrinkFactor: 4}
)

// A problem is small if a call for each term, which assigns all variables, fits into smallTurns.
const smallTurns = 5

// styleFor takes care only over a sum that is minimized once and for all. The many descents of a front are short.
func styleFor(s *technique.Search) style {
	if s.Scope.IsPermanent() && sat.Ticks(s.Theory.Vars)*sat.Ticks(len(s.Sum.Terms())) <= smallTurns*s.Turn {
		return careful
	}
	return hasty
}
