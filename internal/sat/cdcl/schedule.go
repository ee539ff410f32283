package cdcl

import "github.com/aspex-solver/aspex/internal/sat"

// A schedule times restarts, reductions and changes of mode by counting conflicts.
//
// The search alternates between two modes (Biere, 2019). The focused one decides from the queue,
// which costs nothing on the many easy calls of a listing, and restarts when the glue rises. The
// stable one decides from the heap and restarts by the Luby sequence; it is better on hard calls.
type schedule struct {
	conflicts sat.Conflicts
	callStart sat.Conflicts
	easyCalls int // in a row

	stable     bool
	modeLength sat.Conflicts
	nextSwitch sat.Conflicts

	earliestRestart    sat.Conflicts
	fastGlue, slowGlue int64 // moving averages in fixed point, so that every processor agrees
	lubyRun, lubyValue sat.Conflicts

	reductions    int
	nextReduction sat.Conflicts
}

const (
	firstModeLength  = 1000
	stableShare      = 16 // the stable mode lasts this many times longer than the focused one
	focusedPause     = 20
	easyCall         = 20
	easyCallsToFocus = 8
	callPause        = 100
	lubyUnit         = 400
	firstReduction   = 1000
	glueScale        = 1 << 20
)

func newSchedule() schedule {
	return schedule{modeLength: firstModeLength, lubyRun: 1, lubyValue: 1, nextReduction: firstReduction}
}

// startCall puts off what would throw away the trail, so that easy calls never do.
func (c *schedule) startCall() {
	if c.easyCalls++; !c.callIsEasy() {
		c.easyCalls = 0
	}
	if c.stable && c.easyCalls >= easyCallsToFocus {
		c.stable, c.nextSwitch = false, 0
	}
	c.lubyRun, c.lubyValue, c.callStart = 1, 1, c.conflicts
	c.earliestRestart = c.conflicts + callPause
	c.nextSwitch = max(c.nextSwitch, c.conflicts+firstModeLength)
}

func (c *schedule) callIsEasy() bool { return c.conflicts-c.callStart < easyCall }

func (c *schedule) noteConflict(glue int) {
	c.conflicts++
	scaled := int64(glue) * glueScale
	c.fastGlue += (scaled - c.fastGlue) / min(int64(c.conflicts), 32)
	c.slowGlue += (scaled - c.slowGlue) / min(int64(c.conflicts), 8192)
}

// noteAdvice puts off restarts: an adviser would only make the same decisions again.
func (c *schedule) noteAdvice() { c.earliestRestart = c.conflicts + callPause }

func (c *schedule) wantsRestart() bool {
	return c.conflicts >= c.earliestRestart && (c.stable || c.fastGlue*10 > c.slowGlue*11)
}

func (c *schedule) noteRestart() {
	if !c.stable {
		c.earliestRestart = c.conflicts + focusedPause
		return
	}
	// Knuth's reluctant doubling yields the Luby sequence.
	if c.lubyRun&-c.lubyRun == c.lubyValue {
		c.lubyRun, c.lubyValue = c.lubyRun+1, 1
	} else {
		c.lubyValue *= 2
	}
	c.earliestRestart = c.conflicts + c.lubyValue*lubyUnit
}

func (c *schedule) switchMode() {
	if c.stable = !c.stable; c.stable {
		c.nextSwitch = c.conflicts + c.modeLength*stableShare
		c.modeLength *= 2
	} else {
		c.nextSwitch = c.conflicts + c.modeLength
	}
}
