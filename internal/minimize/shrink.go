package minimize

import (
	"cmp"
	"slices"

	"github.com/aspex-solver/aspex/internal/sat"
)

const (
	// refineFactor is how much effort may go into making cores smaller, as a multiple of that which finds them.
	refineFactor = 2
	// One such call gets refineTicks, beyond assigning all variables and half of what it took to find the core.
	refineTicks = sat.Ticks(30_000)
)

// trimRounds is how often a core is solved again in the opposite order, which often drops some of it.
const trimRounds = 3

// refine is a short call that is paid from the allowance. Without any, it is undecided.
func (c *coreSearch) refine(softs []sat.Lit) sat.Verdict {
	if c.allowance <= 0 {
		return sat.Undecided
	}
	s := c.search
	start := s.spent()
	verdict := c.try(refineTicks+8*sat.Ticks(s.theory.Vars)+c.sought/2, softs)
	if verdict == sat.Satisfiable {
		s.noteModel()
	}
	c.allowance -= s.spent() - start
	return verdict
}

// shrink makes a core smaller, by solving again and then by leaving out one literal at a time.
// A small core has a small counter, and the cores after it are easier to find.
func (c *coreSearch) shrink(lits []sat.Lit) []sat.Lit {
	for range trimRounds {
		slices.Reverse(lits)
		if len(lits) <= 2 || c.refine(lits) != sat.Unsatisfiable {
			break
		}
		size := len(lits)
		if lits = c.softsOf(c.search.Guided.Core()); len(lits) == size {
			break
		}
	}
	// The lightest go first, since the core is worth only as much as its lightest literal.
	// They come last among the assumptions, so that each call keeps the trail of the one before.
	slices.SortStableFunc(lits, func(a, b sat.Lit) int { return cmp.Compare(c.weightOf(b), c.weightOf(a)) })
	var needed []sat.Lit
	for len(lits) > 0 && len(lits)+len(needed) > 2 && c.allowance > 0 {
		last := lits[len(lits)-1]
		lits = lits[:len(lits)-1]
		if c.refine(slices.Concat(needed, lits)) != sat.Unsatisfiable {
			needed = append(needed, last)
			continue
		}
		smaller := c.softsOf(c.search.Guided.Core())
		outside := func(l sat.Lit) bool {
			_, found := slices.BinarySearch(smaller, l)
			return !found
		}
		lits, needed = slices.DeleteFunc(lits, outside), slices.DeleteFunc(needed, outside)
	}
	lits = append(lits, needed...)
	slices.Sort(lits)
	return lits
}
