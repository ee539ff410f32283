package gophersat

import (
	"context"
	"fmt"

	library "github.com/crillab/gophersat/solver"

	"github.com/aspex-solver/aspex/internal/halt"
	"github.com/aspex-solver/aspex/internal/sat"
)

// turn is full while the library runs. It is a channel, so that a waiter can leave.
var turn = make(chan struct{}, 1)

// inTurn runs call once no other is running. If the context ends first it unwinds,
// and a call that has begun goes on in the background.
func inTurn(ctx context.Context, call func()) {
	halt.IfDone(ctx)
	select {
	case turn <- struct{}{}:
	case <-ctx.Done():
		halt.With(context.Cause(ctx))
	}
	ended := make(chan any, 1)
	go func() {
		defer func() {
			<-turn
			ended <- recover()
		}()
		call()
	}()
	select {
	case fault := <-ended:
		if fault != nil {
			halt.With(fmt.Errorf("the gophersat library failed: %v", fault))
		}
	case <-ctx.Done():
		halt.With(context.Cause(ctx))
	}
}

func solveAndCount(running *library.Solver, counters *sat.Counters) library.Status {
	before := running.Stats
	status := library.Indet
	for status == library.Indet {
		status = solveUntilEmptyDeletion(running)
	}
	counters.Decisions.Add(int64(running.Stats.NbDecisions - before.NbDecisions))
	counters.Conflicts.Add(int64(running.Stats.NbConflicts - before.NbConflicts))
	counters.Restarts.Add(int64(running.Stats.NbRestarts - before.NbRestarts))
	return status
}

// deletionInterval is after how many conflicts the library first deletes learnt clauses.
const deletionInterval = 2000

// solveUntilEmptyDeletion returns Indet if the library tried to delete learnt clauses when every
// conflict had taught it a unit. It then panics on the empty list, but its state is whole.
func solveUntilEmptyDeletion(running *library.Solver) (status library.Status) {
	conflictsBefore := running.Stats.NbConflicts
	defer func() {
		stats := running.Stats
		if stats.NbLearned > 0 || stats.NbConflicts/deletionInterval == conflictsBefore/deletionInterval {
			return
		}
		if recover() != nil {
			// Appending a clause is the one way to make it take back its decisions.
			running.AppendClause(library.NewClause([]library.Lit{libraryTrue}))
			status = library.Indet
		}
	}()
	return running.Solve()
}
