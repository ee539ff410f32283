package minimize

import (
	"slices"

	"github.com/aspex-solver/aspex/internal/sat"
)

// relaxationAlone is the budget up to which a useful relaxation works without cores, within a front.
const relaxationAlone = 16 * easyConflicts

// An amountSearch minimizes one count or sum. Branch and bound lowers the upper bound and cores
// raise the lower one. Either can be exponentially better than the other, so they take turns.
type amountSearch struct {
	*Space
	scale    *sat.BoundedSum
	context  []sat.Lit
	final    bool // the result will hold for good
	listener func(lower, upper sat.Weight)

	lower, upper sat.Weight
	cores        *coreSearch
}

// minimize improves the kept model until it is least under the context. It returns assumptions
// that hold the cost there and lose no model that has it.
func (a *amountSearch) minimize() []sat.Lit {
	a.release()
	a.upper = a.best.Sum(a.scale.Terms())
	a.report()
	if a.guided == nil {
		a.bisect()
	} else {
		a.takeTurns()
	}
	a.linear.lastCost = a.upper
	switch {
	case a.cores != nil && a.cores.lower == a.upper:
		return a.cores.assumptions(1)
	case a.final:
		return []sat.Lit{a.scale.AtMost(a.upper), a.cores.atMost(a.upper)}
	}
	return a.atMost(a.upper)
}

func (a *amountSearch) takeTurns() {
	// The many descents of a front are mostly short, and then cores only get in the way.
	if !a.final {
		a.branchAndBound(easyConflicts)
	}
	for budget := easyConflicts; a.lower < a.upper; budget *= 2 {
		if a.final || !a.linear.useful || budget > relaxationAlone {
			if a.cores == nil {
				a.cores = newCoreSearch(a)
			}
			a.aim(nil)
			a.cores.run(budget)
		}
		if a.lower < a.upper {
			a.weighRelaxation(a.scale, a.lower, a.upper)
			a.branchAndBound(budget)
		}
	}
}

// atMost returns assumptions that bound the cost. They use what the cores have proved.
func (a *amountSearch) atMost(bound sat.Weight) []sat.Lit {
	return []sat.Lit{a.scale.Probe(bound), a.cores.atMost(bound)}
}

func (a *amountSearch) branchAndBound(budget sat.Conflicts) {
	a.aim(a.scale)
	// Each model is charged too, or a long run of tiny steps would keep the turn.
	deadline := a.guided.Spent() + budget
	for ; a.lower < a.upper && a.guided.Spent() < deadline; deadline -= easyConflicts / 10 {
		assumptions := slices.Concat(a.context, a.atMost(a.upper-1))
		a.suggestFalse(a.scale.Terms())
		switch a.guided.Try(deadline-a.guided.Spent(), assumptions...) {
		case sat.Satisfiable:
			a.noteModel()
		case sat.Unsatisfiable:
			a.raise(a.upper)
		}
	}
}

// bisect is for engines without cores, whose every call starts afresh.
func (a *amountSearch) bisect() {
	for step := 0; a.lower < a.upper; step++ {
		middle := a.lower + (a.upper-a.lower)/2
		if step%2 == 0 {
			middle = a.upper - 1 // the model at hand is often least already
		}
		if a.Solver.Solve(append(slices.Clip(a.context), a.scale.Probe(middle))...) {
			a.noteModel()
		} else {
			a.raise(middle + 1)
		}
	}
}

func (a *amountSearch) noteModel() {
	if cost := a.Model().Sum(a.scale.Terms()); cost < a.upper {
		a.upper = cost
		a.keep(a.Model())
		a.report()
	}
}

func (a *amountSearch) raise(lower sat.Weight) {
	a.lower = max(a.lower, lower)
	a.report()
}

func (a *amountSearch) report() {
	if a.listener != nil {
		a.listener(a.lower, a.upper)
	}
}
