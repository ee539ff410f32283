package dominance_test

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/aspex-solver/aspex/internal/dominance"
	"github.com/aspex-solver/aspex/internal/sat"
	"github.com/aspex-solver/aspex/internal/sat/cdcl"
	"github.com/aspex-solver/aspex/internal/testkit/seeded"
	"github.com/aspex-solver/aspex/internal/testkit/theorytest"
)

// drawFormula returns a formula, with constants and empty junctions, and its meaning.
func drawFormula(source theorytest.Source, depth int) (dominance.Formula, func(sat.Model) bool) {
	all := source.IntN(2) == 0
	var operands []func(sat.Model) bool
	meaning := func(model sat.Model) bool {
		return all != slices.ContainsFunc(operands, func(holds func(sat.Model) bool) bool { return holds(model) != all })
	}
	if depth == 0 {
		lits := make([]sat.Lit, source.IntN(4))
		for i := range lits {
			l := sat.Lit(source.IntN(2 * source.Vars))
			lits[i], operands = l, append(operands, func(model sat.Model) bool { return model.Holds(l) })
		}
		if all {
			return dominance.All(lits...), meaning
		}
		return dominance.Any(lits...), meaning
	}
	parts := make([]dominance.Formula, source.IntN(4))
	operands = make([]func(sat.Model) bool, len(parts))
	for i := range parts {
		parts[i], operands[i] = drawFormula(source, source.IntN(depth))
	}
	if all {
		return dominance.And(parts...), meaning
	}
	return dominance.Or(parts...), meaning
}

func TestEncodedFormulasKeepTheirMeaning(t *testing.T) {
	seeded.Check(t, 1000, func(t *rapid.T) {
		source := theorytest.NewSource(t, 3, 5)
		solver := cdcl.New(t.Context(), source.Vars, new(sat.Counters))
		check := func(assumptions []sat.Lit, meaning func(sat.Model) bool) {
			for _, model := range theorytest.Assignments(source.Vars) {
				values := theorytest.Values(model, theorytest.Positives(source.Vars))
				require.True(t, solver.Solve(append(values, assumptions...)...) == meaning(model))
			}
		}
		encoder := dominance.NewEncoder(solver, nil)
		supposed, meaning := drawFormula(source, 4)
		assumptions, retire := encoder.Suppose(supposed)
		check(assumptions, meaning)
		required, meaning := drawFormula(source, 4)
		encoder.Require(required)
		retire()
		check(nil, meaning)
	})
}
