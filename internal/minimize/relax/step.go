package relax

import "math"

// repair brings a basic unknown to its nearer bound. It fails if no resting unknown can help, and
// then s.line is the proof. The step passes as many breakpoints as it can (Kostina, 2002).
func (s *simplex) repair(leaving unknown) bool {
	target := min(max(s.value[leaving], s.lower[leaving]), s.upper[leaving])
	gap := target - s.value[leaving]
	onRows := s.express(leaving)
	s.findBreakpoints(gap)
	gap = math.Abs(gap)
	for passed := range s.steps {
		s.bringNextStep(passed)
		entering := s.steps[passed].unknown
		if gap -= s.steps[passed].size * (s.upper[entering] - s.lower[entering]); gap > feasibilityTolerance {
			continue
		}
		for _, step := range s.steps[:passed] {
			other := s.upper[step.unknown]
			if s.atUpper(step.unknown) {
				other = s.lower[step.unknown]
			}
			s.place(step.unknown, other)
		}
		s.pivot(leaving, entering, onRows)
		s.place(leaving, target)
		s.follow()
		return true
	}
	return false
}

// place sends a resting unknown to a value. The basic ones have yet to follow.
func (s *simplex) place(u unknown, value float64) {
	if s.isRow(u) {
		s.kernel.targets[s.kernel.place[u]] = value
	} else {
		s.move(u, value)
	}
}

func (s *simplex) findBreakpoints(gap float64) {
	s.steps = s.steps[:0]
	for _, list := range [2][]unknown{s.unfixed, s.kernel.rows} {
		for _, u := range list {
			// This is positive if moving off the bound closes the gap; the sign is too random to branch on.
			size := s.line[u] * math.Copysign(1, gap*(s.lower[u]+s.upper[u]-2*s.value[u]))
			if size > pivotTolerance {
				s.steps = append(s.steps, breakpoint{u, math.Abs(s.reduced[u]) / size, size})
			}
		}
	}
}

// bringNextStep moves the nearest of the remaining breakpoints to the given place.
// Of those equally near it takes the largest entry, which is the most stable pivot.
func (s *simplex) bringNextStep(place int) {
	const equal = costTolerance / 10
	steps, best := s.steps, place
	for k := place + 1; k < len(steps); k++ {
		if lead := steps[best].ratio - steps[k].ratio; lead > equal || lead > -equal && steps[k].size > steps[best].size {
			best = k
		}
	}
	steps[place], steps[best] = steps[best], steps[place]
}

// pivot exchanges a basic unknown, which s.line and onRows express, for a resting one.
func (s *simplex) pivot(leaving, entering unknown, onRows []float64) {
	s.pivots++
	k, entry := &s.kernel, s.line[entering]
	step := s.reduced[entering] / entry
	for _, v := range s.unfixed {
		s.reduced[v] -= step * s.line[v]
	}
	for _, row := range k.rows {
		s.reduced[row] -= step * s.line[row]
	}
	s.reduced[leaving], s.reduced[entering] = step, 0

	effects := k.startColumn() // of the entering unknown on the basic variables
	if s.isRow(entering) {
		k.addColumn(effects, int(k.place[entering]), 1)
	} else {
		for _, e := range s.entries[entering] {
			if s.resting[e.other] {
				k.addColumn(effects, int(k.place[e.other]), -e.coefficient)
			}
		}
	}
	s.updateNorms(leaving, entering, effects, onRows)
	k.eliminate(effects, onRows, entry)
	if s.isRow(leaving) {
		k.addTight(leaving, effects, entry)
		onRows = append(onRows, -1)
	}
	if s.isRow(entering) {
		k.dropTight(entering)
	} else {
		k.addBasic(entering, onRows, entry)
	}
	if !s.isRow(leaving) {
		k.dropBasic(leaving)
	}
	s.resting[leaving], s.resting[entering] = true, false
}

// updateNorms follows a pivot, which takes a multiple of the leaving unknown's row of the inverse
// from every other.
func (s *simplex) updateNorms(leaving, entering unknown, effects, onRows []float64) {
	clear(s.effects[s.columns:])
	clear(s.overlaps[s.columns:])
	if !s.isRow(entering) {
		for _, e := range s.entries[entering] {
			s.effects[e.other] = e.coefficient
		}
	}
	pivot, norm := s.line[entering], dot(onRows, onRows)
	if s.isRow(leaving) {
		norm++
	}
	update := func(u unknown, effect, overlap, least float64) {
		ratio := effect / pivot
		s.norms[u] = max(least, s.norms[u]+ratio*(ratio*norm-2*overlap))
	}
	for i, v := range s.kernel.variables {
		overlap := dot(s.kernel.inverse[i], onRows)
		update(v, effects[i], overlap, feasibilityTolerance)
		for _, e := range s.entries[v] {
			s.effects[e.other] += effects[i] * e.coefficient
			s.overlaps[e.other] += overlap * e.coefficient
		}
	}
	for row := unknown(s.columns); int(row) < len(s.norms); row++ {
		update(row, s.effects[row], s.overlaps[row], 1)
	}
	s.norms[entering] = norm / (pivot * pivot)
}
