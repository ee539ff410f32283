package minimize

import (
	"math"
	"slices"

	"github.com/aspex-solver/aspex/internal/sat"
)

// A coreSearch raises the lower bound by unsatisfiable cores (OLL; Andres, Kaufmann, Matheis and
// Schaub, 2012, with the refinements of Ignatiev, Morgado and Marques-Silva, 2019).
//
// At all times the cost is at least lower plus the weights of the soft literals that fail, and it is
// exactly lower if none does.
type coreSearch struct {
	search  *sumSearch
	builder sat.Builder // takes what the cores teach
	lower   sat.Weight
	softs   []soft
	placeOf map[sat.Lit]int // in softs
	stratum sat.Weight      // lighter soft literals are not assumed yet

	// Cores are relaxed in batches, which keeps them disjoint and small (Berg and Järvisalo, 2017).
	pending []core
	raw     []rawCore // found, and not yet charged

	residue     *sat.BoundedSum // of the failing soft literals; nil if they have changed since
	assumeSpace []sat.Lit
	// Finding cores earns the allowance for making them smaller.
	allowance sat.Ticks
	sought    sat.Ticks // the effort since the last core

	stuck struct {
		ticks, atEscape sat.Ticks // the effort on the call at hand: in all, and before it last started afresh
		escapes         int
	}
}

// A soft literal costs its weight when false. One that is made from a core says that no more than
// allowed of the core's literals fail.
type soft struct {
	lit     sat.Lit
	weight  sat.Weight
	counter counter
	allowed int
}

type core struct {
	lits   []sat.Lit
	weight sat.Weight
}

// A pass for disjoint cores goes on while they come easily.
const (
	resumeTicks = sat.Ticks(10_000)
	maxOverlaps = 8 // for each core of the pass
)

func newCoreSearch(search *sumSearch) *coreSearch {
	c := &coreSearch{search: search, builder: search.Solver, placeOf: map[sat.Lit]int{}, allowance: search.turn}
	if search.lemmas != nil {
		c.builder = search.lemmas
	}
	for _, term := range search.sum.Terms() {
		c.addSoft(soft{lit: term.Lit.Not(), weight: term.Weight})
	}
	if search.final {
		c.mergeExclusive()
	} else {
		search.searches = append(search.searches, c)
	}
	c.stratum = math.MaxInt64
	c.lowerStratum()
	return c
}

func (c *coreSearch) addSoft(s soft) {
	if s.lit == sat.True {
		return
	}
	if place, known := c.placeOf[s.lit]; known {
		c.softs[place].weight += s.weight
		return
	}
	c.placeOf[s.lit], c.softs = len(c.softs), append(c.softs, s)
}

func (c *coreSearch) weightOf(l sat.Lit) sat.Weight {
	if place, known := c.placeOf[l]; known {
		return c.softs[place].weight
	}
	return 0
}

// assumptions returns the soft literals of at least the given weight. At first they keep the order of the
// program, in which causes tend to come before effects. Once there are counters the newest come first,
// so that the next core tends to build on the last.
func (c *coreSearch) assumptions(least sat.Weight) (lits []sat.Lit) {
	for _, s := range c.softs {
		if s.weight >= least {
			lits = append(lits, s.lit)
		}
	}
	if len(c.softs) > 0 && c.softs[len(c.softs)-1].counter != nil {
		slices.Reverse(lits)
	}
	c.search.charge(len(c.softs) / 2)
	return lits
}

// run looks for cores until the bounds meet or the time is up.
func (c *coreSearch) run(deadline sat.Ticks) {
	s := c.search
	// The bounds of the other techniques stay out of the way, unless the context demands them.
	c.dropResidue()
	s.Guided.Prefer(s.sum.Unbounded())
	defer s.Guided.Prefer(nil)
	for s.isOpen() && s.spent() < deadline {
		if len(c.raw) > 0 {
			c.shrinkNext()
			continue
		}
		c.escape()
		start := s.spent()
		verdict := c.try(deadline-start, c.assumptions(c.stratum))
		c.allowance += refineFactor * (s.spent() - start)
		c.sought += s.spent() - start
		if c.stuck.ticks += s.spent() - start; verdict != sat.Undecided {
			c.stuck.ticks, c.stuck.atEscape = 0, 0
		}
		switch verdict {
		case sat.Unsatisfiable:
			for _, lits := range c.disjointCores() {
				c.raw = append(c.raw, rawCore{lits: lits, trims: trimRounds})
			}
		case sat.Satisfiable:
			if s.noteModel(); !s.isOpen() {
				return
			}
			if len(c.pending) == 0 {
				c.lowerStratum()
			}
			c.relaxPending()
			c.harden()
		case sat.Undecided:
			// A model of the remaining soft literals may be harder to find than the next cores are.
			c.relaxPending()
		}
	}
}

const turnsToEscape = 16

// escape starts a call afresh that drags on before the first core, and again whenever its effort has doubled.
// It may well have a model, but far from the first one, whose values the solver keeps going back to.
func (c *coreSearch) escape() {
	if s, stuck := c.search, &c.stuck; s.final && c.lower == 0 && stuck.ticks >= max(turnsToEscape*s.turn, 2*stuck.atEscape) {
		s.Guided.StartAfresh(stuck.escapes)
		stuck.atEscape, stuck.escapes = stuck.ticks, stuck.escapes+1
	}
}

func (c *coreSearch) try(budget sat.Ticks, softs []sat.Lit) sat.Verdict {
	c.assumeSpace = append(append(c.assumeSpace[:0], c.search.context...), softs...)
	return c.search.Guided.Try(budget, c.assumeSpace...)
}

// softsOf returns the soft literals in a core.
func (c *coreSearch) softsOf(core []sat.Lit) []sat.Lit {
	lits := slices.DeleteFunc(core, func(l sat.Lit) bool { return c.weightOf(l) == 0 })
	slices.Sort(lits)
	return slices.Compact(lits)
}

// disjointCores returns the solver's core, and those that come easily if the call goes on past it.
// One pass finds what would otherwise take a call, and a whole assignment, for each.
func (c *coreSearch) disjointCores() (cores [][]sat.Lit) {
	s, taken := c.search, map[sat.Lit]bool{}
	isTaken := func(l sat.Lit) bool { return taken[l] }
	verdict := sat.Unsatisfiable
	for overlaps := 0; verdict == sat.Unsatisfiable && overlaps <= maxOverlaps*len(cores); {
		whole := s.Guided.Core()
		// Resume drops the first literal of the solver's core, and the context must never be dropped.
		resumable := len(whole) > 0 && !slices.Contains(s.context, whole[0])
		if lits := c.softsOf(whole); slices.ContainsFunc(lits, isTaken) {
			overlaps++
		} else {
			cores = append(cores, lits)
			for _, l := range lits {
				taken[l] = true
			}
		}
		if !resumable {
			break
		}
		verdict = s.Guided.Resume(resumeTicks)
	}
	if verdict == sat.Satisfiable {
		s.noteModel()
	}
	return cores
}

// charge moves the least weight of a core from each of its soft literals into the lower bound.
// An empty core says that nothing is cheaper than the best model, which was ruled out on purpose.
func (c *coreSearch) charge(lits []sat.Lit) {
	if len(lits) == 0 {
		c.search.raise(c.search.upper)
		return
	}
	least := c.weightOf(lits[0])
	for _, l := range lits {
		least = min(least, c.weightOf(l))
	}
	for _, l := range lits {
		c.softs[c.placeOf[l]].weight -= least
	}
	c.pending = append(c.pending, core{lits, least})
	c.raise(least)
}

func (c *coreSearch) raise(by sat.Weight) {
	c.lower += by
	c.dropResidue()
	c.search.raise(c.lower)
}

// relaxPending lets one soft literal of each core fail for free, and charges for every further one.
func (c *coreSearch) relaxPending() {
	for _, found := range c.pending {
		failures := make([]sat.Lit, len(found.lits))
		for i, l := range found.lits {
			failures[i] = l.Not()
			if old := c.softs[c.placeOf[l]]; old.counter != nil {
				c.addSoft(soft{old.counter.AtMost(c.builder, old.allowed+1), found.weight, old.counter, old.allowed + 1})
			}
		}
		if c.search.final {
			c.builder.AddClause(failures...)
		}
		if len(failures) > 1 {
			c.addCounter(c.newCounter(failures), found.weight)
		}
		c.dropResidue()
	}
	c.pending = c.pending[:0]
}

// addCounter adds the soft literal for a new core: that only one of its literals fails.
func (c *coreSearch) addCounter(counter counter, weight sat.Weight) {
	if s := c.search; !s.final {
		s.coreCounters = append(s.coreCounters, counter)
	}
	c.addSoft(soft{counter.AtMost(c.builder, 1), weight, counter, 1})
}

// lowerStratum brings in the next soft literals, down to half the weight of the heaviest of them.
func (c *coreSearch) lowerStratum() {
	var heaviest sat.Weight
	for _, s := range c.softs {
		if s.weight < c.stratum {
			heaviest = max(heaviest, s.weight)
		}
	}
	c.stratum = max(1, (heaviest+1)/2)
}

// harden grants the soft literals whose failure would cost more than a model that is still wanted can.
func (c *coreSearch) harden() {
	s := c.search
	room := s.upper - c.lower
	if s.single {
		room--
	}
	if s.final && s.isOpen() {
		for _, l := range c.assumptions(room + 1) {
			c.builder.AddClause(l)
		}
	}
}

// failures returns what the soft literals cost.
func (c *coreSearch) failures() []sat.Term {
	var terms []sat.Term
	for _, s := range c.softs {
		terms = append(terms, sat.Term{Lit: s.lit.Not(), Weight: s.weight})
	}
	terms, _ = sat.Normalize(terms)
	return terms
}

// atMost returns a literal that holds the failing soft literals to what a cost of bound leaves for them.
func (c *coreSearch) atMost(bound sat.Weight) sat.Lit {
	if c == nil || c.lower == 0 {
		return sat.True
	}
	if c.residue == nil {
		c.residue = sat.NewBoundedSum(c.search.Solver, c.failures())
	}
	return c.residue.AtMost(bound - c.lower)
}

func (c *coreSearch) dropResidue() {
	if c.residue != nil {
		c.residue.Retire()
		c.residue = nil
	}
}
