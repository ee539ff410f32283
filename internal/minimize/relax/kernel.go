package relax

import (
	"math"
	"slices"
)

// A kernel is the dense inverse of the square matrix that the tight rows and the basic variables
// form. It is as large as the relaxed solution is fractional, however many rows and variables there are.
type kernel struct {
	variables []unknown
	rows      []unknown
	targets   []float64   // by tight row: the bound that it rests on
	inverse   [][]float64 // by basic variable, then by tight row
	place     []int32     // by unknown: where it is among the variables or the rows

	spareRow, spareColumn []float64
}

func (k *kernel) clear() {
	k.variables, k.rows, k.targets, k.inverse = k.variables[:0], k.rows[:0], k.targets[:0], k.inverse[:0]
}

func zeros(space *[]float64, size int) []float64 {
	*space = slices.Grow((*space)[:0], size+1)[:size]
	clear(*space)
	return *space
}

// startRow returns a reused vector over the tight rows.
func (k *kernel) startRow() []float64 { return zeros(&k.spareRow, len(k.rows)) }

// startColumn returns a reused vector over the basic variables.
func (k *kernel) startColumn() []float64 { return zeros(&k.spareColumn, len(k.variables)) }

func (k *kernel) addRow(sum []float64, i int, factor float64) { addScaled(sum, k.inverse[i], factor) }

func addScaled(sum, vector []float64, factor float64) {
	if math.Abs(factor) <= dropTolerance {
		return
	}
	sum = sum[:len(vector)]
	for t, x := range vector {
		sum[t] += factor * x
	}
}

func (k *kernel) addColumn(sum []float64, t int, factor float64) {
	for i, row := range k.inverse {
		sum[i] += factor * row[t]
	}
}

func dot(a, b []float64) float64 {
	var even, odd float64 // two sums, so that each addition need not wait for the last
	b = b[:len(a)]
	i := 0
	for ; i+1 < len(a); i += 2 {
		even, odd = even+a[i]*b[i], odd+a[i+1]*b[i+1]
	}
	if i < len(a) {
		even += a[i] * b[i]
	}
	return even + odd
}

// eliminate substitutes the leaving unknown for the entering one in what is already there.
func (k *kernel) eliminate(effects, onRows []float64, pivot float64) {
	for i, row := range k.inverse {
		addScaled(row, onRows, -effects[i]/pivot)
	}
}

func (k *kernel) addTight(row unknown, effects []float64, pivot float64) {
	k.place[row], k.rows, k.targets = int32(len(k.rows)), append(k.rows, row), append(k.targets, 0)
	for i := range k.inverse {
		k.inverse[i] = append(k.inverse[i], effects[i]/pivot)
	}
}

func (k *kernel) dropTight(row unknown) {
	t, last := k.place[row], len(k.rows)-1
	k.rows[t], k.targets[t], k.place[k.rows[last]] = k.rows[last], k.targets[last], t
	k.rows, k.targets = k.rows[:last], k.targets[:last]
	for i, entries := range k.inverse {
		entries[t] = entries[last]
		k.inverse[i] = entries[:last]
	}
}

func (k *kernel) addBasic(v unknown, onRows []float64, pivot float64) {
	i := len(k.variables)
	k.place[v], k.variables = int32(i), append(k.variables, v)
	k.inverse = slices.Grow(k.inverse, 1)[:i+1] // with the room of a dropped row, if there was one
	k.inverse[i] = k.inverse[i][:0]
	for _, x := range onRows {
		k.inverse[i] = append(k.inverse[i], -x/pivot)
	}
}

func (k *kernel) dropBasic(v unknown) {
	i, last := k.place[v], len(k.variables)-1
	k.variables[i], k.place[k.variables[last]] = k.variables[last], i
	k.inverse[i], k.inverse[last] = k.inverse[last], k.inverse[i]
	k.variables, k.inverse = k.variables[:last], k.inverse[:last]
}
