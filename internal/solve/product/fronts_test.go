package product_test

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/aspex-solver/aspex/internal/sat"
	"github.com/aspex-solver/aspex/internal/solve/product"
	"github.com/aspex-solver/aspex/internal/testkit/reference"
	"github.com/aspex-solver/aspex/internal/testkit/seeded"
	"github.com/aspex-solver/aspex/internal/testkit/theorytest"
)

// dominance compares the costs before split by Pareto and, where those are equal, the others.
func dominance(split int) func(y, x product.Costs) bool {
	return func(y, x product.Costs) bool {
		if slices.Equal(y[:split], x[:split]) {
			y, x = y[split:], x[split:]
		} else {
			y, x = y[:split], x[:split]
		}
		for i := range y {
			if y[i] > x[i] {
				return false
			}
		}
		return !slices.Equal(y, x)
	}
}

type choice struct {
	points []int
	costs  product.Costs
}

func allChoices(fronts [][]product.Costs) []choice {
	choices := []choice{{costs: make(product.Costs, len(fronts[0][0]))}}
	for _, front := range fronts {
		var longer []choice
		for _, c := range choices {
			for i, point := range front {
				sum := slices.Clone(c.costs)
				for k := range sum {
					sum[k] += point[k]
				}
				longer = append(longer, choice{append(slices.Clip(c.points), i), sum})
			}
		}
		choices = longer
	}
	return choices
}

func TestCombinedFrontHasEveryWayToEachBestSum(t *testing.T) {
	seeded.Check(t, 400, func(t *rapid.T) {
		source, criteria := theorytest.NewSource(t, 0, 0), reference.Between(t, 1, 4)
		dominates := dominance(source.Between(1, criteria))
		fronts := make([][]product.Costs, source.Between(1, 4))
		for i := range fronts {
			for range source.Between(1, 4) {
				point := make(product.Costs, criteria)
				for k := range point {
					point[k] = sat.Weight(source.IntN(4))
				}
				fronts[i] = append(fronts[i], point)
			}
		}
		choices := allChoices(fronts)
		slices.SortFunc(choices, func(a, b choice) int { return slices.Compare(a.costs, b.costs) })
		var expected [][][]int
		for i, x := range choices {
			if slices.ContainsFunc(choices, func(y choice) bool { return dominates(y.costs, x.costs) }) {
				continue
			}
			if i == 0 || !slices.Equal(choices[i-1].costs, x.costs) {
				expected = append(expected, nil)
			}
			expected[len(expected)-1] = append(expected[len(expected)-1], x.points)
		}

		front := product.Combine(t.Context(), fronts, dominates)
		require.Equal(t, len(expected), front.Len())
		for sum, ways := range expected {
			var found [][]int
			for way := range front.Ways(sum) {
				found = append(found, slices.Clone(way))
			}
			require.ElementsMatch(t, ways, found)
		}
	})
}
