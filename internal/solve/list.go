package solve

import (
	"cmp"
	"slices"

	"github.com/aspex-solver/aspex/internal/halt"
	"github.com/aspex-solver/aspex/internal/solve/product"
)

// A listing is the state of an enumeration.
type listing struct {
	*search
	order       []int          // the components, smallest first
	byComponent []*partialList // their answers
	assembly    *assembly

	// The shard takes every stride-th combination, beginning after skip of them.
	skip, stride int

	// give passes the assembled answer on, and reports whether more are wanted.
	give func() bool
}

func (s *search) listAnswers(yield func(Answer, error) bool) {
	given := 0
	err := halt.Catch(func() {
		s.prepare()
		l := &listing{search: s, order: s.componentsBySize(), assembly: s.newAssembly(), stride: 1}
		l.give = func() bool {
			halt.IfDone(s.ctx)
			answer := s.answerOf(l.assembly)
			l.verifier.check(l.assembly, answer)
			s.best.noteAnswer()
			s.Monitor.optima.Add(1)
			given++
			return yield(s.reported(answer), nil) && given != s.Limit
		}
		if outcome := l.run(); outcome != Open {
			s.Monitor.conclude(outcome)
		}
	})
	if err != nil {
		yield(Answer{}, err)
	}
}

// componentsBySize puts small components first: they show soonest that there is no answer, and are the
// cheapest to vary.
func (s *search) componentsBySize() []int {
	order := make([]int, len(s.plan.Components))
	for id := range order {
		order[id] = id
	}
	slices.SortStableFunc(order, func(a, b int) int {
		return cmp.Compare(s.plan.Components[a].Theory.Vars, s.plan.Components[b].Theory.Vars)
	})
	return order
}

func (l *listing) run() Outcome {
	l.byComponent = make([]*partialList, len(l.order))
	for id := range l.byComponent {
		l.byComponent[id] = l.newList(l.partials(id, nil))
	}
	empty, failed := l.solveComponents(l.order, func(id int) bool {
		if !l.keepsSolver(id, len(l.order)) {
			return l.byComponent[id].Peek()
		}
		_, found := l.byComponent[id].At(0)
		return found
	})
	if failed {
		return l.whyNoAnswer(empty)
	}
	if l.Shard.Count > 1 {
		l.takeShard()
	}
	if l.plan.Coupled && l.combineFronts() || !l.plan.Coupled && l.combine(l.byComponent) {
		return Exhausted
	}
	return Open
}

// combine gives the shard's combinations of one partial answer from each list, and reports whether it came
// to their end.
func (l *listing) combine(byComponent []*partialList) bool {
	lists := make([]*partialList, len(l.order))
	for i, id := range l.order {
		lists[i] = byComponent[id]
	}
	odometer := product.Start(lists, l.assembly.put)
	for more := odometer != nil && odometer.Advance(l.skip); more; more = odometer.Advance(l.stride) {
		if !l.give() {
			return false
		}
	}
	return true
}
