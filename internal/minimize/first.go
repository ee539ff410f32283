package minimize

import (
	"math"
	"slices"

	"github.com/aspex-solver/aspex/internal/dominance"
	"github.com/aspex-solver/aspex/internal/sat"
)

// A dive is a search for one good model under hints. It gets diveTurns, and as long as it takes to assign
// all variables some dozens of times. Hints that do not lead to a model by then are dropped.
const diveTurns, diveTicksPerVar = 16, 400

// With more than fewLevels leading sums, a dive serves all of them at once. Otherwise each would need
// a model of its own, which assigns all variables, and the time would be quadratic.
const fewLevels = 4

// dive looks for a model under the program's hints. With many leading sums left, it first decides their literals
// false, level by level and the heaviest first. That model is often least on most levels.
func (m *Minimizer) dive(assumptions []sat.Lit) sat.Verdict {
	hints := m.problem.Hints
	if left := m.problem.Tree.Leading[m.settling.done:]; len(left) > fewLevels {
		hints = appendAvoiding(slices.Clip(hints), left)
	}
	if len(hints) == 0 || m.Guided == nil || m.divesFail {
		return sat.Undecided
	}
	start := m.Spent()
	m.Guided.Steer(hints)
	verdict := m.Guided.Try(diveTurns*m.Turn+m.Scaled(diveTicksPerVar*sat.Ticks(m.Theory.Vars)), assumptions...)
	m.Guided.Steer(nil)
	m.divesFail = verdict == sat.Undecided
	m.book(rowHints, start)
	return verdict
}

// appendAvoiding appends hints that overrule all others, and avoid the terms of the sums in order.
func appendAvoiding(hints []sat.Hint, sums []*dominance.Node) []sat.Hint {
	terms := 0
	for _, leaf := range sums {
		terms += len(leaf.Cost.Terms)
	}
	hints = slices.Grow(hints, 2*terms)
	level := int32(math.MaxInt16)
	for _, leaf := range sums {
		for _, tier := range sat.HeaviestFirst(leaf.Cost.Terms) {
			// Of equal priorities the last would count, so a literal of several sums needs falling ones.
			priority := math.MaxInt32 - (math.MaxInt16 - level)
			for _, l := range tier {
				hints = append(hints, sat.Hint{Lit: l, Kind: sat.HintLevel, Value: level, Priority: priority})
				hints = append(hints, sat.Hint{Lit: l, Kind: sat.HintSign, Value: 1, Priority: priority})
			}
			level = max(level-1, 1)
		}
	}
	return hints
}

// diveAgain improves the lower levels of a best model that was found with no regard for them.
func (m *Minimizer) diveAgain() {
	if len(m.problem.Tree.Leading)-m.settling.done > fewLevels && m.dive(nil) == sat.Satisfiable {
		if model := m.Model(); m.problem.Tree.Dominates(dominance.At(model), dominance.At(m.Best)) {
			m.Keep(model)
		}
	}
}
