// Package simplex solves linear programs by the revised dual simplex method with bounded unknowns, as Koberstein (2005)
// describes it. All vectors and factors are sparse, so a pivot costs about what it changes.
//
// All unknowns have finite bounds. So any basis is dual feasible once each unknown outside it rests on the bound that
// its reduced cost favours. That lets a search change bounds and objectives without starting over.
//
// The results are subject to rounding. They suggest how to combine rows, and prove nothing.
package simplex

import (
	"iter"
	"math"
	"slices"
)

// An Unknown is a variable, or else the activity of a row. The rows follow the variables.
type Unknown int32

// None stands for no unknown.
const None Unknown = -1

// An Entry is a coefficient of a row, seen from the row or from the variable.
type Entry struct {
	Other       Unknown
	Coefficient float64
}

const (
	// FeasibilityTolerance is by how much a value may miss its bounds.
	FeasibilityTolerance = 1e-6
	pivotTolerance       = 1e-7
	costTolerance        = 1e-9
	dropTolerance        = 1e-12
)

// A Simplex minimizes an objective over variables between bounds, under rows between bounds.
type Simplex struct {
	columns int
	entries [][]Entry // by unknown
	size    int       // the entries of all rows
	measure Unknown   // the row that is proportional to the objective

	// These are by unknown.
	lower, upper, value []float64
	floor               []float64 // the lower bound that pivots enforce
	objective, reduced  []float64
	resting             []bool    // outside the basis
	norms               []float64 // of the basic ones: the squared length of their rows of the inverse
	placeOf             []int32   // of the basic ones
	isSuspect           []uint8   // 1 or 0

	free     freeVariables
	basis    []Unknown // by place
	factors  factors
	stale    bool      // the factors, values and reduced costs must be made anew
	suspects []Unknown // all basic unknowns that are out of bounds, and some others

	shift   vector // by row: how the resting unknowns have moved, which the basic ones have yet to follow
	column  vector // by place: the entering unknown
	inverse vector // by row: the leaving unknown's row of the inverse
	line    vector // by unknown: how the leaving unknown depends on the resting ones
	steps   []breakpoint

	refuting float64 // 1 if the leaving unknown is above its bounds, and -1 if below
	work     int
}

// New returns a program without rows, whose variables lie between 0 and 1.
func New(columns int) *Simplex {
	s := &Simplex{columns: columns, stale: true}
	s.factors.rowOfVariable, s.free.placeOf = make([]int32, columns), make([]int32, columns)
	for range columns {
		u := s.addUnknown(nil)
		s.upper[u], s.resting[u] = 1, true
		s.free.add(u, 0)
	}
	return s
}

func (s *Simplex) addUnknown(entries []Entry) Unknown {
	for _, numbers := range []*[]float64{&s.lower, &s.floor, &s.upper, &s.value, &s.objective, &s.reduced, &s.norms, &s.line.values} {
		*numbers = append(*numbers, 0)
	}
	s.entries, s.resting, s.isSuspect = append(s.entries, entries), append(s.resting, false), append(s.isSuspect, 0)
	s.placeOf, s.factors.counts = append(s.placeOf, 0), append(s.factors.counts, 0)
	return Unknown(len(s.entries) - 1)
}

// AddRow adds a row over different variables. Its activity joins the basis.
//
// Its lower bound must follow from the bounds of the variables. It is only a place to rest on, and no pivot enforces it.
func (s *Simplex) AddRow(entries []Entry, lower, upper float64) Unknown {
	row := s.addUnknown(entries)
	s.lower[row], s.upper[row], s.norms[row], s.size, s.stale = lower, upper, 1, s.size+len(entries), true
	s.floor[row] = -math.MaxFloat32
	for _, e := range entries {
		s.entries[e.Other] = append(s.entries[e.Other], Entry{row, e.Coefficient})
		if s.lower[e.Other] < s.upper[e.Other] {
			s.free.size++
		}
	}
	for _, v := range []*vector{&s.shift, &s.column, &s.inverse} {
		v.values = append(v.values, 0)
	}
	s.basis, s.factors.stepOfRow = append(s.basis, row), append(s.factors.stepOfRow, none)
	return row
}

// IsRow reports whether an unknown is the activity of a row.
func (s *Simplex) IsRow(u Unknown) bool { return int(u) >= s.columns }

func (s *Simplex) row(index int32) Unknown { return Unknown(s.columns) + Unknown(index) }

func (s *Simplex) rowIndex(row Unknown) int32 { return int32(row) - int32(s.columns) }

// Value returns the value of an unknown in the last solution.
func (s *Simplex) Value(u Unknown) float64 { return s.value[u] }

// Upper returns an unknown's upper bound.
func (s *Simplex) Upper(u Unknown) float64 { return s.upper[u] }

// Basis returns the basic unknowns. Only these can lie strictly between their bounds.
func (s *Simplex) Basis() []Unknown { return s.basis }

// TakeWork returns about how many operations there have been since the last call.
func (s *Simplex) TakeWork() (work int) {
	work, s.work = s.work, 0
	return work
}

// SetObjective gives each variable its cost. The measure is a row that is proportional to the costs.
//
// While that row is tight, every reduced cost is 0, and the pivots would wander without an aim. Then the simplex starts over.
func (s *Simplex) SetObjective(measure Unknown, cost func(Unknown) float64) {
	if s.measure = measure; s.resting[measure] {
		s.Reset()
	}
	for v := range Unknown(s.columns) {
		s.objective[v] = cost(v)
	}
	s.stale = true
}

// SetBounds changes the bounds of an unknown.
func (s *Simplex) SetBounds(u Unknown, lower, upper float64) {
	s.work += 4
	if !s.IsRow(u) {
		switch wasFree, isFree := s.lower[u] < s.upper[u], lower < upper; {
		case wasFree && !isFree:
			s.free.remove(u, len(s.entries[u]))
		case isFree && !wasFree:
			s.release(u)
		}
		s.floor[u] = lower
	}
	if s.lower[u], s.upper[u] = lower, upper; s.resting[u] {
		s.moveTo(u, s.favouredBound(u))
	} else {
		s.suspect(u)
	}
}

// Reset goes back to the basis of all rows, which ends the rounding errors of a bad one.
func (s *Simplex) Reset() {
	for u := range s.resting {
		s.resting[u], s.norms[u] = u < s.columns, 1
	}
	for place := range s.basis {
		s.basis[place] = s.row(int32(place))
	}
	clear(s.value)
	s.stale = true
}

func (s *Simplex) favouredBound(u Unknown) float64 {
	if cost := s.reduced[u]; cost < -costTolerance || cost <= costTolerance && s.atUpper(u) {
		return s.upper[u]
	}
	return s.lower[u]
}

func (s *Simplex) atUpper(u Unknown) bool { return 2*s.value[u] > s.lower[u]+s.upper[u] }

// moveTo moves a resting unknown. The basic ones have yet to follow.
func (s *Simplex) moveTo(u Unknown, target float64) {
	if change := target - s.value[u]; change != 0 {
		s.value[u] = target
		s.scatter(u, &s.shift, change)
	}
}

// follow moves the basic unknowns so that all rows add up again.
func (s *Simplex) follow() {
	if len(s.shift.places) > 0 {
		s.solve(&s.shift)
		s.moveBasis(&s.shift, 1)
		s.shift.clear()
	}
}

// moveBasis and worst have no branch on whether an unknown is out of bounds, since that is as good as random.
func (s *Simplex) moveBasis(direction *vector, distance float64) {
	basis, values, lower, upper, isSuspect := s.basis, s.value, s.floor, s.upper, s.isSuspect
	count := len(s.suspects)
	suspects := slices.Grow(s.suspects, len(direction.places))[:count+len(direction.places)]
	for _, place := range direction.places {
		u := basis[place]
		value := values[u] - distance*direction.values[place]
		joins := (oneIf(value > upper[u]+FeasibilityTolerance) | oneIf(value < lower[u]-FeasibilityTolerance)) &^ isSuspect[u]
		values[u], suspects[count] = value, u
		isSuspect[u] |= joins
		count += int(joins)
	}
	s.suspects, s.work = suspects[:count], s.work+2*len(direction.places)
}

func oneIf(condition bool) (one uint8) {
	if condition {
		one = 1
	}
	return one
}

func (s *Simplex) suspect(u Unknown) {
	if s.isSuspect[u] == 0 && (s.value[u] > s.upper[u]+FeasibilityTolerance || s.value[u] < s.floor[u]-FeasibilityTolerance) {
		s.isSuspect[u], s.suspects = 1, append(s.suspects, u)
	}
}

// renew makes the factors, and computes the reduced costs and the values from scratch.
func (s *Simplex) renew() {
	if !s.factor() {
		s.Reset()
		s.factor()
	}
	s.inverse.clear()
	for place, u := range s.basis {
		if s.objective[u] != 0 {
			s.inverse.add(int32(place), s.objective[u])
		}
	}
	s.solveTransposed(&s.inverse)
	s.spread()
	copy(s.reduced, s.objective)
	for _, u := range s.line.places {
		s.reduced[u] += s.line.values[u]
	}
	s.shift.clear()
	for u := range Unknown(len(s.resting)) {
		if !s.resting[u] {
			s.reduced[u], s.value[u] = 0, 0
		} else if s.value[u] = s.favouredBound(u); s.value[u] != 0 {
			s.scatter(u, &s.shift, s.value[u])
		}
	}
	s.follow()
	for _, u := range s.basis {
		s.suspect(u)
	}
	s.stale, s.work = false, s.work+3*len(s.resting)
}

// An Outcome says why Optimize has returned.
type Outcome uint8

// The outcomes.
const (
	Optimal    Outcome = iota
	Unfinished         // the pivots are used up
	CutOff             // the row that measures the objective is above its bound, and can only rise
	Infeasible
)

// Optimize takes at most so many pivots, and reports whether the solution has changed.
func (s *Simplex) Optimize(pivots int) (outcome Outcome, moved bool) {
	moved = s.stale || len(s.shift.places) > 0
	for ; ; pivots-- {
		if s.stale || s.factors.areWorn() {
			s.renew()
		}
		s.follow()
		leaving := s.worst()
		switch {
		case s.value[s.measure] > s.upper[s.measure]+FeasibilityTolerance:
			return CutOff, moved
		case leaving == None:
			return Optimal, moved
		case pivots == 0:
			return Unfinished, moved
		case !s.repair(leaving):
			return Infeasible, true
		}
		moved = true
	}
}

// Duals yields the tight rows with their multipliers. Added to the objective, they give its lower bound.
func (s *Simplex) Duals() iter.Seq2[Unknown, float64] {
	return func(yield func(Unknown, float64) bool) {
		s.work += len(s.basis) / 2
		for row := s.row(0); int(row) < len(s.reduced); row++ {
			if s.reduced[row] < 0 && !yield(row, -s.reduced[row]) {
				return
			}
		}
	}
}

// Refutation yields, after the outcome Infeasible, rows with multipliers whose sum no values can meet.
func (s *Simplex) Refutation() iter.Seq2[Unknown, float64] {
	return func(yield func(Unknown, float64) bool) {
		for _, index := range s.inverse.places {
			if !yield(s.row(index), s.refuting*s.inverse.values[index]) {
				return
			}
		}
	}
}
