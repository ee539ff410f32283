package solve

import "slices"

// solveComponents runs solve on the components until it fails on one, or one has no model that passes
// the query. Those that may take long are put off until all have a first model, so that a search which
// is stopped has an answer set to show.
func (s *search) solveComponents(order []int, solve func(id int) bool) (empty int, failed bool) {
	slow := slices.DeleteFunc(slices.Clone(order), func(id int) bool { return !s.mayTakeLong(id) })
	s.begun, s.severalSlow = make([]*loop, len(order)), len(slow) > 1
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

// smallComponent is a number of variables. Components below it are quick to search again, so if there
// are many they do not keep their solvers.
const smallComponent = 200

// keepsSolver reports whether a component keeps its solver while it waits among so many.
func (s *search) keepsSolver(id, waiting int) bool {
	return waiting <= s.Budgets.Solvers || s.plan.Components[id].Theory.Vars >= smallComponent
}

// mayTakeLong reports whether a component may need much work between its first model and an optimum.
func (s *search) mayTakeLong(id int) bool {
	p := &s.plan.Components[id]
	return !p.Tree.Indifferent && p.Theory.Vars > s.Budgets.QuickVars
}

// begin finds a first model where the loop would not soon come to one by itself: other components
// are waiting, or the leading sums are settled without regard to the query. It returns false if there is none.
func (s *search) begin(l *loop) bool {
	p := l.component
	needed := s.mayTakeLong(l.id) && (s.severalSlow || len(p.Query) > 0 && len(p.Tree.Leading) > 0)
	return !needed || l.Begin(p.Query)
}

// resumeLoop takes over the loop that has begun on a component, and restricts it to the query.
// A later call makes a new loop that takes the same steps, and so gives the same answers in the same order.
func (s *search) resumeLoop(id int) *loop {
	l := s.begun[id]
	if s.begun[id] = nil; l == nil {
		l = s.loadLoop(id, nil)
		s.begin(l)
	}
	l.restrictToQuery()
	return l
}
