package candidate

import (
	"slices"

	"github.com/aspex-solver/aspex/internal/dominance"
	"github.com/aspex-solver/aspex/internal/sat"
	"github.com/aspex-solver/aspex/internal/sat/formula"
)

// The forced order gets patience ticks at first, and twice as many in each further turn. Between
// its turns the search is free for a fraction of that. Longer free turns help where any model is hard
// to find, and are wasted where the work lies in proving minimality. Fitted on argumentation tasks.
const (
	patience     sat.Ticks = 4_000_000
	freeFraction sat.Ticks = 16
)

// minimizeSets returns a model under the context that is minimal in the sets, step by step, or nil.
//
// Deciding their literals false before anything else makes the first model minimal (Di Rosa,
// Giunchiglia and Maratea, 2010). That can make it much harder to find a model at all. So when it
// drags on, a free search takes turns with it, and each model found that way confines both.
func (d *descent) minimizeSets(steps []dominance.Step, context []sat.Lit) sat.Assignment {
	defer d.Searching()()
	free := shrinking{descent: d, sets: setsOf(steps), context: slices.Clip(context)}
	free.found = len(context) == 0 && d.Best == nil && d.FollowSuggestion()
	for budget := patience; ; budget *= 2 {
		if d.Guided != nil {
			d.force(steps)
			switch d.Guided.Try(budget, append(free.context, free.stayFalse()...)...) {
			case sat.Satisfiable:
				return d.Model()
			case sat.Unsatisfiable:
				return nil
			}
			d.release()
		}
		if finished := free.run(budget / freeFraction); finished && free.found {
			return d.Best
		} else if finished {
			return nil
		}
	}
}

// shrinking improves a model in one set after another, by asking for a proper subset.
type shrinking struct {
	*descent
	sets    [][]sat.Lit // those that are not minimal yet
	context []sat.Lit   // holds the others
	found   bool        // Best is a model under the context
}

// split returns the negations of the members of the first set that are false, and true, in the best model.
func (s *shrinking) split() (stayFalse, drop []sat.Lit) {
	for _, l := range s.sets[0] {
		if s.Best.Holds(l) {
			drop = append(drop, l.Not())
		} else {
			stayFalse = append(stayFalse, l.Not())
		}
	}
	return stayFalse, drop
}

func (s *shrinking) stayFalse() (lits []sat.Lit) {
	if s.found {
		lits, _ = s.split()
	}
	return lits
}

// run shrinks until a call exceeds the budget, and reports whether it finished instead.
func (s *shrinking) run(budget sat.Ticks) bool {
	for len(s.sets) > 0 {
		switch verdict := s.trySmaller(budget); {
		case verdict == sat.Undecided:
			return false
		case !s.found:
			return true
		case verdict == sat.Unsatisfiable:
			s.context, s.sets = slices.Clip(appendValues(s.context, s.sets[:1], s.Best)), s.sets[1:]
		}
	}
	return true
}

// trySmaller looks for a first model, or for one that is smaller in the first set, and keeps it.
func (s *shrinking) trySmaller(budget sat.Ticks) (verdict sat.Verdict) {
	smaller := formula.Constant(true)
	if s.found {
		stayFalse, drop := s.split()
		smaller = formula.And(formula.All(stayFalse...), formula.Any(drop...))
	}
	assumptions, retire := s.Encoder.Suppose(smaller)
	assumptions = slices.Concat(s.context, assumptions)
	switch {
	case s.Guided != nil:
		for _, l := range s.sets[0] {
			s.Guided.Suggest(l.Not())
		}
		verdict = s.Guided.Try(budget, assumptions...)
	case s.Solver.Solve(assumptions...):
		verdict = sat.Satisfiable
	default:
		verdict = sat.Unsatisfiable
	}
	if verdict == sat.Satisfiable {
		s.Keep(s.Model())
		s.found = true
	}
	retire()
	return verdict
}

// force makes the solver decide the members of the steps false before anything else.
func (d *descent) force(steps []dominance.Step) {
	if d.forced == &steps[0] {
		return
	}
	var tiers [][]sat.Lit
	for _, step := range steps {
		var early, late []sat.Lit
		for _, l := range slices.Concat(step.Sets...) {
			if d.favoured != nil && d.favoured[l] {
				late = append(late, l.Not())
			} else {
				early = append(early, l.Not())
			}
		}
		tiers = append(tiers, early, late)
	}
	d.Guided.Force(tiers)
	d.forced = &steps[0]
}

// release frees the solver's decisions again.
func (d *descent) release() {
	if d.Guided != nil {
		d.Guided.Force(nil)
		d.forced = nil
	}
}

// favour makes the next descent lean towards these literals, as far as the order allows.
func (d *descent) favour(lits []sat.Lit, vars int) {
	if d.Guided == nil {
		return
	}
	d.forced, d.favoured = nil, make([]bool, 2*vars)
	for _, l := range lits {
		d.favoured[l] = true
		d.Guided.Suggest(l)
	}
	if len(d.Tree.Steps) == 0 {
		d.Guided.Prioritize(lits) // or the other variables would be decided as before, and leave little choice
	}
}
