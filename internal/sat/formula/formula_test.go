package formula_test

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/aspex-solver/aspex/internal/sat"
	"github.com/aspex-solver/aspex/internal/sat/cdcl"
	"github.com/aspex-solver/aspex/internal/sat/formula"
	"github.com/aspex-solver/aspex/internal/testkit/sattest"
	"github.com/aspex-solver/aspex/internal/testkit/seeded"
	"github.com/aspex-solver/aspex/internal/testkit/theorytest"
)

// A drawn formula comes with its meaning.
type drawn struct {
	formula.Formula
	meaning func(sat.Model) bool
}

// drawFormula builds a graph with constants, empty junctions, bounds, negations and shared gates.
func drawFormula(source theorytest.Source) drawn {
	var made []drawn
	for range source.Between(1, 12) {
		var next drawn
		switch kind := source.IntN(6); {
		case kind == 0:
			objective := &sat.Objective{Terms: source.Terms(source.Lits(source.Between(1, 4)))}
			bound := source.Reachable(objective.Terms)
			next = drawn{formula.AtMost(objective, bound), func(model sat.Model) bool { return sattest.Evaluate(objective.Terms, model) <= bound }}
		case kind == 1 || len(made) < 2:
			next = drawClause(source)
		default:
			next = drawJunction(source, made)
		}
		if positive := next; source.IntN(2) == 0 {
			next = drawn{positive.Not(), func(model sat.Model) bool { return !positive.meaning(model) }}
		}
		made = append(made, next)
	}
	return made[len(made)-1]
}

func drawClause(source theorytest.Source) drawn {
	lits := make([]sat.Lit, source.IntN(4))
	for i := range lits {
		lits[i] = sat.Lit(source.IntN(2 * source.Vars))
	}
	return drawn{formula.Any(slices.Clone(lits)...), func(model sat.Model) bool { return sattest.Satisfies(model, lits) }}
}

func drawJunction(source theorytest.Source, made []drawn) drawn {
	operands := make([]drawn, source.IntN(4))
	parts := make([]formula.Formula, len(operands))
	for i := range operands {
		operands[i] = made[source.IntN(len(made))]
		parts[i] = operands[i].Formula
	}
	return drawn{formula.Or(parts...), func(model sat.Model) bool {
		return slices.ContainsFunc(operands, func(operand drawn) bool { return operand.meaning(model) })
	}}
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
		encoder := formula.NewEncoder(solver)
		supposed := drawFormula(source)
		assumptions, retire := encoder.Suppose(supposed.Formula)
		check(assumptions, supposed.meaning)
		required := drawFormula(source)
		encoder.Require(required.Formula)
		retire()
		check(nil, required.meaning)
	})
}
