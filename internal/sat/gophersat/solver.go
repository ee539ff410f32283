// Package gophersat is a complete engine on the gophersat library, held to its safe uses.
//
// The library is given plain clauses over variables declared up front, and nothing else. Its
// assumptions erase facts, so a change of assumptions makes a new library solver. Its weight
// constraints keep their bounds in 30 bits, so sums are encoded as clauses, exactly, at any size.
//
// Its solvers share a buffer, so calls take turns across the process. A call cannot be stopped:
// when the context ends, the caller unwinds at once, and the call keeps its turn until it ends.
package gophersat

import (
	"context"
	"slices"

	"github.com/aspex-solver/aspex/internal/halt"
	"github.com/aspex-solver/aspex/internal/sat"
)

type solver struct {
	ctx        context.Context
	counters   *sat.Counters
	spareNodes int // see encoder

	vars    int
	clauses []clause
	sums    []sum
	checks  []sat.Check

	live  *instance // nil unless it has all variables and bounds
	model sat.Model
}

type sum struct {
	terms  []sat.Term
	bounds []bound
}

type bound struct {
	guard sat.Lit
	most  sat.Weight
}

// New returns a solver with the variables 0 to vars-1. It is a [sat.Factory].
func New(ctx context.Context, vars int, counters *sat.Counters) sat.Solver {
	return &solver{ctx: ctx, counters: counters, spareNodes: spareNodes, vars: max(vars, 1)}
}

func (s *solver) NewVar() sat.Var {
	s.live = nil
	s.vars++
	return sat.Var(s.vars - 1)
}

func (s *solver) AddClause(lits ...sat.Lit) { s.clauses = appendClause(s.clauses, lits) }

func (s *solver) NewSum(terms []sat.Term) sat.Sum {
	s.sums = append(s.sums, sum{terms: slices.Clone(terms)})
	return sat.Sum(len(s.sums) - 1)
}

func (s *solver) AddPB(sum sat.Sum, guard sat.Lit, most sat.Weight) {
	s.live = nil
	s.sums[sum].bounds = append(s.sums[sum].bounds, bound{guard, most})
}

func (s *solver) AddCheck(check sat.Check) { s.checks = append(s.checks, check) }

func (s *solver) Holds(lit sat.Lit) bool { return s.model.Holds(lit) }

func (s *solver) Solve(assumptions ...sat.Lit) bool { return s.search(assumptions, nil) }

func (s *solver) EachModel(assumptions []sat.Lit, projection []sat.Var, visit func() bool) bool {
	defer func() { s.live = nil }() // it holds the blocking clauses
	var blocking []clause
	for s.search(assumptions, blocking) {
		if !visit() {
			return false
		}
		differs := make([]sat.Lit, len(projection))
		for i, v := range projection {
			differs[i] = v.Pos().NotIf(s.Holds(v.Pos()))
		}
		blocking = appendClause(blocking, differs)
	}
	return true
}

// search looks for a model that all checks accept. The blocking clauses extend those of the live instance.
func (s *solver) search(assumptions []sat.Lit, blocking []clause) bool {
	s.counters.Calls.Add(1)
	for {
		halt.IfDone(s.ctx)
		if s.live == nil || !slices.Equal(s.live.assumptions, assumptions) || !s.live.catchUp(s.clauses, blocking) {
			s.live = s.newInstance(assumptions, blocking)
		}
		if !s.live.solve(s.ctx, s.counters) {
			return false
		}
		if s.model = s.live; s.passesChecks(s.model) {
			return true
		}
	}
}

// passesChecks keeps the clauses of the first check that rejects the model.
func (s *solver) passesChecks(model sat.Model) bool {
	for _, check := range s.checks {
		violated := check.Violated(model)
		for _, lits := range violated {
			s.AddClause(lits...)
		}
		if len(violated) > 0 {
			return false
		}
	}
	return true
}
