package exclusion

import (
	"cmp"
	"math"
	"math/bits"
	"slices"

	"github.com/aspex-solver/aspex/internal/sat/theory"
)

// A batch probes fluents of one depth together.
type batch struct {
	*prober
	probes  []probe
	probeAt [laneCount]fluentID // by narrow lane
	claims  []claim

	facts, exclusions theory.Clauses
	pairs             int // stated or not
}

// A probe is a fluent's lanes: one for each open case, and above those a narrow and a wide one for the fluent alone.
//
// The wide lane propagates as a solver will, and an exclusion that it misses becomes a clause. The narrow one keeps
// off earlier fluents. What only it misses is noted for later probes, which look too few steps back to find it again.
type probe struct {
	fluent        fluentID
	cases, narrow lanes
}

// A claim is a fluent that all cases of some probes exclude.
type claim struct {
	fluent fluentID
	by     lanes // their narrow lanes
}

// fill takes fluents from first on, and returns the next. One with more cases than lanes is passed over.
func (b *batch) fill(first fluentID) fluentID {
	b.probes = b.probes[:0]
	id, used := first, 0
	for ; int(id) < len(b.fluents) && b.fluents[id].Depth == b.fluents[first].Depth; id++ {
		cases := 0
		for _, l := range b.fluents[id].Cases {
			if b.holds[l.Not()] == 0 {
				cases++
			}
		}
		if !b.isOpen(b.fluents[id].Lit) || cases == 0 || cases+2 > laneCount {
			continue
		}
		if used+cases+2 > laneCount {
			break
		}
		narrow := lanes(1) << (used + cases)
		b.probes, b.probeAt[used+cases] = append(b.probes, probe{id, narrow - 1<<used, narrow}), id
		used += cases + 2
	}
	return id
}

func (b *batch) run() {
	if len(b.probes) == 0 {
		return
	}
	var cases, firsts, narrow lanes
	for _, p := range b.probes {
		cases, firsts, narrow = cases|p.cases, firsts|p.cases&-p.cases, narrow|p.narrow
	}
	// A carry reaches the narrow lane if all cases below it are set.
	inAllCases := func(in lanes) lanes { return (in&cases + firsts) & narrow }
	depth := b.fluents[b.probes[0].fluent].Depth
	b.window = window{from: b.stepBefore(depth) - 1, at: depth, to: depth + 1, narrow: narrow}
	b.assume()
	b.propagate()

	b.claims = b.claims[:0]
	for _, l := range b.trail {
		if id := b.fluentOf[l.Var()]; id != noFluent && b.fluents[id].Lit == l.Not() && b.fluents[id].Depth >= depth {
			in := b.holds[l]
			if by := inAllCases(in|b.dead) &^ (in & (in >> 1)); by != 0 {
				b.claims = append(b.claims, claim{id, by})
			}
		}
	}
	b.dead |= inAllCases(b.dead)
	b.acceptClaims()
	b.dropRefuted()
}

// longestStep bounds the depths that one time step is taken to span.
const longestStep = 8

// stepBefore returns the least depth of a fluent that some case demands.
func (b *batch) stepBefore(depth Depth) Depth {
	least := depth - 1
	for _, p := range b.probes {
		for _, l := range b.fluents[p.fluent].Cases {
			for _, implied := range b.implied.Of(l) {
				if id := b.fluentOf[implied.Var()]; id != noFluent && b.fluents[id].Lit == implied {
					least = min(least, b.fluents[id].Depth)
				}
			}
		}
	}
	return max(least, depth-longestStep)
}

func (b *batch) assume() {
	for _, p := range b.probes {
		lane := p.cases & -p.cases
		for _, l := range b.fluents[p.fluent].Cases {
			if b.holds[l.Not()] != allLanes {
				b.assign(l, lane)
				lane <<= 1
			}
		}
		b.assign(b.fluents[p.fluent].Lit, p.cases|p.narrow|p.narrow<<1)
	}
}

// acceptClaims goes from shallow to deep, and leaves out what the earlier claims imply.
func (b *batch) acceptClaims() {
	slices.SortFunc(b.claims, func(x, y claim) int { return cmp.Compare(x.fluent, y.fluent) })
	for i, c := range b.claims {
		other := b.fluents[c.fluent]
		if i > 0 && other.Depth > b.fluents[b.claims[i-1].fluent].Depth {
			b.propagate()
		}
		by, known := c.by&^b.dead, b.holds[other.Lit.Not()]
		stated := by &^ (known >> 1)
		for rest := stated | by&^known; rest != 0; rest &= rest - 1 {
			b.exclude(b.probeAt[bits.TrailingZeros64(uint64(rest))], c.fluent, rest&-rest&stated != 0)
		}
		b.assign(other.Lit.Not(), by|stated<<1)
	}
	b.propagate()
}

func (b *batch) exclude(probed, other fluentID, stated bool) {
	x, y := b.fluents[probed].Lit, b.fluents[other].Lit
	lists, in := b.stated, b.holds[y]
	if stated {
		b.exclusions.Add(x.Not(), y.Not())
	} else {
		lists, in = b.unstated, in&^b.window.wide()
	}
	lists[probed], lists[other] = append(lists[probed], y), append(lists[other], x)
	b.pairs++
	b.assign(x.Not(), in) // the other may be probed too, and need not claim it again
}

// dropRefuted ends the batch, and makes the fluents false that led to a conflict.
func (b *batch) dropRefuted() {
	refuted := b.dead
	b.reset()
	b.window = window{to: math.MaxInt32}
	for _, p := range b.probes {
		if l := b.fluents[p.fluent].Lit; refuted&(p.narrow|p.narrow<<1) != 0 {
			b.facts.Add(l.Not())
			b.assign(l.Not(), allLanes)
		}
	}
	b.settle()
}
