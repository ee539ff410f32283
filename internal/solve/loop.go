package solve

import (
	"github.com/aspex-solver/aspex/candidate"
	"github.com/aspex-solver/aspex/counter"
	"github.com/aspex-solver/aspex/internal/dominance"
	"github.com/aspex-solver/aspex/internal/prepare"
	"github.com/aspex-solver/aspex/internal/sat"
)

// A loop is the two solvers at work on one component.
type loop struct {
	dominance.Candidates
	oracle    dominance.Oracle
	id        int
	problem   *dominance.Problem
	component *prepare.Component
	monitor   *Monitor

	// offerTo receives intermediate models, and proveTo proven optima. Nil turns either off.
	offerTo, proveTo *bestTracker
}

// problem returns a component with what the question adds to it.
func (s *search) problem(id int) *dominance.Problem {
	component, problem := &s.plan.Components[id], s.newProblem(s.ctx, id)
	problem.OneOptimum = s.Mode == Enumerate && len(component.Projection) == 0 && len(component.Query) == 0 && !s.plan.Coupled
	if counts := s.bounds.counts(id); s.bounds != nil && len(component.Tree.Leading) > 0 {
		problem.OnBounds = func(place int, lower, upper sat.Weight) {
			above := make([]sat.Weight, place)
			for i := range above {
				above[i] = problem.Settled[i].Least
			}
			if s.best.noteFloor(id, place, fromExact, floor{above, lower}); counts && place == 0 {
				s.bounds.narrow(id, lower, upper)
				s.best.stopWithinGap()
			}
		}
	}
	problem.Suggest = s.suggester(id)
	s.scouting.employ(id, problem)
	return problem
}

// loopOn loads a problem of a component into the two solvers.
func (p *prepared) loopOn(id int, problem *dominance.Problem) *loop {
	l := &loop{id: id, problem: problem, component: &p.plan.Components[id], monitor: p.Monitor}
	problem.OnModel = func(model sat.Assignment) {
		if l.offerTo != nil {
			l.offerTo.offer(id, model)
		}
	}
	l.Candidates, l.oracle = candidate.New(problem, &p.Monitor.candidate), counter.New(problem, &p.Monitor.oracle)
	return l
}

// loadLoop makes a loop that has not searched yet. It offers its models to best, unless that is nil.
func (s *search) loadLoop(id int, best *bestTracker) *loop {
	l := s.loopOn(id, s.problem(id))
	if l.offerTo, l.proveTo = best, best; s.best.keepsArchive(id) {
		l.proveTo = s.best // whichever loop proves a point, it is no longer open
	}
	return l
}

// newLoop starts on a component, with its candidates restricted to the query.
func (s *search) newLoop(id int) *loop {
	l := s.loadLoop(id, nil)
	l.restrictToQuery()
	return l
}

func (l *loop) restrictToQuery() {
	for _, query := range l.component.Query {
		l.Restrict(query)
	}
}

// A verdict is what became of one candidate.
type verdict uint8

const (
	noneLeft verdict = iota
	optimal
	refuted
)

// step is one round: a candidate, the oracle's verdict, and the blocking constraints.
func (l *loop) step() verdict {
	if !l.Propose() {
		return noneLeft
	}
	if !l.Proven() {
		if l.offerTo != nil {
			l.offerTo.await(l.id, l.Model().Clone())
		}
		if counterexample, dominated := l.oracle.Dominator(l.Model()); dominated {
			l.monitor.counterexamples.Add(1)
			if l.offerTo != nil {
				l.offerTo.refute(l.id, counterexample.Clone())
			}
			l.Refute(counterexample)
			return refuted
		}
	}
	if best := l.proveTo; best != nil {
		if best.prove(l.id, l.Model()); !best.keepsArchive(l.id) {
			l.offerTo, l.proveTo = nil, nil
		}
	}
	return optimal
}

// nextOptimum makes the candidate an optimal one, if any is left.
// Each refutation removes the candidate, so this ends even where preferences run in cycles.
func (l *loop) nextOptimum() bool {
	for {
		if found := l.step(); found != refuted {
			return found == optimal
		}
	}
}
