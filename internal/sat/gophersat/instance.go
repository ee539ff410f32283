package gophersat

import (
	"context"
	"slices"

	library "github.com/crillab/gophersat/solver"

	"github.com/aspex-solver/aspex/internal/halt"
	"github.com/aspex-solver/aspex/internal/sat"
)

// libraryTrue is a fact in every library solver. All literals with a known value map to it or its negation.
const libraryTrue library.Lit = 0

// maxAppended is how many new clauses a live instance takes. Each can cost the library a pass
// over all variables, so for more it is cheaper to start again.
const maxAppended = 1024

// An instance is the constraints under one list of assumptions, simplified, in one library solver.
type instance struct {
	assumptions []sat.Lit
	clauses     int  // how many of the solver's it has
	blocking    int  // and how many of a listing's
	refuted     bool // by propagation alone, so that the fields below are not set

	idle    map[sat.Lit]bool  // guards that were made false because nothing needed them
	images  []library.Lit     // of the positive literal of each variable
	problem *library.Problem  // until the first call
	pending []*library.Clause // until the next call
	library *library.Solver
	values  []bool // the last model, by library variable
}

func (s *solver) newInstance(assumptions []sat.Lit, blocking []clause) *instance {
	in := &instance{assumptions: slices.Clone(assumptions), clauses: len(s.clauses), blocking: len(blocking), refuted: true}
	known := make(facts, 2*s.vars)
	open, ok := known.propagate(s.ctx, slices.Concat(s.clauses, blocking), append([]sat.Lit{sat.True}, assumptions...))
	if !ok {
		return in
	}
	in.idle = dropIdleGuards(s.sums, open, known)
	// Sums are encoded only now, so that bounds with a false guard and terms with a value cost nothing.
	encoder := encoder{ctx: s.ctx, vars: s.vars, clauses: open, spareNodes: s.spareNodes}
	for _, sum := range s.sums {
		encoder.addSum(sum, known)
	}
	known = append(known, make(facts, 2*(encoder.vars-s.vars))...)
	if open, ok = known.propagate(s.ctx, encoder.clauses, nil); ok {
		in.refuted = false
		in.state(s.ctx, open, known)
	}
	return in
}

// state numbers the variables without a value, and states the clauses over them.
func (in *instance) state(ctx context.Context, clauses []clause, known facts) {
	in.images = make([]library.Lit, len(known)/2)
	vars := 1
	for v := range in.images {
		switch lit := sat.Var(v).Pos(); {
		case known.holds(lit):
			in.images[v] = libraryTrue
		case known.fails(lit):
			in.images[v] = libraryTrue.Negation()
		default:
			in.images[v] = library.Var(vars).Lit()
			vars++
		}
	}
	// The clauses bypass the parser, which compares all pairs of literals in each.
	in.problem = library.ParseSliceNb([][]int{{int(libraryTrue.Int())}}, vars)
	for i, lits := range clauses {
		halt.Every(ctx, i)
		in.problem.Clauses = append(in.problem.Clauses, in.translate(lits))
	}
}

func (in *instance) image(lit sat.Lit) library.Lit {
	if lit.Negative() {
		return in.images[lit.Var()].Negation()
	}
	return in.images[lit.Var()]
}

func (in *instance) translate(lits clause) *library.Clause {
	images := make([]library.Lit, 0, len(lits))
	for _, lit := range lits {
		if image := in.image(lit); image != libraryTrue.Negation() {
			images = append(images, image)
		}
	}
	return library.NewClause(images)
}

// catchUp takes the clauses that are new to the instance, or reports that a new one is needed.
func (in *instance) catchUp(clauses, blocking []clause) bool {
	news := slices.Concat(clauses[in.clauses:], blocking[in.blocking:])
	in.clauses, in.blocking = len(clauses), len(blocking)
	if in.refuted {
		return true
	}
	for _, lits := range news {
		if len(news) > maxAppended || slices.ContainsFunc(lits, func(lit sat.Lit) bool { return in.idle[lit] }) {
			return false
		}
		in.pending = append(in.pending, in.translate(lits))
	}
	return true
}

// Holds reads the last model.
func (in *instance) Holds(lit sat.Lit) bool {
	image := in.image(lit)
	return in.values[image.Var()] == image.IsPositive()
}

func (in *instance) solve(ctx context.Context, counters *sat.Counters) bool {
	if in.refuted {
		return false
	}
	problem, pending, running := in.problem, in.pending, in.library
	var values []bool
	// The call may outlive this function, so it touches nothing of the instance.
	inTurn(ctx, func() {
		if running == nil {
			running = library.New(problem)
		}
		for _, clause := range pending {
			running.AppendClause(clause)
		}
		if solveAndCount(running, counters) == library.Sat {
			values = running.Model()
		}
	})
	in.problem, in.pending, in.library, in.values = nil, nil, running, values
	return values != nil
}
