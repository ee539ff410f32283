package minimize

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/aspex-solver/aspex/internal/sat"
)

func TestAnUnderdogThatKeepsLosingGetsLittleButIsNeverGivenUp(t *testing.T) {
	const least, searches = 100, 10_000
	var u underdog
	var spent sat.Ticks
	for range searches {
		if budget := u.allowance(least); budget > 0 {
			spent += budget
			u.note(false)
		}
		u.credit += least
	}
	require.InEpsilon(t, least*searches/64, int64(spent), 0.05)

	u.note(true)
	require.EqualValues(t, least, u.allowance(least), "after a win it tries again at once")
}
