package minimize

import (
	"github.com/aspex-solver/aspex/internal/effort"
	"github.com/aspex-solver/aspex/internal/minimize/technique"
	"github.com/aspex-solver/aspex/internal/sat"
	"github.com/aspex-solver/aspex/internal/sat/symmetry"
	"github.com/aspex-solver/aspex/internal/sat/theory"
)

// A breaking is a minimizer's use of symmetries. It breaks them in its own solvers only where a single model of least costs
// is all that is wanted, since any other question would lose answers by it. Otherwise that is left to a deputy (deputy.go).
//
// It must earn its effort: it begins once the search has taken several times as long as looking at the theory will,
// and then gets a sixth as much as the search.
type breaking struct {
	symmetrySearch           // for all leading sums
	possible       bool      // there may be symmetries to use
	allowed        bool      // the minimizer itself may break them
	searched       sat.Ticks // by the search for models
	due            sat.Ticks // when the next stretch comes
}

// A symmetrySearch looks for the symmetries of a theory and some sums, in stretches.
type symmetrySearch struct {
	theory *theory.Theory
	sums   []*sat.Objective
	finder *symmetry.Finder // nil before the first stretch, and after the last
	found  []symmetry.Symmetry
	done   bool
}

// The first stretch waits for symmetryTurns, and for symmetryTicksPerWord times the size of the theory.
const symmetryTurns, symmetryTicksPerWord = 4, 120

func (m *Minimizer) newBreaking() breaking {
	p := m.problem
	b := breaking{possible: true, allowed: p.OneOptimum && m.Tree.Indifferent}
	if p.Pruned || m.Guided == nil || !p.Control.Allows(stepSymmetry) || !b.allowed && len(p.Tree.Leading) == 0 {
		return breaking{due: sat.Unlimited}
	}
	for _, leaf := range p.Tree.Leading {
		b.sums = append(b.sums, leaf.Cost)
	}
	b.theory, b.due = m.Theory, symmetryTurns*m.Turn+m.Scaled(symmetryTicksPerWord*sat.Ticks(m.Theory.Words()))
	return b
}

// guardBreaking gives a new solver the guard of the clauses that break symmetries. Without sums they hold for good.
func (m *Minimizer) guardBreaking(w *technique.Worker) {
	if m.breaking.allowed && len(m.problem.Tree.Leading) > 0 {
		w.Canonical = w.Solver.NewVar().Pos()
	}
	breakAll(w, m.breaking.found)
}

// room returns how long the search may go on before it calls noteSearch.
func (b *breaking) room() sat.Ticks { return b.due - b.searched }

// noteSearch counts the effort of a search that has not ended, and looks for symmetries if their turn has come.
// It breaks those of the whole question in all solvers.
func (m *Minimizer) noteSearch(effort sat.Ticks) {
	b := &m.breaking
	if b.searched += effort; b.room() > 0 {
		return
	}
	b.due = 2 * b.searched
	budget := max(b.searched/12, technique.DefaultTurn/4)
	z := m.settling.current
	onLevel := b.possible && z != nil && z.level != nil
	if onLevel {
		m.searchLevel(z.level, budget)
	}
	if b.possible && b.allowed {
		found := m.advanceSearch(&b.symmetrySearch, budget)
		for _, w := range m.workers() {
			breakAll(w, found)
		}
	}
	if onLevel && m.wantsDeputy(z.level) {
		z.appointDeputy()
	}
}

// advanceSearch runs one stretch, and returns the new symmetries.
func (m *Minimizer) advanceSearch(s *symmetrySearch, budget sat.Ticks) []symmetry.Symmetry {
	if s.done {
		return nil
	}
	if s.finder == nil {
		s.finder = symmetry.NewFinder(s.theory, s.sums)
	}
	found, spent := s.finder.Advance(budget)
	m.problem.Control.Book(effort.Row{Name: stepSymmetry, Ticks: spent, Bounds: int64(len(found))})
	if s.found, s.done = append(s.found, found...), s.finder.Done(); s.done {
		s.finder = nil
	}
	return found
}

func breakAll(w *technique.Worker, symmetries []symmetry.Symmetry) {
	for _, s := range symmetries {
		s.Break(w.Solver, w.Canonical)
	}
}
