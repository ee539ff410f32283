// Package expect compares what Solve gives with what brute force knows.
package expect

import (
	"context"
	"fmt"
	"iter"
	"slices"

	"github.com/stretchr/testify/require"

	"github.com/aspex-solver/aspex"
	"github.com/aspex-solver/aspex/internal/dominance"
	"github.com/aspex-solver/aspex/internal/testkit/reference"
	"github.com/aspex-solver/aspex/order"
	"github.com/aspex-solver/aspex/reified"
)

// A Tester is a *testing.T or a *rapid.T.
type Tester interface {
	require.TestingT
	Context() context.Context
}

// A Solver is [aspex.Solve], or a variant of it.
type Solver func(context.Context, *reified.Program, aspex.Options) iter.Seq2[aspex.Answer, error]

// An Expectation is what brute force knows of a problem.
type Expectation struct {
	Program         *reified.Program
	Order           *order.Order
	reference       reference.Order // with its criteria in the sequence of order's
	stable, Optimal []reference.Set
	solve           Solver
}

// Of solves a problem by brute force.
func Of(t Tester, problem reference.Problem) Expectation {
	return Among(t, problem, reference.AnswerSets(problem.Program))
}

// Among finds the optima among the given answer sets of a problem.
func Among(t Tester, problem reference.Problem, stable []reference.Set) Expectation {
	made, err := order.New(problem.Program, problem.Spec)
	require.NoError(t, err)
	e := Expectation{Program: problem.Program, Order: made, reference: reference.NewOrder(problem.Program, problem.Spec), stable: stable, solve: aspex.Solve}
	e.Optimal = e.reference.Optimal(stable)
	if problem.Program.Optimized() != nil {
		require.Len(t, made.Criteria(), len(e.reference.Basics()))
		for i, s := range e.reference.Basics() {
			require.Equal(t, s.Name, made.Criteria()[i].Name)
		}
		return e
	}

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

// Nested returns the expectation for the same criteria in another tree, which the solver must use.
func (e Expectation) Nested(statement *dominance.Statement, solve Solver) Expectation {
	e.reference.Statement, e.solve = statement, solve
	e.Optimal = e.reference.Optimal(e.stable)
	return e
}

// SolvedBy returns the same expectation of another solver.
func (e Expectation) SolvedBy(solve Solver) Expectation {
	e.solve = solve
	return e
}

// SolveAll collects the answers of a search that must not fail.
func SolveAll(t Tester, program *reified.Program, options aspex.Options) []aspex.Answer {
	return collect(t, aspex.Solve(t.Context(), program, options))
}

func collect(t Tester, results iter.Seq2[aspex.Answer, error]) (answers []aspex.Answer) {
	for answer, err := range results {
		require.NoError(t, err)
		answers = append(answers, answer)
	}
	return answers
}

// Check solves the problem and fails unless the answers and the monitor tell the truth.
// If the options name a number of shards, it solves each of them.
func (e Expectation) Check(t Tester, options aspex.Options) {
	passing := reference.Passing(e.Program, e.Optimal, options.Query)
	switch {
	case options.Mode != aspex.Enumerate:
		answers, status := e.Solve(t, options)
		require.NotEqual(t, aspex.Open, status.Outcome)
		require.Len(t, answers, min(len(passing), 1))
		for _, answer := range answers {
			require.Equal(t, fmt.Sprint(e.Consequences(options)), fmt.Sprint(answer.Atoms))
			require.Empty(t, answer.Costs)
		}
	case options.Share.Count > 0:
		e.checkShards(t, options, e.Classes(passing, options.Project))
	default:
		e.checkListing(t, options, e.Classes(passing, options.Project))
	}
}

func (e Expectation) checkShards(t Tester, options aspex.Options, classes [][]reference.Set) {
	var joined []aspex.Answer
	for options.Share.Index = 1; options.Share.Index <= options.Share.Count; options.Share.Index++ {
		answers, status := e.Solve(t, options)
		require.NotEqual(t, aspex.Open, status.Outcome)
		joined = append(joined, answers...)
	}
	e.CheckRepresentatives(t, joined, classes)
	require.Len(t, joined, len(classes), "answers of all shards")
}

func (e Expectation) checkListing(t Tester, options aspex.Options, classes [][]reference.Set) {
	answers, status := e.Solve(t, options)
	e.CheckRepresentatives(t, answers, classes)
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

// Solve returns the answers and the last status, and fails if the status is untrue.
func (e Expectation) Solve(t Tester, options aspex.Options) ([]aspex.Answer, aspex.Status) {
	options.Order, options.Monitor = e.Order, new(aspex.Monitor)
	answers := collect(t, e.solve(t.Context(), e.Program, options))
	status := options.Monitor.Status()
	switch status.Outcome {
	case aspex.NoAnswerSet:
		require.Empty(t, e.stable, "outcome: no answer set")
	case aspex.QueryFails:
		require.NotEmpty(t, slices.Concat(options.Query, e.Program.Queries()), "outcome: the query fails")
		require.Empty(t, reference.Passing(e.Program, e.Optimal, options.Query), "outcome: the query fails")
	case aspex.PreferenceCycle:
		require.True(t, len(e.stable) > 0 && len(e.Optimal) == 0, "outcome: a cycle")
	}
	e.CheckBounds(t, status)
	return answers, status
}

// Consequences returns the brave or cautious consequences.
func (e Expectation) Consequences(options aspex.Options) []string {
	passing := reference.Passing(e.Program, e.Optimal, options.Query)
	if options.Mode == aspex.Brave {
		return reference.Brave(e.Program, passing)
	}
	return reference.Cautious(e.Program, passing)
}

// Classes groups the sets that are the same answer.
func (e Expectation) Classes(sets []reference.Set, projection aspex.Projection) [][]reference.Set {
	projected, _ := e.Program.Projection()
	return reference.Classes(sets, func(x reference.Set) string {
		switch projection {
		case aspex.ProjectShow:
			return fmt.Sprintf("%q", reference.Shown(e.Program, x))
		case aspex.ProjectDirective:
			return fmt.Sprint(x & reference.SetOf(projected...))
		case aspex.ProjectOrder:
			return e.reference.Values(x)
		default:
			return fmt.Sprint(x)
		}
	})
}

func (e Expectation) answerFor(x reference.Set) aspex.Answer {
	return aspex.Answer{Atoms: reference.Shown(e.Program, x), Costs: e.reference.Costs(x)}
}

// TextOf is the same for equal answers.
func TextOf(answer aspex.Answer) string { return fmt.Sprintf("%q %d", answer.Atoms, answer.Costs) }

// CheckRepresentatives fails unless each answer can stand for a class of its own. Hidden atoms make
// members of different classes look alike, so this takes a bipartite matching.
func (e Expectation) CheckRepresentatives(t Tester, answers []aspex.Answer, classes [][]reference.Set) {
	candidates := map[string][]int{}
	for class, members := range classes {
		for _, x := range members {
			text := TextOf(e.answerFor(x))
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
		text := TextOf(answer)
		require.NotEmpty(t, candidates[text], "%s is not an answer", text)
		require.True(t, place(text, map[string]bool{}), "%s is given too often", text)
	}
}
