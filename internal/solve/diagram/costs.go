package diagram

import (
	"slices"

	"github.com/aspex-solver/aspex/internal/halt"
	"github.com/aspex-solver/aspex/internal/sat"
)

// Costs have a number for each of some sums.
type Costs = []sat.Weight

// A Front is a diagram in which each node knows the undominated costs of the paths below it.
type Front struct {
	diagram *Diagram
	prices  map[sat.Lit]Costs
	below   [][][]Costs // by level and node, in lexicographic order
}

// Front finds the undominated costs, or returns nil. Adding the same to two costs must keep their order,
// and what dominates must be lexicographically less.
func (d *Diagram) Front(sums []*sat.Objective, dominates func(y, x Costs) bool, budget *Budget) *Front {
	prices := map[sat.Lit]Costs{}
	for i, sum := range sums {
		for _, term := range sum.Terms {
			if prices[term.Lit] == nil {
				prices[term.Lit] = make(Costs, len(sums))
			}
			prices[term.Lit][i] = term.Weight
		}
	}
	if below := d.fronts(len(sums), prices, dominates, budget); below != nil {
		return &Front{d, prices, below}
	}
	return nil
}

// Points returns the undominated costs of whole assignments, in lexicographic order.
func (f *Front) Points() []Costs { return f.below[0][f.diagram.root] }

// At returns the assignments at one of the points.
func (f *Front) At(point int, budget *Budget) *Diagram { return f.reaching([]ref{ref(point)}, budget) }

// All returns the assignments at any of the points.
func (f *Front) All(budget *Budget) *Diagram {
	points := make([]ref, len(f.Points()))
	for i := range points {
		points[i] = ref(i)
	}
	return f.reaching(points, budget)
}

// In reaching, a state is a node, and those of its points that would complete one of the given ones.
func (f *Front) reaching(points []ref, budget *Budget) *Diagram {
	var own, below []ref
	d, fronts, prices, rest := f.diagram, f.below, f.prices, make(Costs, len(f.Points()[0]))
	return build(d.vars, appendRefs(appendRefs(nil, d.root), points...), func(level int, state []byte, value int, next []byte) ([]byte, bool) {
		own, state = readRefs(state, own)
		points, _ = readRefs(state, points)
		child := d.levels[level][own[0]][value]
		below = below[:0]
		for _, point := range points {
			copy(rest, fronts[level][own[0]][point])
			for i, price := range prices[d.literal(level, value)] {
				rest[i] -= price
			}
			if place, found := slices.BinarySearchFunc(fronts[level+1][child], rest, slices.Compare); found {
				below = append(below, ref(place))
			}
		}
		return appendRefs(appendRefs(next, child), below...), len(below) > 0
	}, budget)
}

// fronts returns, by level and node, the undominated costs of the paths below, in lexicographic order.
func (d *Diagram) fronts(size int, prices map[sat.Lit]Costs, dominates func(y, x Costs) bool, budget *Budget) [][][]Costs {
	fronts, bytes := make([][][]Costs, len(d.vars)+1), int64(0)
	fronts[len(d.vars)] = [][]Costs{nil, {make(Costs, size)}}
	for level := len(d.vars) - 1; level >= 0; level-- {
		for i, n := range d.levels[level] {
			halt.Every(budget.Context, i)
			var all, front []Costs
			for value, child := range n {
				for _, costs := range fronts[level+1][child] {
					if price := prices[d.literal(level, value)]; price != nil {
						costs = slices.Clone(costs)
						for i := range costs {
							costs[i] += price[i]
						}
					}
					all = append(all, costs)
				}
			}
			slices.SortFunc(all, slices.Compare)
			for _, costs := range slices.CompactFunc(all, slices.Equal) {
				rivals := front
				if size == 2 && len(front) > 0 {
					rivals = front[len(front)-1:] // in a plane the last point is the lowest
				}
				budget.Work -= int64(stateWork + size*(1+len(rivals)))
				if !slices.ContainsFunc(rivals, func(other Costs) bool { return dominates(other, costs) }) {
					front, bytes = append(front, costs), bytes+int64(stateBytes+8*size)
				}
			}
			if fronts[level] = append(fronts[level], front); budget.Work < 0 || bytes > budget.Bytes {
				return nil
			}
		}
	}
	return fronts
}
