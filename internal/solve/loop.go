package solve

import (
	"slices"

	"github.com/aspex-solver/aspex/candidate"
	"github.com/aspex-solver/aspex/counter"
	"github.com/aspex-solver/aspex/internal/dominance"
	"github.com/aspex-solver/aspex/internal/part"
	"github.com/aspex-solver/aspex/internal/prepare"
	"github.com/aspex-solver/aspex/internal/sat"
	"github.com/aspex-solver/aspex/sccs"
)

// A loop is the two solvers at work on one part.
type loop struct {
	part.Candidates
	oracle  part.Oracle
	part    *prepare.Part
	monitor *Monitor
}

func (s *search) problem(id int) *part.Problem {
	p := &s.plan.Parts[id]
	return &part.Problem{
		Theory:   p.Theory,
		Goals:    p.Goals,
		OnBounds: s.bounds.listener(id),
		NewSolver: sccs.Solvers(p.Theory, func(vars int, counters *sat.Counters) sat.Solver {
			return s.Engine(s.ctx, vars, counters)
		}),
	}
}

// newLoop starts on a part, with its candidates restricted to the query.
func (s *search) newLoop(id int) *loop {
	problem := s.problem(id)
	l := &loop{
		Candidates: candidate.New(problem, &s.Monitor.candidate),
		oracle:     counter.New(problem, &s.Monitor.oracle),
		part:       &s.plan.Parts[id],
		monitor:    s.Monitor,
	}
	for _, query := range l.part.Query {
		l.Restrict(query)
	}
	return l
}

// A finding is what became of one candidate.
type finding uint8

const (
	noneLeft finding = iota
	optimal
	refuted
)

// step is one round: a candidate, the oracle's verdict, and the blocking constraints.
func (l *loop) step() finding {
	if !l.Propose() {
		return noneLeft
	}
	if l.Proven() {
		return optimal
	}
	witness, dominated := l.oracle.Dominator(l.Model(), l.Point())
	if !dominated {
		return optimal
	}
	l.monitor.counterexamples.Add(1)
	l.Refute(witness)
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

// eachAnswer visits one optimal model for each of the part's answers, until visit returns false.
func (l *loop) eachAnswer(visit func(sat.Assignment) bool) {
	p := l.part
	tieless := pointFixes(p, p.Projection)
	var given [][]sat.Lit // the answers of this point, if another point might give them again
	record := visit
	if p.Ambiguous && !l.OnePoint() {
		record = func(model sat.Assignment) bool {
			differs := make([]sat.Lit, len(p.Projection))
			for i, v := range p.Projection {
				differs[i] = model.Lit(v).Not()
			}
			given = append(given, differs)
			return visit(model)
		}
	}
	for l.nextOptimum() {
		if tieless && !record(l.Model()) || !tieless && !l.EachTie(p.Projection, record) || l.OnePoint() {
			return
		}
		l.Retire()
		for _, differs := range given {
			l.Restrict(differs...)
		}
		given = given[:0]
	}
}

// pointFixes reports whether all models at one point agree on the variables.
func pointFixes(p *prepare.Part, vars []sat.Var) bool {
	fixed := varsFixedByPoint(p)
	return !slices.ContainsFunc(vars, func(v sat.Var) bool {
		_, found := slices.BinarySearch(fixed, v)
		return !found
	})
}

// varsFixedByPoint returns, in order, the variables on which ties agree for certain.
func varsFixedByPoint(p *prepare.Part) (vars []sat.Var) {
	for _, goal := range p.Goals {
		if goal.Shape != dominance.Amount {
			for _, member := range goal.Lits {
				vars = append(vars, member.Var())
			}
		}
	}
	slices.Sort(vars)
	return slices.Compact(vars)
}
