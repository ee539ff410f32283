package cdcl

import (
	"math/bits"

	"github.com/aspex-solver/aspex/internal/halt"
	"github.com/aspex-solver/aspex/internal/sat"
)

// inprocessing simplifies the clauses between stretches of a hard search. It only ever adds what the
// constraints entail and drops what they subsume, and it removes no variable. So it needs to know nothing
// of assumptions, projections, propagators or the clauses that are still to come.
type inprocessing struct {
	last      sat.Ticks // when the last round ended
	rounds    int
	next      conflicts
	nextProbe lit
}

// Each technique gets a percentage of the ticks that the search has had since the last round.
const (
	vivifyPercent = 12
	probePercent  = 3
)

func (s *solver) wantsInprocessing() bool {
	return s.schedule.conflicts >= max(s.inprocessing.next, s.schedule.inprocessing)
}

func (s *solver) inprocess() {
	p := &s.inprocessing
	searched := s.ticks - p.last
	if s.settle() {
		s.probeRoots(s.ticks + searched*probePercent/100 + 1)
	}
	if s.settle() {
		s.vivify(s.ticks + searched*vivifyPercent/100 + 1)
	}
	s.settle()
	p.rounds++
	p.last, p.next = s.ticks, s.schedule.conflicts+s.schedule.inprocessing*conflicts(bits.Len(uint(p.rounds)))
}

// suppose opens a level for a literal and propagates it, without the propagators.
// The level must be closed by retract, since the decision heuristics do not hear of it.
func (s *solver) suppose(l lit) bool {
	s.frames = append(s.frames, frame{start: int32(len(s.trail)), next: s.next})
	s.assign(l, noReason)
	return s.propagateConstraints()
}

// retract undoes the supposed levels above d, and leaves the phases as they were.
func (s *solver) retract(d level) {
	if d >= s.currentLevel() {
		return
	}
	kept := int(s.frames[d].start)
	s.sums.undo(kept)
	for _, l := range s.trail[kept:] {
		s.values[l], s.values[l.Not()] = sat.Open, sat.Open
	}
	s.trail, s.frames = s.trail[:kept], s.frames[:d]
	s.head, s.binaryHead = min(s.head, kept), min(s.binaryHead, kept)
}

// probeRoots looks for failed literals among those that imply others through binary clauses and
// are not so implied themselves. Each round goes on where the last one stopped.
func (s *solver) probeRoots(deadline sat.Ticks) {
	p := &s.inprocessing
	for left := len(s.values); left > 0 && s.ticks < deadline && !s.unsat; left-- {
		halt.Every(s.ctx, left)
		p.nextProbe = (p.nextProbe + 1) % lit(len(s.values))
		l := p.nextProbe
		if s.values[l] != sat.Open || len(s.binaries.of(l.Not())) == 0 || len(s.binaries.of(l)) > 0 {
			continue
		}
		if s.suppose(l) {
			s.retract(0)
			continue
		}
		unit := s.resolveToFirstUIP()[0]
		s.analysis.clear()
		s.retract(0)
		s.assign(unit, noReason)
		s.unsat = !s.propagateConstraints()
	}
}

func (s *solver) Implications(l lit, visit func(lit)) (consistent bool) {
	if !s.settle() || s.values[l] != sat.Open {
		return !s.unsat && s.Holds(l)
	}
	if consistent = s.suppose(l); consistent {
		for _, implied := range s.trail[s.frames[0].start+1:] {
			if !s.decomposition.owns(implied) {
				visit(implied)
			}
		}
	}
	s.retract(0)
	return consistent
}
