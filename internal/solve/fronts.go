package solve

import (
	"iter"
	"slices"

	"github.com/aspex-solver/aspex/internal/dominance"
	"github.com/aspex-solver/aspex/internal/sat"
	"github.com/aspex-solver/aspex/internal/solve/product"
	"github.com/aspex-solver/aspex/order"
)

// combineFronts lists the answers where amounts trade against each other across parts: it finds each
// part's own front, adds the fronts up, and combines the pieces whose costs make a best sum.
func (l *listing) combineFronts() bool {
	points := make([][]*piece, len(l.byPart)) // one piece for each point of a part's front
	lists := make([][]*pieceList, len(l.byPart))
	chosen := slices.Clone(l.byPart)
	var traders []int
	for _, id := range l.order {
		if len(l.plan.Parts[id].Goals) > 0 {
			traders = append(traders, id)
		}
	}
	combineWay := func(way []int) bool {
		for i, id := range traders {
			if lists[id][way[i]] == nil {
				lists[id][way[i]] = l.newList(l.piecesAt(points[id][way[i]]))
			}
			chosen[id] = lists[id][way[i]]
		}
		defer func() {
			for _, id := range traders {
				chosen[id].Pause()
			}
		}()
		l.skip = (l.skip + 1) % l.stride // so that short combinations do not all go to one share
		return l.combine(chosen)
	}

	// Each part finds its lexicographically least point first, and their sum is a best one.
	// So the first answers need not wait for the fronts.
	for _, id := range traders {
		first, _ := l.byPart[id].At(0)
		l.byPart[id].Pause()
		points[id], lists[id] = []*piece{first}, make([]*pieceList, 1)
	}
	if !combineWay(make([]int, len(traders))) {
		return false
	}
	l.firstFailure(traders, func(id int) bool {
		points[id] = l.frontOf(id)
		lists[id] = make([]*pieceList, len(points[id]))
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

func (s *search) frontOf(id int) (points []*piece) {
	makePiece := s.pieceMaker(id)
	for l := s.newLoop(id); l.nextOptimum(); l.Retire() {
		points = append(points, makePiece(l.Model()))
	}
	return points
}

// piecesAt lists the answers of a part that cost the same as the given one.
func (s *search) piecesAt(point *piece) iter.Seq[*piece] {
	p := &s.plan.Parts[point.part]
	if len(p.Projection) == 0 {
		return slices.Values([]*piece{point})
	}
	return func(yield func(*piece) bool) {
		makePiece := s.pieceMaker(point.part)
		for l := s.newLoop(point.part); l.nextOptimum(); l.Retire() {
			if slices.Equal(makePiece(l.Model()).costs, point.costs) {
				l.EachTie(p.Projection, func(model sat.Assignment) bool { return yield(makePiece(model)) })
				return
			}
		}
	}
}

func (s *search) addFronts(traders []int, points [][]*piece) *product.Front {
	goals := make([]dominance.Goal, len(s.plan.Tiers))
	for i, tier := range s.plan.Tiers {
		goals[i] = dominance.Goal{Shape: dominance.Amount, Tier: tier}
	}
	fronts := make([][]product.Costs, len(traders))
	for i, id := range traders {
		for _, point := range points[id] {
			costs := make(product.Costs, len(goals))
			for j, goal := range s.plan.Parts[id].Goals {
				costs[goal.Criterion] = point.costs[j]
			}
			fronts[i] = append(fronts[i], costs)
		}
	}
	relation, better, worse := order.Relate(goals), make(dominance.Point, len(goals)), make(dominance.Point, len(goals))
	return product.Combine(s.ctx, fronts, func(y, x product.Costs) bool {
		for i := range goals {
			better[i].Cost, worse[i].Cost = y[i], x[i]
		}
		return relation.Dominates(better, worse)
	})
}
