package minimize

import (
	"slices"

	"github.com/aspex-solver/aspex/internal/dominance"
	"github.com/aspex-solver/aspex/internal/minimize/bounds"
	"github.com/aspex-solver/aspex/internal/minimize/portfolio"
	"github.com/aspex-solver/aspex/internal/minimize/technique"
	"github.com/aspex-solver/aspex/internal/sat"
	"github.com/aspex-solver/aspex/internal/sat/theory"
)

// settling is how far the leading sums have come.
type settling struct {
	done    int           // how many of them this solver and its helpers hold at their least
	current *minimization // of the next one, or nil
	over    bool
	undived bool // the best model is a suggestion or was found for the last sum, with no regard for lower levels
}

// Settle keeps only the models that are least in the leading sums. Those least costs are the same in all optima.
// It starts from the best model, if there is one.
//
// It returns false if it has spent about the budget on one sum, and the next call goes on from there.
// The first solver of a problem to settle a sum leaves its proof with the problem, and the others load that.
func (m *Minimizer) Settle(budget sat.Ticks) (settled bool) {
	s, p := &m.settling, m.problem
	for !s.over {
		switch {
		case s.done == len(p.Tree.Leading):
			m.endSettling()
		case s.current != nil:
			if !s.current.advance(budget) {
				return false
			}
			m.conclude(s.current)
		case s.done < len(p.Settled):
			m.loadEverywhere(nil)
		case m.Best == nil && !m.FindAny(p.Tree.Leading[s.done].Cost):
			m.endSettling()
		default:
			s.current = m.startLeading(s.done)
		}
	}
	return true
}

func (m *Minimizer) endSettling() {
	if m.settling.over = true; m.problem.Threads <= 1 {
		m.portfolio.Dismiss()
	}
	if !m.UsedUp {
		m.Imitate(m.Best)
	}
}

func (m *Minimizer) startLeading(place int) *minimization {
	p, wanted := m.problem, bounds.AllLeast
	if m.settling.undived {
		m.diveAgain()
	}
	if p.OneOptimum && m.Tree.Indifferent && place == len(p.Tree.Leading)-1 {
		wanted = bounds.OneLeast
	}
	z := m.startLevel(place, wanted)
	if z.level = m.newLevelSearch(place); p.OnBounds != nil {
		z.Bounds.OnChange = func(lower, upper sat.Weight) { p.OnBounds(place, lower, upper) }
		z.Bounds.Report()
	}
	if p.OneOptimum && m.Guided != nil {
		z.tryAtOnce()
	}
	return z
}

// startLevel starts on a leading sum, whose clauses stay for good.
func (m *Minimizer) startLevel(place int, wanted bounds.Wanted) *minimization {
	newScope := func(w *technique.Worker) *bounds.Scope {
		scope := bounds.Permanent(w.Solver)
		if wanted != bounds.OneLeast {
			scope.Record(m.Theory.Vars)
		}
		return scope
	}
	return m.start(portfolio.Goal{Objective: m.problem.Tree.Leading[place].Cost, Scope: newScope(m.Worker), NewScope: newScope}, wanted)
}

// conclude holds a sum at its least cost for good, in all solvers.
func (m *Minimizer) conclude(z *minimization) {
	m.settling.undived = z.Bounds.Gains().Models > 0
	if m.settling.current = nil; z.Bounds.Wanted() == bounds.OneLeast {
		m.UsedUp = true
		m.endSettling()
		return
	}
	for _, search := range z.searches() {
		search.Sum.DropProbes()
	}
	least, best := z.Bounds.Upper(), z.rewritten()
	if best.Base > 0 || least == 0 {
		best.Search.Scope.Limit(slices.Clone(best.Rest), least-best.Base)
	}
	settlement := dominance.Settlement{Least: least, Vars: m.Theory.Vars, Lemmas: best.Search.Scope.Lemmas(), Implied: best.Base == least}
	if favourite := m.portfolio.Favourite(z.Objective); favourite != nil && !settlement.Implied {
		settlement.Prover = favourite.Name
	}
	m.problem.Settled = append(m.problem.Settled, settlement)
	m.loadEverywhere(best.Search.Worker)
}

// loadEverywhere gives the next settlement to this solver and its helpers. The author, if not nil, has its lemmas already.
func (m *Minimizer) loadEverywhere(author *technique.Worker) {
	place := m.settling.done
	for _, w := range m.workers() {
		if w == author {
			m.hold(w, place)
		} else {
			m.load(w, place)
		}
	}
	m.noteProver(m.problem.Settled[place].Prover, m.problem.Tree.Leading[place].Cost)
	m.settling.done++
}

func (m *Minimizer) load(w *technique.Worker, place int) {
	bounds.Permanent(w.Solver).Load(&m.problem.Settled[place].Lemmas, m.problem.Settled[place].Vars)
	m.hold(w, place)
}

// hold bounds a settled sum, unless its lemmas do.
func (m *Minimizer) hold(w *technique.Worker, place int) {
	settlement, sum := &m.problem.Settled[place], m.problem.Tree.Leading[place].Cost
	if w.Limits = append(w.Limits, theory.PB{Terms: sum.Terms, Bound: settlement.Least}); !settlement.Implied {
		w.Solver.AddClause(w.Encoder.Sum(sum).AtMost(settlement.Least))
	}
}

// moment is the budget of a try that comes before the techniques.
func (m *Minimizer) moment() sat.Ticks { return m.Turn/8 + m.Scaled(4*sat.Ticks(m.Theory.Vars)) }

// tryAtOnce gives the solver a moment to refute a cheaper model, before any technique is set up.
// A first model is often least, above all on the lower levels of a large program.
func (z *minimization) tryAtOnce() {
	s := z.searches()[0]
	defer z.m.book(rowSearch, s.Spent())
	if s.IsOpen() && s.Try(z.m.moment(), s.Cheaper()) == sat.Unsatisfiable {
		s.Close()
	}
}
