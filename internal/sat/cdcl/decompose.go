package cdcl

import (
	"slices"

	"github.com/aspex-solver/aspex/internal/sat"
)

// A clause that is learnt from a sum rules out one set of its terms. It cannot say "any three of the first twenty", so
// a refutation may have to try such sets one by one. A sum that causes many of the conflicts is therefore replaced by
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
		if len(target.pbs) == 0 || len(target.terms) > allowance || slices.Contains(s.assumptions, target.pbs[0].guard) {
			continue
		}
		if settled = true; s.settle() {
			s.decompose(target, allowance)
		}
	}
	return settled
}

// decompose replaces the PB constraints on a sum at level 0, if their diagram fits the allowance. Later ones stay as they are.
func (s *solver) decompose(target *sum, allowance int) {
	state := &s.sums.tallies[target.latest]
	open := slices.DeleteFunc(slices.Clone(target.terms), func(term sat.Term) bool { return s.values[term.Lit] != sat.Open })
	pbs := slices.DeleteFunc(slices.Clone(target.pbs), func(p pb) bool { return s.values[p.guard] == sat.Fails })
	if last := slices.IndexFunc(pbs, func(p pb) bool { return s.Holds(p.guard) }); last >= 0 {
		pbs = pbs[:last+1] // it implies the looser ones
	}
	s.ticks += 4 * sat.Ticks(allowance)
	diagram, roots := sat.NewDiagram(open, allowance), make([]sat.Node, len(pbs))
	for i, p := range pbs {
		var fits bool
		if roots[i], fits = diagram.AtMost(p.bound - state.load); !fits {
			return
		}
	}
	target.setPBs(nil)
	state.exceeded = 0

	use, d := &target.use, &s.decomposition
	use.decomposed, use.first = true, variable(len(s.origins))
	for i, p := range pbs {
		s.AddClause(p.guard.Not(), diagram.Encode(s, roots[i]))
	}
	use.end = variable(len(s.origins))
	d.isNode = slices.Concat(d.isNode, make([]bool, int(use.first)-len(d.isNode)), slices.Repeat([]bool{true}, int(use.end-use.first)))
	s.phases.targetSize, s.phases.bestSize = 0, 0 // they have no room for the new variables
	s.settle()
}
