package cdcl

import (
	"cmp"
	"math"
	"slices"

	"github.com/aspex-solver/aspex/internal/sat"
)

// A sum counts its true terms once for all the PB constraints on it. That makes the many bounds of a
// core, a front or a branch-and-bound search as cheap as one.
type sum struct {
	terms  []sat.Term // heaviest first
	pbs    []pb       // tightest first
	total  weight
	latest tallyRef
	// While idle holds, no PB constraint on the sum can matter. Its terms then go uncounted, but for facts.
	idle lit
	use  sumUse
}

// setPBs replaces the PB constraints, at level 0.
func (s *sum) setPBs(pbs []pb) {
	switch s.pbs = pbs; len(pbs) {
	case 0:
		s.idle = sat.True
	case 1:
		s.idle = pbs[0].guard.Not()
	default:
		s.idle = sat.False
	}
}

type pb struct {
	guard lit
	bound weight
}

// A trigger is what happens to a sum when a literal becomes true.
type trigger struct {
	sum     sat.Sum
	isGuard bool
	amount  weight // the term's weight, or the guard's bound
}

type tallyRef int32

// A tally is the state of a sum after one trigger.
type tally struct {
	load     weight // of the terms counted so far
	bound    weight // the tightest whose guard is true
	guard    lit
	counted  lit // the term that this tally added, if it raised the load
	sum      sat.Sum
	previous tallyRef
	at       int32 // the trigger's place on the trail
	scanned  int32 // terms[:scanned] are too heavy to add, and are assigned
	exceeded int32 // pbs[:exceeded] are below the load, and their guards are false

	// In the analysis whose stamp is judged, at least so much of the load is missing: it does not follow from the learnt clause.
	// If whole is set, that is all.
	judged  uint32
	whole   bool
	missing weight
}

// A sumEntry says which literal of a sum was implied: the index of a term, or the complement of
// the index of a PB constraint.
type sumEntry int32

type sumStore struct {
	all      []sum
	triggers []trigger
	tallies  []tally
	guarded  map[variable]sat.Sum // a sum that each guard bounds
	lapsed   []sat.Sum            // sums that have lost a PB constraint for good
}

const noBound weight = math.MaxInt64

func (s *solver) NewSum(terms []sat.Term) sat.Sum {
	s.settle()
	id := sat.Sum(len(s.sums.all))
	created := sum{terms: make([]sat.Term, 0, len(terms)), latest: tallyRef(len(s.sums.tallies))}
	first := tally{bound: noBound, sum: id, previous: -1, at: -1}
	for _, term := range terms {
		switch s.values[term.Lit] {
		case sat.Holds:
			first.load += term.Weight
		case sat.Open:
			created.terms = append(created.terms, term)
			s.watchForSum(term.Lit, trigger{sum: id, amount: term.Weight})
		}
	}
	slices.SortStableFunc(created.terms, sat.ByFallingWeight)
	created.total = first.load + sat.Total(created.terms)
	s.sums.all, s.sums.tallies = append(s.sums.all, created), append(s.sums.tallies, first)
	return id
}

func (s *solver) AddPB(id sat.Sum, guard lit, bound weight) {
	if !s.settle() || s.values[guard] == sat.Fails || bound >= s.sums.all[id].total {
		return
	}
	target := &s.sums.all[id]
	if bound < s.sums.tallies[target.latest].load {
		s.AddClause(guard.Not())
		return
	}
	// The bound is not below the load, so the PB constraint goes in behind those already exceeded.
	place, _ := slices.BinarySearchFunc(target.pbs, bound, func(l pb, b weight) int { return cmp.Compare(l.bound, b) })
	target.setPBs(slices.Insert(target.pbs, place, pb{guard, bound}))
	activation := trigger{sum: id, isGuard: true, amount: bound}
	if s.Holds(guard) {
		s.unsat = !s.fire(activation, guard)
		return
	}
	s.watchForSum(guard, activation)
	if s.sums.guarded == nil {
		s.sums.guarded = map[variable]sat.Sum{}
	}
	s.sums.guarded[guard.Var()] = id
}

// dropLapsedPBs forgets, at level 0, the PB constraints whose guards are false.
func (s *solver) dropLapsedPBs() {
	slices.Sort(s.sums.lapsed)
	for _, id := range slices.Compact(s.sums.lapsed) {
		target := &s.sums.all[id]
		target.setPBs(slices.DeleteFunc(target.pbs, func(l pb) bool { return s.values[l.guard] == sat.Fails }))
		s.sums.tallies[target.latest].exceeded = 0
	}
	s.sums.lapsed = s.sums.lapsed[:0]
}

func (s *solver) Forget(id sat.Sum) {
	s.backtrack(0)
	target := &s.sums.all[id]
	for _, term := range target.terms {
		watches := slices.DeleteFunc(s.watches.of(term.Lit.Not()), func(w watch) bool {
			return w.target&sumTarget != 0 && s.sums.triggers[w.target&^sumTarget].sum == id
		})
		s.watches.lists[term.Lit.Not()].size = uint32(len(watches))
	}
	s.ticks += sat.Ticks(2 * len(target.terms))
	for v := target.use.first; v < target.use.end; v++ {
		s.AddClause(v.Neg()) // no guard needs the node any longer, and with a value it need not be decided
	}
	target.terms = nil
	target.setPBs(nil)
}

// onlyGuards reports whether a clause speaks only of bounds. Such a clause sums up a whole search.
func (store *sumStore) onlyGuards(clause []lit) bool {
	for _, l := range clause {
		if _, isGuard := store.guarded[l.Var()]; !isGuard {
			return false
		}
	}
	return true
}

func (s *solver) watchForSum(l lit, t trigger) {
	refuseBeyond(len(s.sums.triggers)+len(s.sums.all)+2, s.capacity.tallies, "terms of sums")
	s.watches.add(l.Not(), watch{sat.False, sumTarget | watchTarget(len(s.sums.triggers))})
	s.sums.triggers = append(s.sums.triggers, t)
}

// fire updates a sum for the true literal cause, and propagates. It returns false on a conflict.
func (s *solver) fire(t trigger, cause lit) bool {
	target := &s.sums.all[t.sum]
	if len(s.frames) > 0 && s.values[target.idle] == sat.Holds || t.isGuard && t.amount >= s.sums.tallies[target.latest].bound {
		return true
	}
	s.ticks++
	ref := tallyRef(len(s.sums.tallies))
	s.sums.tallies = append(s.sums.tallies, s.sums.tallies[target.latest])
	state := &s.sums.tallies[ref]
	state.previous, state.at, state.judged, target.latest = target.latest, int32(s.head-1), 0, ref
	if t.isGuard {
		state.bound, state.guard = t.amount, cause
	} else {
		state.load, state.counted = state.load+t.amount, cause
	}

	for ; int(state.exceeded) < len(target.pbs) && target.pbs[state.exceeded].bound < state.load; state.exceeded++ {
		guard, entry := target.pbs[state.exceeded].guard, ^sumEntry(state.exceeded)
		switch s.values[guard] {
		case sat.Open:
			s.assign(guard.Not(), because(bySum, uint32(ref)))
			s.origins[guard.Var()].entry = entry
		case sat.Holds:
			s.conflict = s.explain(append(s.conflict[:0], guard.Not()), ref, entry)
			return false
		}
	}
	if int(state.scanned) < len(target.terms) && target.terms[state.scanned].Weight > state.bound-state.load {
		s.excludeHeavy(target, ref, cause)
	}
	return true
}

// excludeHeavy makes the terms false for which a tally has no room.
//
// If all but its cause is a fact, as in an at-most-one constraint, the reason is that of a binary clause. The analysis
// of conflicts does more with those.
func (s *solver) excludeHeavy(target *sum, ref tallyRef, cause lit) {
	state := &s.sums.tallies[ref]
	why := because(bySum, uint32(ref))
	if s.sums.tallies[state.previous].at < s.facts() && (state.guard == cause || s.level(state.guard) == 0) {
		why = because(byBinary, uint32(cause.Not()))
	}
	terms, room, scanned := target.terms, state.bound-state.load, int(state.scanned)
	for ; scanned < len(terms) && terms[scanned].Weight > room; scanned++ {
		if l := terms[scanned].Lit; s.values[l] == sat.Open {
			s.assign(l.Not(), why)
			s.origins[l.Var()].entry = sumEntry(scanned)
		}
	}
	s.ticks += sat.Ticks(scanned-int(state.scanned)) / 8
	state.scanned = int32(scanned)
}

// undo drops the tallies of the literals that leave the trail.
func (store *sumStore) undo(kept int) {
	top := len(store.tallies)
	for ; top > 0 && int(store.tallies[top-1].at) >= kept; top-- {
		state := &store.tallies[top-1]
		store.all[state.sum].latest = state.previous
	}
	store.tallies = store.tallies[:top]
}
