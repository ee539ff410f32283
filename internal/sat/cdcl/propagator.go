package cdcl

import "github.com/aspex-solver/aspex/internal/sat"

// hooks holds the propagators, and the reasons that they gave for literals on the trail.
type hooks struct {
	propagators []sat.Propagator
	advisers    []sat.Adviser
	reasons     []storedReason
	lits        []lit
}

type storedReason struct {
	start, end int32 // in hooks.lits
	at         int32 // the first implied literal's place on the trail
}

func (s *solver) AddPropagator(propagator sat.Propagator) {
	s.backtrack(0)
	s.hooks.propagators = append(s.hooks.propagators, propagator)
	if adviser, ok := propagator.(sat.Adviser); ok {
		s.hooks.advisers = append(s.hooks.advisers, adviser)
	}
}

func (s *solver) Values() []sat.Truth { return s.values }

func (s *solver) Trail() []lit { return s.trail }

func (s *solver) Level(l lit) level { return s.level(l) }

func (s *solver) Imply(lits, why []lit) bool {
	stored := noReason
	for _, l := range lits {
		switch s.values[l] {
		case sat.Fails:
			s.conflict = append(append(s.conflict[:0], l), why...)
			return false
		case sat.Open:
			if stored == noReason && len(s.frames) > 0 {
				stored = s.hooks.store(why, len(s.trail))
			}
			s.assign(l, stored)
		}
	}
	return true
}

func (s *solver) Charge(work sat.Ticks) { s.ticks += work }

func (s *solver) Learn(l lit, why []lit) bool {
	s.conflict = append(append(s.conflict[:0], l), why...)
	clause, needed := s.withoutFacts(s.conflict)
	if !needed || len(clause) < 2 || s.Holds(l) {
		return s.Imply([]lit{l}, why)
	}
	s.moveBestWatch(clause)
	s.moveBestWatch(clause[1:])
	glue := s.stampLevels(clause[1:]) + 1
	reason := s.attach(clause, learntFlag|usedFlag|lit(min(glue, maxGlue))<<glueShift)
	if s.values[l] == sat.Fails {
		return false
	}
	s.assign(l, reason)
	return true
}

func (h *hooks) store(why []lit, at int) reason {
	start := len(h.lits)
	h.lits = append(h.lits, why...)
	h.reasons = append(h.reasons, storedReason{int32(start), int32(len(h.lits)), int32(at)})
	return because(byPropagator, uint32(len(h.reasons)-1))
}

func (h *hooks) reason(index uint32) []lit {
	stored := h.reasons[index]
	return h.lits[stored.start:stored.end]
}

func (h *hooks) undo(trail []lit, kept int) {
	for _, propagator := range h.propagators {
		propagator.Undo(trail, kept)
	}
	for top := len(h.reasons) - 1; top >= 0 && int(h.reasons[top].at) >= kept; top-- {
		h.reasons, h.lits = h.reasons[:top], h.lits[:h.reasons[top].start]
	}
}
