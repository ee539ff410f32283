package reified

import (
	"errors"
	"math"
)

const (
	// maxAtoms leaves a solver room for both signs, and for variables of its own, in 32 bits.
	maxAtoms = 1<<30 - 1

	// maxNumber bounds the numbers that a file gives to atoms and tuples, and its counts.
	// No grounder writes greater ones.
	maxNumber = math.MaxUint32

	// maxEntries bounds the rules, head atoms, body literals and weights of a program, each
	// on their own, because they are found by offsets of 31 bits.
	maxEntries = math.MaxInt32

	// maxEdges lets a solver number the ends of all edges in 31 bits.
	maxEdges = 1<<30 - 1

	// maxTotal bounds the absolute weights of a rule or a level, so that a solver can add a
	// few such totals without checking for overflow.
	maxTotal Weight = 1 << 60
)

var (
	errTooManyAtoms = errors.New("the program has more than 2^30-1 atoms")
	errTooManyEdges = errors.New("the program has more than 2^30-1 edges")
	errTooLarge     = errors.New("the program has more than 2^31-1 rules, head atoms, body literals or weights")
	errRuleOverflow = errors.New("the weights and the bound of a rule add up to more than 2^60, and could overflow")
)

// addMagnitude adds the absolute value of weight to a total that is within the limit,
// and reports whether it stays so.
func addMagnitude(total, weight Weight) (Weight, bool) {
	if weight < -maxTotal || weight > maxTotal {
		return total, false
	}
	total += max(weight, -weight)
	return total, total <= maxTotal
}
