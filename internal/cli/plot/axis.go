package plot

import (
	"math"
	"strconv"

	"github.com/aspex-solver/aspex/reified"
)

const maxSteps = 7

// An axis spans the costs of one criterion. Distances are unsigned integers,
// because the difference of two costs can overflow and floating point would merge large ones.
type axis struct {
	label     string
	low, high reified.Weight
}

func newAxis(label string, points [][]reified.Weight, criterion int) axis {
	a := axis{label: label}
	for i, point := range points {
		cost := point[criterion]
		if i == 0 {
			a.low, a.high = cost, cost
		}
		a.low, a.high = min(a.low, cost), max(a.high, cost)
	}
	if a.low == a.high {
		a.widen()
	}
	return a
}

// widen puts a scale around a single cost. It is so short that the cost itself gets a tick,
// and it makes up no negative costs.
func (a *axis) widen() {
	const room = 2
	floor := reified.Weight(math.MinInt64)
	if a.low >= 0 {
		floor = 0
	}
	a.low = max(a.low, floor+room) - room
	a.high = min(a.high, math.MaxInt64-room) + room
}

// place maps a cost to a coordinate between from and to, with a margin at both ends.
func (a axis) place(cost reified.Weight, from, to float64) float64 {
	const margin = 0.04
	share := float64(uint64(cost-a.low)) / float64(uint64(a.high-a.low))
	return from + (to-from)*(margin+share*(1-2*margin))
}

// ticks returns a few round costs on the axis.
func (a axis) ticks() []reified.Weight {
	step := reified.Weight(roundStep(uint64(a.high - a.low)))
	tick := a.low / step * step
	if tick < a.low {
		tick += step
	}
	ticks := []reified.Weight{tick}
	for uint64(a.high-tick) >= uint64(step) {
		tick += step
		ticks = append(ticks, tick)
	}
	return ticks
}

// roundStep returns the least of 1, 2, 5, 10, 20, ... that cuts span into few steps.
func roundStep(span uint64) uint64 {
	for power := uint64(1); ; power *= 10 {
		for _, digit := range []uint64{1, 2, 5} {
			if span/(digit*power) <= maxSteps {
				return digit * power
			}
		}
	}
}

// tickWidth is the room that the longest number on the axis needs.
func (a axis) tickWidth() float64 {
	return digitWidth * float64(max(len(number(a.low)), len(number(a.high))))
}

func number(cost reified.Weight) string { return strconv.FormatInt(int64(cost), 10) }
