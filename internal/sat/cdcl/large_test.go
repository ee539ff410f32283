package cdcl_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/aspex-solver/aspex/internal/sat"
	"github.com/aspex-solver/aspex/internal/sat/cdcl"
	"github.com/aspex-solver/aspex/internal/sat/gophersat"
	"github.com/aspex-solver/aspex/internal/testkit/reference"
	"github.com/aspex-solver/aspex/internal/testkit/sattest"
	"github.com/aspex-solver/aspex/internal/testkit/seeded"
)

// A pair is the two engines with the same constraints, too many for brute force.
type pair struct {
	t           *rapid.T
	random      *rand.Rand
	vars        int
	native      sat.Guided
	gophersat   sat.Solver
	constraints []func(sat.Model) bool
}

func TestLargeProblemsAgainstGophersat(t *testing.T) {
	t.Run("standard", func(t *testing.T) { compareEngines(t, cdcl.New, 3, 110) })
	t.Run("eager", func(t *testing.T) { compareEngines(t, cdcl.NewEager, 25, 40) })
}

func compareEngines(t *testing.T, native sat.Factory, inputs, leastVars int) {
	var counters sat.Counters
	seeded.Check(t, inputs, func(t *rapid.T) {
		p := &pair{t: t, random: rand.New(rand.NewPCG(uint64(reference.Between(t, 0, 1<<20)), 0))}
		p.vars = leastVars + p.random.IntN(50)
		p.native = native(t.Context(), p.vars, &counters).(sat.Guided)
		p.gophersat = gophersat.New(t.Context(), p.vars, new(sat.Counters))
		p.addHiddenClauses()
		p.addClauses(p.vars * 7 / 2)
		for p.compareVerdicts(nil) {
			p.addClauses(p.vars / 16)
			p.addPBs()
			p.compareVerdicts(p.lits(1 + p.random.IntN(8)))
			p.compareForced()
			p.compareListings()
		}
	})
	assert.Positive(t, counters.Restarts.Load())
}

// lits returns literals of different variables.
func (p *pair) lits(count int) []sat.Lit {
	lits := make([]sat.Lit, count)
	for i, v := range p.random.Perm(p.vars - 1)[:count] {
		lits[i] = sat.Var(v + 1).Pos().NotIf(p.random.IntN(2) == 0)
	}
	return lits
}

func (p *pair) newClause() []sat.Lit {
	clause := p.lits(3)
	p.gophersat.AddClause(clause...)
	p.constraints = append(p.constraints, func(model sat.Model) bool { return sattest.Satisfies(model, clause) })
	return clause
}

func (p *pair) addClauses(count int) {
	for range count {
		p.native.AddClause(p.newClause()...)
	}
}

// addHiddenClauses adds clauses that the native engine sees only through its hooks.
func (p *pair) addHiddenClauses() {
	var checked sattest.Clauses
	eager, lazy := &sattest.Propagator{T: p.t}, &sattest.Propagator{T: p.t, Lazy: true}
	for range 8 {
		checked = append(checked, p.newClause())
		eager.Clauses, lazy.Clauses = append(eager.Clauses, p.newClause()), append(lazy.Clauses, p.newClause())
	}
	p.native.AddCheck(checked)
	p.native.AddPropagator(eager)
	p.native.AddPropagator(lazy)
}

func (p *pair) addPBs() {
	lits := p.lits(16)
	guards, heaviest := lits[:3], 1+p.random.Int64N(6)
	var terms []sat.Term
	for _, lit := range lits[3:] {
		terms = append(terms, sat.Term{Lit: lit, Weight: sat.Weight(1 + p.random.Int64N(heaviest))})
	}
	terms, _ = sat.Normalize(terms)
	ours, theirs := p.native.NewSum(terms), p.gophersat.NewSum(terms)
	for _, guard := range guards {
		bound := sat.Total(terms) * sat.Weight(4+p.random.IntN(5)) / 10
		p.native.AddPB(ours, guard, bound)
		p.gophersat.AddPB(theirs, guard, bound)
		p.constraints = append(p.constraints, func(model sat.Model) bool {
			return !model.Holds(guard) || sattest.Evaluate(terms, model) <= bound
		})
	}
}

func (p *pair) checkModel(model sat.Model, assumptions []sat.Lit) {
	require.False(p.t, slices.ContainsFunc(p.constraints, func(holds func(sat.Model) bool) bool { return !holds(model) }), "a constraint fails")
	require.False(p.t, slices.ContainsFunc(assumptions, func(lit sat.Lit) bool { return !model.Holds(lit) }), "an assumption fails")
}

// compareVerdicts solves in short turns, and reports whether there is a model.
func (p *pair) compareVerdicts(assumptions []sat.Lit) bool {
	verdict := sat.Undecided
	for budget := sat.Ticks(10); verdict == sat.Undecided; budget *= 4 {
		verdict = p.native.Try(budget, assumptions...)
	}
	if verdict == sat.Satisfiable {
		p.checkModel(p.native, assumptions)
		return true
	}
	core := p.native.Core()
	require.Subset(p.t, assumptions, core)
	require.False(p.t, p.gophersat.Solve(core...), "the core has a model")
	return false
}

// compareForced checks that no false literal of a forced tier can join the true ones.
func (p *pair) compareForced() {
	tier := p.lits(12)
	p.native.Force([][]sat.Lit{tier})
	defer p.native.Force(nil)
	if !p.compareVerdicts(nil) {
		return
	}
	gains := p.gophersat.NewVar().Pos()
	defer p.gophersat.AddClause(gains.Not())
	kept, gained := []sat.Lit{gains}, []sat.Lit{gains.Not()}
	for _, lit := range tier {
		if p.native.Holds(lit) {
			kept = append(kept, lit)
		} else {
			gained = append(gained, lit)
		}
	}
	p.gophersat.AddClause(gained...)
	require.False(p.t, p.gophersat.Solve(kept...), "the model is not maximal")
}

func (p *pair) compareListings() {
	assumptions := p.lits(3)
	var projection []sat.Var
	for _, lit := range p.lits(4) {
		projection = append(projection, lit.Var())
	}
	list := func(solver sat.Solver) (rows [][]bool) {
		solver.EachModel(assumptions, projection, func() bool {
			p.checkModel(solver, assumptions)
			var row []bool
			for _, v := range projection {
				row = append(row, solver.Holds(v.Pos()))
			}
			rows = append(rows, row)
			return true
		})
		return rows
	}
	require.ElementsMatch(p.t, list(p.gophersat), list(p.native))
}
