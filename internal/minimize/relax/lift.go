package relax

import (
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
	visits    int32        // one for each term
	credit    int          // how many more edges it may look at
}

// The lifter follows implications for liftSteps, and may look at so many edges for each word of the theory.
const liftSteps, liftEdgesPerWord = 3, 8

func newLifter(t *theory.Theory, conflicts *conflict.Graph) *lifter {
	return &lifter{conflicts: conflicts, excluded: make([]sat.Weight, 2*t.Vars), visited: make([]int32, 2*t.Vars), credit: liftEdgesPerWord * t.Words()}
}

// lift gives the literal the room that the other terms cannot use while it holds. Of equals it takes the one with the fewest
// edges, which is the bin rather than the truck that carries it.
func (f *lifter) lift(c inequality) inequality {
	if c.isClique() || f.credit <= 0 {
		return c
	}
	for _, term := range c.terms {
		f.visits++
		f.exclude(term.Lit, term.Weight, liftSteps)
	}
	var best sat.Term
	surplus := sat.Total(c.terms) - c.bound
	for _, rival := range f.rivals {
		room := f.excluded[rival] - surplus
		f.excluded[rival] = 0
		isCloser := room == best.Weight && len(f.conflicts.Paired(rival)) < len(f.conflicts.Paired(best.Lit))
		if room > 0 && (room > best.Weight || isCloser) && c.gainOf(rival) == 0 {
			best = sat.Term{Lit: rival, Weight: room}
		}
	}
	if f.rivals = f.rivals[:0]; best.Weight == 0 {
		return c
	}
	return newInequality(append(slices.Clip(c.terms), best), c.bound)
}

// exclude adds a term's weight to the literals that one of its consequences excludes, to so many steps.
func (f *lifter) exclude(consequence sat.Lit, weight sat.Weight, steps int) {
	paired := f.conflicts.Paired(consequence)
	f.credit -= len(paired)
	for _, rival := range paired {
		if f.visited[rival] == f.visits {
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
