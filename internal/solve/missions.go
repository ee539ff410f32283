package solve

import (
	"cmp"
	"math"
	"slices"

	"github.com/aspex-solver/aspex/internal/dominance"
	"github.com/aspex-solver/aspex/internal/sat"
)

// A mission is a scout's errand.
type mission struct {
	errand
	tactic int
	// The mission ends when it has spent its budget, unless it is still finding models.
	budget, used, lately, lastModel sat.Ticks
	over, done                      bool
	models                          []sat.Assignment // since the last debriefing

	// A mission on a leading sum may bound it.
	place int
	floor *floor
}

// The tactics.
const (
	free = iota
	hemmedIn
)

// A mission that keeps finding models gets up to maxOvertime budgets.
const maxOvertime = 4

// advance runs on a thread of its own, and so touches only the mission.
func (m *mission) advance(s *search, length sat.Ticks) {
	m.lately = 0
	if m.minimizer == nil {
		m.onModel = func(model sat.Assignment) { m.models = append(m.models, model) }
		s.load(s.caller, &m.errand) // a mission outlasts the threads of the exact search, and their context
		m.lately = s.scaled(sat.Ticks(2 * s.plan.Components[m.id].Theory.Words()))
	}
	for stretch := min(length, m.budget/4+1); !m.over && m.lately < length; {
		before := len(m.models)
		spent, done := m.errand.advance(stretch)
		if m.lately, m.used, m.done = m.lately+spent, m.used+spent, done; len(m.models) > before {
			m.lastModel = m.used
		}
		m.over = done || m.used >= min(max(m.budget, m.lastModel+m.budget/2), maxOvertime*m.budget)
	}
}

// planMission returns nil if the scout has nothing to do for now.
func (s *search) planMission(sc *scout) *mission {
	component := &s.plan.Components[sc.id]
	var known archive
	var leading []Bounds
	s.best.look(func(all []finds) {
		if c := &all[sc.id]; c.best != nil && !c.overflowed {
			known, leading = slices.Concat(archive{c.best}, c.open, c.proven), c.leadingBounds(component.Tree)
		}
	})
	if known == nil {
		return nil
	}
	m := &mission{errand: errand{id: sc.id, lean: sc.prefersLean()}, budget: sc.budget}
	m.require(component.Query)
	steps := component.Tree.Steps
	firstOpen := slices.IndexFunc(leading, isOpen)
	var places []int // of the steps that can be improved, but for the one that the exact search is at
	for place := range steps {
		if place < len(leading) && firstOpen >= 0 && place > firstOpen && isOpen(leading[place]) || place >= len(leading) && s.best.keepsArchive(sc.id) {
			places = append(places, place)
		}
	}
	if len(places) == 0 {
		return nil
	}
	// Half of the missions go to the first of those steps, a quarter to the second, and so on.
	for len(places) > 1 && sc.random.IntN(2) == 0 {
		places = places[1:]
	}
	switch place := places[0]; {
	case place < len(leading):
		m.planLevel(sc, component.Tree, known[0], place, firstOpen, len(component.Query) == 0)
	case len(steps[place].Sums) > 0:
		m.planSums(sc, steps[:place], steps[place].Sums, known)
	default:
		m.planSets(sc, steps[:place], steps[place].Sets, known)
	}
	return m
}

// keepAbove holds the steps no worse than they are in a model.
func (m *mission) keepAbove(steps []dominance.Step, model sat.Assignment) {
	for _, step := range steps {
		for _, sum := range step.Sums {
			m.atMost(sum.Terms, model.Sum(sum.Terms))
		}
		m.keepWithin(step.Sets, model)
	}
}

func (m *mission) keepWithin(sets [][]sat.Lit, model sat.Assignment) {
	m.atMost(sat.Ones(slices.DeleteFunc(slices.Concat(sets...), model.Holds)), 0)
}

// planLevel minimizes a leading sum below the first open one, under the best model's costs above it.
//
// Its lower bound is about the models that are lexicographically no worse. Those may be worse on any level between the two.
// So if there is such a level, some missions leave it free, for the sake of the bound.
func (m *mission) planLevel(sc *scout, tree *dominance.Node, best *find, place, firstOpen int, bounds bool) {
	held := place
	if bounds && sc.random.IntN(4) == 0 {
		held = firstOpen + 1
	}
	m.keepAbove(tree.Steps[:held], best.model)
	m.terms, m.from, m.place = tree.Leading[place].Cost.Terms, best.model, place
	if bounds && held == firstOpen+1 {
		m.floor = &floor{above: tree.StepCosts(best.model)[:held]}
		m.onLower = func(lower sat.Weight) { m.floor.lower = lower }
	}
}

// planSets makes a find smaller in its sets, or looks anywhere for few members under random weights.
func (m *mission) planSets(sc *scout, above []dominance.Step, sets [][]sat.Lit, known archive) {
	m.from = known[sc.random.IntN(len(known))].model
	m.keepAbove(above, m.from)
	if m.terms, m.tactic = sat.Ones(slices.Concat(sets...)), 1-sc.sent%2; m.tactic == hemmedIn {
		m.keepWithin(sets, m.from)
		return
	}
	for i := range m.terms {
		m.terms[i].Weight += sat.Weight(sc.random.IntN(3))
	}
}

// planSums minimizes a weighted sum. The first missions go for each sum on its own, and then for all alike.
// Later ones are free, with random weights, or hemmed in just below a find in one sum. Only those can reach the points
// in the hollows of a front (the epsilon-constraint method; Haimes, Lasdon and Wismer, 1971).
func (m *mission) planSums(sc *scout, above []dominance.Step, sums []*sat.Objective, known archive) {
	pivot := known[sc.random.IntN(len(known))]
	m.keepAbove(above, pivot.model)
	known = slices.DeleteFunc(known, func(f *find) bool { return !m.admits(f.model) })
	points := make([][]sat.Weight, len(known))
	for i, f := range known {
		for _, sum := range sums {
			points[i] = append(points[i], f.model.Sum(sum.Terms))
		}
	}
	spans, least := spansOf(points)
	emphases := sc.drawEmphases(len(sums))
	if k := sc.random.IntN(len(sums)); sc.prefersHemmedIn(len(sums)) && pivot.model.Sum(sums[k].Terms) > points[least[k]][k] {
		m.atMost(sums[k].Terms, pivot.model.Sum(sums[k].Terms)-1)
		m.tactic, emphases[k] = hemmedIn, emphases[k]*slightEmphasis
	}
	m.terms = weighted(sums, emphases, spans)
	known = slices.DeleteFunc(known, func(f *find) bool { return !m.admits(f.model) })
	m.from = slices.MinFunc(known, func(a, b *find) int { return cmp.Compare(a.model.Sum(m.terms), b.model.Sum(m.terms)) }).model
}

// A sum that a mission is not after still gets slightEmphasis, so that ties go the right way.
const slightEmphasis = 0.01

// drawEmphases returns to the extremes in one of four missions, since they decide how far the front reaches.
func (sc *scout) drawEmphases(sums int) []float64 {
	emphases := slices.Repeat([]float64{1}, sums)
	extreme := -1
	if sc.sent < sums {
		extreme = sc.sent
	} else if sc.sent > sums && sc.sent%4 == 0 {
		extreme = sc.sent / 4 % sums
	}
	for k := 0; k < sums && sc.sent != sums; k++ {
		if extreme < 0 {
			emphases[k] = sc.random.ExpFloat64() + slightEmphasis
		} else if k != extreme {
			emphases[k] = slightEmphasis
		}
	}
	return emphases
}

// prefersHemmedIn goes by the effort for each gain so far. Neither tactic gets less than a quarter of the other's.
func (sc *scout) prefersHemmedIn(sums int) bool {
	f, h := sc.tactics[free], sc.tactics[hemmedIn]
	odds := min(max((h.gain+leastGain)/(f.gain+leastGain), 0.25), 4)
	return sc.sent > 2*sums && sc.sent%4 != 0 && float64(h.spent) < odds*float64(f.spent)
}

// prefersLean gives most of the effort to missions with all techniques while those end with a proof. Where they do not,
// the techniques that prove only keep the others from finding models.
func (sc *scout) prefersLean() bool {
	const odds = 6
	if proved := func(t tally) float64 { return (float64(t.done) + 0.5) / (float64(t.missions) + 1) }; proved(sc.full) > max(proved(sc.lean), 0.3) {
		return odds*sc.lean.spent < sc.full.spent
	}
	return sc.lean.spent < odds*sc.full.spent
}

// The widest sum's least factor is 1 or so, and an equal emphasis gives it weightSteps. All must fit into maxWeighted.
const weightSteps, maxWeighted = 100, 1 << 58

// weighted adds up the sums, each with a whole factor that is about its emphasis over its span.
func weighted(sums []*sat.Objective, emphases, spans []float64) (terms []sat.Term) {
	factors, total := make([]float64, len(sums)), 0.0
	for k, sum := range sums {
		factors[k] = weightSteps * emphases[k] / slices.Max(emphases) * slices.Max(spans) / spans[k]
		total += factors[k] * float64(sat.Total(sum.Terms))
	}
	for k, sum := range sums {
		factor := sat.Weight(math.Floor(factors[k] * min(maxWeighted/total, 1)))
		if total < maxWeighted/2 && sat.Total(sum.Terms) < maxWeighted/sat.Weight(len(sums)) {
			factor = max(factor, 1)
		}
		for _, term := range sum.Terms {
			terms = append(terms, sat.Term{Lit: term.Lit, Weight: factor * term.Weight})
		}
	}
	terms, _ = sat.Normalize(terms)
	return terms
}
