package solve

import (
	"context"
	"slices"

	"github.com/aspex-solver/aspex/internal/halt"
	"github.com/aspex-solver/aspex/internal/sat"
	"github.com/aspex-solver/aspex/internal/solve/product"
)

// An unprovenSource has what a search would give if it were stopped now. Any goroutine may ask it.
type unprovenSource interface {
	// each visits those answers. Until the search has given an answer, the first is the best.
	each(ctx context.Context, visit func(Answer))
	// levelBounds returns a pair for each leading sum of that best answer, or nil.
	levelBounds() []Bounds
	// growth counts the undominated points, and all that have been found.
	growth() (points int, gains int64)
}

func (t *bestTracker) growth() (points int, gains int64) {
	t.look(func([]finds) { points, gains = t.points, t.gains })
	return points, gains
}

func (t *bestTracker) each(ctx context.Context, visit func(Answer)) {
	bests, others, answered := t.snapshot()
	if bests == nil {
		return
	}
	if !answered {
		visit(t.search.unprovenAnswer(ctx, bests))
	}
	vary := t.eachVariation
	if t.front {
		vary = t.eachSum
	}
	vary(ctx, bests, others, func(chosen []*find) {
		halt.IfDone(ctx)
		visit(t.search.unprovenAnswer(ctx, chosen))
	})
}

// snapshot returns nothing unless each component has a model. The others are what may stand in for each best one.
func (t *bestTracker) snapshot() (bests []*find, others []archive, answered bool) {
	t.look(func(all []finds) {
		if t.missing > 0 {
			return
		}
		bests, others, answered = t.bests(), make([]archive, len(all)), t.answered
		for id := range all {
			c, covers := &all[id], t.covering(id)
			if others[id] = t.undominated(id, *c); t.search.plan.Coupled {
				others[id] = append(others[id], c.proven...)
			}
			others[id] = slices.DeleteFunc(others[id], func(f *find) bool { return covers(c.best, f) || covers(f, c.best) })
		}
	})
	return bests, others, answered
}

// undominated returns a new archive of the open finds, and of those that have not been compared yet.
func (t *bestTracker) undominated(id int, c finds) archive {
	c.open = slices.Clone(c.open)
	add := func(f *find, mayBeCovered bool) {
		if f != nil && t.isNew(id, &c, f, mayBeCovered) {
			c.open = c.open.with(f, t.covering(id))
		}
	}
	for _, f := range c.recent {
		add(f, true)
	}
	add(c.pending, t.search.plan.Components[id].Tree.OneWay)
	return c.open
}

// eachVariation changes one component at a time. Where components are optimized apart, none of these dominates another.
func (t *bestTracker) eachVariation(_ context.Context, bests []*find, others []archive, visit func([]*find)) {
	chosen, left := slices.Clone(bests), openPoints
	for id := range others {
		for _, chosen[id] = range others[id][:min(len(others[id]), left)] {
			visit(chosen)
			left--
		}
		chosen[id] = bests[id]
	}
}

// A frontSum is one point of each component so far, added up.
type frontSum struct {
	costs  product.Costs
	before *frontSum
	id     int
	find   *find
}

// sumsWork bounds the comparisons that adding up the fronts of a stopped search may take.
const sumsWork = 20_000_000

// eachSum adds up the components' fronts one at a time, and thins them out on the way. The first sum is the
// lexicographically least, and is left out if it is that of the best models.
func (t *bestTracker) eachSum(ctx context.Context, bests []*find, others []archive, visit func([]*find)) {
	s, traders := t.search, 0
	for _, front := range others {
		traders += min(len(front), 1)
	}
	sums := []*frontSum{{costs: make(product.Costs, len(s.plan.Tree.Leaves()))}}
	bestSum, dominates := sums, dominanceOfCosts(s.plan.Tree)
	for id, front := range others {
		if len(front) == 0 {
			continue
		}
		most := openPoints
		for traders > 1 && most > 8 && traders*most*most*min(most/4, len(front)+1) > sumsWork {
			most -= most / 4
		}
		if front = append(archive{bests[id]}, front...); traders > 1 {
			front = thinned(front, max(most/4, 2), func(f *find) []sat.Weight { return f.costs })
		}
		sums, bestSum = t.addFront(ctx, sums, id, front), t.addFront(ctx, bestSum, id, front[:1])
		sums = thinned(sums, most+1, func(sum *frontSum) []sat.Weight { return sum.costs })
	}
	for _, sum := range sums {
		chosen := slices.Clone(bests)
		for part := sum; part.before != nil; part = part.before {
			chosen[part.id] = part.find
		}
		if !slices.Equal(sum.costs, bestSum[0].costs) && !dominates(sum.costs, bestSum[0].costs) {
			visit(chosen)
		}
	}
}

// addFront returns the undominated ways to add a point of a component to the sums, in lexicographic order.
func (t *bestTracker) addFront(ctx context.Context, sums []*frontSum, id int, front archive) (added []*frontSum) {
	s := t.search
	fronts := make([][]product.Costs, 2)
	for _, sum := range sums {
		fronts[0] = append(fronts[0], sum.costs)
	}
	spread := s.spreader()
	for _, f := range front {
		fronts[1] = append(fronts[1], spread(id, f.costs))
	}
	combined := s.bestSums(ctx, fronts)
	for place := range combined.Len() {
		for way := range combined.Ways(place) {
			added = append(added, &frontSum{combined.Costs(place), sums[way[0]], id, front[way[1]]})
			break
		}
	}
	return added
}

// unprovenAnswer puts one find of each component together.
func (s *search) unprovenAnswer(ctx context.Context, chosen []*find) Answer {
	a := s.newAssembly()
	for id, f := range chosen {
		a.put(s.partialMaker(id)(f.model))
	}
	answer := s.answerOf(a)
	s.verifier.checkUnproven(ctx, a, answer)
	return s.reported(answer)
}
