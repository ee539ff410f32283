package sat_test

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/aspex-solver/aspex/internal/sat"
	"github.com/aspex-solver/aspex/internal/sat/cdcl"
	"github.com/aspex-solver/aspex/internal/testkit/sattest"
	"github.com/aspex-solver/aspex/internal/testkit/seeded"
	"github.com/aspex-solver/aspex/internal/testkit/theorytest"
)

func TestScaleLiteralsEnforceTheirBoundsAndNoMore(t *testing.T) {
	seeded.Check(t, 300, func(t *rapid.T) {
		source := theorytest.NewSource(t, 1, 5)
		terms := source.Terms(source.Lits(source.IntN(source.Vars + 1)))
		solver := cdcl.New(t.Context(), source.Vars, new(sat.Counters))
		sum := sat.NewBoundedSum(solver, terms)
		var lasting, probes []sat.BoundLit
		for range 10 {
			switch bound := source.Reachable(terms); source.IntN(7) {
			case 0:
				sum.DropProbes()
				requireFalse(t, solver, probes)
				probes = nil
			case 1, 2, 3:
				probes = append(probes, sat.BoundLit{Bound: bound, Lit: sum.Probe(bound)})
			default:
				lasting = append(lasting, sat.BoundLit{Bound: bound, Lit: sum.AtMost(bound)})
				require.Equal(t, lasting[len(lasting)-1].Lit, sum.AtMost(bound))
			}
		}
		bounds := slices.Concat(lasting, probes)
		for _, model := range theorytest.Assignments(source.Vars) {
			values := theorytest.Values(model, theorytest.Positives(source.Vars))
			for _, made := range bounds {
				require.True(t, solver.Solve(append(values, made.Lit)...) == (sattest.Evaluate(terms, model) <= made.Bound))
			}
		}
		sum.Retire()
		requireFalse(t, solver, bounds)
		require.True(t, solver.Solve())
	})
}

func requireFalse(t *rapid.T, solver sat.Solver, bounds []sat.BoundLit) {
	for _, made := range bounds {
		require.Equal(t, made.Lit == sat.True, solver.Solve(made.Lit))
	}
}

func TestScaleReadsTheBoundInForce(t *testing.T) {
	solver := cdcl.New(t.Context(), 2, new(sat.Counters))
	sum := sat.NewBoundedSum(solver, []sat.Term{{Lit: sat.Var(1).Pos(), Weight: 10}})
	loose, tight, middle, probe := sum.AtMost(8), sum.AtMost(2), sum.AtMost(5), sum.Probe(6)
	values := sat.NewAssignment(int(solver.NewVar()))
	_, found := sum.Tightest(values)
	require.False(t, found)
	for _, step := range []struct {
		lit, open sat.Lit
		bound     sat.Weight
	}{{loose, middle, 8}, {probe, middle, 6}, {middle, tight, 5}} {
		values.Set(step.lit)
		made, _ := sum.Tightest(values)
		require.Equal(t, sat.BoundLit{Bound: step.bound, Lit: step.lit}, made)
		open, _ := sum.LoosestOpen(values)
		require.Equal(t, step.open, open)
	}
	values.Set(tight.Not())
	_, found = sum.LoosestOpen(values)
	require.False(t, found)
}
