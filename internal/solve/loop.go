package solve

import (
	"github.com/aspex-solver/aspex/candidate"
	"github.com/aspex-solver/aspex/counter"
	"github.com/aspex-solver/aspex/internal/dominance"
	"github.com/aspex-solver/aspex/internal/prepare"
	"github.com/aspex-solver/aspex/internal/sat"
	"github.com/aspex-solver/aspex/sccs"
)

// A loop is the two solvers at work on one component.
type loop struct {
	dominance.Candidates
	oracle    dominance.Oracle
	component *prepare.Component
	monitor   *Monitor
}

func (s *search) problem(id int) *dominance.Problem {
	p := &s.plan.Components[id]
	return &dominance.Problem{
		Theory:   p.Theory,
		Tree:     p.Tree,
		OnBounds: s.bounds.listener(id),
		NewSolver: sccs.Solvers(p.Theory, func(vars int, counters *sat.Counters) sat.Solver {
			return s.Engine(s.ctx, vars, counters)
		}),
	}
}

// newLoop starts on a component, with its candidates restricted to the query.
func (s *search) newLoop(id int) *loop {
	problem := s.problem(id)
	l := &loop{
		Candidates: candidate.New(problem, &s.Monitor.candidate),
		oracle:     counter.New(problem, &s.Monitor.oracle),
		component:  &s.plan.Components[id],
		monitor:    s.Monitor,
	}
	for _, query := range l.component.Query {
		l.Restrict(query)
	}
	return l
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
	if l.Proven() {
		return optimal
	}
	counterexample, dominated := l.oracle.Dominator(l.Model())
	if !dominated {
		return optimal
	}
	l.monitor.counterexamples.Add(1)
	l.Refute(counterexample)
	return refuted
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
