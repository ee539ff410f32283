package candidate_test

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/aspex-solver/aspex/candidate"
	"github.com/aspex-solver/aspex/internal/dominance"
	"github.com/aspex-solver/aspex/internal/sat"
	"github.com/aspex-solver/aspex/internal/sat/cdcl"
	"github.com/aspex-solver/aspex/internal/sat/theory"
	"github.com/aspex-solver/aspex/internal/testkit/reference"
	"github.com/aspex-solver/aspex/internal/testkit/seeded"
	"github.com/aspex-solver/aspex/internal/testkit/theorytest"
	"github.com/aspex-solver/aspex/order"
	"github.com/aspex-solver/aspex/sccs"
)

// checkCandidates plays the oracle by brute force, with any dominating model as the counterexample.
// Whatever is learnt from that, each optimum within the restrictions must come once.
func checkCandidates(t *rapid.T, source theorytest.Source, judge reference.Order, problem *dominance.Problem, loopFormulas ...[]sat.Lit) {
	allowed := theorytest.Clone(problem.Theory)
	for _, clause := range loopFormulas {
		allowed.Clauses.Add(clause...)
	}
	models := theorytest.Models(allowed)
	sets := theorytest.Sets(models)
	candidates := candidate.New(problem, new(sat.Counters))
	if source.IntN(2) == 0 {
		lits := source.Lits(source.IntN(3))
		holdsAll := func(model sat.Assignment) bool {
			return !slices.ContainsFunc(lits, func(l sat.Lit) bool { return !model.Holds(l) })
		}
		heard := false
		problem.OnModel = func(model sat.Assignment) {
			heard = holdsAll(model) && slices.Contains(sets, theorytest.SetOf(model))
		}
		require.Equal(t, slices.ContainsFunc(models, holdsAll), candidates.Begin(lits))
		require.Equal(t, slices.ContainsFunc(models, holdsAll), heard)
	}
	for range source.IntN(3) {
		clause := source.Lits(source.Between(1, 3))
		allowed.Clauses.Add(clause...)
		[]func(){func() { candidates.Restrict(clause...) }, func() { candidates.Seek(clause) }}[source.IntN(2)]()
	}
	projection := theorytest.Variables(source.Vars)

	var found []reference.Set
	proposed := map[reference.Set]bool{}
	for candidates.Propose() {
		x := theorytest.SetOf(candidates.Model())
		require.False(t, proposed[x], "%b is proposed twice", x)
		proposed[x] = true
		if better := dominator(source, judge, sets, x); better >= 0 {
			require.False(t, candidates.Proven(), "%b is dominated", x)
			candidates.Refute(models[better])
			continue
		}
		require.True(t, candidates.EachTie(projection, func(tie sat.Assignment) bool {
			found = append(found, theorytest.SetOf(tie))
			return true
		}))
		candidates.Retire()
	}
	var expected []reference.Set
	for _, x := range judge.Optimal(sets) {
		if theorytest.Satisfies(models[slices.Index(sets, x)], allowed) {
			expected = append(expected, x)
		}
	}
	slices.Sort(found)
	require.Equal(t, expected, found)
}

// dominator returns the place of some set that dominates x, or -1.
func dominator(source theorytest.Source, judge reference.Order, sets []reference.Set, x reference.Set) int {
	start := source.IntN(len(sets))
	for i := range sets {
		if place := (start + i) % len(sets); judge.Dominates(sets[place], x) {
			return place
		}
	}
	return -1
}

func TestCandidatesUnderTransitiveOrders(t *testing.T) {
	seeded.Check(t, 800, func(t *rapid.T) {
		source := theorytest.NewSource(t, 5, 10)
		judge := source.Order(order.Sum, order.Incl)
		checkCandidates(t, source, judge, source.Problem(t.Context(), judge))
	})
}

func TestCandidatesUnderPreferences(t *testing.T) {
	seeded.Check(t, 300, func(t *rapid.T) {
		source := theorytest.NewSource(t, 4, 7)
		judge := source.Order(order.Sum, order.Incl, order.Pref, order.Pref)
		checkCandidates(t, source, judge, source.Problem(t.Context(), judge))
	})
}

// The general loop must be right for a node that promises little or nothing.
func TestCandidatesWithoutProperties(t *testing.T) {
	seeded.Check(t, 200, func(t *rapid.T) {
		source := theorytest.NewSource(t, 4, 7)
		judge := source.Order(order.Sum, order.Incl)
		problem := source.Problem(t.Context(), judge)
		problem.Tree = theorytest.WithoutProperties(problem.Tree, dominance.Properties{EqualIsTie: source.IntN(2) == 0})
		checkCandidates(t, source, judge, problem)
	})
}

// Long clauses make moves that fit few candidates, so there are enough refutations to bring in the drops.
func TestCandidatesAfterManyRefutations(t *testing.T) {
	seeded.Check(t, 300, func(t *rapid.T) {
		source := theorytest.NewSource(t, 10, 11)
		judge := source.Order(order.Incl, order.Incl, order.Sum)
		judge.Pareto, judge.Statement = true, nil
		problem := source.Problem(t.Context(), judge)
		problem.Theory.Clauses = nil
		for range 3 * source.Vars {
			problem.Theory.Clauses.Add(source.Lits(source.Between(3, 5))...)
		}
		if source.IntN(2) == 0 {
			checkCandidates(t, source, judge, problem)
			return
		}
		formula := addLoop(problem.Theory, source.Lits(3))
		problem.NewSolver = sccs.Solvers(problem.Theory, func(vars int, counters *sat.Counters) sat.Solver {
			return cdcl.New(t.Context(), vars, counters)
		})
		checkCandidates(t, source, judge, problem, formula)
	})
}

// addLoop adds "a :- b. b :- a. {a} :- outside." and returns its loop formula, which no clause states.
func addLoop(t *theory.Theory, lits []sat.Lit) []sat.Lit {
	a, b, outside := lits[0], lits[1], lits[2]
	t.Clauses.Add(a, b.Not())
	t.Clauses.Add(a.Not(), b)
	t.SCCs = append(t.SCCs, theory.SCC{Atoms: []sat.Lit{a, b}, Supports: []theory.Support{
		{Heads: []theory.Node{0}, Body: b, Inner: []theory.Node{1}},
		{Heads: []theory.Node{1}, Body: a, Inner: []theory.Node{0}},
		{Heads: []theory.Node{0}, Body: outside},
	}})
	return []sat.Lit{a.Not(), outside}
}
