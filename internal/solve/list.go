package solve

import (
	"context"
	"iter"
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

	memory product.Memory
	lists  []*partialList // all that may hold a running search

	yield func(Answer, error) bool
	given int
}

func listAnswers(ctx context.Context, request Request, yield func(Answer, error) bool) {
	err := ask(ctx, request, giveOptima, func(s *search) Outcome {
		l := &listing{
			search: s, order: s.componentsBySize(), assembly: s.newAssembly(), stride: 1,
			memory: product.Memory{Bytes: s.Budgets.ListBytes}, yield: yield,
		}
		defer l.pauseAll()
		return l.run()
	})
	if err != nil {
		yield(Answer{}, err)
	}
}

func (l *listing) newList(partials iter.Seq[*partial]) *partialList {
	list := product.NewList(partials, &l.memory)
	l.lists = append(l.lists, list)
	return list
}

func (l *listing) pauseAll() {
	for _, list := range l.lists {
		list.Pause()
	}
}

// give passes the assembled answer on, and reports whether more are wanted.
func (l *listing) give() bool {
	halt.IfDone(l.ctx)
	answer := l.answerOf(l.assembly)
	l.verifier.check(l.assembly, answer)
	l.best.noteAnswer()
	l.Monitor.optima.Add(1)
	l.given++
	return l.yield(l.reported(answer), nil) && l.given != l.Limit
}

func (l *listing) run() Outcome {
	if !l.followHeuristics() {
		return NoAnswerSet
	}
	l.byComponent = make([]*partialList, len(l.order))
	var open []int
	for _, id := range l.order {
		optimum := l.knownOptimum(id)
		if optimum == nil {
			l.byComponent[id], open = l.newList(l.partials(id, nil)), append(open, id)
			continue
		}
		if l.byComponent[id] = l.newList(slices.Values([]*partial{l.partialMaker(id)(optimum)})); l.best != nil {
			l.best.prove(id, optimum)
		}
	}
	empty, failed := l.solveComponents(open, func(id int) bool {
		if !l.keepsSolver(id, len(l.order)) {
			return l.byComponent[id].Peek()
		}
		_, found := l.byComponent[id].At(0)
		return found
	})
	if failed {
		return l.whyNoAnswer(empty)
	}
	for i := 0; l.remembersOptima() && i < len(open); i++ {
		first, _ := l.byComponent[open[i]].At(0)
		l.rememberOptimum(open[i], first.model)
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
