package aspex_test

import (
	"context"
	"errors"
	"math"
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

// anyOrder draws minimize terms and preference statements alike.
func anyOrder() *rapid.Generator[reference.Problem] {
	terms, statements := reference.Problems(), reference.Statements()
	return rapid.Custom(func(t *rapid.T) reference.Problem { return reference.OneOf(t, terms, statements).Draw(t, "problem") })
}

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
	problems, cutShort := anyOrder(), 0
	seeded.Check(t, 300, func(t *rapid.T) {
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

func TestStoppedCountIsALowerBound(t *testing.T) {
	problems, partlyCounted := anyOrder(), 0
	seeded.Check(t, 400, func(t *rapid.T) {
		e := expect.Draw(t, problems, expect.FewOptima)
		options := e.DrawQuestion(t)
		options.Limit, options.Verify, options.Threads, options.Monitor = 0, false, 1, new(aspex.Monitor)
		whole, err := aspex.Count(t.Context(), e.Program, options)
		require.NoError(t, err)
		calls := callsOf(options.Monitor) * int64(reference.Between(t, 0, 15)) / 16
		ctx, cancel := context.WithCancelCause(t.Context())
		defer cancel(nil)
		options.Monitor = new(aspex.Monitor)
		count, err := aspex.Changed(func(r *solve.Request) {
			aspex.Watch(r, func() {
				if callsOf(options.Monitor) >= calls {
					cancel(errStopped)
				}
			})
		}).Count(ctx, e.Program, options)
		if err == nil {
			require.Equal(t, whole.String(), count.String())
			return
		}
		var unfinished *aspex.UnfinishedCountError
		require.ErrorAs(t, err, &unfinished)
		require.ErrorIs(t, err, errStopped)
		require.Nil(t, count)
		require.LessOrEqual(t, unfinished.AtLeast.Cmp(whole), 0)
		partlyCounted += unfinished.AtLeast.Sign()
	})
	require.Positive(t, partlyCounted, "no count was stopped above 0")
}

func TestUnfinishedConsequencesAreSound(t *testing.T) {
	problems, partlyProven := anyOrder(), 0
	seeded.Check(t, 600, func(t *rapid.T) {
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

func TestEstimatesEncloseTheConsequences(t *testing.T) {
	problems, narrowed := anyOrder(), 0
	seeded.Check(t, 300, func(t *rapid.T) {
		e := expect.Draw(t, problems, expect.FewOptima)
		options := e.DrawOptions(t, e.Program.NumAtoms())
		options.Mode, options.Share = reference.OneOf(t, aspex.Brave, aspex.Cautious), aspex.Share{}
		options.Order, options.Monitor = e.Order, new(aspex.Monitor)
		var estimates []aspex.Estimate
		options.Monitor.OnEstimate(func(estimate aspex.Estimate) { estimates = append(estimates, estimate) })
		for _, err := range aspex.Solve(t.Context(), e.Program, options) {
			require.NoError(t, err)
		}
		if len(reference.Passing(e.Program, e.Optimal, options.Query)) == 0 {
			require.Empty(t, estimates)
			return
		}
		consequences := e.Consequences(options)
		for i, estimate := range estimates {
			require.Subset(t, consequences, estimate.Proven)
			require.Subset(t, slices.Concat(estimate.Proven, estimate.Open), consequences)
			if i > 0 {
				require.Less(t, len(estimate.Open), len(estimates[i-1].Open))
				narrowed++
			}
		}
	})
	require.Positive(t, narrowed, "no search gave two estimates")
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

// checkBest fails unless the monitor has answer sets that pass the query, of which none is covered by
// another or by an answer. It returns them.
func checkBest(t *rapid.T, e expect.Expectation, options aspex.Options, answers []aspex.Answer) []aspex.Answer {
	unproven, err := options.Monitor.Best(t.Context())
	require.NoError(t, err)
	status := options.Monitor.Status()
	e.CheckBounds(t, status)
	if status.Outcome != aspex.Open {
		require.Empty(t, unproven, "the search is complete")
	}
	if len(unproven) > 0 && len(answers) == 0 && len(options.Query) == 0 {
		e.CheckLevelBounds(t, unproven[0], options.Monitor.LevelBounds())
	}
	for i, answer := range unproven {
		sets := e.SetsBehind(t, answer, options.Query)
		for _, other := range slices.Concat(answers, unproven[:i], unproven[i+1:]) {
			require.False(t, slices.Equal(other.Costs, answer.Costs) && e.AllSums(), "%v ties with %v", other, answer)
			require.False(t, e.Dominates(e.SetsBehind(t, other, options.Query), sets), "%v dominates %v", other, answer)
		}
	}
	return unproven
}

// A search that is only watched, and read at every step, shows all that a stop could leave.
func watchBest(t *rapid.T, e expect.Expectation, options aspex.Options) (bests, points int) {
	options.Order, options.Monitor, options.Threads, options.Share.Index = e.Order, new(aspex.Monitor), 1, options.Share.Count
	t.Logf("options: %+v", options)
	var answers []aspex.Answer
	var calls int64
	heard := false
	options.Monitor.OnBest(func(aspex.Answer) { heard = true })
	budgets := drawBudgets(t)
	look := func() {
		if now := callsOf(options.Monitor); now > calls && now < 200 {
			calls = now
			unproven := checkBest(t, e, options, answers)
			if len(answers) == 0 {
				require.Equal(t, heard, len(unproven) > 0)
				bests += min(len(unproven), 1)
			} else {
				points += len(unproven)
			}
		}
	}
	change := func(request *solve.Request) {
		request.Budgets = budgets
		aspex.Watch(request, look)
	}
	for answer, err := range aspex.SolveChanged(t.Context(), e.Program, options, change) {
		require.NoError(t, err)
		answers = append(answers, answer)
	}
	checkBest(t, e, options, answers)
	return bests, points
}

func TestBestIsAnAnswerSetAtEveryStep(t *testing.T) {
	problems, seen := anyOrder(), 0
	seeded.Check(t, 1000, func(t *rapid.T) {
		e := expect.Draw(t, problems, expect.FewOptima)
		bests, _ := watchBest(t, e, e.DrawOptions(t, e.Program.NumAtoms()))
		seen += bests
	})
	require.Positive(t, seen)
}

func TestUnprovenPointsOfAFrontAreUndominated(t *testing.T) {
	problems, seen := tradeOffs(order.Sum), 0
	seeded.Check(t, 150, func(t *rapid.T) {
		e := expect.Draw(t, problems, expect.FewOptima)
		_, points := watchBest(t, e, e.DrawOptions(t, e.Program.NumAtoms()))
		seen += points
	})
	require.Positive(t, seen)
}

func TestEveryLevelHasBoundsAtEveryStep(t *testing.T) {
	problems, seen := sumsOnLevels(), 0
	seeded.Check(t, 200, func(t *rapid.T) {
		bests, _ := watchBest(t, expect.Draw(t, problems, expect.FewOptima), aspex.Options{Limit: 1})
		seen += bests
	})
	require.Positive(t, seen)
}

func TestUnprovenSetsAreUndominated(t *testing.T) {
	problems, seen := tradeOffs(order.Incl), 0
	seeded.Check(t, 100, func(t *rapid.T) {
		_, points := watchBest(t, expect.Draw(t, problems, expect.FewOptima), aspex.Options{})
		seen += points
	})
	require.Positive(t, seen)
}

// Under a preference statement the oracle judges each candidate. A stop in the meantime must not lose it.
func TestACandidateCountsWhileItAwaitsItsVerdict(t *testing.T) {
	problems, judged := reference.Statements(), 0
	seeded.Check(t, 300, func(t *rapid.T) {
		e := expect.Draw(t, problems, expect.FewOptima)
		options := aspex.Options{Order: e.Order, Monitor: new(aspex.Monitor), Threads: 1}
		var answers []aspex.Answer
		var oracleCalls int64
		look := func() {
			// Before the first counterexample, hardly anything but the candidate is unproven.
			status := options.Monitor.Status()
			if status.Oracle.Calls > oracleCalls && status.Counterexamples == 0 && status.Parts == 1 && len(answers) > 0 {
				judged += min(len(checkBest(t, e, options, answers)), 1)
			}
			oracleCalls = status.Oracle.Calls
		}
		change := func(request *solve.Request) {
			request.Budgets.QuickVars = 0
			aspex.Watch(request, look)
		}
		for answer, err := range aspex.SolveChanged(t.Context(), e.Program, options, change) {
			require.NoError(t, err)
			answers = append(answers, answer)
		}
	})
	require.Greater(t, judged, 50)
}

func TestStoppedRanksLeaveOtherAnswerSets(t *testing.T) {
	problems, seen := sumsOnLevels(), 0
	seeded.Check(t, 100, func(t *rapid.T) {
		e := expect.Draw(t, problems, expect.FewOptima)
		options, given, budgets := aspex.Options{Order: e.Order, Limit: 8, Project: aspex.ProjectShow, Monitor: new(aspex.Monitor)}, []aspex.Answer{}, drawBudgets(t)
		var calls int64
		look := func() {
			if now := callsOf(options.Monitor); now > calls && now < 60 {
				calls = now
				unproven, err := options.Monitor.Best(t.Context())
				require.NoError(t, err)
				for i, answer := range unproven {
					e.SetsBehind(t, answer, nil)
					require.NotContains(t, slices.Concat(given, unproven[:i]), answer)
					seen++
				}
			}
		}
		change := aspex.Changed(func(request *solve.Request) {
			request.Budgets = budgets
			aspex.Watch(request, look)
		})
		for ranked, err := range change.Ranked(t.Context(), e.Program, options, 0) {
			require.NoError(t, err)
			given = append(given, ranked.Answer)
		}
	})
	require.Positive(t, seen)
}

func TestImprovementsNeverGoBack(t *testing.T) {
	problems, improved := anyOrder(), 0
	seeded.Check(t, 1000, func(t *rapid.T) {
		e := expect.Draw(t, problems, expect.FewOptima)
		options := e.DrawOptions(t, e.Program.NumAtoms())
		options.Order, options.Monitor, options.Share = e.Order, new(aspex.Monitor), aspex.Share{}
		t.Logf("options: %+v", options)
		var heard []aspex.Answer
		options.Monitor.OnBest(func(answer aspex.Answer) { heard = append(heard, answer) })
		budgets, early := drawBudgets(t), -1
		for _, err := range aspex.SolveChanged(t.Context(), e.Program, options, func(r *solve.Request) { r.Budgets = budgets }) {
			require.NoError(t, err)
			if early < 0 {
				early = len(heard)
			}
		}
		if early >= 0 {
			require.Len(t, heard, early, "an improvement follows an answer")
			if e.Program.Optimized() == nil {
				require.Equal(t, e.Order.Orders(), early > 0)
			} else if slices.ContainsFunc(e.Order.Criteria(), func(c order.Criterion) bool { return len(c.Terms) > 0 }) {
				require.Positive(t, early) // under empty statements the first model may be given at once
			}
		}
		cyclic := e.MayCycle()
		for i, answer := range heard {
			sets := e.SetsBehind(t, answer, options.Query)
			for _, earlier := range heard[:i] {
				require.True(t, cyclic || !e.Dominates(e.SetsBehind(t, earlier, options.Query), sets), "%v follows %v", answer, earlier)
				improved++
			}
		}
	})
	require.Positive(t, improved)
}

func TestGapIsKept(t *testing.T) {
	problems, stops := anyOrder(), 0
	seeded.Check(t, 1200, func(t *rapid.T) {
		e := expect.Draw(t, problems, expect.FewOptima)
		options := e.DrawOptions(t, e.Program.NumAtoms())
		options.Order, options.Monitor, options.Mode, options.Share = e.Order, new(aspex.Monitor), aspex.Enumerate, aspex.Share{}
		options.Limit, options.Gap = 1, reference.OneOf(t, 1e-9, 10, 50, 400)
		t.Logf("options: %+v", options)
		for answer, err := range aspex.Solve(t.Context(), e.Program, options) {
			switch {
			case errors.Is(err, aspex.ErrUnsupported):
				require.ErrorContains(t, err, "a gap needs")
			case errors.Is(err, aspex.ErrGap):
				best := checkBest(t, e, options, nil)
				require.Len(t, best, 1)
				least := e.LeastCost()
				require.LessOrEqual(t, 100*float64(best[0].Costs[0]-least), options.Gap*math.Abs(float64(least)))
				stops++
			default:
				require.NoError(t, err)
				e.CheckRepresentatives(t, []aspex.Answer{answer}, e.Classes(reference.Passing(e.Program, e.Optimal, options.Query), options.Project))
			}
		}
	})
	require.Positive(t, stops)
}

// addPigeons adds a component in which any model is easy to find, and no optimum can be proved:
// it puts 21 pigeons into 20 holes, and each that is left out costs one.
func addPigeons(program *reified.Program) (firstLeftOut reified.Atom) {
	const holes = 20
	var seats [holes][]reified.Atom
	for range holes + 1 {
		out := program.NewAtom()
		homeless := reified.Rule{Head: []reified.Atom{out}}
		for hole := range seats {
			seat := program.NewAtom()
			program.AddRule(reified.Rule{Choice: true, Head: []reified.Atom{seat}})
			for _, other := range seats[hole] {
				program.AddRule(reified.Rule{Body: []reified.Lit{seat.Pos(), other.Pos()}})
			}
			seats[hole], homeless.Body = append(seats[hole], seat), append(homeless.Body, seat.Neg())
		}
		program.AddRule(homeless)
		program.AddTerm(reified.Term{Weight: 1, Lit: out.Pos()})
		if firstLeftOut == 0 {
			firstLeftOut = out
		}
	}
	return firstLeftOut
}

func TestEveryComponentHasAModelBeforeAnyIsOptimized(t *testing.T) {
	program := new(reified.Program)
	query := []reified.Lit{addPigeons(program).Pos(), addPigeons(program).Neg(), addPigeons(program).Pos()}
	for _, kind := range []order.Kind{order.Sum, order.Incl} {
		made, err := order.New(program, order.Spec{Default: kind})
		require.NoError(t, err)
		for _, options := range []aspex.Options{{}, {Query: query, Verify: true}, {Mode: aspex.Brave}, {Engine: aspex.Gophersat}} {
			options.Order, options.Monitor = made, new(aspex.Monitor)
			ctx, cancel := context.WithCancel(t.Context())
			options.Monitor.OnBest(func(aspex.Answer) { cancel() })
			for _, err := range aspex.Solve(ctx, program, options) {
				require.ErrorIs(t, err, context.Canceled)
			}
			cancel()
			best, err := options.Monitor.Best(t.Context())
			require.NoError(t, err)
			require.Len(t, best, 1)
			require.GreaterOrEqual(t, best[0].Costs[0], reified.Weight(3))
			require.Less(t, callsOf(options.Monitor), int64(10))
		}
	}
}
