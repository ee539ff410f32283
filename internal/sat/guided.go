package sat

import "iter"

// A Verdict is the result of a search that may run out of its budget.
type Verdict uint8

// The verdicts.
const (
	Undecided Verdict = iota
	Satisfiable
	Unsatisfiable
)

// Ticks measure effort, the same on every run and every machine. A tick is about one cache line that
// is touched, so unlike conflicts they follow the time: some tens of millions pass in a second.
type Ticks int64

// Unlimited is a budget that never runs out.
const Unlimited Ticks = 1 << 62

// Progress adds up conflicts, and the glue of the clauses learnt from them.
type Progress struct {
	Conflicts, Glue int64
}

// A Guided solver lets its user steer the search. The fast paths of the optimizer need one.
type Guided interface {
	Solver
	// Try is Solve with a budget.
	Try(budget Ticks, assumptions ...Lit) Verdict
	// Core returns, after an unsatisfiable call, some of its assumptions that have no model either.
	Core() []Lit
	// Resume goes on after an unsatisfiable call as if the first literal of its core had not been assumed.
	Resume(budget Ticks) Verdict
	// Spent returns the effort of all calls so far.
	Spent() Ticks
	// HaltIfStopped unwinds if the solver's context has ended. Long work between two calls needs that.
	HaltIfStopped()
	// Progress describes the conflicts of all calls so far.
	Progress() Progress
	// Forget drops a sum whose guards are all false for good. It must not be used again.
	Forget(Sum)
	// Fixed reports whether the literal is known to hold in every model. It leaves the model readable.
	Fixed(Lit) bool
	// Suggest makes the literal the value to try first for its variable, until the search learns better.
	Suggest(Lit)
	// Prefer makes these literals the values to try first, whatever the search learns, until the next call of Prefer.
	Prefer(lits []Lit)
	// ExpectRefutation says whether the next calls are more likely to have no model. The search then prefers the
	// variables and values that imply the most, which lead to conflicts soonest.
	ExpectRefutation(bool)
	// Prioritize makes the variables of these literals the next ones to decide, until the search learns better.
	Prioritize(lits []Lit)
	// Implications visits literals that follow from l by unit propagation. It returns false if that refutes l.
	Implications(l Lit, visit func(Lit)) (consistent bool)
	// Force makes every later model maximal in these literals, tier by tier: among the models of
	// the call, none that agrees on the earlier tiers makes a strict superset of a tier true.
	// Force(nil) frees the search again.
	Force(tiers [][]Lit)
	// Steer makes the decisions follow the hints, until the next call of Steer or a Force with tiers. Hints end any forced
	// order. Steer(nil) leaves the model readable.
	Steer(hints []Hint)
	// StartAfresh forgets the order of the decisions and their values, as a cold restart does. Each attempt starts differently.
	StartAfresh(attempt int)
	// Shuffle reorders the decisions and their values at random, within the forced tiers.
	Shuffle(seed uint64)
	// AddLemma adds a clause that the constraints entail. The solver drops it when it goes unused.
	AddLemma(lits ...Lit)
	// Export visits the facts, and the best of the clauses learnt since its last call. They are only lent.
	Export(visit func(clause []Lit))
	// Diversify makes the solver search differently from the other members of a portfolio.
	Diversify(member int)
	// AddPropagator adds a constraint that takes part in the search.
	AddPropagator(Propagator)
}

// A Truth is the value of a literal during search.
type Truth int8

// The values of a literal.
const (
	Fails Truth = -1
	Open  Truth = 0
	Holds Truth = 1
)

// A DecisionLevel counts the decisions under which a literal got its value.
type DecisionLevel int32

// A Search is the state of a guided solver, as a propagator sees it.
type Search interface {
	// Values gives the value of each literal.
	Values() []Truth
	// Trail lists the true literals in the order of their assignment.
	Trail() []Lit
	// Level returns the decision level at which an assigned literal got its value.
	Level(Lit) DecisionLevel
	// Imply makes the literals true, because one of the false literals in reason would have to be
	// true otherwise. It returns false on a conflict, which the propagator must pass on at once.
	// To report a conflict, imply False.
	Imply(lits, reason []Lit) bool
	// Learn is Imply for one literal. It also keeps the clause for as long as that proves useful.
	Learn(l Lit, reason []Lit) bool
	// Charge adds the propagator's work to the solver's.
	Charge(Ticks)
	// Spent returns the effort of all calls so far.
	Spent() Ticks
}

// A Propagator is a constraint that the solver consults whenever its clauses imply nothing more.
type Propagator interface {
	// Propagate returns false if Imply did. On a total assignment it must reject any violation.
	Propagate(Search) bool
	// Undo says that the trail is about to shrink to its first kept literals.
	Undo(trail []Lit, kept int)
}

// An Adviser is a propagator that knows good decisions.
type Adviser interface {
	// Advise returns an open literal to decide next, if it has one.
	Advise(Search) (Lit, bool)
}

// A Reserver is a solver that loads clauses faster, and into less memory, if it has seen them before.
type Reserver interface {
	// Reserve announces the first clauses that will be added.
	Reserve(clauses iter.Seq[[]Lit])
}
