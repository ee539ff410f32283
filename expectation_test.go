package aspex_test

import (
	"context"
	"fmt"
	"slices"

	"github.com/stretchr/testify/require"

	"github.com/aspex-solver/aspex"
	"github.com/aspex-solver/aspex/internal/testkit/reference"
	"github.com/aspex-solver/aspex/order"
	"github.com/aspex-solver/aspex/reified"
)

// A tester is a *testing.T or a *rapid.T.
type tester interface {
	require.TestingT
	Context() context.Context
}

// An expectation is what brute force knows of a problem.
type expectation struct {
	program         *reified.Program
	order           *order.Order
	reference       reference.Order // with its criteria in the sequence of order's
	stable, optimal []reference.Set
}

func expect(t tester, problem reference.Problem) expectation {
	return expectAmong(t, problem, reference.AnswerSets(problem.Program))
}

func expectAmong(t tester, problem reference.Problem, stable []reference.Set) expectation {
	made, err := order.New(problem.Program, problem.Spec)
	require.NoError(t, err)
	e := expectation{program: problem.Program, order: made, reference: reference.NewOrder(problem.Program, problem.Spec), stable: stable}
	e.optimal = e.reference.Optimal(stable)

	// The definitions leave the sequence of a level's criteria open, so it is taken from the order.
	label := func(c order.Criterion) string { return fmt.Sprint(c.Level, c.Weight, c.Kind) }
	require.Len(t, made.Criteria(), len(e.reference.Criteria))
	for i, criterion := range made.Criteria() {
		rest := e.reference.Criteria[i:]
		at := slices.IndexFunc(rest, func(c order.Criterion) bool { return label(c) == label(criterion) })
		require.True(t, at >= 0 && rest[at].Level == rest[0].Level, "criterion %d is %s", i, label(criterion))
		rest[0], rest[at] = rest[at], rest[0]
	}
	return e
}

func solveAll(t tester, program *reified.Program, options aspex.Options) (answers []aspex.Answer) {
	for answer, err := range aspex.Solve(t.Context(), program, options) {
		require.NoError(t, err)
		answers = append(answers, answer)
	}
	return answers
}

// check solves the problem and fails unless the answers and the monitor tell the truth.
// If the options name a number of shares, it solves each of them.
func (e expectation) check(t tester, options aspex.Options) {
	passing := reference.Passing(e.program, e.optimal, options.Query)
	switch {
	case options.Mode != aspex.Enumerate:
		answers, status := e.solve(t, options)
		require.NotEqual(t, aspex.Open, status.Outcome)
		require.Len(t, answers, min(len(passing), 1))
		for _, answer := range answers {
			require.Equal(t, fmt.Sprint(e.consequences(options)), fmt.Sprint(answer.Atoms))
			require.Empty(t, answer.Costs)
		}
	case options.Share.Count > 0:
		e.checkShares(t, options, e.classes(passing, options.Project))
	default:
		e.checkListing(t, options, e.classes(passing, options.Project))
	}
}

func (e expectation) checkShares(t tester, options aspex.Options, classes [][]reference.Set) {
	var joined []aspex.Answer
	for options.Share.Index = 1; options.Share.Index <= options.Share.Count; options.Share.Index++ {
		answers, status := e.solve(t, options)
		require.NotEqual(t, aspex.Open, status.Outcome)
		joined = append(joined, answers...)
	}
	e.checkRepresentatives(t, joined, classes)
	require.Len(t, joined, len(classes), "answers of all shares")
}

func (e expectation) checkListing(t tester, options aspex.Options, classes [][]reference.Set) {
	answers, status := e.solve(t, options)
	e.checkRepresentatives(t, answers, classes)
	require.EqualValues(t, len(answers), status.Optima)
	if options.Limit == 0 || options.Limit > len(classes) {
		require.Len(t, answers, len(classes))
		require.NotEqual(t, aspex.Open, status.Outcome)
		return
	}
	require.Len(t, answers, options.Limit)
	if options.Limit < len(classes) {
		require.Equal(t, aspex.Open, status.Outcome, "answers remain")
	}
}

func (e expectation) solve(t tester, options aspex.Options) ([]aspex.Answer, aspex.Status) {
	options.Order, options.Monitor = e.order, new(aspex.Monitor)
	answers := solveAll(t, e.program, options)
	status := options.Monitor.Status()
	switch status.Outcome {
	case aspex.NoAnswerSet:
		require.Empty(t, e.stable, "outcome: no answer set")
	case aspex.QueryFails:
		require.NotEmpty(t, slices.Concat(options.Query, e.program.Queries()), "outcome: the query fails")
		require.Empty(t, reference.Passing(e.program, e.optimal, options.Query), "outcome: the query fails")
	case aspex.PreferenceCycle:
		require.True(t, len(e.stable) > 0 && len(e.optimal) == 0, "outcome: a cycle")
	}
	if bounds := status.Bounds; bounds != nil && len(e.stable) > 0 {
		least := reference.Cost(e.reference.Criteria[0], e.stable[0])
		for _, x := range e.stable {
			least = min(least, reference.Cost(e.reference.Criteria[0], x))
		}
		require.True(t, bounds.Lower <= least && least <= bounds.Upper, "the least cost %d is not in %v", least, *bounds)
	}
	return answers, status
}

func (e expectation) consequences(options aspex.Options) []string {
	passing := reference.Passing(e.program, e.optimal, options.Query)
	if options.Mode == aspex.Brave {
		return reference.Brave(e.program, passing)
	}
	return reference.Cautious(e.program, passing)
}

func (e expectation) classes(sets []reference.Set, projection aspex.Projection) [][]reference.Set {
	projected, _ := e.program.Projection()
	return reference.Classes(sets, func(x reference.Set) string {
		switch projection {
		case aspex.ProjectShow:
			return fmt.Sprintf("%q", reference.Shown(e.program, x))
		case aspex.ProjectDirective:
			return fmt.Sprint(x & reference.SetOf(projected...))
		case aspex.ProjectOrder:
			return e.reference.Values(x)
		default:
			return fmt.Sprint(x)
		}
	})
}

func (e expectation) answerFor(x reference.Set) aspex.Answer {
	answer := aspex.Answer{Atoms: reference.Shown(e.program, x)}
	for _, criterion := range e.reference.Criteria {
		answer.Costs = append(answer.Costs, reference.Cost(criterion, x))
	}
	return answer
}

func textOf(answer aspex.Answer) string { return fmt.Sprintf("%q %d", answer.Atoms, answer.Costs) }

// checkRepresentatives fails unless each answer can stand for a class of its own. Hidden atoms make
// members of different classes look alike, so this takes a bipartite matching.
func (e expectation) checkRepresentatives(t tester, answers []aspex.Answer, classes [][]reference.Set) {
	candidates := map[string][]int{}
	for class, members := range classes {
		for _, x := range members {
			text := textOf(e.answerFor(x))
			candidates[text] = append(candidates[text], class)
		}
	}
	owners := make([]string, len(classes))
	var place func(text string, moved map[string]bool) bool
	place = func(text string, moved map[string]bool) bool {
		moved[text] = true
		at := slices.IndexFunc(candidates[text], func(class int) bool { return owners[class] == "" })
		if at < 0 {
			at = slices.IndexFunc(candidates[text], func(class int) bool { return !moved[owners[class]] && place(owners[class], moved) })
		}
		if at >= 0 {
			owners[candidates[text][at]] = text
		}
		return at >= 0
	}
	for _, answer := range answers {
		text := textOf(answer)
		require.NotEmpty(t, candidates[text], "%s is not an answer", text)
		require.True(t, place(text, map[string]bool{}), "%s is given too often", text)
	}
}
