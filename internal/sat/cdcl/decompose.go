package cdcl

import (
	"slices"

	"github.com/aspex-solver/aspex/internal/sat"
)

// A clause that is learnt from a sum rules out one set of its terms. It cannot say "any three of the first twenty", so
// a refutation may have to try such sets one by one. A count that causes many of the conflicts is therefore replaced by
// the clauses of its decision diagram, whose variables can say that (Abío and Stuckey, 2012).
//
// Those variables are the solver's own. They keep every model, and no clause or implication that is handed out has one.
type decomposition struct {
	last, next conflicts // when the sums were looked at, and will be
	isNode     []bool    // by variable, up to the last one of a diagram
}

// A sumUse is how much the conflicts have rested on a sum.
type sumUse struct {
	recent     int // long reasons since the last look
	earned     int // those of all stretches in which the sum was a main cause
	decomposed bool
	first, end variable // the nodes of its diagram
}

const (
	// A main cause gives a long reason in at least so many of a hundred conflicts.
	mainCausePercent = 40
	// A greater diagram slows propagation down by more than it saves conflicts.
	maxNodes = 3000
)

func (d *decomposition) owns(l lit) bool { return int(l.Var()) < len(d.isNode) && d.isNode[l.Var()] }

// wantsDecomposition leaves a steered search alone, since new variables would be decided before some of its hints.
func (s *solver) wantsDecomposition() bool {
	c := &s.schedule
	return c.conflicts >= max(s.decomposition.next, c.decomposition) && !c.callIsEasy() && s.steering == nil
}

// decomposeSums tries the main causes of the latest conflicts, and reports whether it has returned to level 0 for one.
func (s *solver) decomposeSums() (settled bool) {
	c, d := &s.schedule, &s.decomposition
	stretch := int(c.conflicts - d.last)
	d.last, d.next = c.conflicts, c.conflicts+c.decomposition+c.conflicts/8
	s.ticks += sat.Ticks(len(s.sums.all))
	for id := range s.sums.all {
		target := &s.sums.all[id]
		recent := target.use.recent
		if target.use.recent = 0; target.use.decomposed || 100*recent < mainCausePercent*stretch {
			continue
		}
		target.use.earned += recent
		allowance := min(target.use.earned*c.nodesPerReason, maxNodes)
		// An assumed bound, as on a cost, soon gives way to another.
		if !target.isPlainCount() || len(target.terms) > allowance || slices.Contains(s.assumptions, target.pbs[0].guard) {
			continue
		}
		if settled = true; s.settle() {
			s.decompose(target, allowance)
		}
	}
	return settled
}

// isPlainCount reports whether the sum has one bound, and all its terms weigh the same. Other diagrams are wide, and the
// searches for a front, which have many bounds and weights, were several times slower with them.
func (s *sum) isPlainCount() bool {
	return len(s.pbs) == 1 && len(s.terms) > 0 && s.terms[0].Weight == s.terms[len(s.terms)-1].Weight
}

// decompose replaces the PB constraint on a sum at level 0, if its diagram fits the allowance. Later ones stay as they are.
func (s *solver) decompose(target *sum, allowance int) {
	state, only := &s.sums.tallies[target.latest], target.pbs[0]
	open := slices.DeleteFunc(slices.Clone(target.terms), func(term sat.Term) bool { return s.values[term.Lit] != sat.Open })
	s.ticks += 4 * sat.Ticks(allowance)
	diagram := sat.NewDiagram(open, allowance)
	root, fits := diagram.AtMost(only.bound - state.load)
	if !fits || s.values[only.guard] == sat.Fails {
		return
	}
	target.setPBs(nil)
	state.exceeded = 0

	use, d := &target.use, &s.decomposition
	use.decomposed, use.first = true, variable(len(s.origins))
	s.AddClause(only.guard.Not(), diagram.Encode(s, root))
	use.end = variable(len(s.origins))
	d.isNode = slices.Concat(d.isNode, make([]bool, int(use.first)-len(d.isNode)), slices.Repeat([]bool{true}, int(use.end-use.first)))
	s.phases.targetSize, s.phases.bestSize = 0, 0 // they have no room for the new variables
	s.settle()
}
