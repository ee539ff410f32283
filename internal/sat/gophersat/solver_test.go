package gophersat

import (
	"context"
	"errors"
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/aspex-solver/aspex/internal/halt"
	"github.com/aspex-solver/aspex/internal/sat"
	"github.com/aspex-solver/aspex/internal/testkit/sattest"
	"github.com/aspex-solver/aspex/internal/testkit/seeded"
)

func pos(v int) sat.Lit { return sat.Var(v).Pos() }

func neg(v int) sat.Lit { return sat.Var(v).Neg() }

func newSolver(t *testing.T, vars int) sat.Solver {
	return New(t.Context(), vars, new(sat.Counters))
}

func TestCallSequences(t *testing.T) {
	seeded.Check(t, 400, func(t *rapid.T) { sattest.Run(t, New) })
}

func TestCallSequencesWithAddersOnly(t *testing.T) {
	seeded.Check(t, 400, func(t *rapid.T) {
		sattest.Run(t, func(ctx context.Context, vars int, counters *sat.Counters) sat.Solver {
			return &solver{ctx: ctx, counters: counters, vars: vars, spareNodes: -1 << 20}
		})
	})
}

func TestAssumptionsKeepFacts(t *testing.T) {
	s := newSolver(t, 3)
	s.AddClause(pos(1))
	s.AddClause(neg(1), pos(2))
	assert.False(t, s.Solve(neg(2)))
	assert.True(t, s.Solve(pos(2)))
	assert.True(t, s.Holds(pos(1)))
}

func TestVariableAddedAfterSolving(t *testing.T) {
	s := newSolver(t, 2)
	require.True(t, s.Solve())
	late := s.NewVar()
	s.AddClause(late.Pos(), pos(1))
	s.AddClause(late.Pos(), neg(1))
	require.True(t, s.Solve())
	assert.True(t, s.Holds(late.Pos()))
}

func TestModelWhenPropagationLeavesNoClause(t *testing.T) {
	s := newSolver(t, 2)
	s.AddClause(neg(1))
	require.True(t, s.Solve())
	assert.True(t, s.Holds(sat.True))
	assert.False(t, s.Holds(pos(1)))
}

func TestRepeatedAndComplementaryLiterals(t *testing.T) {
	s := newSolver(t, 3)
	require.True(t, s.Solve())
	s.AddClause(pos(1), pos(1), pos(1))
	s.AddClause(pos(2), neg(2), neg(1))
	require.True(t, s.Solve())
	assert.True(t, s.Holds(pos(1)))
	s.AddClause(neg(1), neg(1))
	assert.False(t, s.Solve())
}

func TestLimitsPastThirtyBits(t *testing.T) {
	const big = 1 << 60
	s := newSolver(t, 4)
	sum := s.NewSum([]sat.Term{{Lit: pos(1), Weight: big}, {Lit: pos(2), Weight: big + 1}, {Lit: pos(3), Weight: big + 2}})
	s.AddPB(sum, sat.True, 2*big+2)
	assert.True(t, s.Solve(pos(1), pos(3)))
	assert.False(t, s.Solve(pos(2), pos(3)))
}

func TestIdleGuardsComeBackWhenAClauseNeedsThem(t *testing.T) {
	s := newSolver(t, 5)
	tight, loose := pos(3), pos(4)
	sum := s.NewSum([]sat.Term{{Lit: neg(1), Weight: 2}, {Lit: neg(2), Weight: 3}})
	s.AddPB(sum, loose, 3)
	s.AddPB(sum, tight, 1)
	s.AddClause(tight.Not(), loose)
	require.True(t, s.Solve())
	assert.Len(t, s.(*solver).live.idle, 2)
	s.AddClause(tight)
	require.True(t, s.Solve())
	assert.True(t, s.Holds(pos(1)) && s.Holds(pos(2)))
}

// The library's own preprocessing needs a pass over all clauses for each link of this chain.
func TestLongChainOfUnits(t *testing.T) {
	const length = 200_000
	s := newSolver(t, length+1)
	for v := length; v > 0; v-- {
		s.AddClause(neg(v-1), pos(v))
	}
	require.True(t, s.Solve())
	assert.True(t, s.Holds(pos(length)))
}

func TestThousandsOfConflictsThatEachTeachAUnit(t *testing.T) {
	const pairs = deletionInterval + 100
	var counters sat.Counters
	s := New(t.Context(), 2*pairs+100, &counters) // deletion follows a decision on a free variable
	for v := 1; v < 2*pairs; v += 2 {
		s.AddClause(pos(v), pos(v+1))
		s.AddClause(pos(v), neg(v+1))
		s.AddClause(neg(v), pos(v+1))
	}
	require.True(t, s.Solve())
	assert.EqualValues(t, pairs, counters.Conflicts.Load())
	for v := 1; v <= 2*pairs; v++ {
		require.True(t, s.Holds(pos(v)))
	}
}

func TestConcurrentSolvers(t *testing.T) {
	var group sync.WaitGroup
	for i := range 8 {
		group.Go(func() {
			s := newSolver(t, 1)
			sattest.AddPigeons(s, 6+i%2, 6)
			assert.Equal(t, i%2 == 0, s.Solve())
		})
	}
	group.Wait()
}

func TestConcurrentCallsLeaveWhenCancelled(t *testing.T) {
	stopped := errors.New("stopped")
	ctx, cancel := context.WithCancelCause(t.Context())
	begun, release, results := make(chan struct{}), make(chan struct{}), make(chan error)
	go func() {
		results <- halt.Catch(func() { inTurn(ctx, func() { close(begun); <-release }) })
	}()
	<-begun
	go func() {
		results <- halt.Catch(func() { New(ctx, 2, new(sat.Counters)).Solve() })
	}()
	cancel(stopped)
	require.ErrorIs(t, <-results, stopped)
	require.ErrorIs(t, <-results, stopped)
	assert.Len(t, turn, 1, "the abandoned call keeps its turn")
	close(release)
	assert.True(t, newSolver(t, 2).Solve(), "and frees it when it ends")
}

func TestLibraryPanicBecomesAnError(t *testing.T) {
	err := halt.Catch(func() { inTurn(t.Context(), func() { panic("out of range") }) })
	require.ErrorContains(t, err, "out of range")
	assert.True(t, newSolver(t, 2).Solve())
}
