package relax

import (
	"cmp"
	"slices"

	"github.com/aspex-solver/aspex/internal/sat"
	"github.com/aspex-solver/aspex/internal/sat/conflict"
	"github.com/aspex-solver/aspex/internal/sat/theory"
)

// A program says that a bin holds 100 at most, and that any item makes its bin used. The relaxation would then put a tenth of
// each item into each of ten bins, and pay for a tenth of each bin. So "unused" joins the row, and takes up all of its room.
// That is lifting (Padberg, 1975).

// A lifter adds to a row a literal that excludes most of its terms.
type lifter struct {
	conflicts *conflict.Graph
	excluded  []sat.Weight // by literal: the weight of the terms that it excludes
	rivals    []sat.Lit    // those for which that is not 0
	visited   []int32      // by literal: the last of the visits that has added to its weight
	stepsLeft []int8       // by literal: the most with which it has been reached
	visits    int32        // one for each term
	credit    int          // how many more edges it may look at
}

// The lifter follows implications for liftSteps, and may look at so many edges for each word of the theory.
const liftSteps, liftEdgesPerWord = 3, 8

func newLifter(t *theory.Theory, conflicts *conflict.Graph) *lifter {
	lits := 2 * t.Vars
	return &lifter{
		conflicts: conflicts, credit: liftEdgesPerWord * t.Words(),
		excluded: make([]sat.Weight, lits), visited: make([]int32, lits), stepsLeft: make([]int8, lits),
	}
}

// lift gives the literal the room that the other terms cannot use while it holds. Of equals it takes the closest.
func (f *lifter) lift(c inequality) inequality {
	if c.isClique() || f.credit <= 0 {
		return c
	}
	f.weighRivals(c.terms)
	var best sat.Term
	surplus := sat.Total(c.terms) - c.bound
	for _, rival := range f.rivals {
		room := f.excluded[rival] - surplus
		if room > 0 && (room > best.Weight || room == best.Weight && f.isCloser(rival, best.Lit)) && c.gainOf(rival) == 0 {
			best = sat.Term{Lit: rival, Weight: room}
		}
	}
	if best.Weight == 0 {
		return c
	}
	return newInequality(append(slices.Clip(c.terms), best), c.bound)
}

// isCloser prefers a bin to the truck that carries it. The bin is fewer steps from the items, or else has fewer edges.
func (f *lifter) isCloser(a, b sat.Lit) bool {
	return cmp.Or(cmp.Compare(f.stepsLeft[b], f.stepsLeft[a]), len(f.conflicts.Paired(a))-len(f.conflicts.Paired(b))) < 0
}

// firstUnconditional takes constraints on one sum, and returns the place of the first that holds even if its guard is false, or -1.
// That is so for the capacity of a bin that counts only if the bin is used.
func (f *lifter) firstUnconditional(pbs []theory.PB) int {
	if pbs[0].Guard == sat.True || f.credit <= 0 {
		return -1
	}
	f.weighRivals(pbs[0].Terms)
	total := sat.Total(pbs[0].Terms)
	return slices.IndexFunc(pbs, func(pb theory.PB) bool { return total-f.excluded[pb.Guard.Not()] <= pb.Bound })
}

// weighRivals fills excluded and rivals for some terms.
func (f *lifter) weighRivals(terms []sat.Term) {
	for _, rival := range f.rivals {
		f.excluded[rival], f.stepsLeft[rival] = 0, 0
	}
	f.rivals = f.rivals[:0]
	for _, term := range terms {
		f.visits++
		f.exclude(term.Lit, term.Weight, liftSteps)
	}
}

// exclude adds a term's weight to the literals that one of its consequences excludes, to so many steps.
func (f *lifter) exclude(consequence sat.Lit, weight sat.Weight, steps int8) {
	paired := f.conflicts.Paired(consequence)
	f.credit -= len(paired)
	for _, rival := range paired {
		if f.stepsLeft[rival] = max(f.stepsLeft[rival], steps); f.visited[rival] == f.visits {
			continue
		}
		if f.excluded[rival] == 0 {
			f.rivals = append(f.rivals, rival)
		}
		f.visited[rival], f.excluded[rival] = f.visits, f.excluded[rival]+weight
		if steps > 1 && f.credit > 0 {
			f.exclude(rival.Not(), weight, steps-1)
		}
	}
}
