package solve

import (
	"context"
	"slices"

	"github.com/aspex-solver/aspex/internal/dominance"
	"github.com/aspex-solver/aspex/internal/effort"
	"github.com/aspex-solver/aspex/internal/minimize"
	"github.com/aspex-solver/aspex/internal/sat"
	"github.com/aspex-solver/aspex/internal/sat/theory"
	"github.com/aspex-solver/aspex/order"
	"github.com/aspex-solver/aspex/reified"
)

// An errand is a side search: one sum to minimize over a component's models, under further constraints.
// It has a solver of its own and all techniques, and is given up when it has had its share of effort.
type errand struct {
	id     int
	terms  []sat.Term
	limits []theory.PB
	// extra counts the variables that the terms and limits have beyond the component's.
	extra int
	// lean says to do without the techniques that prove optima, as far as possible.
	lean bool
	// settled, if not nil, is a problem whose leading sums stay at their least.
	settled *dominance.Problem
	// from, if not nil, is a model within the limits to start from.
	from sat.Assignment
	// onModel hears each better model. onLower, if not nil, hears lower bounds on the terms.
	onModel func(sat.Assignment)
	onLower func(sat.Weight)

	minimizer *minimize.Minimizer
	ledger    effort.Ledger
}

// atMost adds a limit on terms that need not be normalized.
func (e *errand) atMost(terms []sat.Term, bound sat.Weight) {
	if terms, offset := sat.Normalize(slices.Clone(terms)); sat.Total(terms) > bound-offset {
		e.limits = append(e.limits, theory.PB{Terms: terms, Bound: bound - offset})
	}
}

// require adds a limit under which all the literals hold.
func (e *errand) require(lits []sat.Lit) { e.atMost(sat.Complement(sat.Ones(lits)), 0) }

// admits reports whether a model is within the limits.
func (e *errand) admits(model sat.Assignment) bool {
	return !slices.ContainsFunc(e.limits, func(pb theory.PB) bool { return model.Sum(pb.Terms) > pb.Bound })
}

// load gives the errand its solver, which unwinds when ctx ends.
func (p *prepared) load(ctx context.Context, e *errand) {
	extended := *p.plan.Components[e.id].Theory
	extended.Vars, extended.PBs = extended.Vars+e.extra, slices.Concat(extended.PBs, e.limits)
	problem := p.problemOn(ctx, &extended)
	problem.OneOptimum, problem.Control = true, effort.Control{Switches: p.Switches, Ledger: &e.ledger}
	if e.lean {
		problem.Control.Switches = p.Switches.Without(minimize.Provers()...)
	}
	var sums [][]sat.Term
	if e.settled != nil {
		problem.Settled = slices.Clip(e.settled.Settled)
		for _, leaf := range e.settled.Tree.Leading[:len(problem.Settled)] {
			sums = append(sums, leaf.Cost.Terms)
		}
	}
	var offset sat.Weight
	problem.Tree, offset = sumsInTurn(append(sums, e.terms))
	problem.OnModel = e.onModel
	if e.onLower != nil {
		problem.OnBounds = func(_ int, lower, _ sat.Weight) { e.onLower(offset + lower) }
	}
	if e.minimizer = minimize.New(problem, &p.Monitor.candidate); e.from != nil {
		e.minimizer.Best = e.from
	}
}

// sumsInTurn returns the lexicographic order on some sums, and the constant part of the last.
func sumsInTurn(sums [][]sat.Term) (*dominance.Node, sat.Weight) {
	criteria, statement := make([]order.Criterion, len(sums)), &dominance.Statement{Composite: dominance.Lexico}
	// The order wants the literals of a program, so a variable stands for the atom after its number.
	for i, terms := range sums {
		criteria[i].Kind, statement.Parts = order.Sum, append(statement.Parts, &dominance.Statement{Criterion: i})
		for _, term := range terms {
			l := (reified.Atom(term.Lit.Var()) + 1).Pos()
			if term.Lit.Negative() {
				l = l.Not()
			}
			criteria[i].Terms = append(criteria[i].Terms, reified.Term{Lit: l, Weight: term.Weight})
		}
	}
	tree, offsets := order.Relate(criteria, statement, func(l reified.Lit) sat.Lit { return sat.Var(l.Atom() - 1).Pos().NotIf(l.Negative()) })
	return tree, offsets[len(sums)-1]
}

// advance works for about so many ticks. It returns its effort, and whether the best model is least.
func (e *errand) advance(budget sat.Ticks) (spent sat.Ticks, done bool) {
	before := e.spent()
	done = e.minimizer.Settle(budget)
	return e.spent() - before + 1, done
}

func (e *errand) spent() (ticks sat.Ticks) {
	for _, row := range e.ledger.Rows() {
		ticks += row.Ticks
	}
	return ticks
}

// A meter is a propagator that constrains nothing. It calls back whenever its solver has worked for a while,
// wherever the solver's caller may be.
type meter struct {
	every, last sat.Ticks
	tell        func(spent sat.Ticks)
}

func (m *meter) Propagate(search sat.Search) bool {
	if spent := search.Spent() - m.last; spent >= m.every {
		m.last += spent
		m.tell(spent)
	}
	return true
}

func (m *meter) Undo([]sat.Lit, int) {}

// metered returns a maker of solvers that tell their effort, if they can be guided.
func metered(load func(*sat.Counters) sat.Solver, every sat.Ticks, tell func(sat.Ticks)) func(*sat.Counters) sat.Solver {
	return func(counters *sat.Counters) sat.Solver {
		solver := load(counters)
		if guided, ok := solver.(sat.Guided); ok {
			guided.AddPropagator(&meter{every: every, tell: tell})
		}
		return solver
	}
}
