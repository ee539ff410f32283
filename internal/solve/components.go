package solve

import (
	"iter"
	"slices"

	"github.com/aspex-solver/aspex/internal/sat"
	"github.com/aspex-solver/aspex/internal/sat/formula"
)

// solveComponents runs solve on the components until it fails on one, or one has no model that passes
// the query. Those that may take long are put off until all have a first model, so that a search which
// is stopped has an answer set to show.
func (s *search) solveComponents(order []int, solve func(id int) bool) (empty int, failed bool) {
	slow := slices.DeleteFunc(slices.Clone(order), func(id int) bool { return !s.mayTakeLong(id) })
	s.begun, s.severalSlow = make([]*loop, len(s.plan.Components)), len(slow) > 1
	empty, failed = s.firstFailure(order, func(id int) bool {
		s.begun[id] = s.loadLoop(id, s.best)
		found := s.begin(s.begun[id])
		if found && !s.mayTakeLong(id) {
			return solve(id)
		}
		if !s.keepsSolver(id, len(slow)) {
			s.begun[id] = nil
		}
		return found
	})
	if failed {
		return empty, true
	}
	return s.firstFailure(slow, func(id int) bool {
		if s.begun[id] == nil {
			s.begun[id] = s.loadLoop(id, s.best)
			s.begin(s.begun[id])
		}
		return solve(id)
	})
}

// begin finds a first model where the loop would not soon come to one by itself: other components
// are waiting, or the leading sums are settled without regard to the query. It returns false if there is none.
func (s *search) begin(l *loop) bool {
	p := l.component
	needed := s.mayTakeLong(l.id) && (s.severalSlow || len(p.Query) > 0 && len(p.Tree.Leading) > 0)
	return !needed && !s.beginsAll || l.Begin(p.Query)
}

// takeLoop takes over the loop that has begun on a component. It is not restricted to the query yet.
// A later call makes a new loop that takes the same steps, and so gives the same answers in the same order.
func (s *search) takeLoop(id int) *loop {
	l := s.begun[id]
	if s.begun[id] = nil; l == nil {
		l = s.loadLoop(id, nil)
		s.begin(l)
	}
	return l
}

// partials lists the answers of a component within a region; nil is all of it.
func (s *search) partials(id int, region *formula.Formula) iter.Seq[*partial] {
	return func(yield func(*partial) bool) {
		l, makePartial := s.takeLoop(id), s.partialMaker(id)
		if l.restrictToQuery(); region != nil {
			l.Confine(*region)
		}
		l.eachAnswer(tieRoom(s.Budgets.TieBytes), func(model sat.Assignment) bool { return yield(makePartial(model)) })
	}
}
