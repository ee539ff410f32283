package cdcl

import (
	"cmp"
	"math"
	"slices"

	"github.com/aspex-solver/aspex/internal/sat"
)

// Learnt clauses fall into three tiers by their glue (Oh, 2015): the first is kept for good, the
// second while it is used, and the third competes.
const (
	keptGlue   = 2
	usefulGlue = 6
	maxGlue    = 1 << 20

	// A reduction sweeps all watches, so it waits for one conflict for every so many of them.
	watchesPerConflict = 500
)

// noteUse records that a clause took part in a conflict. All its literals must be assigned.
func (s *solver) noteUse(ref clauseRef) {
	info := s.clauses.info(ref)
	if *info&(learntFlag|usedFlag) != learntFlag {
		return
	}
	*info |= usedFlag
	if old := s.clauses.glue(ref); old > keptGlue {
		glue := min(old, s.stampLevels(s.clauses.lits(ref)))
		*info = *info&(1<<glueShift-1) | lit(glue)<<glueShift
	}
}

// reduce deletes the learnt clauses that look least useful, and all clauses that facts satisfy.
func (s *solver) reduce() {
	store := &s.clauses
	var rivals []clauseRef
	for _, ref := range store.learnts {
		info, glue := store.info(ref), store.glue(ref)
		used, usedLate := *info&usedFlag != 0, *info&usedLateFlag != 0
		*info &^= usedFlag | usedLateFlag
		if used {
			*info |= usedLateFlag
		}
		if *info&deadFlag == 0 && glue > keptGlue && (glue > usefulGlue || !used && !usedLate) && !s.isReason(ref) {
			rivals = append(rivals, ref)
		}
	}
	slices.SortFunc(rivals, func(a, b clauseRef) int {
		return cmp.Or(
			cmp.Compare(*store.info(a)&usedLateFlag, *store.info(b)&usedLateFlag),
			cmp.Compare(store.glue(b), store.glue(a)),
			cmp.Compare(len(store.lits(b)), len(store.lits(a))),
			cmp.Compare(a, b))
	})
	for _, ref := range rivals[:len(rivals)*3/4] {
		*store.info(ref) |= deadFlag
	}
	s.collect()
	clear(s.phases.strong)
	s.ticks += sat.Ticks(len(store.arena)+len(s.watches.lists)) / 4

	s.schedule.reductions++
	pause := int(float64(s.schedule.reduction) * (1 + math.Sqrt(float64(s.schedule.reductions))/5))
	s.schedule.nextReduction = s.schedule.conflicts + conflicts(max(pause, (len(s.watches.pool)+len(s.binaries.pool))/watchesPerConflict))
}

func (s *solver) isReason(ref clauseRef) bool {
	for _, l := range s.clauses.lits(ref)[:2] {
		if s.Holds(l) && s.origins[l.Var()].reason == because(byClause, uint32(ref)) {
			return true
		}
	}
	return false
}

// collect closes the gaps of dead clauses. Meanwhile a clause's resume word holds its new place, or 0.
func (s *solver) collect() {
	store := &s.clauses
	store.lastLong, store.superseded, store.supersededWords = 0, nil, 0
	s.late.forgetClauses()
	end := clauseRef(1)
	for ref := clauseRef(1); int(ref) < len(store.arena); ref += store.extent(ref) {
		store.arena[ref+resumeWord] = 0
		if *store.info(ref)&deadFlag == 0 && !slices.ContainsFunc(store.lits(ref), s.Fixed) {
			store.arena[ref+resumeWord] = lit(end)
			end += store.extent(ref)
		}
	}
	s.redirectWatches()
	for _, l := range s.trail[s.facts():] {
		if why := &s.origins[l.Var()].reason; *why != noReason && why.kind() == byClause {
			*why = because(byClause, uint32(store.arena[why.index()+resumeWord]))
		}
	}
	store.learnts = store.learnts[:0]
	for ref := clauseRef(1); int(ref) < len(store.arena); {
		extent, place := store.extent(ref), clauseRef(store.arena[ref+resumeWord])
		if place != 0 {
			copy(store.arena[place:], store.arena[ref:ref+extent])
			store.arena[place+resumeWord] = 2
			if *store.info(place)&learntFlag != 0 {
				store.learnts = append(store.learnts, place)
			}
		}
		ref += extent
	}
	store.arena = store.arena[:end]
}

func (c *clauseStore) extent(ref clauseRef) clauseRef {
	return headerSize + clauseRef(c.arena[ref+sizeWord])
}

// redirectWatches points the watches to the new places, and drops what facts satisfy.
func (s *solver) redirectWatches() {
	for l := range lit(len(s.watches.lists)) {
		kept := s.watches.of(l)[:0]
		for _, w := range s.watches.of(l) {
			if w.target&sumTarget == 0 {
				w.target = watchTarget(s.clauses.arena[w.target+resumeWord])
			}
			if w.target != 0 {
				kept = append(kept, w)
			}
		}
		s.watches.lists[l].size = uint32(len(kept))
		s.binaries.lists[l].size = uint32(len(slices.DeleteFunc(s.binaries.of(l), s.Fixed)))
	}
}
