package relax

import "math"

// A simplex is the revised dual simplex method with bounded unknowns.
//
// Unknowns 0 to columns-1 are the variables; the others are the activities of the rows. All have
// finite bounds, so any basis is dual feasible once each unknown outside it rests on the bound that
// its reduced cost favours. That lets the search change bounds and objectives without starting over.
type simplex struct {
	columns int
	// entries holds, for a variable, its rows and, for a row, its variables.
	entries [][]entry
	kernel  kernel

	// These are by unknown.
	lower, upper, value []float64
	objective, reduced  []float64
	resting             []bool    // outside the basis
	line                []float64 // how the leaving unknown depends on each resting one
	norms               []float64 // of the basic ones: the squared length of their rows of the inverse
	effects, overlaps   []float64 // on the basic ones, during a pivot

	// Only the variables that are not fixed have their reduced costs and lines kept up.
	unfixed []unknown

	size   int // the entries of all rows
	work   int // operations that have not been charged yet
	pivots int // since the last reset
	steps  []breakpoint
}

type unknown int32

type entry struct {
	other       unknown
	coefficient float64
}

// A breakpoint is a step length at which an unknown's reduced cost changes its sign.
type breakpoint struct {
	unknown unknown
	ratio   float64
	size    float64
}

const (
	feasibilityTolerance = 1e-6
	pivotTolerance       = 1e-6
	costTolerance        = 1e-7
	dropTolerance        = 1e-11
	// Rounding errors pile up in the kernel. They cannot make a deduction wrong, only useless.
	pivotsPerKernel = 5000

	noUnknown unknown = -1
)

func newSimplex(columns int) *simplex {
	s := &simplex{columns: columns}
	for range columns {
		s.addUnknown(nil)
	}
	s.reset()
	return s
}

func (s *simplex) addUnknown(entries []entry) unknown {
	for _, vector := range []*[]float64{&s.lower, &s.upper, &s.value, &s.objective, &s.reduced, &s.line, &s.norms, &s.effects, &s.overlaps} {
		*vector = append(*vector, 0)
	}
	s.entries, s.resting, s.kernel.place = append(s.entries, entries), append(s.resting, false), append(s.kernel.place, 0)
	return unknown(len(s.entries) - 1)
}

// addRow adds a row whose activity joins the basis, so that the kernel stays as it is.
func (s *simplex) addRow(entries []entry) {
	row := s.addUnknown(entries)
	s.norms[row], s.size = 1, s.size+len(entries)
	for _, e := range entries {
		s.entries[e.other] = append(s.entries[e.other], entry{row, e.coefficient})
		s.value[row] += e.coefficient * s.value[e.other]
	}
}

// stepWork is about the number of operations in a pivot.
func (s *simplex) stepWork() int {
	kernel := len(s.kernel.rows)
	return kernel*kernel + 3*(len(s.entries)-s.columns) + (len(s.unfixed)+3*kernel)*(6+s.size/s.columns)
}

func (s *simplex) isRow(u unknown) bool { return int(u) >= s.columns }

// reset makes the rows' activities the basis.
func (s *simplex) reset() {
	s.kernel.clear()
	for u := range s.resting {
		s.resting[u], s.norms[u] = u < s.columns, 1
	}
	clear(s.value)
	s.pivots = 0
}

// price computes the reduced costs from the objective, which weighs only variables.
func (s *simplex) price() {
	k := &s.kernel
	duals := k.startRow()
	for i, v := range k.variables {
		k.addRow(duals, i, s.objective[v])
	}
	clear(s.reduced[s.columns:])
	s.spread(s.reduced, duals)
	for _, v := range s.unfixed {
		s.reduced[v] += s.objective[v]
	}
}

// spread completes a linear form over the resting unknowns from its weights on the tight rows and
// those that it already has on the others.
func (s *simplex) spread(form, onRows []float64) {
	for t, row := range s.kernel.rows {
		form[row] = onRows[t]
	}
	for _, v := range s.unfixed {
		var weight float64
		if s.resting[v] {
			for _, e := range s.entries[v] {
				weight -= form[e.other] * e.coefficient
			}
		}
		form[v] = weight
	}
}

// bound returns where a resting unknown belongs.
func (s *simplex) bound(u unknown) float64 {
	cost := s.reduced[u]
	if cost < -costTolerance || cost <= costTolerance && s.atUpper(u) {
		return s.upper[u]
	}
	return s.lower[u]
}

func (s *simplex) atUpper(u unknown) bool { return 2*s.value[u] > s.lower[u]+s.upper[u] }

// rest puts each resting unknown on its bound, and reports whether any moved.
func (s *simplex) rest() (moved bool) {
	s.price()
	k := &s.kernel
	for t, row := range k.rows {
		k.targets[t] = s.bound(row)
	}
	for v := range unknown(s.columns) {
		if s.resting[v] {
			if target := s.bound(v); target != s.value[v] {
				s.move(v, target)
				moved = true
			}
		}
	}
	return s.follow() || moved
}

// move changes a variable, and with it the activities of its rows.
func (s *simplex) move(v unknown, target float64) {
	change := target - s.value[v]
	s.value[v] = target
	for _, e := range s.entries[v] {
		s.value[e.other] += change * e.coefficient
	}
}

// follow moves the basic variables so that the tight rows are at their targets again.
func (s *simplex) follow() (moved bool) {
	k := &s.kernel
	changes := k.startColumn()
	for t, row := range k.rows {
		if gap := k.targets[t] - s.value[row]; math.Abs(gap) > 100*dropTolerance {
			k.addColumn(changes, t, gap)
			moved = true
		}
	}
	for i, v := range k.variables {
		if math.Abs(changes[i]) > dropTolerance {
			s.move(v, s.value[v]+changes[i])
		}
	}
	return moved
}

// worst returns the basic unknown that is furthest out of bounds for its norm, or noUnknown
// (dual steepest edge; Forrest and Goldfarb, 1992).
func (s *simplex) worst() unknown {
	worst, most := noUnknown, 0.0
	for _, v := range s.kernel.variables {
		if excess := max(s.lower[v]-s.value[v], s.value[v]-s.upper[v]); excess > feasibilityTolerance && excess*excess > most*s.norms[v] {
			worst, most = v, excess*excess/s.norms[v]
		}
	}
	upper := s.upper[s.columns:]
	for i, value := range s.value[s.columns:] {
		row := unknown(s.columns + i)
		if excess := value - upper[i]; excess > feasibilityTolerance && excess*excess > most*s.norms[row] && !s.resting[row] {
			worst, most = row, excess*excess/s.norms[row]
		}
	}
	return worst
}

// express fills s.line for a basic unknown, and returns its part on the tight rows.
func (s *simplex) express(basic unknown) []float64 {
	k := &s.kernel
	onRows := k.startRow()
	clear(s.line[s.columns:])
	if s.isRow(basic) {
		s.line[basic] = -1
		for _, e := range s.entries[basic] {
			if !s.resting[e.other] {
				k.addRow(onRows, int(k.place[e.other]), e.coefficient)
			}
		}
	} else {
		k.addRow(onRows, int(k.place[basic]), 1)
	}
	s.spread(s.line, onRows)
	return onRows
}
