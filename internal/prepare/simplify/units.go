package simplify

import (
	"slices"

	"github.com/aspex-solver/aspex/internal/halt"
	"github.com/aspex-solver/aspex/internal/sat"
)

func (s *simplifier) fix(l lit) {
	switch s.values[l] {
	case sat.Fails:
		s.unsat = true
	case sat.Open:
		s.values[l], s.values[l.Not()] = sat.Holds, sat.Fails
		s.units = append(s.units, l)
	}
}

// A clause of more literals loses its false ones in one sweep, since a search for each would take quadratic time.
const longestSearched = 1024

// propagate removes the fixed variables from the clauses.
func (s *simplifier) propagate() {
	for len(s.units) > 0 {
		unswept := s.propagateUnits()
		slices.Sort(unswept)
		for _, ref := range slices.Compact(unswept) {
			s.sweep(ref)
		}
	}
}

// propagateUnits returns the long clauses that still have false literals, once for each of those.
func (s *simplifier) propagateUnits() (unswept []clauseRef) {
	for steps := 1; len(s.units) > 0; steps++ {
		halt.Every(s.ctx, steps)
		unit := s.units[len(s.units)-1]
		s.units = s.units[:len(s.units)-1]
		for _, ref := range s.clauses.of(unit) {
			s.delete(ref)
		}
		for _, ref := range s.clauses.of(unit.Not()) {
			if len(s.clauses.arena.At(ref)) > longestSearched {
				unswept = append(unswept, ref)
			} else {
				s.strengthen(ref, unit.Not())
			}
		}
		s.clauses.lists[unit.Not()].size = 0
	}
	return unswept
}

// sweep removes the false literals on whose lists the clause no longer is. Units that came since still have theirs.
func (s *simplifier) sweep(ref clauseRef) {
	for place := 0; s.clauses.isLive(ref) && place < len(s.clauses.arena.At(ref)); {
		if l := s.clauses.arena.At(ref)[place]; s.values[l] == sat.Fails && s.clauses.lists[l].size == 0 {
			s.removeAt(ref, place)
		} else {
			place++
		}
	}
}
