package cdcl

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/aspex-solver/aspex/internal/halt"
	"github.com/aspex-solver/aspex/internal/sat"
)

func TestTheLastIndexFitsInAReason(t *testing.T) {
	lastLit := uint32(variable(fullCapacity.variables - 1).Neg())
	for _, index := range []uint32{lastLit, uint32(fullCapacity.arenaWords - 1), uint32(fullCapacity.tallies - 1)} {
		require.Equal(t, index, because(byBinary, index).index())
		require.NotEqual(t, index+1, because(byBinary, index+1).index(), "the limit is lower than it has to be")
	}
}

func TestWhatDoesNotFitIsRefused(t *testing.T) {
	a, b, c := variable(1).Pos(), variable(2).Pos(), variable(3).Pos()
	for what, grow := range map[string]func(*solver){
		"variables":        func(s *solver) { s.NewVar() },
		"words of clauses": func(s *solver) { s.AddClause(a, b, c) },
		"terms of sums":    func(s *solver) { s.NewSum([]sat.Term{{Lit: a, Weight: 1}, {Lit: b, Weight: 1}}) },
	} {
		s := New(t.Context(), 4, new(sat.Counters)).(*solver)
		s.capacity = capacity{variables: 20, arenaWords: 20, tallies: 20}
		err := halt.Catch(func() {
			for range 20 {
				grow(s)
			}
		})
		require.ErrorIs(t, err, sat.ErrTooLarge)
		require.ErrorContains(t, err, "more than 20 "+what)
	}
	err := halt.Catch(func() { New(t.Context(), fullCapacity.variables+1, new(sat.Counters)) })
	require.ErrorIs(t, err, sat.ErrTooLarge)
}
