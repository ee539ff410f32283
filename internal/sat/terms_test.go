package sat_test

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/aspex-solver/aspex/internal/sat"
	"github.com/aspex-solver/aspex/internal/testkit/reference"
	"github.com/aspex-solver/aspex/internal/testkit/sattest"
	"github.com/aspex-solver/aspex/internal/testkit/seeded"
	"github.com/aspex-solver/aspex/internal/testkit/theorytest"
)

func TestNormalizeKeepsTheValueOfASum(t *testing.T) {
	seeded.Check(t, 200, func(t *rapid.T) {
		const vars = 4
		terms := make([]sat.Term, reference.Between(t, 0, 8))
		for i := range terms {
			terms[i] = sat.Term{Lit: sat.Lit(reference.Between(t, 0, 2*vars-1)), Weight: reference.OneOf[sat.Weight](t, 1, 0, -1, 2, 1<<56, -1<<56)}
		}
		normal, offset := sat.Normalize(slices.Clone(terms))
		var last sat.Var
		for _, term := range normal {
			require.True(t, term.Weight > 0 && term.Lit.Var() > last, "%v", normal)
			last = term.Lit.Var()
		}
		for _, model := range theorytest.Assignments(vars) {
			require.Equal(t, sattest.Evaluate(terms, model), offset+model.Sum(normal))
		}
	})
}
