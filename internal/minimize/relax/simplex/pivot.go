package simplex

import (
	"math"
	"slices"
)

// worst returns the basic unknown that is furthest out of bounds for its norm, or None
// (dual steepest edge; Forrest and Goldfarb, 1992).
func (s *Simplex) worst() Unknown {
	worst, most, kept, suspects := None, 0.0, 0, s.suspects
	for _, u := range suspects {
		// At most one of the two is positive, and adding a number to its magnitude leaves twice that one.
		above, below := s.value[u]-s.upper[u], s.floor[u]-s.value[u]
		excess := (above + math.Abs(above) + (below + math.Abs(below))) / 2
		stays := oneIf(excess > FeasibilityTolerance)
		s.isSuspect[u], suspects[kept] = stays, u
		if kept += int(stays); excess*excess > most*s.norms[u] && stays == 1 {
			worst, most = u, excess*excess/s.norms[u]
		}
	}
	s.work, s.suspects = s.work+2*len(suspects), suspects[:kept]
	return worst
}

// A breakpoint is a step length at which an unknown's reduced cost changes its sign.
type breakpoint struct {
	unknown Unknown
	ratio   float64
	size    float64
}

// repair brings a basic unknown to its nearer bound. It fails if no resting unknown can help.
// The step passes as many breakpoints of variables as it can, which go to their other bounds (Kostina, 2002).
func (s *Simplex) repair(leaving Unknown) bool {
	target := min(max(s.value[leaving], s.lower[leaving]), s.upper[leaving])
	gap := s.value[leaving] - target
	s.refuting = math.Copysign(1, gap)
	s.inverse.clear()
	s.inverse.add(s.placeOf[leaving], 1)
	s.solveTransposed(&s.inverse)
	s.spread()
	s.findBreakpoints()
	gap = math.Abs(gap)
	for passed := range s.steps {
		next := s.bringNextStep(passed)
		entering := next.unknown
		if gap -= next.size * (s.upper[entering] - s.lower[entering]); gap > FeasibilityTolerance && !s.IsRow(entering) {
			continue
		}
		for _, step := range s.steps[len(s.steps)-passed:] {
			s.moveTo(step.unknown, s.lower[step.unknown]+s.upper[step.unknown]-s.value[step.unknown])
		}
		s.follow()
		s.pivot(leaving, entering, target)
		return true
	}
	return false
}

func (s *Simplex) findBreakpoints() {
	steps, count := slices.Grow(s.steps[:0], len(s.line.places))[:len(s.line.places)], 0
	for _, u := range s.line.places {
		// This is positive if moving off the bound closes the gap. The sign is too random to branch on.
		size := s.line.values[u] * s.refuting * math.Copysign(1, 2*s.value[u]-s.lower[u]-s.upper[u])
		steps[count] = breakpoint{Unknown(u), math.Abs(s.reduced[u]) / size, size}
		count += int(oneIf(size > pivotTolerance) & oneIf(s.resting[u]) & oneIf(s.lower[u] < s.upper[u]))
	}
	s.steps, s.work = steps[:count], s.work+3*len(s.line.places)
}

// After so many breakpoints have been picked one by one, the rest become a heap.
const pickedSteps = 3

// before orders breakpoints by their distance. Of those equally near the largest entry is first, since it is the most stable pivot.
func (a *breakpoint) before(b *breakpoint) bool {
	lead := b.ratio - a.ratio
	return lead > costTolerance || lead > -costTolerance && a.size > b.size
}

// bringNextStep moves the nearest of the remaining breakpoints to their end. So many have been passed, which lie behind them.
func (s *Simplex) bringNextStep(passed int) breakpoint {
	steps, best := s.steps[:len(s.steps)-passed], 0
	last := len(steps) - 1
	if passed < pickedSteps {
		for k := range steps {
			if steps[k].before(&steps[best]) {
				best = k
			}
		}
		s.work += len(steps)
	} else if passed == pickedSteps {
		for k := last / 2; k >= 0; k-- {
			sink(steps, k)
		}
		s.work += 4 * len(steps)
	}
	steps[last], steps[best] = steps[best], steps[last]
	if passed >= pickedSteps {
		sink(steps[:last], 0)
		s.work += 32
	}
	return steps[last]
}

// sink restores a heap of breakpoints below one place.
func sink(heap []breakpoint, place int) {
	for child := 2*place + 1; child < len(heap); place, child = child, 2*child+1 {
		if child+1 < len(heap) && heap[child+1].before(&heap[child]) {
			child++
		}
		if !heap[child].before(&heap[place]) {
			return
		}
		heap[place], heap[child] = heap[child], heap[place]
	}
}

// pivot exchanges a basic unknown, which the line expresses, for a resting one.
func (s *Simplex) pivot(leaving, entering Unknown, target float64) {
	place, entry := s.placeOf[leaving], s.line.values[entering]
	s.scatter(entering, &s.column, 1)
	s.solve(&s.column)
	defer s.column.clear()
	// The entry has been computed from its row and from its column. If the two differ, the factors have decayed.
	if !(math.Abs(entry+s.column.values[place]) <= math.Abs(entry)/1000) {
		if s.stale = true; len(s.factors.pivots) == 0 {
			s.Reset()
		}
		return
	}
	step := s.reduced[entering] / entry
	for _, u := range s.line.places {
		if s.resting[u] {
			s.reduced[u] -= step * s.line.values[u]
		}
	}
	s.reduced[leaving], s.reduced[entering] = step, 0
	s.updateNorms(entering, place)

	distance := (s.value[leaving] - target) / s.column.values[place]
	s.moveBasis(&s.column, distance)
	s.value[leaving], s.value[entering] = target, s.value[entering]+distance
	s.factors.update(&s.column, place)
	s.basis[place], s.placeOf[entering], s.resting[leaving], s.resting[entering] = entering, place, true, false
	s.suspect(entering)
	s.work += len(s.line.places) + 4*len(s.column.places)
}

// updateNorms follows a pivot, which takes a multiple of the leaving unknown's row of the inverse from every other.
// It uses that row up.
func (s *Simplex) updateNorms(entering Unknown, place int32) {
	var norm float64
	for _, row := range s.inverse.places {
		norm += s.inverse.values[row] * s.inverse.values[row]
	}
	overlaps, pivot := &s.inverse, s.column.values[place]
	s.solve(overlaps)
	for _, other := range s.column.places {
		u, ratio := s.basis[other], s.column.values[other]/pivot
		if s.norms[u] += ratio * (ratio*norm - 2*overlaps.values[other]); !(s.norms[u] > leastNorm) {
			s.norms[u] = leastNorm
		}
	}
	s.norms[entering] = max(norm/(pivot*pivot), leastNorm)
}

const leastNorm = 1e-4
