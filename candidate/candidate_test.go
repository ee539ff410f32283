package candidate_test

import (
	"cmp"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/aspex-solver/aspex/candidate"
	"github.com/aspex-solver/aspex/internal/dominance"
	"github.com/aspex-solver/aspex/internal/part"
	"github.com/aspex-solver/aspex/internal/sat"
	"github.com/aspex-solver/aspex/internal/sat/cdcl"
	"github.com/aspex-solver/aspex/internal/sat/theory"
	"github.com/aspex-solver/aspex/internal/testkit/reference"
	"github.com/aspex-solver/aspex/internal/testkit/seeded"
	"github.com/aspex-solver/aspex/internal/testkit/theorytest"
	"github.com/aspex-solver/aspex/sccs"
)

// checkCandidates plays the oracle by brute force, with any dominating model as the witness.
// Whatever is learnt from that, each optimum within the restrictions must come once.
func checkCandidates(t *rapid.T, source theorytest.Source, problem *part.Problem, loopFormulas ...[]sat.Lit) {
	allowed := theorytest.Clone(problem.Theory)
	for _, clause := range loopFormulas {
		allowed.Clauses.Add(clause...)
	}
	models, judge := theorytest.Models(allowed), theorytest.Order(problem.Goals)
	sets := theorytest.Sets(models)
	candidates := candidate.New(problem, new(sat.Counters))
	for range source.IntN(3) {
		clause := source.Lits(source.Between(1, 3))
		allowed.Clauses.Add(clause...)
		[]func(){func() { candidates.Restrict(clause...) }, func() { candidates.Seek(clause) }}[source.IntN(2)]()
	}
	var projection []sat.Var
	for _, l := range theorytest.Positives(source.Vars) {
		projection = append(projection, l.Var())
	}

	var found []reference.Set
	proposed := map[reference.Set]bool{}
	for candidates.Propose() {
		x := theorytest.SetOf(candidates.Model())
		require.False(t, proposed[x], "%b is proposed twice", x)
		proposed[x] = true
		if better := dominator(source, judge, sets, x); better >= 0 {
			require.False(t, candidates.Proven(), "%b is dominated", x)
			open := problem.Goals[len(problem.Goals)-len(candidates.Point()):]
			candidates.Refute(part.Witness{Model: models[better], Point: dominance.PointOf(open, models[better])})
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
		checkCandidates(t, source, source.Problem(t.Context(), dominance.Amount, dominance.Subset))
	})
}

func TestCandidatesUnderPreferences(t *testing.T) {
	seeded.Check(t, 300, func(t *rapid.T) {
		source := theorytest.NewSource(t, 4, 7)
		checkCandidates(t, source, source.Problem(t.Context(), dominance.Amount, dominance.Subset, dominance.Preference, dominance.Preference))
	})
}

// Long clauses make moves that fit few candidates, so there are enough refutations to bring in the drops.
func TestCandidatesAfterManyRefutations(t *testing.T) {
	seeded.Check(t, 300, func(t *rapid.T) {
		source := theorytest.NewSource(t, 10, 11)
		problem := source.Problem(t.Context(), dominance.Subset, dominance.Subset, dominance.Amount)
		problem.Theory.Clauses = nil
		for range 3 * source.Vars {
			problem.Theory.Clauses.Add(source.Lits(source.Between(3, 5))...)
		}
		for i := range problem.Goals {
			problem.Goals[i].Tier = 0
		}
		slices.SortStableFunc(problem.Goals, func(a, b dominance.Goal) int { return cmp.Compare(b.Shape, a.Shape) })
		if source.IntN(2) == 0 {
			checkCandidates(t, source, problem)
			return
		}
		formula := addLoop(problem.Theory, source.Lits(3))
		problem.NewSolver = sccs.Solvers(problem.Theory, func(vars int, counters *sat.Counters) sat.Solver {
			return cdcl.New(t.Context(), vars, counters)
		})
		checkCandidates(t, source, problem, formula)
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
