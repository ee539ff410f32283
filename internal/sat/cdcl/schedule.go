package cdcl

import "github.com/aspex-solver/aspex/internal/sat"

// A schedule times restarts and changes of mode.
//
// The search alternates between two modes (Oh, 2015; Biere and Fleury, 2020). The focused one decides
// from the queue, which costs nothing on the many easy calls of a listing, and restarts when the glue
// rises; it is good at proofs. The stable one decides from the heap, follows target phases and
// restarts by the Luby sequence; it is good at finding models.
type schedule struct {
	tuning
	conflicts conflicts
	calls     int64
	callStart conflicts
	worthHeap conflicts // the length of call from which on the stable mode pays
	easyCalls int       // in a row

	stable     bool
	switches   int
	modeUnit   sat.Ticks // what the first mode took, or 0 while it lasts
	nextSwitch sat.Ticks

	earliestRestart    conflicts
	fastGlue, slowGlue int64 // moving averages in fixed point, so that every processor agrees
	lubyRun, lubyValue conflicts

	reductions    int
	nextReduction conflicts
}

type conflicts int64

const (
	easyCallsToFocus = 8
	// Each model takes all variables off the heap, which costs as much as one conflict for every so many.
	varsPerConflict = 128
	glueScale       = 1 << 20
)

func newSchedule(t tuning) schedule {
	return schedule{tuning: t, lubyRun: 1, lubyValue: 1, nextReduction: t.reduction}
}

// startCall returns to the focused mode after a row of calls that were too short to pay for the heap.
func (c *schedule) startCall(worthHeap conflicts) {
	c.calls, c.worthHeap = c.calls+1, worthHeap
	if c.easyCalls++; c.conflicts-c.callStart >= max(c.easyCall, worthHeap) {
		c.easyCalls = 0
	}
	if c.stable && c.easyCalls >= easyCallsToFocus {
		c.stable, c.nextSwitch = false, 0
	}
	c.lubyRun, c.lubyValue, c.callStart = 1, 1, c.conflicts
	c.earliestRestart = c.conflicts + c.callPause
}

func (c *schedule) callIsEasy() bool { return c.conflicts-c.callStart < c.easyCall }

func (c *schedule) noteConflict(glue int) {
	c.conflicts++
	scaled := int64(glue) * glueScale
	c.fastGlue += (scaled - c.fastGlue) / min(int64(c.conflicts), 32)
	c.slowGlue += (scaled - c.slowGlue) / min(int64(c.conflicts), 8192)
}

// noteAdvice puts off restarts: an adviser would only make the same decisions again.
func (c *schedule) noteAdvice() { c.earliestRestart = c.conflicts + c.callPause }

func (c *schedule) wantsRestart() bool {
	return c.conflicts >= c.earliestRestart && (c.stable || c.fastGlue*10 > c.slowGlue*11)
}

func (c *schedule) noteRestart() {
	if !c.stable {
		c.earliestRestart = c.conflicts + c.focusedPause
		return
	}
	// Knuth's reluctant doubling yields the Luby sequence.
	if c.lubyRun&-c.lubyRun == c.lubyValue {
		c.lubyRun, c.lubyValue = c.lubyRun+1, 1
	} else {
		c.lubyValue *= 2
	}
	c.earliestRestart = c.conflicts + c.lubyValue*c.lubyUnit
}

func (c *schedule) wantsSwitch(now sat.Ticks) bool {
	return now >= c.nextSwitch && c.conflicts >= c.firstMode && c.conflicts-c.callStart >= max(c.callPause, c.worthHeap)
}

// switchMode measures modes in ticks, since a conflict costs more in one than in the other.
// Their lengths grow with the square of their number.
func (c *schedule) switchMode(now sat.Ticks) {
	if c.modeUnit == 0 {
		c.modeUnit = now/sat.Ticks(c.conflicts)*sat.Ticks(c.firstMode) + 1
	}
	c.stable, c.switches = !c.stable, c.switches+1
	round := sat.Ticks(c.switches/2 + 1)
	length := c.modeUnit * round * round
	if c.stable {
		length *= c.stableFactor
	}
	c.nextSwitch = now + length
}
