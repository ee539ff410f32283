package cdcl

import (
	"cmp"

	"github.com/aspex-solver/aspex/internal/sat"
)

// A queue orders the variables by their last conflict, within tiers that never mix
// (variable move-to-front; Biere and Fröhlich, 2015). Tier 0 holds the free variables and comes last.
//
// It is a ring through variable 0. Ranks fall along it, and every variable before cursor is assigned.
type queue struct {
	links         []link
	ranks         []rank
	forced        []lit      // by variable, for those outside tier 0: the value to decide
	fronts        []variable // by tier: its first variable
	backs         []variable // and its last
	early, late   rank       // the least and the greatest time in use
	cursor        variable
	best          rank // the cursor's rank
	facts         int  // so many of them have been dropped
	sorted, spare []uint64
}

type link struct {
	before, after variable
}

// A rank is a tier in the high bits, and a time in the low ones.
type rank uint64

const (
	timeBits   = 40
	timeMask   = 1<<timeBits - 1
	startTime  = 1 << (timeBits - 1)
	timeMargin = 1 << 32 // more than one step can use up
)

func (r rank) tier() int { return int(r >> timeBits) }

func newQueue(room int) queue {
	return queue{links: make([]link, 0, room), ranks: make([]rank, 0, room), fronts: []variable{0}, backs: []variable{0}, early: startTime, late: startTime}
}

func (q *queue) forcing() bool { return len(q.fronts) > 1 }

func (q *queue) add(v variable) {
	q.links, q.ranks = append(q.links, link{}), append(q.ranks, 0)
	if v == 0 {
		return
	}
	q.early--
	q.ranks[v], q.backs[0] = q.early, v
	q.insertBefore(v, 0)
	if q.fronts[0] == 0 {
		q.fronts[0] = v
	}
	q.reopen(v)
}

func (q *queue) insertBefore(v, successor variable) {
	predecessor := q.links[successor].before
	q.links[v] = link{predecessor, successor}
	q.links[predecessor].after, q.links[successor].before = v, v
}

func (q *queue) reopen(v variable) {
	if q.ranks[v] > q.best {
		q.cursor, q.best = v, q.ranks[v]
	}
}

// moveToFront puts v first in its tier. The caller reopens v if it has no value.
func (q *queue) moveToFront(v variable) {
	tier := q.ranks[v].tier()
	if q.fronts[tier] != v {
		q.unlink(v)
		q.insertBefore(v, q.fronts[tier])
	}
	q.late++
	q.fronts[tier], q.ranks[v] = v, rank(tier)<<timeBits|q.late
	if q.cursor == v {
		q.best = q.ranks[v]
	}
}

// moveToBack puts an assigned variable last in its tier.
func (q *queue) moveToBack(v variable) {
	tier := q.ranks[v].tier()
	last := q.backs[tier]
	if last == v {
		return
	}
	q.unlink(v)
	q.insertBefore(v, q.links[last].after)
	q.early--
	q.backs[tier], q.ranks[v] = v, rank(tier)<<timeBits|q.early
}

// unlink takes v out of the ring. Only tier 0 may become empty by that.
func (q *queue) unlink(v variable) {
	tier, around := q.ranks[v].tier(), q.links[v]
	if q.cursor == v {
		q.cursor, q.best = around.after, q.ranks[around.after]
	}
	if q.fronts[tier] == v {
		q.fronts[tier] = around.after
	}
	if q.backs[tier] == v {
		q.backs[tier] = around.before
	}
	q.links[around.before].after, q.links[around.after].before = around.after, around.before
}

// dropFacts takes the free variables of new facts out of the ring. A long listing makes thousands of facts,
// and each of its calls would walk past them all. A dropped variable links to itself.
func (q *queue) dropFacts(facts []lit) {
	for _, l := range facts[q.facts:] {
		if v := l.Var(); v != 0 && q.ranks[v].tier() == 0 {
			q.unlink(v)
			q.links[v] = link{v, v}
		}
	}
	q.facts = len(facts)
}

// bump moves assigned variables to the front of their tiers, roughly in the order that they had.
//
// With forcedLast, forced variables go to the back instead. Those that take no part in conflicts then
// settle at the bottom of the trail, and a listing does not decide them again for each model.
func (q *queue) bump(vars []variable, forcedLast bool) {
	q.keepTimesInRange()
	q.sorted = q.sorted[:0]
	for _, v := range vars {
		if forcedLast && q.ranks[v].tier() > 0 {
			q.moveToBack(v)
			continue
		}
		q.sorted = append(q.sorted, q.timeKey(v))
	}
	q.sorted, q.spare = sortByHighHalf(q.sorted, q.spare)
	for _, key := range q.sorted {
		q.moveToFront(variable(key))
	}
}

// timeKey returns a key whose high half sorts the oldest variables first. Its low half is v.
func (q *queue) timeKey(v variable) uint64 {
	age := min(q.late-q.ranks[v]&timeMask, 1<<32-1)
	return uint64(^uint32(age))<<32 | uint64(v)
}

// keepTimesInRange gives all variables fresh times in their present order, once the old ones run out.
func (q *queue) keepTimesInRange() {
	if q.early >= timeMargin && q.late <= timeMask-timeMargin {
		return
	}
	q.early, q.late = startTime, startTime
	for v := q.links[0].after; v != 0; v = q.links[v].after {
		q.early--
		q.ranks[v] = q.ranks[v]&^timeMask | q.early
	}
	q.cursor = q.links[0].after
	q.best = q.ranks[q.cursor]
}

// firstOpen returns the first variable without a value, or 0.
func (q *queue) firstOpen(values []sat.Truth) variable {
	v := q.cursor
	for v != 0 && values[v.Pos()] != sat.Open {
		v = q.links[v].after
	}
	q.cursor, q.best = v, q.ranks[v]
	return v
}

// arrange forms new tiers, the first of which comes first. Within a tier the old order stays.
// A variable that is named twice goes where it is named first.
//
// It touches only the variables of the old and the new tiers, since a listing may call it for each model.
func (q *queue) arrange(tiers [][]lit) {
	q.dissolveTiers()
	q.forced = append(q.forced, make([]lit, len(q.links)-len(q.forced))...)
	for range tiers {
		q.fronts, q.backs = append(q.fronts, 0), append(q.backs, 0)
	}
	for i, lits := range tiers {
		tier := len(tiers) - i
		q.sorted = q.sorted[:0]
		for _, l := range lits {
			if v := l.Var(); v != 0 && q.ranks[v].tier() == 0 && q.links[v].after != v {
				q.unlink(v)
				q.ranks[v], q.forced[v], q.sorted = q.ranks[v]|rank(tier)<<timeBits, l, append(q.sorted, q.timeKey(v))
			}
		}
		q.sorted, q.spare = sortByHighHalf(q.sorted, q.spare)
		successor := q.fronts[0]
		for _, key := range q.sorted {
			v := variable(key)
			q.insertBefore(v, successor)
			q.late++
			q.ranks[v], successor = rank(tier)<<timeBits|q.late, v
			q.fronts[tier], q.backs[tier] = v, cmp.Or(q.backs[tier], v)
		}
	}
	q.cursor = q.links[0].after
	q.best = q.ranks[q.cursor]
}

// dissolveTiers makes the forced variables the first of tier 0.
func (q *queue) dissolveTiers() {
	q.keepTimesInRange()
	for v := q.links[q.fronts[0]].before; v != 0; v = q.links[v].before {
		q.late++
		q.ranks[v] = q.late
	}
	q.fronts, q.backs = append(q.fronts[:0], q.links[0].after), append(q.backs[:0], q.links[0].before)
}
