package minimize

import (
	"math"

	"github.com/aspex-solver/aspex/internal/sat"
)

// A technique is one way to narrow the bounds on a sum.
type technique uint8

const (
	byCores technique = iota
	byNeighbourhoods
	bySubsets // branch and bound outside the solver, for packing and covering problems
	byBranching
	byRelaxation // branch and bound, pruned and steered by the linear relaxation
	byChoices    // branch and bound that decides guessed atoms first
	byCovering   // branch and bound on the clauses of costly literals
	techniques
)

// firstTurns is the order in which the techniques begin. Few sums are fit for the subsets. Most small
// sums end in the first turn of the cores, and a tight relaxation ends the search in its own.
var firstTurns = [techniques]technique{bySubsets, byCores, byRelaxation, byNeighbourhoods, byBranching, byChoices, byCovering}

// accounts share the effort on one sum among the techniques. They outlive a search, so the descents
// of a front profit from each other.
//
// After each turn a technique forecasts how many ticks it would need to close the gap alone. The best
// forecast gets the largest share. Forecasts are rough, so shares differ far less than they do, and none
// is ever zero.
type accounts struct {
	of    [techniques]account
	spent sat.Ticks

	cover      *cover
	estimate   float64 // the relaxation's bound, as far as it is known
	estimated  bool
	aspiration aspiration
	certified  bool // the solver has been asked to prove the estimate
}

type account struct {
	// clock advances by the technique's ticks over its share. The technique whose clock is earliest runs next.
	clock    float64
	forecast float64 // or 0 before the first turn
	spent    sat.Ticks
	unusable bool
	misses   int // turns since its last gain

	// These are sums over the turns, in which each counts for more than the one before.
	ticks, gain, conflicts, glue float64
}

// defaultTurn is the least that a technique runs at a time, some milliseconds. Turns grow with the
// effort spent, so that a long search is not interrupted all the time.
const (
	defaultTurn      = sat.Ticks(200_000)
	turnsPerDoubling = 16
)

// Shares go by the square root of the forecasts, down to leastShare of the best.
const leastShare = 1.0 / 16

// Early on, the glue of plain branch and bound says little, and the cores win most often. So for earlyTurns they
// have earlyShare, unless a technique with a bound of its own is ahead.
const earlyTurns, earlyShare = 128, 2

// A lower bound slows down as it rises, so it is taken to need at least leastRest times its effort so far.
// Beyond patience times all effort so far, it is not extrapolated.
const leastRest, patience = 4, 32

// A branch and bound whose clauses have glue g is taken to need 2^(treeBase + treeSlope·g) conflicts.
const treeBase, treeSlope = 5, 0.75

// memory is the weight that the turns so far keep beside a new one.
const memory = 0.7

func (s *sumSearch) takeTurns() {
	if !s.final {
		// The many descents of a front are mostly short, and then the other techniques only get in the way.
		s.take(s.accountsOf(s.sum).bestBranching(), s.turn)
	}
	for s.isOpen() {
		s.reportEffort()
		if s.final && s.wantsTeam(s.accountsOf(s.sum).spent) {
			s.closeTogether()
			return
		}
		s.take(s.accountsOf(s.sum).next(), s.turnLength())
	}
}

func (s *sumSearch) turnLength() sat.Ticks {
	return max(s.turn, s.passTicks(16), s.accountsOf(s.sum).spent/turnsPerDoubling)
}

func (a *accounts) next() technique {
	next := techniques
	for _, t := range firstTurns {
		if !a.of[t].unusable && (next == techniques || a.of[t].clock < a.of[next].clock) {
			next = t
		}
	}
	return next
}

// bestBranching returns the kind of branch and bound with the best forecast, of those that have had a turn.
func (a *accounts) bestBranching() technique {
	best := byBranching
	for t := best + 1; t < techniques; t++ {
		own, rival := &a.of[t], a.of[best].forecast
		if own.forecast > 0 && !own.unusable && (rival == 0 || own.forecast < rival) {
			best = t
		}
	}
	return best
}

// take gives a technique a turn, and books it.
func (s *sumSearch) take(t technique, length sat.Ticks) {
	a := s.accountsOf(s.sum)
	own := &a.of[t]
	// A technique with a small share takes short turns rather than rare ones, so that its forecast stays fresh.
	length = max(min(length, 2*own.spent), s.turn)
	runner := s.runnerOf(t)
	start, bound, before := runner.spent(), s.boundOf(t), runner.Guided.Progress()
	runner.run(t, start+length)
	ticks, after := runner.spent()-start+1, runner.Guided.Progress()
	a.spent, own.spent = a.spent+ticks, own.spent+ticks
	own.ticks = memory*own.ticks + float64(ticks)
	own.gain = memory*own.gain + math.Abs(s.boundOf(t)-bound)
	own.conflicts = memory*own.conflicts + float64(after.Conflicts-before.Conflicts)
	own.glue = memory*own.glue + float64(after.Glue-before.Glue)
	if own.misses++; s.boundOf(t) != bound {
		own.misses = 0
	}
	own.forecast = s.forecast(t)
	share := s.share(t)
	if !s.specializes(t) {
		share *= leastShare
	}
	own.clock += float64(max(ticks, length)) / share
}

// boundOf returns the bound that a technique moves.
func (s *sumSearch) boundOf(t technique) float64 {
	switch {
	case t == byRelaxation:
		return s.accountsOf(s.sum).estimate
	case t != byCores:
		return float64(s.upper)
	case s.cores == nil:
		return 0
	}
	return float64(s.cores.lower)
}

func (s *sumSearch) forecast(t technique) float64 {
	a := s.accountsOf(s.sum)
	own := &a.of[t]
	if t == byNeighbourhoods {
		return 0
	}
	if t == bySubsets && s.subsets != nil {
		return float64(own.spent) * max(1/s.subsets.Progress(s.bestSaving()), 2)
	}
	// A lower bound is taken to rise as it has of late. It may also stand still because it is already
	// right, and only a model is missing, so the forecast is never worse than a multiple of the effort so far.
	if t == byCores || t == byRelaxation && !a.estimated {
		gap := max(float64(s.upper)-s.boundOf(t), 1)
		doubling := own.gain / own.ticks * float64(own.spent)
		return min(float64(own.spent)*max(math.Expm1(gap/doubling), leastRest), patience*float64(a.spent))
	}
	// The glue of the learnt clauses says how many decisions a refutation takes, and so how large the tree is.
	conflicts := max(own.conflicts, 1)
	forecast := own.ticks / conflicts * math.Exp2(min(treeBase+treeSlope*own.glue/conflicts, 60))
	forecast = max(forecast, 2*float64(own.spent)) // a search that outlasts its forecast will go on for long
	// A relaxation that leaves a smaller gap than the cores do needs a far smaller tree than its first conflicts suggest.
	if t == byRelaxation {
		left := (float64(s.upper) - a.estimate + 1) / (float64(s.upper) - s.boundOf(byCores) + 1)
		if left = max(left, 1e-3); left < 1 {
			forecast = min(forecast*left*left*left, a.of[byCores].forecast*left)
		}
	}
	return forecast
}

func (s *sumSearch) share(t technique) float64 {
	a, best := s.accountsOf(s.sum), math.Inf(1)
	for i := range a.of {
		if other := &a.of[i]; other.forecast > 0 && !other.unusable {
			best = min(best, other.forecast)
		}
	}
	own := &a.of[t]
	// Cores that lead without a single core only show that no proof is in sight. Then better models count as much.
	if s.final && s.lower == 0 && a.spent > earlyTurns*s.turn && best >= a.of[byCores].forecast && (t == byNeighbourhoods || t == a.bestBranching()) {
		return 1
	}
	if t == byNeighbourhoods {
		// A better model speeds up branch and bound, and hardly the cores. Where no proof is in sight, it is
		// all that there is to gain.
		worth := 1.0
		if branching := a.of[a.bestBranching()].forecast; branching > 0 {
			worth = max(math.Sqrt(best/branching), 4*leastShare)
		}
		return min(max(worth*math.Pow(0.4, float64(own.misses)), best/(4*patience*float64(a.spent)), leastShare), 1)
	}
	if t == byCores && s.final && a.spent < earlyTurns*s.turn && !a.favoursRelaxation() && (s.subsets == nil || a.of[bySubsets].forecast > best) {
		return earlyShare
	}
	if t == bySubsets {
		return max(best/own.forecast, leastShare/4)
	}
	if t >= byBranching && t != a.bestBranching() && (t != byRelaxation || a.estimated) {
		return max(best/own.forecast/4, leastShare/4)
	}
	return max(math.Sqrt(best/own.forecast), leastShare)
}

func (s *sumSearch) run(t technique, deadline sat.Ticks) {
	switch t {
	case byCores:
		if s.cores == nil {
			s.cores = newCoreSearch(s)
		}
		s.cores.run(deadline)
	case byNeighbourhoods:
		if s.neighbourhoods == nil {
			s.neighbourhoods = newNeighbourhoods(s)
		}
		s.neighbourhoods.run(deadline)
	case bySubsets:
		s.runOnSubsets(deadline)
	case byRelaxation:
		s.runRelaxed(deadline)
	case byBranching:
		s.branchAndBound(deadline, nil)
	case byChoices:
		s.runOnChoices(deadline)
	case byCovering:
		s.runCovering(deadline)
	}
}

func (m *Minimizer) accountsOf(sum *sat.BoundedSum) *accounts {
	if m.accounts[sum] == nil {
		m.accounts[sum] = new(accounts)
	}
	return m.accounts[sum]
}

// passTicks is about the effort of so many passes over the variables. It shrinks with tiny turns.
func (m *Minimizer) passTicks(passes int) sat.Ticks {
	return sat.Ticks(passes*m.theory.Vars) * min(m.turn, defaultTurn) / defaultTurn
}

// spent returns all effort so far, inside the solver and outside.
func (m *Minimizer) spent() sat.Ticks { return m.Guided.Spent() + m.ticks }

func (m *Minimizer) charge(ticks int) { m.ticks += sat.Ticks(ticks) }
