// Package minimize finds models that are least in their goals, within one solver.
package minimize

import (
	"github.com/aspex-solver/aspex/internal/dominance"
	"github.com/aspex-solver/aspex/internal/part"
	"github.com/aspex-solver/aspex/internal/sat"
	"github.com/aspex-solver/aspex/internal/sat/theory"
)

// A Space is the models of a problem that are left in one solver.
type Space struct {
	Solver sat.Solver
	// Encoder speaks of the open goals.
	Encoder *dominance.Encoder

	guided sat.Guided // the same solver, or nil if it cannot be guided
	theory *theory.Theory
	goals  []dominance.Goal // the open ones

	best      sat.Assignment // the model of the last descent, if the solver has moved on from it
	descended bool
	totals    map[dominance.Tier]*sat.BoundedSum // of the amounts that share a tier
	scratch   []*sat.BoundedSum                  // made by cores for this descent only
	subsets   subsetSearch
	linear    linearBounds
}

// New loads the problem into a new solver.
func New(problem *part.Problem, counters *sat.Counters) *Space {
	s := &Space{Solver: problem.NewSolver(counters), theory: problem.Theory, goals: problem.Goals}
	s.guided, _ = s.Solver.(sat.Guided)
	s.Encoder = dominance.NewEncoder(s.Solver, s.goals)
	return s
}

// Model returns the solver's model, which is valid until the solver changes.
func (s *Space) Model() sat.Assignment { return sat.View(s.Solver, s.theory.Vars) }

// OpenGoals returns the goals that are not settled.
func (s *Space) OpenGoals() []dominance.Goal { return s.goals }

// Settle keeps only the models that are least in each leading amount that has a tier to itself.
// Those least costs are the same in all optima. The listener, if any, hears of bounds on the first.
func (s *Space) Settle(listener func(lower, upper sat.Weight)) {
	for len(s.goals) > 0 && s.goals[0].Shape == dominance.Amount && s.runEnd(0) == 1 {
		search := amountSearch{Space: s, scale: s.Encoder.Scale(0), final: true, listener: listener}
		if s.best == nil && !s.findAny(search.scale) {
			break
		}
		for _, l := range search.minimize() {
			s.Solver.AddClause(l)
		}
		search.scale.DropProbes()
		s.linear.settled = append(s.linear.settled, search.scale)
		s.goals, s.Encoder, listener = s.goals[1:], s.Encoder.WithoutFirst(), nil
	}
	s.Imitate(nil)
}

// runEnd returns the end of the goals that are minimized together with the given one: a row of sets,
// or the amounts of a tier.
func (s *Space) runEnd(start int) int {
	first, end := s.goals[start], start+1
	for end < len(s.goals) && (s.goals[end].Tier == first.Tier && first.Shape == dominance.Amount ||
		s.goals[end].Shape == dominance.Subset && first.Shape == dominance.Subset) {
		end++
	}
	return end
}

// Descend returns a model, or nil if none is left. Under a transitive order, no model that is left
// dominates it, and the first is least in the lexicographic order of the goals.
func (s *Space) Descend() sat.Assignment {
	s.best = nil
	if len(s.goals) == 0 || !dominance.Transitive(s.goals) {
		if !s.Exists(nil) {
			return nil
		}
		return s.Model()
	}
	defer func() { s.descended = true }()
	var context []sat.Lit
	for end := 0; end < len(s.goals); {
		start := end
		end = s.runEnd(start)
		if s.goals[start].Shape == dominance.Amount {
			if s.best == nil && !s.findAny(s.Encoder.Scale(start)) {
				return nil
			}
			context = s.minimizeAmounts(start, end, context)
			continue
		}
		model := s.minimizeSubsets(s.goals[start:end], context)
		if model == nil || start == 0 && end == len(s.goals) {
			return model
		}
		s.keep(model)
		context = appendValues(context, s.goals[start:end], s.best)
	}
	s.dropScratch()
	return s.best
}

func (s *Space) dropScratch() {
	for _, scale := range s.amountScales() {
		scale.DropProbes()
	}
	for _, scale := range s.scratch {
		scale.Retire()
	}
	s.scratch = s.scratch[:0]
}

func appendValues(lits []sat.Lit, goals []dominance.Goal, model sat.Assignment) []sat.Lit {
	for _, goal := range goals {
		for _, l := range goal.Lits {
			lits = append(lits, l.NotIf(!model.Holds(l)))
		}
	}
	return lits
}

// Exists reports whether there is a model under the assumptions. If so, the solver holds it.
func (s *Space) Exists(assumptions []sat.Lit) bool {
	for start, goal := range s.goals {
		if goal.Shape == dominance.Amount {
			return s.solveTowards(s.Encoder.Scale(start), assumptions)
		}
	}
	return s.Solver.Solve(assumptions...)
}

// EachModel lists the models under the assumptions, which the last descent must satisfy.
func (s *Space) EachModel(assumptions []sat.Lit, projection []sat.Var, visit func(sat.Assignment) bool) bool {
	s.Imitate(nil)
	return s.Solver.EachModel(assumptions, projection, func() bool { return visit(s.Model()) })
}

// Imitate makes the next search start from the values of a model; nil is the last one kept.
func (s *Space) Imitate(model sat.Assignment) {
	if model == nil && s.best != nil {
		model = s.best
	}
	if s.guided == nil || model == nil {
		return
	}
	for v := sat.Var(1); int(v) < s.theory.Vars; v++ {
		s.guided.Suggest(model.Lit(v))
	}
}

// Favour makes the next descent lean towards these literals, as far as the goals allow.
func (s *Space) Favour(lits []sat.Lit) {
	if s.guided == nil {
		return
	}
	s.subsets.forced, s.subsets.favoured = nil, make([]bool, 2*s.theory.Vars)
	for _, l := range lits {
		s.subsets.favoured[l] = true
		s.guided.Suggest(l)
	}
}

// Shuffle sends the search elsewhere.
func (s *Space) Shuffle(seed uint64) {
	if s.best = nil; s.guided != nil {
		s.guided.Shuffle(seed)
	}
}

func (s *Space) keep(model sat.Assignment) { s.best = model.Clone() }
