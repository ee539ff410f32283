package minimize

import (
	"github.com/aspex-solver/aspex/internal/effort"
	"github.com/aspex-solver/aspex/internal/minimize/technique"
	"github.com/aspex-solver/aspex/internal/sat"
)

// If a technique was needed to prove that no model is cheaper, a plain search for the models at that cost may be
// hopeless too. So a technique that has a guide also steers the listing of ties, and the search for any model past
// the points of a front.

// A steering is a technique's guide, and the sum that it aims at. The zero value is a plain search.
type steering struct {
	kind      *technique.Kind
	objective *sat.Objective
}

// noteProver remembers a technique that has settled a sum, if it has a guide.
func (m *Minimizer) noteProver(name effort.Name, objective *sat.Objective) {
	for i := range kinds {
		if kinds[i].Name == name && kinds[i].NewGuide != nil {
			m.steering = steering{&kinds[i], objective}
		}
	}
}

// favourite returns the steering that has done best so far.
func (m *Minimizer) favourite() steering {
	for _, objective := range m.Objectives {
		if kind := m.portfolio.Favourite(objective); kind != nil && kind.NewGuide != nil {
			return steering{kind, objective}
		}
	}
	return m.steering
}

// preferred returns the steering for a listing, and for the search past the points of a front. A special technique that has proved
// a point leaves the solver nothing to rule out other models with, so then any guide is better than none.
func (m *Minimizer) preferred() steering {
	if favourite := m.favourite(); favourite.kind != nil {
		return favourite
	}
	for _, step := range m.Tree.Steps {
		for _, objective := range step.Sums {
			if kind := m.portfolio.Favourite(objective); kind != nil && kind.Proves && !kind.General {
				return steering{m.portfolio.Guiding(objective), objective}
			}
		}
	}
	return steering{}
}

// steer runs a search under a steering. The search gets the guide, or nil if there is none.
func (m *Minimizer) steer(s steering, search func(technique.Guide)) {
	var guide technique.Guide
	if s.kind != nil {
		guide = s.kind.NewGuide(m.Worker)
	}
	if guide != nil {
		guide.Aim(m.Encoder.Sum(m.aimFor(s.objective)))
		defer guide.Aim(nil)
	}
	search(guide)
}

// aimFor replaces the total of a front by its first sum. The points so far bound each sum but not the total,
// and a guide prunes best by a bound on what it minimizes.
func (m *Minimizer) aimFor(objective *sat.Objective) *sat.Objective {
	for step, total := range m.totals {
		if total == objective {
			return step.Sums[0]
		}
	}
	return objective
}

// EachModel is that of the solver, under the favourite steering.
func (m *Minimizer) EachModel(assumptions []sat.Lit, projection []sat.Var, visit func(sat.Assignment) bool) (whole bool) {
	defer m.Searching()()
	if m.problem.HintsBind && m.Tree.Indifferent && m.Guided != nil {
		m.Guided.Steer(m.problem.Hints)
		defer m.Guided.Steer(nil)
	}
	m.steer(m.preferred(), func(guide technique.Guide) {
		whole = m.Solver.EachModel(assumptions, projection, func() bool {
			if guide != nil {
				guide.NoteModel()
			}
			return visit(m.Model())
		})
	})
	return whole
}

// A guide is interrupted only once its search has lasted longSearch turns.
const longSearch = 16

// solveBothWays looks for any model, in turns with a guide and without. Sums can make either way hopeless: a guide may
// see at once that the demands exceed the supply, or only slow the search down.
func (m *Minimizer) solveBothWays(assumptions []sat.Lit) (verdict sat.Verdict) {
	try := func(s steering, budget sat.Ticks) bool {
		if s.kind == nil && len(assumptions) == 0 {
			verdict = m.portfolio.Race(budget)
		} else {
			m.steer(s, func(technique.Guide) { verdict = m.Guided.Try(budget, assumptions...) })
		}
		return verdict != sat.Undecided
	}
	favourite, u := m.preferred(), &m.underdogs.plain
	if favourite.kind == nil {
		u = &m.underdogs.guided
	} else if m.hasModels && u.allowance(m.Turn) > 0 {
		// A guide is slow, and some series of searches are easy without it.
		if u.note(try(steering{}, m.Turn)); verdict != sat.Undecided {
			return verdict
		}
	}
	for budget := 2 * m.Turn; ; budget *= 2 {
		start := m.Spent()
		decided := try(favourite, budget)
		if u.credit += m.Spent() - start; decided {
			return verdict
		}
		if len(assumptions) == 0 && m.Canonical == sat.True {
			m.noteSearch(budget)
		}
		var other steering
		if favourite.kind == nil {
			if other = m.untriedSteering(2 * budget); other.kind == nil {
				continue
			}
		}
		if allowed := u.allowance(m.Turn / 2); allowed > 0 && (favourite.kind == nil || budget >= longSearch*m.Turn) {
			if u.note(try(other, allowed)); verdict != sat.Undecided {
				m.steering = other
				return verdict
			}
		}
	}
}

// untriedSteering returns a guide for the last sum, which is the total of a front. It is the zero value if there is none
// that is worth starting in a search of so many ticks.
func (m *Minimizer) untriedSteering(spent sat.Ticks) steering {
	objective := m.Objectives[len(m.Objectives)-1]
	kind := m.portfolio.Guiding(objective)
	if kind == nil || kind.Entry != nil && kind.Entry(m.Worker) > spent || kind.NewGuide(m.Worker) == nil {
		return steering{}
	}
	return steering{kind, objective}
}
