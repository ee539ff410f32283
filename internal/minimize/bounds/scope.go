package bounds

import (
	"slices"

	"github.com/aspex-solver/aspex/internal/sat"
)

// A Scope owns the variables and constraints that are added to a solver for one question. It is a [sat.Builder].
//
// In a permanent scope they hold for good. That suits a sum whose least cost is the same in all optima.
// In a guarded scope they hold only while a guard literal is assumed, as with clasp's step literal. Everything
// that the solver learns from them contains that guard, so [Scope.Close] can take it all back.
type Scope struct {
	solver sat.Solver
	// guard is True in a permanent scope. A guarded scope gets its guard with its first constraint.
	guard   sat.Lit
	guarded bool

	assumptions []sat.Lit
	sorted      []sat.Lit // the assumptions, or fewer if Assumes has not seen the latest

	vars    []sat.Var
	sums    []sat.Sum
	closers []func()
	record  *recorder // or nil
	clause  []sat.Lit
}

// Permanent returns a scope whose constraints stay.
func Permanent(solver sat.Solver) *Scope { return &Scope{solver: solver} }

// Guarded returns a scope whose constraints hold until it is closed.
func Guarded(solver sat.Solver) *Scope { return &Scope{solver: solver, guarded: true} }

// IsPermanent reports whether its constraints stay.
func (s *Scope) IsPermanent() bool { return !s.guarded }

// Assume restricts the question to the models in which the literals hold.
func (s *Scope) Assume(lits ...sat.Lit) { s.assumptions = append(s.assumptions, lits...) }

// Assumptions returns what each call of the solver must assume. Appending to the result leaves the scope as it is.
func (s *Scope) Assumptions() []sat.Lit { return slices.Clip(s.assumptions) }

// Assumes reports whether the literal is among the assumptions.
func (s *Scope) Assumes(l sat.Lit) bool {
	if len(s.sorted) != len(s.assumptions) {
		s.sorted = append(s.sorted[:0], s.assumptions...)
		slices.Sort(s.sorted)
	}
	_, found := slices.BinarySearch(s.sorted, l)
	return found
}

// NewVar implements [sat.Builder].
func (s *Scope) NewVar() sat.Var {
	v := s.solver.NewVar()
	if s.record.newVar(v); s.guarded {
		s.vars = append(s.vars, v)
	}
	return v
}

// AddClause implements [sat.Builder].
func (s *Scope) AddClause(lits ...sat.Lit) {
	s.record.addClause(lits)
	s.AddLemma(lits...)
}

// AddLemma is AddClause for a clause that only this solver needs. It is never recorded.
func (s *Scope) AddLemma(lits ...sat.Lit) {
	if s.guarded && s.guard == sat.True {
		s.guard = s.newHelper()
		s.assumptions = slices.Insert(slices.Clip(s.assumptions), 0, s.guard)
	}
	s.clause = append(append(s.clause[:0], lits...), s.guard.Not())
	s.solver.AddClause(s.clause...)
}

// newHelper returns a literal that is not recorded, and that Close makes false.
func (s *Scope) newHelper() sat.Lit {
	s.vars = append(s.vars, s.solver.NewVar())
	return s.vars[len(s.vars)-1].Pos()
}

// NewSum implements [sat.Builder].
func (s *Scope) NewSum(terms []sat.Term) sat.Sum {
	sum := s.solver.NewSum(terms)
	s.record.newSum(sum, terms)
	s.sums = append(s.sums, sum)
	return sum
}

// AddPB implements [sat.Builder].
func (s *Scope) AddPB(sum sat.Sum, guard sat.Lit, bound sat.Weight) {
	if s.record.addPB(sum, guard, bound); s.guarded {
		both := s.newHelper()
		s.AddLemma(guard.Not(), both)
		guard = both
	}
	s.solver.AddPB(sum, guard, bound)
}

// Limit demands that normalized terms add up to at most the bound. It uses the slice up.
func (s *Scope) Limit(terms []sat.Term, bound sat.Weight) {
	terms = slices.DeleteFunc(terms, func(term sat.Term) bool {
		if term.Weight > bound {
			s.AddClause(term.Lit.Not())
		}
		return term.Weight > bound
	})
	if sat.Total(terms) > bound {
		s.AddPB(s.NewSum(terms), sat.True, bound)
	}
}

// OnClose makes Close call retire first. It is for what was added to the solver directly.
func (s *Scope) OnClose(retire func()) { s.closers = append(s.closers, retire) }

// Close ends the question. It takes back the assumptions and, in a guarded scope, all that was added.
// The scope may then serve the next question.
func (s *Scope) Close() {
	for _, retire := range s.closers {
		retire()
	}
	if s.guarded {
		s.takeBack()
	}
	*s = Scope{solver: s.solver, guarded: s.guarded, clause: s.clause}
}

// takeBack makes all variables of the scope false. The guard is among them, and satisfies all its constraints.
// The others are then free, and with a value the solver need not decide them.
func (s *Scope) takeBack() {
	for _, v := range s.vars {
		s.solver.AddClause(v.Neg())
	}
	if guided, ok := s.solver.(sat.Guided); ok {
		for _, sum := range s.sums {
			guided.Forget(sum)
		}
	}
}
