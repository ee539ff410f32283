package shard_test

import (
	"context"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/aspex-solver/aspex/internal/sat"
	"github.com/aspex-solver/aspex/internal/sat/cdcl"
	"github.com/aspex-solver/aspex/internal/sat/formula"
	"github.com/aspex-solver/aspex/internal/solve/shard"
	"github.com/aspex-solver/aspex/internal/testkit/seeded"
	"github.com/aspex-solver/aspex/internal/testkit/theorytest"
)

// regionSizes returns how many of the models lie in each region, and fails unless each lies in one.
func regionSizes(t require.TestingT, sample, models []sat.Assignment, count int) []int {
	var vars []sat.Var
	for _, l := range theorytest.Positives(len(models[0]) / 2) {
		vars = append(vars, l.Var())
	}
	sizes, homes := make([]int, count), make([]int, len(models))
	for index := range count {
		region := cdcl.New(context.Background(), len(vars)+1, &sat.Counters{})
		formula.NewEncoder(region).Require(shard.Region(sample, vars, index, count))
		for i, model := range models {
			lits := make([]sat.Lit, len(vars))
			for j, v := range vars {
				lits[j] = model.Lit(v)
			}
			if region.Solve(lits...) {
				sizes[index]++
				homes[i]++
			}
		}
	}
	require.Equal(t, slices.Repeat([]int{1}, len(models)), homes)
	return sizes
}

func TestRegionsPartitionAllAssignmentsWhateverTheSample(t *testing.T) {
	seeded.Check(t, 200, func(t *rapid.T) {
		source := theorytest.NewSource(t, 0, 7)
		models := theorytest.Assignments(source.Vars)
		sample := make([]sat.Assignment, source.IntN(60))
		for i := range sample {
			sample[i] = models[source.IntN(len(models))&source.IntN(len(models))]
		}
		regionSizes(t, sample, models, source.Between(1, 12))
	})
}

func TestSparseAnswersAreDividedEvenly(t *testing.T) {
	const answers, count = 300, 5
	models := make([]sat.Assignment, answers)
	for i := range models {
		models[i] = sat.NewAssignment(answers + 1)
		for j, l := range theorytest.Positives(answers + 1) {
			models[i].Set(l.NotIf(i != j))
		}
	}
	for _, size := range regionSizes(t, models, models, count) {
		require.InEpsilon(t, answers/count, size, 0.25)
	}
}
