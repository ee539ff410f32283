package solve

import (
	"context"
	"slices"

	"github.com/aspex-solver/aspex/internal/effort"
	"github.com/aspex-solver/aspex/internal/minimize/technique"
	"github.com/aspex-solver/aspex/internal/sat"
	"github.com/aspex-solver/aspex/internal/sat/theory"
	"github.com/aspex-solver/aspex/sccs"
)

// A memory is what one component of a loaded plan keeps between calls.
//
// Its solver holds the component and nothing else, and gets the assumptions of each call as assumptions. So all that it learns
// stays true, and it never grows by the constraints of a question. The solvers of a call start with its best lemmas.
type memory struct {
	solver   sat.Guided // nil before its first use, and after one that was stopped
	ctx      *relay
	counters sat.Counters
	lemmas   theory.Clauses

	// model is the latest one. If it is optimal, that is under the assumptions in optimalUnder, and under any more that it meets.
	model        sat.Assignment
	optimal      bool
	optimalUnder []sat.Lit
}

// A relay is the context of a solver that outlives its calls. It stands for that of the call at hand.
type relay struct{ context.Context }

// The lemmas take at most so many words, and one part in lemmaShare of the theory's beyond that. Each call loads them all.
const lemmaWords, lemmaShare = 20_000, 4

// consult asks the memory whether the component has a model under the call's assumptions. If not, it returns some that fail together.
func (p *prepared) consult(ctx context.Context, id int, budget sat.Ticks) (verdict sat.Verdict, failed []sat.Lit) {
	m, assumed, t := &p.memories[id], p.plan.Components[id].Assumed, p.open.Components[id].Theory
	if m.meets(assumed) {
		return sat.Satisfiable, nil
	}
	solver := m.solver
	if m.solver = nil; solver == nil { // it stays nil if this call is stopped
		m.ctx = &relay{ctx}
		worker := sccs.Solvers(t, func(vars int, counters *sat.Counters) sat.Solver { return p.Engine(m.ctx, vars, counters) })(&m.counters)
		if solver, _ = worker.(sat.Guided); solver == nil {
			if !worker.Solve(assumed...) {
				return sat.Unsatisfiable, assumed
			}
			m.model, m.optimal = sat.View(worker, t.Vars).Clone(), false
			return sat.Satisfiable, nil
		}
		technique.NewWorker(solver, t, nil, 0) // it sets the first phases
		m.teach(solver)
		solver.Export(func([]sat.Lit) {})
	}
	m.ctx.Context = ctx
	defer m.report(&p.Monitor.candidate)
	for v := sat.Var(1); m.model != nil && int(v) < t.Vars; v++ {
		solver.Suggest(m.model.Lit(v))
	}
	start := solver.Spent()
	switch verdict = solver.Try(budget, assumed...); verdict {
	case sat.Satisfiable:
		m.model, m.optimal = sat.View(solver, t.Vars).Clone(), false
	case sat.Unsatisfiable:
		failed = slices.Clone(solver.Core())
	}
	p.control.Book(effort.Row{Name: "search", Ticks: solver.Spent() - start})
	m.collect(solver, lemmaWords+t.Words()/lemmaShare)
	m.solver, m.ctx.Context = solver, context.Background()
	return verdict, failed
}

func (m *memory) meets(assumed []sat.Lit) bool {
	return m.model != nil && !slices.ContainsFunc(assumed, func(l sat.Lit) bool { return !m.model.Holds(l) })
}

// collect takes the solver's new lemmas. Once they outgrow their room, the older half goes.
func (m *memory) collect(solver sat.Guided, room int) {
	solver.Export(func(clause []sat.Lit) { m.lemmas.Add(clause...) })
	if len(m.lemmas) <= room {
		return
	}
	for ref := range m.lemmas.All() {
		if len(m.lemmas)-int(ref) <= room/2 {
			m.lemmas = slices.Clone(m.lemmas[ref:])
			return
		}
	}
	m.lemmas = nil
}

func (m *memory) teach(solver sat.Solver) {
	if guided, ok := solver.(sat.Guided); ok {
		for _, clause := range m.lemmas.All() {
			guided.AddLemma(clause...)
		}
	}
}

func (m *memory) report(to *sat.Counters) {
	from := &m.counters
	to.Calls.Add(from.Calls.Swap(0))
	to.Decisions.Add(from.Decisions.Swap(0))
	to.Conflicts.Add(from.Conflicts.Swap(0))
	to.Propagations.Add(from.Propagations.Swap(0))
	to.Restarts.Add(from.Restarts.Swap(0))
}

// taught returns a maker of solvers that start with the lemmas of a component.
func (p *prepared) taught(id int, load func(*sat.Counters) sat.Solver) func(*sat.Counters) sat.Solver {
	if p.memories == nil {
		return load
	}
	return func(counters *sat.Counters) sat.Solver {
		solver := load(counters)
		p.memories[id].teach(solver)
		return solver
	}
}

// A memory gets recallTurns for a first model, and as long as it takes to load the component some dozens of times.
// A harder search is left to the call's own solvers, which have the assumptions as facts and all techniques.
const recallTurns, recallTicksPerWord = 100, 100

// recall begins each component that has assumptions, or has had a model, at one from its memory.
// It returns false if the assumptions have none.
func (s *search) recall() bool {
	if s.memories == nil || s.starts != nil || len(s.Heuristics) > 0 || s.Seed != 0 {
		return true
	}
	s.starts, s.recalled = make([]sat.Assignment, len(s.memories)), true
	for _, id := range s.componentsBySize() {
		component, m := &s.plan.Components[id], &s.memories[id]
		if len(component.Assumed) == 0 && m.model == nil {
			continue
		}
		switch verdict, _ := s.consult(s.ctx, id, recallTurns*s.turn()+s.scaled(recallTicksPerWord*sat.Ticks(component.Theory.Words()))); verdict {
		case sat.Unsatisfiable:
			return false
		case sat.Satisfiable:
			if s.starts[id] = m.model; s.best != nil {
				s.best.take(id, m.model, true)
			}
		}
	}
	return true
}

// remembersOptima reports whether the search wants one optimum of each component, and nothing else of it.
func (s *search) remembersOptima() bool {
	return s.recalled && s.Limit == 1 && s.Shard.Count <= 1 && len(s.Query) == 0 && !s.plan.Coupled
}

// knownOptimum returns the component's start if that is optimal: all its models are, or it was under fewer assumptions.
// Further ones only take rivals away.
func (s *search) knownOptimum(id int) sat.Assignment {
	if !s.remembersOptima() || s.starts[id] == nil {
		return nil
	}
	component, m := &s.plan.Components[id], &s.memories[id]
	assumed := slices.Sorted(slices.Values(component.Assumed))
	lifted := func(l sat.Lit) bool {
		_, found := slices.BinarySearch(assumed, l)
		return !found
	}
	if component.Tree.Indifferent || m.optimal && !slices.ContainsFunc(m.optimalUnder, lifted) {
		return m.model
	}
	return nil
}

func (s *search) rememberOptimum(id int, model sat.Assignment) {
	if s.remembersOptima() {
		m := &s.memories[id]
		m.model, m.optimal, m.optimalUnder = model, true, s.plan.Components[id].Assumed
	}
}
