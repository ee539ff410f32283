package cores

import (
	"math"
	"slices"

	"github.com/aspex-solver/aspex/internal/minimize/technique"
	"github.com/aspex-solver/aspex/internal/sat"
)

// Kind is the technique "cores". It applies to every sum.
var Kind = technique.Kind{Name: "cores", New: start, Proves: true, Seat: technique.Assuming, General: true, Canonical: true}

// At all times a model costs at least lower plus the weights of the soft literals that fail, and exactly lower if none does.
type oll struct {
	style
	search  *technique.Search
	lower   sat.Weight
	softs   []soft
	placeOf map[sat.Lit]int // in softs
	stratum sat.Weight      // lighter soft literals are not assumed yet

	raw     []rawCore // found, but not yet shrunk and charged
	pending []core    // charged, but without their counters

	allowance sat.Ticks // what may still be spent on shrinking
	sought    sat.Ticks // the effort since the last core

	stuck, nextEscape sat.Ticks // on the call at hand
	escapes           int

	base  sat.Weight // the lower bound at the start
	early sat.Weight // and after the early turns
	spent sat.Ticks
	marks []mark // after each turn of the last two doublings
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

// A pass for disjoint cores ends when a further core takes more than resumeTicks,
// or when more than maxOverlaps for each core have overlapped an earlier one.
const (
	resumeTicks = sat.Ticks(10_000)
	maxOverlaps = 8
)

func start(search *technique.Search) technique.Technique {
	c := &oll{style: styleFor(search), search: search, placeOf: map[sat.Lit]int{}, allowance: search.Turn, stratum: math.MaxInt64}
	base, steps := search.Sum.Restated()
	for _, term := range steps {
		c.addSoft(soft{lit: term.Lit.Not(), weight: term.Weight})
	}
	c.raise(base)
	c.base, c.early, c.marks = base, base, []mark{{0, base, search.Upper()}}
	c.lowerStratum()
	return c
}

func (c *oll) addSoft(s soft) {
	if s.lit == sat.True {
		return
	}
	if place, known := c.placeOf[s.lit]; known {
		c.softs[place].weight += s.weight
		return
	}
	c.placeOf[s.lit], c.softs = len(c.softs), append(c.softs, s)
}

func (c *oll) weightOf(l sat.Lit) sat.Weight {
	if place, known := c.placeOf[l]; known {
		return c.softs[place].weight
	}
	return 0
}

// assumptions returns the soft literals of at least the given weight. At first they keep the order of the
// program, in which causes tend to come before effects.
func (c *oll) assumptions(least sat.Weight) (lits []sat.Lit) {
	for _, s := range c.softs {
		if s.weight >= least {
			lits = append(lits, s.lit)
		}
	}
	if c.newestFirst && len(c.softs) > 0 && c.softs[len(c.softs)-1].counter != nil {
		slices.Reverse(lits)
	}
	c.search.Charge(sat.Ticks(len(c.softs) / 2))
	return lits
}

// Run implements [technique.Technique].
func (c *oll) Run(deadline sat.Ticks) {
	s := c.search
	// Other techniques leave literals in the solver that bound the sum. A true one would get into the cores.
	s.Guided.Prefer(s.Sum.Unbounded())
	defer s.Guided.Prefer(nil)
	defer func(start sat.Ticks) { c.spent += s.Spent() - start }(s.Spent())
	for s.IsOpen() && s.Spent() < deadline {
		if len(c.raw) > 0 {
			c.shrinkNext()
		} else {
			c.seek(deadline)
		}
	}
}

// The forecast says how often the effort must still double, if the lower bound keeps rising as in the last doublings.
const (
	fewDoublings, manyDoublings, countlessDoublings = 2, 6, 16
	// A gap is small if the lower bound has come so many times as far since the early turns, and still moves.
	nearlyThere = 5
	// No verdict is given before so many turns.
	earlyTurns = 4
)

// A mark is where the bounds stood after some effort.
type mark struct {
	spent        sat.Ticks
	lower, upper sat.Weight
}

// Progress implements [technique.Technique]. Each core costs more than the last, so the lower bound tends to rise with
// the logarithm of the effort. A lower bound that stands still may be right already, as long as the upper one falls fast.
func (c *oll) Progress() technique.Progress {
	s := c.search
	now := mark{c.spent, c.lower, s.Upper()}
	for len(c.marks) > 1 && c.marks[1].spent <= c.spent/4 {
		c.marks = c.marks[1:]
	}
	c.marks = append(c.marks, now)
	first := c.marks[0]
	gap, perDoubling := now.upper-now.lower, (now.lower-first.lower)/2
	switch {
	case c.spent < earlyTurns*s.Turn:
		c.early = c.lower
		return technique.Working
	case gap/fewDoublings <= perDoubling || now.lower > first.lower && gap <= (now.lower-c.early)/nearlyThere:
		return technique.Promising
	case gap/manyDoublings <= perDoubling || gap <= now.lower-c.base || gap <= (first.upper-now.lower)/2:
		return technique.Working
	case gap/countlessDoublings <= perDoubling:
		return technique.Slow
	}
	return technique.Stalled
}

// seek assumes the soft literals of the stratum, and looks for cores among them.
func (c *oll) seek(deadline sat.Ticks) {
	s := c.search
	c.escape()
	start := s.Spent()
	verdict := s.Try(deadline-start, c.assumptions(c.stratum)...)
	if c.stuck += s.Spent() - start; verdict != sat.Undecided {
		c.stuck, c.nextEscape = 0, 0
	}
	c.allowance += c.shrinkFactor * (s.Spent() - start)
	c.sought += s.Spent() - start
	switch {
	case verdict == sat.Unsatisfiable:
		for _, lits := range c.disjointCores() {
			c.raw = append(c.raw, rawCore{lits: lits, trims: trimRounds})
		}
	case verdict == sat.Undecided:
		// A model of the remaining soft literals may be harder to find than the next cores are.
		c.addCounters()
	case s.IsOpen():
		if len(c.pending) == 0 {
			c.lowerStratum()
		}
		c.addCounters()
		c.harden()
	}
}

const turnsToEscape = 16

// escape starts a call afresh once it has taken most of all effort so far, and again whenever its effort has doubled.
// It may well have a model, but far from the last one, whose values the solver keeps going back to.
func (c *oll) escape() {
	if c.stuck >= max(turnsToEscape*c.search.Turn, c.spent/4*3, c.nextEscape) {
		c.search.Guided.StartAfresh(c.escapes)
		c.nextEscape, c.escapes = 2*c.stuck, c.escapes+1
	}
}

// lastCore returns the soft literals in the solver's core, in order.
func (c *oll) lastCore() []sat.Lit {
	lits := c.search.Core()
	slices.Sort(lits)
	return slices.Compact(lits)
}

// disjointCores returns the solver's core, and those that come easily if the call goes on past it.
// One pass finds what would otherwise take a call, and a whole assignment, for each.
func (c *oll) disjointCores() (cores [][]sat.Lit) {
	taken := map[sat.Lit]bool{}
	verdict := sat.Unsatisfiable
	for overlaps := 0; verdict == sat.Unsatisfiable && overlaps <= maxOverlaps*len(cores); verdict = c.search.Resume(resumeTicks) {
		lits := c.lastCore()
		if slices.ContainsFunc(lits, func(l sat.Lit) bool { return taken[l] }) {
			overlaps++
			continue
		}
		if cores = append(cores, lits); !c.batches {
			break
		}
		for _, l := range lits {
			taken[l] = true
		}
	}
	return cores
}

// charge moves the least weight of a core from each of its soft literals into the lower bound.
// A core is empty only if hardening has ruled out the best model, and then nothing is cheaper.
func (c *oll) charge(lits []sat.Lit) {
	if len(lits) == 0 {
		c.search.Close()
		return
	}
	least := c.leastWeight(lits)
	for _, l := range lits {
		c.softs[c.placeOf[l]].weight -= least
	}
	c.pending = append(c.pending, core{lits, least})
	if c.raise(least); !c.batches {
		c.addCounters()
	}
}

func (c *oll) leastWeight(lists ...[]sat.Lit) sat.Weight {
	least := sat.Weight(math.MaxInt64)
	for _, lits := range lists {
		for _, l := range lits {
			least = min(least, c.weightOf(l))
		}
	}
	return least
}

func (c *oll) raise(by sat.Weight) {
	c.lower += by
	c.search.Raise(c.lower)
}

// addCounters lets one soft literal of each pending core fail for free, and charges for the second.
// Where a failing literal stands for an earlier counter, the next failure of that counter is charged too.
func (c *oll) addCounters() {
	scope := c.search.Scope
	for _, found := range c.pending {
		failures := make([]sat.Lit, len(found.lits))
		for i, l := range found.lits {
			failures[i] = l.Not()
			if old := c.softs[c.placeOf[l]]; old.counter != nil {
				c.addSoft(soft{old.counter.AtMost(scope, old.allowed+1), found.weight, old.counter, old.allowed + 1})
			}
		}
		if scope.AddClause(failures...); len(failures) > 1 {
			made := c.newCounter(failures)
			c.addSoft(soft{made.AtMost(scope, 1), found.weight, made, 1})
		}
	}
	c.pending = c.pending[:0]
}

// lowerStratum brings in the next soft literals.
func (c *oll) lowerStratum() {
	var heaviest sat.Weight
	for _, s := range c.softs {
		if s.weight < c.stratum {
			heaviest = max(heaviest, s.weight)
		}
	}
	c.stratum = max(1, (heaviest-1)/c.stratumRatio+1)
}

// harden makes facts of the soft literals that no wanted model can afford to lose.
func (c *oll) harden() {
	for _, l := range c.assumptions(c.search.Ceiling() - c.lower + 1) {
		c.search.Scope.AddClause(l)
	}
}

// Rewritten implements [technique.Rewriter].
func (c *oll) Rewritten() (base sat.Weight, rest []sat.Term) {
	c.addCounters()
	for _, s := range c.softs {
		rest = append(rest, sat.Term{Lit: s.lit.Not(), Weight: s.weight})
	}
	rest, _ = sat.Normalize(rest)
	return c.lower, rest
}
