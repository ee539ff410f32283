// Package sattest tests engines against brute force.
package sattest

import (
	"maps"
	"math"
	"slices"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/aspex-solver/aspex/internal/sat"
)

// maxVars keeps the table of all models small.
const maxVars = 10

// An assignment has a bit for each variable.
type assignment uint16

func (a assignment) Holds(lit sat.Lit) bool { return (a>>lit.Var()&1 == 1) != lit.Negative() }

func (a assignment) holdsAll(lits []sat.Lit) bool {
	return !slices.ContainsFunc(lits, func(lit sat.Lit) bool { return !a.Holds(lit) })
}

// A machine makes each call on a solver and on a table of all models.
type machine struct {
	solver sat.Solver
	vars   int
	models []assignment
	sums   []declaredSum
	tiers  [][]sat.Lit // the forced order of a guided solver
}

type declaredSum struct {
	name  sat.Sum
	terms []sat.Term
}

// Run drives a new solver through a random sequence of calls, and fails where brute force disagrees.
// A solver that is [sat.Guided] gets those calls too.
func Run(t *rapid.T, factory sat.Factory) {
	m := &machine{vars: 1, models: []assignment{1}}
	for range maxVars - 1 - rapid.IntRange(0, maxVars-1).Draw(t, "variables left") {
		m.widen()
	}
	m.solver = factory(t.Context(), m.vars, new(sat.Counters))
	actions := map[string]func(*rapid.T){
		"NewVar":    m.newVar,
		"AddClause": m.addClause,
		"NewSum":    m.newSum,
		"AddPB":     m.addPB,
		"AddCheck":  m.addCheck,
		"Solve":     m.solve,
		"EachModel": m.eachModel,
	}
	if guided, ok := m.solver.(sat.Guided); ok {
		maps.Copy(actions, guidedMachine{m, guided}.actions())
	}
	t.Repeat(actions)
	m.solve(t)
}

func (m *machine) widen() {
	for _, model := range m.models {
		m.models = append(m.models, model|1<<m.vars)
	}
	m.vars++
}

func (m *machine) keep(allowed func(assignment) bool) {
	m.models = slices.DeleteFunc(m.models, func(a assignment) bool { return !allowed(a) })
}

func (m *machine) modelsUnder(assumptions []sat.Lit) []assignment {
	return slices.DeleteFunc(slices.Clone(m.models), func(a assignment) bool { return !a.holdsAll(assumptions) })
}

func (m *machine) read(model sat.Model) (a assignment) {
	for v := range sat.Var(m.vars) {
		if model.Holds(v.Pos()) {
			a |= 1 << v
		}
	}
	return a
}

// lit draws from the greatest variable down, since rapid favours small numbers and variable 0 is dull.
func (m *machine) lit() *rapid.Generator[sat.Lit] {
	last := 2*m.vars - 1
	return rapid.Map(rapid.IntRange(0, last), func(i int) sat.Lit { return sat.Lit(last - i) })
}

func (m *machine) lits(t *rapid.T, label string, least, most int) []sat.Lit {
	return rapid.SliceOfN(m.lit(), least, most).Draw(t, label)
}

// clause is seldom short, so that most sequences keep some models to the end.
func (m *machine) clause(t *rapid.T) []sat.Lit {
	length := rapid.SampledFrom([]int{3, 2, 3, 4, 2, 3, 2, 5, 3, 1, 2, 3, 7, 1, 0, 3}).Draw(t, "length")
	return m.lits(t, "clause", length, length)
}

// hasRoom reports whether the next variable fits the table. It does not once the solver has added some of its own.
func (m *machine) hasRoom() bool {
	search, isOpen := m.solver.(sat.Search)
	return m.vars < maxVars && (!isOpen || len(search.Values()) == 2*m.vars)
}

func (m *machine) newVar(t *rapid.T) {
	if !m.hasRoom() {
		t.Skip("no room")
	}
	require.Equal(t, sat.Var(m.vars), m.solver.NewVar())
	m.widen()
}

func (m *machine) addClause(t *rapid.T) {
	lits := m.clause(t)
	m.keep(func(a assignment) bool { return Satisfies(a, lits) })
	m.solver.AddClause(lits...)
	clear(lits) // the solver must have made a copy
}

func (m *machine) newSum(t *rapid.T) {
	heaviest := rapid.SampledFrom([]int64{1, 4, 30, 1 << 33, 1 << 57}).Draw(t, "heaviest")
	var terms []sat.Term
	for _, lit := range m.lits(t, "terms", 0, 2*m.vars) {
		terms = append(terms, sat.Term{Lit: lit, Weight: sat.Weight(heaviest - rapid.Int64Range(0, heaviest-1).Draw(t, "lighter by"))})
	}
	terms, _ = sat.Normalize(terms)
	m.sums = append(m.sums, declaredSum{m.solver.NewSum(terms), slices.Clone(terms)})
	clear(terms)
}

func (m *machine) addPB(t *rapid.T) {
	if len(m.sums) == 0 {
		m.newSum(t)
	}
	sum := rapid.SampledFrom(m.sums).Draw(t, "sum")
	guard := m.lit().Draw(t, "guard")
	if slices.ContainsFunc(sum.terms, func(term sat.Term) bool { return term.Lit.Var() == guard.Var() }) {
		guard = sat.True
	}
	if guard == sat.True && m.hasRoom() && rapid.Bool().Draw(t, "new guard") {
		m.newVar(t)
		guard = sat.Var(m.vars - 1).Pos()
	}
	// Bounds at and beside a total that can be reached are where faults show.
	bound := Evaluate(sum.terms, assignment(rapid.Uint16().Draw(t, "reached by")))
	bound += rapid.SampledFrom([]sat.Weight{0, -1, 1}).Draw(t, "beside")
	if guard != sat.True {
		bound = rapid.SampledFrom([]sat.Weight{bound, bound, bound, math.MinInt64, math.MaxInt64, bound}).Draw(t, "bound")
	}
	m.solver.AddPB(sum.name, guard, bound)
	m.keep(func(a assignment) bool { return !a.Holds(guard) || Evaluate(sum.terms, a) <= bound })
}

func (m *machine) addCheck(t *rapid.T) {
	var check Clauses
	for range rapid.IntRange(1, 3).Draw(t, "clauses") {
		check = append(check, m.clause(t))
	}
	m.solver.AddCheck(check)
	m.keep(func(a assignment) bool { return len(check.Violated(a)) == 0 })
}

func (m *machine) solve(t *rapid.T) {
	assumptions := m.lits(t, "assumptions", 0, 4)
	m.checkResult(t, assumptions, m.solver.Solve(assumptions...))
}

func (m *machine) checkResult(t *rapid.T, assumptions []sat.Lit, satisfiable bool) {
	models := m.modelsUnder(assumptions)
	require.Equal(t, len(models) > 0, satisfiable, "satisfiable")
	if satisfiable {
		model := m.read(m.solver)
		require.True(t, slices.Contains(models, model), "%b is no model", model)
		checkMaximal(t, m.tiers, model, models)
	}
}

func (m *machine) eachModel(t *rapid.T) {
	assumptions := m.lits(t, "assumptions", 0, 3)
	models := m.modelsUnder(assumptions)
	var projection []sat.Var
	var mask assignment
	for _, lit := range m.lits(t, "projection", 0, m.vars) {
		if bit := assignment(1) << lit.Var(); mask&bit == 0 {
			projection, mask = append(projection, lit.Var()), mask|bit
		}
	}
	unseen := map[assignment]bool{}
	for _, model := range models {
		unseen[model&mask] = true
	}
	wanted := rapid.SampledFrom([]int{math.MaxInt, 1, 2, 5}).Draw(t, "wanted")
	ended := m.solver.EachModel(assumptions, projection, func() bool {
		model := m.read(m.solver)
		require.Positive(t, wanted, "a visit after the listing was ended")
		require.True(t, slices.Contains(models, model), "%b is no model", model)
		require.True(t, unseen[model&mask], "%b is listed twice", model&mask)
		delete(unseen, model&mask)
		wanted--
		return wanted > 0
	})
	if ended || wanted > 0 {
		require.True(t, ended, "the listing gave up")
		require.Empty(t, unseen, "models are missing")
	}
}
