package reified

import "maps"

// A numbering maps the numbers that a file uses, which may be far apart, to positive values.
// Its memory goes by how many numbers there are, not by how great they are.
type numbering[T ~int32] struct {
	table   []T         // for numbers that are small beside count
	outlier map[int64]T // for the rest
	count   int64
}

// Grounders number from 1 with few gaps, but do not mention the numbers in order.
const (
	tableSlack   = 1 << 16
	tableDensity = 16
)

// get returns the value of a number that is not negative, or 0 if it has none.
func (n *numbering[T]) get(number int64) T {
	if value := n.inTable(number); value != 0 || n.outlier == nil {
		return value
	}
	return n.outlier[number]
}

// inTable is get for hot loops, which call get only if it returns 0.
func (n *numbering[T]) inTable(number int64) T {
	if uint64(number) < uint64(len(n.table)) {
		return n.table[number]
	}
	return 0
}

// set gives a value to a number that has none.
func (n *numbering[T]) set(number int64, value T) {
	n.count++
	if number >= int64(len(n.table)) && number < tableSlack+tableDensity*n.count {
		table := make([]T, 2*number+1)
		copy(table, n.table)
		n.table = table
	}
	if number < int64(len(n.table)) {
		n.table[number] = value
		return
	}
	if n.outlier == nil {
		n.outlier = map[int64]T{}
	}
	n.outlier[number] = value
}

// forgetAbove takes away the values that are greater than the given one.
func (n *numbering[T]) forgetAbove(last T) {
	for number, value := range n.table {
		if value > last {
			n.table[number] = 0
		}
	}
	maps.DeleteFunc(n.outlier, func(_ int64, value T) bool { return value > last })
}
