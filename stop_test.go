package aspex_test

import (
	"context"
	"errors"
	"slices"
	"testing"
	"testing/synctest"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/aspex-solver/aspex"
	"github.com/aspex-solver/aspex/internal/solve"
	"github.com/aspex-solver/aspex/internal/testkit/expect"
	"github.com/aspex-solver/aspex/internal/testkit/reference"
	"github.com/aspex-solver/aspex/internal/testkit/seeded"
	"github.com/aspex-solver/aspex/order"
	"github.com/aspex-solver/aspex/reified"
)

var errStopped = errors.New("stopped by the test")

func callsOf(monitor *aspex.Monitor) int64 {
	status := monitor.Status()
	return status.Candidate.Calls + status.Oracle.Calls
}

// solveStoppingAfter ends the search when it first looks at its context after so many SAT calls.
// With one thread, that is the same place on every run.
func solveStoppingAfter(t expect.Tester, calls int64, program *reified.Program, options aspex.Options) (answers []aspex.Answer, stopped error) {
	ctx, cancel := context.WithCancelCause(t.Context())
	defer cancel(nil)
	options.Monitor = new(aspex.Monitor)
	stopIfDue := func() {
		if callsOf(options.Monitor) >= calls {
			cancel(errStopped)
		}
	}
	for answer, err := range aspex.SolveChanged(ctx, program, options, func(r *solve.Request) { aspex.Watch(r, stopIfDue) }) {
		require.NoError(t, stopped, "the listing goes on after an error")
		if stopped = err; err == nil {
			answers = append(answers, answer)
		}
	}
	if stopped != nil {
		require.ErrorIs(t, stopped, errStopped)
		require.Equal(t, aspex.Open, options.Monitor.Status().Outcome)
	}
	return answers, stopped
}

func solveUntilStopped(t *rapid.T, e expect.Expectation, options aspex.Options) ([]aspex.Answer, error) {
	options.Order, options.Monitor = e.Order, new(aspex.Monitor)
	t.Logf("options: %+v", options)
	expect.SolveAll(t, e.Program, options)
	return solveStoppingAfter(t, callsOf(options.Monitor)*int64(reference.Between(t, 0, 15))/16, e.Program, options)
}

func TestStoppedListingGivesOnlyOptima(t *testing.T) {
	problems, cutShort := reference.Problems(), 0
	seeded.Check(t, 150, func(t *rapid.T) {
		e := expect.Draw(t, problems, expect.FewOptima)
		options := e.DrawOptions(t, e.Program.NumAtoms())
		options.Mode, options.Limit, options.Share = aspex.Enumerate, 0, aspex.Share{}
		answers, stopped := solveUntilStopped(t, e, options)
		classes := e.Classes(reference.Passing(e.Program, e.Optimal, options.Query), options.Project)
		e.CheckRepresentatives(t, answers, classes)
		if len(answers) < len(classes) {
			require.Error(t, stopped, "answers are missing")
			cutShort += min(len(answers), 1)
		}
	})
	require.Positive(t, cutShort, "no listing was stopped between answers")
}

func TestUnfinishedConsequencesAreSound(t *testing.T) {
	problems, partlyProven := reference.Problems(), 0
	seeded.Check(t, 300, func(t *rapid.T) {
		e := expect.Draw(t, problems, expect.FewOptima)
		options := e.DrawOptions(t, e.Program.NumAtoms())
		options.Mode, options.Share = reference.OneOf(t, aspex.Brave, aspex.Cautious), aspex.Share{}
		answers, stopped := solveUntilStopped(t, e, options)
		if len(reference.Passing(e.Program, e.Optimal, options.Query)) == 0 {
			require.Empty(t, answers)
			return
		}
		consequences := e.Consequences(options)
		if stopped == nil {
			require.Len(t, answers, 1)
			require.ElementsMatch(t, consequences, answers[0].Atoms)
			return
		}
		require.Empty(t, answers, "an estimate is given as a result")
		if unfinished, ok := errors.AsType[*aspex.UnfinishedError](stopped); ok {
			require.Subset(t, consequences, unfinished.Proven)
			require.Subset(t, slices.Concat(unfinished.Proven, unfinished.Open), consequences)
			partlyProven += min(len(unfinished.Proven), len(unfinished.Open))
		}
	})
	require.Positive(t, partlyProven, "no search was stopped halfway")
}

// A bubble ends only when all its goroutines have, and fails if one is blocked for good.
func TestThreadsEndWithTheListing(t *testing.T) {
	program := new(reified.Program)
	for range 40 { // so many optima that no listing ends by itself
		last := program.NewAtom()
		program.AddTerm(reified.Term{Weight: 1, Lit: last.Pos()})
		for range 5 {
			next := program.NewAtom()
			program.AddRule(reified.Rule{Head: []reified.Atom{last, next}})
			program.AddTerm(reified.Term{Weight: 1, Lit: next.Pos()})
			last = next
		}
	}
	for _, kind := range []order.Kind{order.Card, order.Incl} {
		made, err := order.New(program, order.Spec{Default: kind})
		require.NoError(t, err)
		for _, engine := range []aspex.Engine{aspex.Native, aspex.Gophersat} {
			for _, threads := range []int{1, 4} {
				options := aspex.Options{Order: made, Engine: engine, Threads: threads}
				synctest.Test(t, func(t *testing.T) { abandon(t, program, options) })
				for _, calls := range []int64{0, 1, 3, 6} {
					synctest.Test(t, func(t *testing.T) {
						_, stopped := solveStoppingAfter(t, calls, program, options)
						require.Error(t, stopped)
					})
				}
			}
		}
	}
}

func abandon(t *testing.T, program *reified.Program, options aspex.Options) {
	options.Monitor = new(aspex.Monitor)
	// The test's own context would end with the test, and so release what leaked.
	for _, err := range aspex.Solve(context.WithoutCancel(t.Context()), program, options) {
		require.NoError(t, err)
		break
	}
	require.Equal(t, aspex.Open, options.Monitor.Status().Outcome)
}
