package conflict_test

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/aspex-solver/aspex/internal/sat"
	"github.com/aspex-solver/aspex/internal/sat/cdcl"
	"github.com/aspex-solver/aspex/internal/sat/conflict"
	"github.com/aspex-solver/aspex/internal/sat/theory"
	"github.com/aspex-solver/aspex/internal/testkit/seeded"
	"github.com/aspex-solver/aspex/internal/testkit/theorytest"
)

func holding(model sat.Assignment, lits []sat.Lit) (count int) {
	for _, l := range lits {
		if model.Holds(l) {
			count++
		}
	}
	return count
}

func load(t *rapid.T, constraints *theory.Theory) sat.Guided {
	solver := cdcl.New(t.Context(), constraints.Vars, new(sat.Counters)).(sat.Guided)
	constraints.Load(solver)
	return solver
}

func TestCliquesCoverAllBinaryClausesAndAllowOneLiteral(t *testing.T) {
	larger := 0
	seeded.Check(t, 500, func(t *rapid.T) {
		source := theorytest.NewSource(t, 6, 10)
		constraints, _ := source.Sum()
		cliques := conflict.New(constraints).Cover(sat.Ticks(source.IntN(200)))
		for _, clause := range constraints.Clauses.All() {
			require.True(t, len(clause) != 2 || slices.ContainsFunc(cliques, func(clique []sat.Lit) bool {
				return slices.Contains(clique, clause[0].Not()) && slices.Contains(clique, clause[1].Not())
			}))
		}
		models := theorytest.Models(constraints)
		for _, clique := range cliques {
			larger += min(len(clique)-2, 1)
			require.False(t, slices.ContainsFunc(models, func(model sat.Assignment) bool { return holding(model, clique) > 1 }))
		}
	})
	require.Greater(t, larger, 100)
}

func TestACliqueJoinsTheMembersOfASetThatImplyTheSame(t *testing.T) {
	const values, implying = 8, 5
	constraints, effect := &theory.Theory{Vars: values + 2, PBs: []theory.PB{{Bound: 1}}}, sat.Var(values+1).Pos()
	clique := []sat.Lit{effect.Not()}
	for v := sat.Var(1); v <= values; v++ {
		if constraints.PBs[0].Terms = append(constraints.PBs[0].Terms, sat.Term{Lit: v.Pos(), Weight: 1}); v <= implying {
			constraints.Clauses.Add(v.Neg(), effect)
			clique = append(clique, v.Pos())
		}
	}
	cliques := conflict.New(constraints).Cover(sat.Unlimited)
	require.Len(t, cliques, 1)
	require.ElementsMatch(t, clique, cliques[0])
}

func TestProbedEdgesHoldInAllModels(t *testing.T) {
	unstated := 0
	seeded.Check(t, 500, func(t *rapid.T) {
		source := theorytest.NewSource(t, 6, 10)
		constraints, _ := source.Sum()
		lits, models, stated := source.Lits(source.Vars), theorytest.Models(constraints), conflict.New(constraints)
		probed, refuted := conflict.Probe(load(t, constraints), source.Vars, lits, sat.Unlimited/2)
		require.False(t, slices.ContainsFunc(models, func(model sat.Assignment) bool { return holding(model, refuted) > 0 }))
		for _, a := range lits {
			for _, b := range lits {
				found := probed != nil && probed.Excludes(a, b)
				if found || stated.Excludes(a, b) {
					require.False(t, slices.ContainsFunc(models, func(model sat.Assignment) bool { return model.Holds(a) && model.Holds(b) }))
				}
				if found && !stated.Excludes(a, b) {
					unstated++
				}
			}
		}
	})
	require.Greater(t, unstated, 100)
}

func TestGivingUpEarlyLosesNoDomainThatCounts(t *testing.T) {
	var found int
	var saved sat.Ticks
	seeded.Check(t, 500, func(t *rapid.T) {
		source := theorytest.NewSource(t, 6, 11)
		constraints, least := source.Domains(), sat.Var(source.IntN(12))
		counts := func(v sat.Var) bool { return v >= least }
		takes := func(d conflict.Domain) bool {
			settled := slices.DeleteFunc(slices.Clone(d.Settled), func(s conflict.Settled) bool { return !counts(s.Var) })
			return len(settled) >= 2 || slices.ContainsFunc(d.Values, func(l sat.Lit) bool { return counts(l.Var()) })
		}
		graph, thorough, hasty := conflict.New(constraints), load(t, constraints), load(t, constraints)
		domains := graph.Domains(constraints, thorough, sat.Unlimited/2, conflict.Wish{Takes: takes})
		require.Equal(t, domains, graph.Domains(constraints, hasty, sat.Unlimited/2, conflict.Wish{Counts: counts, Takes: takes}))
		found, saved = found+len(domains), saved+thorough.Spent()-hasty.Spent()
	})
	require.Greater(t, found, 100)
	require.Positive(t, saved)
}

func TestEachModelHasOneValueOfADomainWhichSettlesTheRest(t *testing.T) {
	found := 0
	seeded.Check(t, 500, func(t *rapid.T) {
		constraints := theorytest.NewSource(t, 6, 11).Domains()
		for _, domain := range conflict.New(constraints).Domains(constraints, load(t, constraints), sat.Unlimited/2, conflict.Wish{Takes: conflict.Domain.Settles}) {
			found++
			for _, model := range theorytest.Models(constraints) {
				require.Equal(t, 1, holding(model, domain.Values))
				for _, s := range domain.Settled {
					require.Equal(t, model.Holds(s.Var.Pos()), holding(model, s.IfTrue) == 1)
					require.Equal(t, model.Holds(s.Var.Neg()), holding(model, s.IfFalse) == 1)
				}
			}
		}
	})
	require.Greater(t, found, 200)
}
