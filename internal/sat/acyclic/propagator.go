package acyclic

import (
	"slices"

	"github.com/aspex-solver/aspex/internal/graph"
	"github.com/aspex-solver/aspex/internal/sat"
)

// A propagator inserts edges as their literals turn true. It finds each cycle at once, and makes open edges
// false that would close one near a new edge.
type propagator struct {
	*dag
	edgesOf  graph.Lists[sat.Lit, edgeID]
	incident [2]graph.Lists[vertex, edgeID] // all edges that could be followed from a vertex

	read   int     // how much of the trail has been seen
	places []int32 // by present edge: where its literal stands on the trail
	listed []bool  // by literal: it is in the reason at hand

	// lookahead bounds the effort on each side of a new edge, and again that on the open edges there.
	// A cycle beyond it is found when its last edge comes.
	lookahead sat.Ticks
	shortcut  []bool // by edge: it was implied beside a path between its ends, so it connects nothing new
}

// The lookahead doubles with each cycle that it has missed, and fades by one part in lookaheadFade with each new edge.
const (
	minLookahead  sat.Ticks = 256
	maxLookahead  sat.Ticks = 1 << 16
	lookaheadFade           = 4096
)

func newPropagator(g *dag, vars int) *propagator {
	p := &propagator{dag: g, listed: make([]bool, 2*vars), lookahead: minLookahead, shortcut: make([]bool, len(g.edges))}
	p.edgesOf = graph.Collect(2*vars, func(add func(sat.Lit, edgeID)) {
		for id, e := range g.edges {
			add(e.lit, edgeID(id))
		}
	})
	for d := range p.incident {
		p.incident[d] = graph.Collect(len(g.heights), func(add func(vertex, edgeID)) {
			for id, e := range g.edges {
				add(e.end[direction(d).reverse()], edgeID(id))
			}
		})
	}
	return p
}

// Propagate implements [sat.Propagator].
func (p *propagator) Propagate(search sat.Search) bool {
	known := len(p.present)
	consistent := p.readTrail(search)
	if consistent {
		for _, id := range p.present[known:] {
			if !p.shortcut[id] {
				p.falsifyClosers(search, &p.edges[id])
			}
			p.shortcut[id] = false
			p.lookahead = max(minLookahead, p.lookahead-1-p.lookahead/lookaheadFade)
		}
	}
	search.Charge(p.effort)
	p.effort = 0
	return consistent
}

func (p *propagator) readTrail(search sat.Search) bool {
	for trail := search.Trail(); p.read < len(trail); p.read++ {
		l := trail[p.read]
		if int(l) >= p.edgesOf.Len() { // a variable that came after the theory
			continue
		}
		for _, id := range p.edgesOf.Of(l) {
			if !p.insert(id) {
				p.Undo(trail, p.read)
				p.lookahead = min(2*p.lookahead, maxLookahead)
				return search.Learn(l.Not(), p.tidyReason(l.Not()))
			}
			p.places = append(p.places, int32(p.read))
		}
	}
	return true
}

// Undo implements [sat.Propagator].
func (p *propagator) Undo(_ []sat.Lit, kept int) {
	count := len(p.places)
	for count > 0 && int(p.places[count-1]) >= kept {
		count--
	}
	p.shrink(count)
	p.places, p.read = p.places[:count], min(p.read, kept)
}

// falsifyClosers makes open edges false that lead from what comes after a present edge to what comes before it.
func (p *propagator) falsifyClosers(search sat.Search, e *edge) {
	for d := range p.sweeps {
		s := &p.sweeps[d]
		s.start(e.end[d])
		for limit := p.effort + p.lookahead; !s.done() && p.effort < limit; {
			s.step(anyRise)
		}
	}
	near, far := &p.sweeps[forward], &p.sweeps[backward]
	if len(far.reached) < len(near.reached) {
		near, far = far, near
	}
	values, left := search.Values(), p.lookahead
	for _, v := range near.reached {
		for _, id := range p.incident[near.direction].Of(v) {
			if left--; left < 0 {
				return
			}
			p.effort++
			closer := &p.edges[id]
			if end := closer.end[near.direction]; far.reaches(end) && values[closer.lit] == sat.Open {
				p.reason = far.appendPath(near.appendPath(append(p.reason[:0], e.lit.Not()), v), end)
				implied := [...]sat.Lit{closer.lit.Not()}
				search.Imply(implied[:], p.tidyReason(implied[0])) // an open literal gives no conflict
				p.markShortcuts(closer)
			}
		}
	}
}

// markShortcuts finds the reverse of a falsified edge among those that its complement makes present,
// as happens in programs that orient a graph.
func (p *propagator) markShortcuts(closer *edge) {
	for _, id := range p.edgesOf.Of(closer.lit.Not()) {
		if p.edges[id].end == [2]vertex{closer.end[backward], closer.end[forward]} {
			p.shortcut[id] = true
		}
	}
}

// tidyReason drops what the engine does not expect in the reason for a literal: that literal, constants and repeats.
func (p *propagator) tidyReason(implied sat.Lit) []sat.Lit {
	p.reason = slices.DeleteFunc(p.reason, func(l sat.Lit) bool {
		if l == implied || l == sat.False || p.listed[l] {
			return true
		}
		p.listed[l] = true
		return false
	})
	for _, l := range p.reason {
		p.listed[l] = false
	}
	return p.reason
}
