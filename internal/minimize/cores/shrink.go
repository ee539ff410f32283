package cores

import (
	"cmp"
	"slices"

	"github.com/aspex-solver/aspex/internal/sat"
)

// A call that shrinks a core gets shrinkTicks, beyond assigning all variables and half of what finding the core has earned.
const shrinkTicks = sat.Ticks(30_000)

// trimRounds is how often a core is solved again in the opposite order, which often drops some of it.
const trimRounds = 3

// tryBriefly is a short call that is paid from the allowance.
func (c *oll) tryBriefly(softs []sat.Lit) sat.Verdict {
	s := c.search
	start := s.Spent()
	verdict := s.Try(shrinkTicks+8*sat.Ticks(s.Theory.Vars)+c.shrinkFactor*c.sought/2, softs...)
	c.allowance -= s.Spent() - start
	return verdict
}

// A rawCore is a core on its way to being smaller. That goes one call at a time, so that it can span turns.
type rawCore struct {
	lits   []sat.Lit // not tried yet
	needed []sat.Lit
	trims  int // left
}

// shrinkNext works on the first raw core, and charges it when it is done.
// A small core has a small counter, and the cores after it are easier to find.
func (c *oll) shrinkNext() {
	switch raw := &c.raw[0]; { // the size of a core that closes the gap does not matter
	case len(raw.lits) == 0 || len(raw.lits)+len(raw.needed) <= 2 || c.allowance <= 0 || c.leastWeight(raw.lits, raw.needed) >= c.search.Upper()-c.lower:
		lits := slices.Concat(raw.lits, raw.needed)
		slices.Sort(lits)
		if c.raw = c.raw[1:]; len(c.raw) == 0 {
			c.sought = 0
		}
		c.charge(lits)
	case raw.trims > 0:
		c.trim(raw)
	default:
		c.leaveOutLast(raw)
	}
}

// trim solves a core again in the opposite order.
func (c *oll) trim(raw *rawCore) {
	size := len(raw.lits)
	if slices.Reverse(raw.lits); c.tryBriefly(raw.lits) == sat.Unsatisfiable {
		raw.lits = c.lastCore()
	}
	if raw.trims--; raw.trims == 0 || len(raw.lits) == size {
		// The lightest are left out first, since the core is worth only as much as its lightest literal.
		// They come last among the assumptions, so that each call keeps the trail of the one before.
		raw.trims = 0
		slices.SortStableFunc(raw.lits, func(a, b sat.Lit) int { return cmp.Compare(c.weightOf(b), c.weightOf(a)) })
	}
}

// leaveOutLast drops the last literal if the others are a core without it (Alviano and Dodaro, 2016).
func (c *oll) leaveOutLast(raw *rawCore) {
	last := raw.lits[len(raw.lits)-1]
	raw.lits = raw.lits[:len(raw.lits)-1]
	if c.tryBriefly(slices.Concat(raw.needed, raw.lits)) != sat.Unsatisfiable {
		raw.needed = append(raw.needed, last)
		return
	}
	smaller := c.lastCore()
	outside := func(l sat.Lit) bool {
		_, found := slices.BinarySearch(smaller, l)
		return !found
	}
	raw.lits, raw.needed = slices.DeleteFunc(raw.lits, outside), slices.DeleteFunc(raw.needed, outside)
}
