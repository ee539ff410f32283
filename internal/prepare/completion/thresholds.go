package completion

import (
	"maps"
	"math/big"
	"slices"

	"github.com/aspex-solver/aspex/internal/sat"
	"github.com/aspex-solver/aspex/internal/sat/theory"
)

// A threshold holds if its terms add up to bound or more.
type threshold struct {
	*sum
	bound sat.Weight
}

// A sum is a list of terms with all the thresholds on it. Grounders write one for each value that an
// aggregate is compared with, and for each that it may be assigned.
type sum struct {
	terms []sat.Term
	gates map[sat.Weight]sat.Var // by bound
}

// atLeast returns a literal that holds if the terms add up to bound or more. It keeps the slice.
func (c *circuit) atLeast(terms []sat.Term, bound sat.Weight) lit {
	terms, offset := sat.Normalize(terms)
	if bound -= offset; bound <= 0 {
		return sat.True
	}
	// A weight beyond the bound counts as the bound.
	var total sat.Weight
	lightest := bound
	c.key, c.members = c.key[:0], c.members[:0]
	for _, term := range terms {
		total, lightest = total+min(term.Weight, bound), min(lightest, term.Weight)
		c.key, c.members = sat.AppendKey(c.key, term), append(c.members, term.Lit)
	}
	switch {
	case total < bound:
		return sat.False
	case lightest == bound:
		return c.or(c.members)
	case total-lightest < bound:
		return c.and(c.members)
	}
	s := c.sums[string(c.key)]
	if s == nil {
		s = &sum{terms: terms, gates: map[sat.Weight]sat.Var{}}
		c.sums[string(c.key)] = s
	}
	gate, known := s.gates[bound]
	if !known {
		gate = c.newVar()
		s.gates[bound], c.thresholds[gate] = gate, threshold{s, bound}
	}
	return output(gate)
}

// pb returns what a literal of a threshold's gate demands of the terms.
func (t threshold) pb(guard lit) theory.PB {
	terms := slices.Clone(t.terms)
	// Capped weights make a tighter linear relaxation, but could not share a counter with other bounds.
	if len(t.gates) == 1 {
		for i := range terms {
			terms[i].Weight = min(terms[i].Weight, t.bound)
		}
	}
	if guard == output(guard.Var()) {
		return theory.PB{Guard: guard, Terms: sat.Complement(terms), Bound: sat.Total(terms) - t.bound}
	}
	return theory.PB{Guard: guard, Terms: terms, Bound: t.bound - 1}
}

func (s *sum) values() []sat.Weight { return valuesOf(s.terms, len(s.gates)) }

// valuesOf returns the values that a sum with so many thresholds can take, in order. It is nil if working them out would take
// much longer than reading the sum's rules did, or if they are far more than its thresholds.
func valuesOf(terms []sat.Term, thresholds int) (values []sat.Weight) {
	if sat.Total(terms) > wordsPerGate*64*sat.Weight(thresholds) {
		return nil
	}
	reached, shifted := big.NewInt(1), new(big.Int)
	for _, term := range terms {
		reached.Or(reached, shifted.Lsh(reached, uint(term.Weight)))
	}
	for value := 0; value < reached.BitLen(); value++ {
		if reached.Bit(value) == 0 {
			continue
		}
		if values = append(values, sat.Weight(value)); len(values) > valuesPerGate*(thresholds+1) {
			return nil
		}
	}
	return values
}

const wordsPerGate, valuesPerGate = 16, 4

// chain adds that each threshold in use implies the next lower one. Their PB constraints say so only
// once the terms have values, and until then a sum could seem to have several.
//
// Two thresholds are equivalent if the sum has no value between them. A grounder writes "equal to k" as "at least k,
// and not at least k+1", so that is true of every other pair.
func (s *sum) chain(clauses *theory.Clauses, relied []bool) {
	lower, below, values := sat.True, -1, s.values()
	for _, bound := range slices.Sorted(maps.Keys(s.gates)) {
		if gate := output(s.gates[bound]); relied[gate] || relied[gate.Not()] {
			place, _ := slices.BinarySearch(values, bound)
			if lower != sat.True {
				clauses.Add(gate.Not(), lower)
			}
			if values != nil && place == below {
				clauses.Add(gate, lower.Not())
			}
			lower, below = gate, place
		}
	}
}
