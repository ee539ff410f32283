package aspex_test

import (
	"context"
	"errors"
	"math"
	"slices"
	"testing"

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
	for i, answer := range unproven {
		sets := e.SetsBehind(t, answer, options.Query)
		for _, other := range slices.Concat(answers, unproven[:i], unproven[i+1:]) {
			require.NotEqual(t, other.Costs, answer.Costs)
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
	problems, seen := reference.Problems(), 0
	seeded.Check(t, 500, func(t *rapid.T) {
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

func TestImprovementsNeverGoBack(t *testing.T) {
	problems, improved := reference.Problems(), 0
	seeded.Check(t, 500, func(t *rapid.T) {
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
			require.Equal(t, len(e.Order.Criteria()) > 0, early > 0)
		}
		cyclic := slices.ContainsFunc(e.Order.Criteria(), func(c order.Criterion) bool { return c.Kind == order.Pref })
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
	problems, stops := reference.Problems(), 0
	seeded.Check(t, 600, func(t *rapid.T) {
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
