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
	order    []int        // the parts, smallest first
	byPart   []*pieceList // their answers
	assembly *assembly
	verifier *verifier

	// The share takes every stride-th combination, beginning after skip of them.
	skip, stride int

	// give passes the assembled answer on, and reports whether more are wanted.
	give func() bool
}

// Small parts are quick to search again, so if there are many they do not keep their solvers.
const (
	manyParts = 256
	smallPart = 200 // variables
)

func (s *search) listAnswers(yield func(Answer, error) bool) {
	given := 0
	err := halt.Catch(func() {
		s.prepare()
		l := &listing{search: s, order: s.partsBySize(), assembly: s.newAssembly(), verifier: s.newVerifier(), stride: 1}
		l.give = func() bool {
			halt.IfDone(s.ctx)
			answer := s.answerOf(l.assembly)
			l.verifier.check(l.assembly, answer)
			s.Monitor.optima.Add(1)
			given++
			return yield(answer, nil) && given != s.Limit
		}
		if outcome := l.run(); outcome != Open {
			s.Monitor.update(func(status *Status) { status.Outcome = outcome })
		}
	})
	if err != nil {
		yield(Answer{}, err)
	}
}

// partsBySize puts small parts first: they show soonest that there is no answer, and are the
// cheapest to vary.
func (s *search) partsBySize() []int {
	order := make([]int, len(s.plan.Parts))
	for id := range order {
		order[id] = id
	}
	slices.SortStableFunc(order, func(a, b int) int {
		return cmp.Compare(s.plan.Parts[a].Theory.Vars, s.plan.Parts[b].Theory.Vars)
	})
	return order
}

func (l *listing) run() Outcome {
	l.byPart = make([]*pieceList, len(l.order))
	for id := range l.byPart {
		l.byPart[id] = l.newList(l.pieces(id, nil))
	}
	empty, failed := l.firstFailure(l.order, func(id int) bool {
		_, found := l.byPart[id].At(0)
		l.rest(id, l.byPart[id])
		return found
	})
	if failed {
		return l.whyNoAnswer(empty)
	}
	if l.Share.Count > 1 {
		l.takeShare()
	}
	if l.plan.Coupled && l.combineFronts() || !l.plan.Coupled && l.combine(l.byPart) {
		return Exhausted
	}
	return Open
}

func (l *listing) rest(id int, list *pieceList) {
	if len(l.order) > manyParts && l.plan.Parts[id].Theory.Vars < smallPart {
		list.Pause()
	}
}

// combine gives the share's combinations of one piece from each list, and reports whether it came
// to their end.
func (l *listing) combine(byPart []*pieceList) bool {
	lists := make([]*pieceList, len(l.order))
	for i, id := range l.order {
		lists[i] = byPart[id]
	}
	odometer := product.Start(lists, l.assembly.put)
	for more := odometer != nil && odometer.Advance(l.skip); more; more = odometer.Advance(l.stride) {
		if !l.give() {
			return false
		}
	}
	return true
}
