package technique

import (
	"cmp"

	"github.com/aspex-solver/aspex/internal/sat"
	"github.com/aspex-solver/aspex/internal/sat/conflict"
	"github.com/aspex-solver/aspex/internal/sat/formula"
	"github.com/aspex-solver/aspex/internal/sat/theory"
)

// DefaultTurn is the least that a technique runs at a time, some milliseconds.
const DefaultTurn = sat.Ticks(200_000)

// A Worker is a solver that holds a theory, with all that outlives a single search.
type Worker struct {
	// OnCharge, if not nil, hears of the work outside the solver, about once a turn.
	OnCharge func(sat.Ticks)
	told     sat.Ticks

	Solver sat.Solver
	// Guided is the same solver, or nil if it cannot be guided. Techniques run only on one that can.
	Guided  sat.Guided
	Encoder *formula.Encoder
	Theory  *theory.Theory
	// Objectives are all the sums that may be minimized or bounded.
	Objectives []*sat.Objective
	// Limits are the leading sums that have been settled, at their least costs. The solver has them beside the theory.
	Limits []theory.PB
	// Canonical, unless it is True, guards clauses that keep only some of the models that are symmetric to each other.
	// It is the same literal in all solvers of a problem.
	Canonical sat.Lit
	// Member is the worker's place in a team, and seeds its random numbers.
	Member int
	// Turn is the shortest turn. Tests make it tiny, and techniques scale their budgets by it.
	Turn sat.Ticks

	outside sat.Ticks
	kept    []any // at most one of each type
}

// NewWorker returns a worker on a solver that holds the theory. A turn of 0 is the default.
func NewWorker(solver sat.Solver, t *theory.Theory, objectives []*sat.Objective, turn sat.Ticks) *Worker {
	w := &Worker{Solver: solver, Encoder: formula.NewEncoder(solver), Theory: t, Objectives: objectives, Turn: cmp.Or(turn, DefaultTurn)}
	w.Guided, _ = solver.(sat.Guided)
	// Programs mostly choose one atom of many. Making one true settles the rest, where making one false settles nothing.
	// A choice that nothing constrains stays false, as in clasp.
	for v := sat.Var(1); w.Guided != nil && int(v) <= t.Choices && len(t.Clauses)+len(t.PBs)+len(t.SCCs)+len(t.Graphs) > 0; v++ {
		w.Guided.Suggest(v.Pos())
	}
	// The heads of disjunctions are another matter. The fewer of them hold, the more easily a model is minimal.
	for i := 0; w.Guided != nil && i < len(t.SCCs); i++ {
		for j := 0; t.SCCs[i].HeadCycle && j < len(t.SCCs[i].Atoms); j++ {
			w.Guided.Suggest(t.SCCs[i].Atoms[j].Not())
		}
	}
	return w
}

// Kept returns the worker's value of type T, and makes it on the first call.
// A technique uses that for what all its searches on one solver share.
func Kept[T any](w *Worker, create func() T) T {
	for _, value := range w.kept {
		if own, ok := value.(T); ok {
			return own
		}
	}
	own := create()
	w.kept = append(w.kept, own)
	return own
}

// Conflicts returns the conflict graph of the theory.
func (w *Worker) Conflicts() *conflict.Graph {
	return Kept(w, func() *conflict.Graph { return conflict.New(w.Theory) })
}

// Spent returns all effort so far, inside the solver and outside.
func (w *Worker) Spent() sat.Ticks { return w.Guided.Spent() + w.outside }

// Charge counts work that was done outside the solver.
func (w *Worker) Charge(work sat.Ticks) {
	if w.outside += work; w.OnCharge != nil && w.outside-w.told >= w.Turn {
		work, w.told = w.outside-w.told, w.outside
		w.OnCharge(work)
	}
}

// Scaled shrinks an amount of effort as much as the turn is shorter than the default.
func (w *Worker) Scaled(effort sat.Ticks) sat.Ticks {
	return effort * min(w.Turn, DefaultTurn) / DefaultTurn
}

// Model returns the solver's model, which is valid until the solver changes.
func (w *Worker) Model() sat.Assignment { return sat.View(w.Solver, w.Theory.Vars) }

// Imitate makes the next search start from the values of a model, if there is one.
func (w *Worker) Imitate(model sat.Assignment) {
	for v := sat.Var(1); w.Guided != nil && model != nil && int(v) < w.Theory.Vars; v++ {
		w.Guided.Suggest(model.Lit(v))
	}
}

// Lean makes the next search try these literals first.
func (w *Worker) Lean(lits []sat.Lit) {
	for i := 0; w.Guided != nil && i < len(lits); i++ {
		w.Guided.Suggest(lits[i])
	}
}

// Avoid makes the next search try to do without the terms.
func (w *Worker) Avoid(terms []sat.Term) {
	for i := 0; w.Guided != nil && i < len(terms); i++ {
		w.Guided.Suggest(terms[i].Lit.Not())
	}
}
