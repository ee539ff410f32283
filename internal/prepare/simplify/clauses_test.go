package simplify

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/aspex-solver/aspex/internal/sat"
)

// A set that stayed crowded would be tidied again for each variable, which takes quadratic time.
func TestTidyingMakesRoom(t *testing.T) {
	const vars = 100
	for clauses := 1000; clauses < 20_000; clauses += 250 {
		c := clauseSet{lists: make([]occurrences, 2*vars)}
		for i := range sat.Var(clauses) {
			c.arena.Add((1 + i%(vars-2)).Pos(), sat.Var(vars-1).Neg())
		}
		c.tidy(t.Context())
		require.False(t, c.isCrowded(), "%d clauses", clauses)
	}
}
