package solve

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/aspex-solver/aspex/internal/sat"
)

func TestFullArchiveKeepsTheLeastFinds(t *testing.T) {
	covers := func(y, x *find) bool { return y.costs[0] <= x.costs[0] && y.costs[1] <= x.costs[1] }
	for modelBytes, room := range map[int]int{2: archiveFinds, archiveBytes / 4: 4, 2 * archiveBytes: 1} {
		var a archive
		model := make(sat.Assignment, modelBytes)
		for cost := sat.Weight(2 * archiveFinds); cost >= 0; cost-- {
			a = a.add(&find{model, []sat.Weight{cost, -cost}}, covers).trimmed()
		}
		require.Len(t, a, room)
		for place, f := range a {
			require.EqualValues(t, place, f.costs[0])
		}
	}
}
