package relax

import (
	"cmp"
	"math"
	"slices"

	"github.com/aspex-solver/aspex/internal/sat"
)

// A combination is a sum of rows with positive multipliers, and the room to reason about it.
type combination struct {
	coefficients []float64 // by variable
	burdens      []burden
	implied      []sat.Lit
	reason       []sat.Lit
}

// A burden is a true literal that uses up some of the combination's room.
type burden struct {
	lit    sat.Lit
	weight float64
}

// roundingMargin is relative to the sum of all magnitudes in a combination. With about maxEntries
// additions, each off by 2^-53 of that, the true error is far below it.
const roundingMargin = 1e-9

func newCombination(vars int) combination { return combination{coefficients: make([]float64, vars)} }

// deduce adds up the tight rows, each times factor times its weight, and one more unknown if that is
// a row. Then it propagates the result. Any weights give a valid constraint.
func (r *Relaxation) deduce(search sat.Search, weights []float64, factor float64, extra unknown, extraWeight float64) bool {
	c, values := &r.combined, search.Values()
	clear(c.coefficients)
	c.reason = c.reason[:0]
	var room float64
	for _, row := range r.simplex.kernel.rows {
		room += r.include(row, factor*weights[row])
	}
	if r.simplex.isRow(extra) {
		room += r.include(extra, extraWeight)
	}
	c.burdens, c.implied = c.burdens[:0], c.implied[:0]
	for v, coefficient := range c.coefficients {
		l, weight := sat.Var(v).Pos().NotIf(coefficient < 0), math.Abs(coefficient)
		if coefficient < 0 {
			room += weight
		}
		if weight > 0 && values[l] == sat.Holds {
			if room -= weight; search.Level(l) > 0 {
				c.burdens = append(c.burdens, burden{l, weight})
			}
		}
	}
	if math.IsNaN(room) || math.IsInf(room, 0) {
		r.simplex.reset()
		return true
	}
	surplus := -room
	if room < 0 {
		c.implied = append(c.implied, sat.False)
	} else {
		surplus = math.Inf(1)
		for v, coefficient := range c.coefficients {
			if l := sat.Var(v).Pos().NotIf(coefficient < 0); math.Abs(coefficient) > room && values[l] == sat.Open {
				c.implied, surplus = append(c.implied, l.Not()), min(surplus, math.Abs(coefficient)-room)
			}
		}
	}
	if len(c.implied) == 0 {
		return true
	}
	c.explain(surplus)
	return search.Imply(c.implied, c.reason)
}

// include adds a multiple of a row to the coefficients, and its guard to the reason. It returns the
// multiple of its bound, with the margin.
func (r *Relaxation) include(row unknown, multiplier float64) float64 {
	if !(multiplier > dropTolerance) {
		return 0
	}
	c, index := &r.combined, int(row)-r.simplex.columns
	form, most := &r.forms[index], r.simplex.upper[row]
	for _, e := range form.entries {
		c.coefficients[e.other] += multiplier * e.coefficient
	}
	if index < len(r.guards) {
		c.reason = append(c.reason, r.guards[index].Not())
	}
	return multiplier * (most + roundingMargin*(math.Abs(most)+form.most-form.least))
}

// explain adds the burdens to the reason, but for the lightest, which the surplus pays for.
func (c *combination) explain(surplus float64) {
	light := c.burdens[:0]
	for _, b := range c.burdens {
		if b.weight < surplus {
			light = append(light, b)
		} else {
			c.reason = append(c.reason, b.lit.Not())
		}
	}
	slices.SortFunc(light, func(a, b burden) int { return cmp.Compare(a.weight, b.weight) })
	for _, b := range light {
		if surplus -= b.weight; surplus <= 0 {
			c.reason = append(c.reason, b.lit.Not())
		}
	}
}
