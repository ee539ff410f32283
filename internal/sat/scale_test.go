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
		scale := sat.NewScale(solver, terms)
		var lasting, probes []sat.Notch
		for range 10 {
			switch bound := source.Reachable(terms); source.IntN(7) {
			case 0:
				scale.DropProbes()
				requireFalse(t, solver, probes)
				probes = nil
			case 1, 2, 3:
				probes = append(probes, sat.Notch{Bound: bound, Lit: scale.Probe(bound)})
			default:
				lasting = append(lasting, sat.Notch{Bound: bound, Lit: scale.AtMost(bound)})
				require.Equal(t, lasting[len(lasting)-1].Lit, scale.AtMost(bound))
			}
		}
		notches := slices.Concat(lasting, probes)
		for _, model := range theorytest.Assignments(source.Vars) {
			values := theorytest.Values(model, theorytest.Positives(source.Vars))
			for _, notch := range notches {
				require.True(t, solver.Solve(append(values, notch.Lit)...) == (sattest.Evaluate(terms, model) <= notch.Bound))
			}
		}
		scale.Retire()
		requireFalse(t, solver, notches)
		require.True(t, solver.Solve())
	})
}

func requireFalse(t *rapid.T, solver sat.Solver, notches []sat.Notch) {
	for _, notch := range notches {
		require.Equal(t, notch.Lit == sat.True, solver.Solve(notch.Lit))
	}
}

func TestScaleReadsTheBoundInForce(t *testing.T) {
	solver := cdcl.New(t.Context(), 2, new(sat.Counters))
	scale := sat.NewScale(solver, []sat.Term{{Lit: sat.Var(1).Pos(), Weight: 10}})
	loose, tight, middle, probe := scale.AtMost(8), scale.AtMost(2), scale.AtMost(5), scale.Probe(6)
	values := sat.NewAssignment(int(solver.NewVar()))
	_, found := scale.Tightest(values)
	require.False(t, found)
	for _, step := range []struct {
		lit, open sat.Lit
		bound     sat.Weight
	}{{loose, middle, 8}, {probe, middle, 6}, {middle, tight, 5}} {
		values.Set(step.lit)
		notch, _ := scale.Tightest(values)
		require.Equal(t, sat.Notch{Bound: step.bound, Lit: step.lit}, notch)
		open, _ := scale.LoosestOpen(values)
		require.Equal(t, step.open, open)
	}
	values.Set(tight.Not())
	_, found = scale.LoosestOpen(values)
	require.False(t, found)
}
