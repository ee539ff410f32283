package minimize

import (
	"slices"

	"github.com/aspex-solver/aspex/internal/sat"
)

// A coreSearch raises the lower bound by unsatisfiable cores (OLL; Andres, Kaufmann, Matheis and
// Schaub, 2012). At all times the cost is at least lower plus the weights of the soft literals that fail,
// and it is exactly lower if none does.
type coreSearch struct {
	search  *sumSearch
	lower   sat.Weight
	softs   []soft
	placeOf map[sat.Lit]int // in soft literals
	stratum sat.Weight      // lighter soft literals are not assumed yet

	// Cores are relaxed in batches, which keeps them disjoint and small (Berg and Järvisalo, 2017).
	pending []core

	residue     *sat.BoundedSum // of the failing soft literals; nil if they have changed since
	assumeSpace []sat.Lit
	start       sat.Conflicts
	shrinkCost  int
}

// A soft literal is a literal that costs its weight when false. Those made from a core say that no more
// than allowed of its soft literals fail.
type soft struct {
	lit     sat.Lit
	weight  sat.Weight
	counter *sat.BoundedSum
	allowed sat.Weight
}

type core struct {
	lits   []sat.Lit
	weight sat.Weight
}

// A pass for disjoint cores goes on while they come easily.
const (
	resumeConflicts = 10
	maxOverlaps     = 8 // for each core of the pass
)

// A core is shrunk, by solving again and then one literal at a time, while that goes easily.
const (
	trimRounds            = 3
	shrinkConflicts       = 50
	maxShrinkSize         = 64
	freeShrinkCost        = 20_000
	shrinkCostPerConflict = 100
)

func newCoreSearch(search *sumSearch) *coreSearch {
	c := &coreSearch{search: search, start: search.Guided.Spent(), placeOf: map[sat.Lit]int{}}
	for _, term := range search.sum.Terms() {
		c.addSoft(soft{lit: term.Lit.Not(), weight: term.Weight})
		c.stratum = max(c.stratum, term.Weight)
	}
	c.stratum = (c.stratum + 1) / 2
	return c
}

func (c *coreSearch) addSoft(w soft) {
	if w.lit == sat.True {
		return
	}
	if place, known := c.placeOf[w.lit]; known {
		c.softs[place].weight += w.weight
		return
	}
	c.placeOf[w.lit], c.softs = len(c.softs), append(c.softs, w)
}

// assumptions returns the soft literals of at least the given weight.
func (c *coreSearch) assumptions(least sat.Weight) (lits []sat.Lit) {
	for _, w := range c.softs {
		if w.weight >= least {
			lits = append(lits, w.lit)
		}
	}
	return lits
}

// run looks for cores until the bounds meet or the budget is spent.
func (c *coreSearch) run(budget sat.Conflicts) {
	s := c.search
	defer c.relaxPending()
	for deadline := s.Guided.Spent() + budget; s.lower < s.upper && s.Guided.Spent() < deadline; {
		switch c.try(deadline-s.Guided.Spent(), c.assumptions(c.stratum)) {
		case sat.Unsatisfiable:
			for _, lits := range c.disjointCores() {
				c.charge(c.shrink(lits))
			}
		case sat.Satisfiable:
			s.noteModel()
			if len(c.pending) == 0 {
				c.lowerStratum()
			}
			c.relaxPending()
			c.harden()
		}
	}
}

func (c *coreSearch) try(budget sat.Conflicts, softs []sat.Lit) sat.Verdict {
	c.assumeSpace = append(append(c.assumeSpace[:0], c.search.context...), softs...)
	return c.search.Guided.Try(budget, c.assumeSpace...)
}

// softsOf returns the soft literals in a core. There is one, because the context has a model.
func (c *coreSearch) softsOf(core []sat.Lit) []sat.Lit {
	lits := slices.DeleteFunc(core, func(l sat.Lit) bool {
		place, known := c.placeOf[l]
		return !known || c.softs[place].weight == 0
	})
	slices.Sort(lits)
	return lits
}

// disjointCores returns the solver's core, and those that come easily if the call goes on past it.
// One pass finds what would otherwise take a call, and a whole assignment, for each.
func (c *coreSearch) disjointCores() (cores [][]sat.Lit) {
	taken := map[sat.Lit]bool{}
	isTaken := func(l sat.Lit) bool { return taken[l] }
	verdict := sat.Unsatisfiable
	for overlaps := 0; verdict == sat.Unsatisfiable && overlaps <= maxOverlaps*len(cores); {
		whole := c.search.Guided.Core()
		failed := whole[0]
		if lits := c.softsOf(whole); slices.ContainsFunc(lits, isTaken) {
			overlaps++
		} else {
			cores = append(cores, lits)
			for _, l := range lits {
				taken[l] = true
			}
		}
		// Resume drops the first literal of the solver's core, and the context must never be dropped.
		if slices.Contains(c.search.context, failed) {
			break
		}
		verdict = c.search.Guided.Resume(resumeConflicts)
	}
	if verdict == sat.Satisfiable {
		c.search.noteModel()
	}
	return cores
}

// mayShrink charges for one more call, each of which may assign all variables. The allowance grows
// with the conflicts, since small cores matter where the search is hard.
func (c *coreSearch) mayShrink() bool {
	if c.shrinkCost > freeShrinkCost+shrinkCostPerConflict*int(c.search.Guided.Spent()-c.start) {
		return false
	}
	c.shrinkCost += c.search.theory.Vars
	return true
}

func (c *coreSearch) shrink(lits []sat.Lit) []sat.Lit {
	for range trimRounds {
		slices.Reverse(lits)
		if len(lits) <= 2 || !c.mayShrink() || c.try(shrinkConflicts, lits) != sat.Unsatisfiable {
			break
		}
		size := len(lits)
		if lits = c.softsOf(c.search.Guided.Core()); len(lits) == size {
			break
		}
	}
	if len(lits) > maxShrinkSize {
		return lits
	}
	for i := len(lits) - 1; i >= 0 && len(lits) > 2 && c.mayShrink(); i-- {
		without := slices.Delete(slices.Clone(lits), i, i+1)
		switch c.try(shrinkConflicts, without) {
		case sat.Unsatisfiable:
			lits = without
		case sat.Satisfiable:
			c.search.noteModel()
		}
	}
	return lits
}

// charge moves the least weight of a core from each of its soft literals into the lower bound.
func (c *coreSearch) charge(lits []sat.Lit) {
	least := c.softs[c.placeOf[lits[0]]].weight
	for _, l := range lits {
		least = min(least, c.softs[c.placeOf[l]].weight)
	}
	for _, l := range lits {
		c.softs[c.placeOf[l]].weight -= least
	}
	c.pending, c.residue = append(c.pending, core{lits, least}), nil
	c.lower += least
	c.search.raise(c.lower)
}

// relaxPending lets one soft literal of each core fail for free, and charges for every further one.
func (c *coreSearch) relaxPending() {
	for _, found := range c.pending {
		failures := make([]sat.Term, len(found.lits))
		for i, l := range found.lits {
			failures[i] = sat.Term{Lit: l.Not(), Weight: 1}
			if old := c.softs[c.placeOf[l]]; old.counter != nil {
				c.addSoft(soft{old.counter.AtMost(old.allowed + 1), found.weight, old.counter, old.allowed + 1})
			}
		}
		counter := c.newSum(failures)
		c.addSoft(soft{counter.AtMost(1), found.weight, counter, 1})
	}
	c.pending = c.pending[:0]
}

func (c *coreSearch) lowerStratum() {
	var heaviest sat.Weight
	for _, w := range c.softs {
		if w.weight < c.stratum {
			heaviest = max(heaviest, w.weight)
		}
	}
	c.stratum = max(1, (heaviest+1)/2)
}

// harden grants the soft literals whose failure would cost more than the best model does.
func (c *coreSearch) harden() {
	if s := c.search; s.final {
		for _, l := range c.assumptions(s.upper - c.lower + 1) {
			s.Solver.AddClause(l)
		}
	}
}

// atMost returns a literal that holds the failing soft literals to what a cost of bound leaves for them.
func (c *coreSearch) atMost(bound sat.Weight) sat.Lit {
	if c == nil || c.lower == 0 {
		return sat.True
	}
	if c.residue == nil {
		var terms []sat.Term
		for _, w := range c.softs {
			terms = append(terms, sat.Term{Lit: w.lit.Not(), Weight: w.weight})
		}
		c.residue = c.newSum(terms)
	}
	return c.residue.AtMost(bound - c.lower)
}

func (c *coreSearch) newSum(terms []sat.Term) *sat.BoundedSum {
	terms, _ = sat.Normalize(terms)
	sum := sat.NewBoundedSum(c.search.Solver, terms)
	if !c.search.final {
		c.search.scratch = append(c.search.scratch, sum)
	}
	return sum
}
