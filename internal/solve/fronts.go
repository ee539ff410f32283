package solve

import (
	"iter"
	"slices"

	"github.com/aspex-solver/aspex/internal/dominance"
	"github.com/aspex-solver/aspex/internal/sat"
	"github.com/aspex-solver/aspex/internal/solve/product"
)

// combineFronts lists the answers where sums trade against each other across components: it finds each
// component's own front, adds the fronts up, and combines the partial answers whose costs make a best sum.
func (l *listing) combineFronts() bool {
	points := make([][]*partial, len(l.byComponent)) // one partial answer for each point of a component's front
	lists := make([][]*partialList, len(l.byComponent))
	chosen := slices.Clone(l.byComponent)
	var traders []int
	for _, id := range l.order {
		if len(l.plan.Components[id].Leaves) > 0 {
			traders = append(traders, id)
		}
	}
	combineWay := func(way []int) bool {
		for i, id := range traders {
			if lists[id][way[i]] == nil {
				lists[id][way[i]] = l.newList(l.partialsAt(points[id][way[i]]))
			}
			chosen[id] = lists[id][way[i]]
		}
		defer func() {
			for _, id := range traders {
				chosen[id].Pause()
			}
		}()
		l.skip = (l.skip + 1) % l.stride // so that short combinations do not all go to one shard
		return l.combine(chosen)
	}

	// Each component finds its lexicographically least point first, and their sum is a best one.
	// So the first answers need not wait for the fronts.
	for _, id := range traders {
		first, _ := l.byComponent[id].At(0)
		l.byComponent[id].Pause()
		points[id], lists[id] = []*partial{first}, make([]*partialList, 1)
	}
	if !combineWay(make([]int, len(traders))) {
		return false
	}
	l.firstFailure(traders, func(id int) bool {
		points[id] = l.frontOf(id)
		lists[id] = make([]*partialList, len(points[id]))
		return true
	})
	front := l.addFronts(traders, points)
	for sum := 1; sum < front.Len(); sum++ {
		for way := range front.Ways(sum) {
			if !combineWay(way) {
				return false
			}
			if l.Project == ProjectOrder {
				break
			}
		}
	}
	return true
}

func (s *search) frontOf(id int) (points []*partial) {
	makePartial := s.partialMaker(id)
	for l := s.newLoop(id); l.nextOptimum(); l.Retire() {
		points = append(points, makePartial(l.Model()))
	}
	return points
}

// partialsAt lists the answers of a component that cost the same as the given one.
func (s *search) partialsAt(point *partial) iter.Seq[*partial] {
	p := &s.plan.Components[point.component]
	if len(p.Projection) == 0 {
		return slices.Values([]*partial{point})
	}
	return func(yield func(*partial) bool) {
		makePartial := s.partialMaker(point.component)
		for l := s.newLoop(point.component); l.nextOptimum(); l.Retire() {
			if slices.Equal(makePartial(l.Model()).costs, point.costs) {
				l.EachTie(p.Projection, func(model sat.Assignment) bool { return yield(makePartial(model)) })
				return
			}
		}
	}
}

// addFronts writes costs in the order of the tree's leaves, in which a point comes before those that it dominates.
func (s *search) addFronts(traders []int, points [][]*partial) *product.Front {
	leaves, placeOf := s.plan.Tree.Leaves(), make([]int, len(s.Criteria))
	for place, leaf := range leaves {
		placeOf[leaf.Criterion] = place
	}
	fronts := make([][]product.Costs, len(traders))
	for i, id := range traders {
		for _, point := range points[id] {
			costs := make(product.Costs, len(leaves))
			for j, leaf := range s.plan.Components[id].Leaves {
				costs[placeOf[leaf.Criterion]] = point.costs[j]
			}
			fronts[i] = append(fronts[i], costs)
		}
	}
	better, worse := make([]sat.Weight, len(s.Criteria)), make([]sat.Weight, len(s.Criteria))
	return product.Combine(s.ctx, fronts, func(y, x product.Costs) bool {
		for place, leaf := range leaves {
			better[leaf.Criterion], worse[leaf.Criterion] = y[place], x[place]
		}
		return s.plan.Tree.Dominates(dominance.Point{Costs: better}, dominance.Point{Costs: worse})
	})
}
