package cubes

import (
	"slices"

	"github.com/aspex-solver/aspex/internal/sat"
	"github.com/aspex-solver/aspex/internal/sat/theory"
)

// A propagator does unit propagation in all lanes of a batch. It keeps no queue, but sweeps over the literals until
// none has gained a lane. Most of them do so in the programs that suit it, and its inner loops then need no branches.
type propagator struct {
	*index
	// bounds are the constraints that belong to one search, such as the bound on its sum. They are checked in every round.
	bounds []theory.PB

	holds batch
	seen  batch   // the part of holds that has been propagated
	live  lanes   // those without a conflict
	dirty []lanes // by row: where it may imply more
	tally tally
	work  steps
	// cutShort says that some batch has run out of sweeps.
	cutShort bool
}

func newPropagator(x *index, bounds []theory.PB) propagator {
	return propagator{index: x, bounds: heaviestFirst(bounds...), seen: make(batch, x.binary.Len()), dirty: slices.Repeat([]lanes{allLanes}, len(x.clauses)+len(x.pbs))}
}

// A long chain of implications may take a sweep for each link, which is quadratic. A batch gets at most maxSweeps.
const maxSweeps = 500

// propagate returns the lanes in which it has found no conflict.
func (p *propagator) propagate(holds batch, live lanes) lanes {
	p.holds, p.live = holds, live
	checked := false // the rows and the bounds, since the last change
	for range maxSweeps {
		if p.sweep() {
			checked = false
			continue
		}
		if checked || p.live == 0 {
			return p.live
		}
		p.checkRows()
		for i := range p.bounds {
			p.checkPB(&p.bounds[i])
		}
		checked = true
	}
	p.cutShort = true
	return p.live
}

// sweep visits the literals that have gained a live lane, and reports whether there was one.
func (p *propagator) sweep() (visited bool) {
	holds, seen, dirty, live := p.holds, p.seen[:len(p.holds)], p.dirty, p.live
	if live == 0 {
		return false
	}
	work := len(holds) / 2
	for i := range holds {
		fresh := holds[i] &^ seen[i] & live
		if fresh == 0 {
			continue
		}
		l := sat.Lit(i)
		live &^= fresh & holds[l.Not()]
		seen[l], visited = holds[l], true
		binary, ternary, long := p.binary.Of(l), p.ternary.Of(l), p.long.Of(l)
		for _, other := range binary {
			holds[other] |= fresh
		}
		for _, others := range ternary {
			a, b := others[0], others[1]
			holds[a] |= fresh & holds[b.Not()]
			holds[b] |= fresh & holds[a.Not()]
		}
		for _, w := range long {
			dirty[w.row] |= fresh &^ holds[w.blocker]
		}
		work += 24 + len(binary) + 2*(len(ternary)+len(long))
	}
	p.live, p.work = live, p.work+steps(work)
	return visited
}

func (p *propagator) checkRows() {
	for r, in := range p.dirty {
		if p.dirty[r] = 0; in&p.live == 0 {
			continue
		}
		if r < len(p.clauses) {
			p.checkClause(p.clauses[r])
		} else {
			p.checkPB(&p.pbs[r-len(p.clauses)])
		}
	}
	p.work += steps(len(p.dirty) / 2)
}

func (p *propagator) checkClause(clause []sat.Lit) {
	holds := p.holds
	var one, two, met lanes // where at least so many literals are not false, and where one is true
	for _, l := range clause {
		open := ^holds[l.Not()]
		one, two, met = one|open, two|one&open, met|holds[l]
	}
	p.work += steps(6 + 2*len(clause))
	p.live &= one
	if unit := p.live &^ (two | met); unit != 0 {
		for _, l := range clause {
			holds[l] |= unit &^ holds[l.Not()]
		}
	}
}

// checkPB needs the terms in descending order of weight.
func (p *propagator) checkPB(pb *theory.PB) {
	holds := p.holds
	p.work += steps(32 + 2*len(pb.Terms) + 8*p.tally.count(pb.Terms, holds, p.live))
	holds[pb.Guard.Not()] |= p.tally.above(pb.Bound)
	p.live &^= holds[pb.Guard] & holds[pb.Guard.Not()]
	var weight sat.Weight
	full := holds[pb.Guard] & p.live // where a term of that weight does not fit
	for i := 0; full != 0 && i < len(pb.Terms); i++ {
		term := pb.Terms[i]
		if term.Weight != weight {
			weight, full = term.Weight, full&p.tally.above(pb.Bound-term.Weight)
			p.work += steps(2 * p.tally.width)
		}
		holds[term.Lit.Not()] |= full &^ holds[term.Lit]
	}
}
