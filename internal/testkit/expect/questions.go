package expect

import (
	"cmp"
	"context"
	"iter"
	"math/big"
	"slices"
	"strconv"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/aspex-solver/aspex"
	"github.com/aspex-solver/aspex/internal/testkit/reference"
	"github.com/aspex-solver/aspex/reified"
)

// An Asker has the library's functions of these names, or variants of them.
type Asker interface {
	Count(context.Context, *reified.Program, aspex.Options) (*big.Int, error)
	Frequencies(context.Context, *reified.Program, aspex.Options) (*big.Int, []aspex.Frequency, error)
	Sample(context.Context, *reified.Program, aspex.Options, uint64) iter.Seq2[aspex.Answer, error]
	Ranked(context.Context, *reified.Program, aspex.Options, int) iter.Seq2[aspex.RankedAnswer, error]
}

// DrawQuestion draws options that fit all four questions, but for the limit and the proof.
func (e Expectation) DrawQuestion(t *rapid.T) aspex.Options {
	options := e.DrawOptions(t, e.Program.NumAtoms())
	options.Mode, options.Share, options.Order = aspex.Enumerate, aspex.Share{}, e.Order
	t.Logf("options: %+v", options)
	return options
}

// CheckQuestions compares the count, the frequencies, a sample and the ranks with the definitions.
func (e Expectation) CheckQuestions(t *rapid.T, options aspex.Options, asker Asker) {
	classes := e.Classes(reference.Passing(e.Program, e.Optimal, options.Query), options.Project)
	counting := options
	counting.Limit, counting.Verify = 0, false
	count, err := asker.Count(t.Context(), e.Program, counting)
	require.NoError(t, err)
	require.Equal(t, strconv.Itoa(len(classes)), count.String(), "the count")
	e.checkFrequencies(t, counting, asker, classes)

	seed := uint64(reference.Between(t, 0, 1000))
	sample := collect(t, asker.Sample(t.Context(), e.Program, options, seed))
	e.CheckRepresentatives(t, sample, classes)
	require.Len(t, sample, limited(len(classes), options.Limit), "the sample")
	require.Equal(t, sample, collect(t, asker.Sample(t.Context(), e.Program, options, seed)), "the same seed")

	if len(e.stable) <= SomeOptima {
		if len(e.stable) > FewOptima {
			options.Engine = aspex.Native
		}
		e.checkRanks(t, options, asker, reference.OneOf(t, 0, 0, 1, 2, 3))
	}
}

func limited(count, limit int) int { return min(count, cmp.Or(limit, count)) }

func (e Expectation) checkFrequencies(t Tester, options aspex.Options, asker Asker, classes [][]reference.Set) {
	count, table, err := asker.Frequencies(t.Context(), e.Program, options)
	if err != nil && options.Project != aspex.ProjectNone && options.Project != aspex.ProjectShow {
		require.ErrorIs(t, err, aspex.ErrUnsupported)
		return
	}
	require.NoError(t, err)
	require.Equal(t, strconv.Itoa(len(classes)), count.String(), "the count beside the frequencies")
	expected, got := map[string]int64{}, map[string]int64{}
	for _, members := range classes {
		shown := reference.Shown(e.Program, members[0])
		for _, x := range members {
			require.Equal(t, shown, reference.Shown(e.Program, x), "the projection leaves a shown atom open")
		}
		for _, atom := range shown {
			expected[atom]++
		}
	}
	for _, f := range table {
		got[f.Atom] = f.Count.Int64()
	}
	require.Equal(t, expected, got)
	require.Len(t, table, len(expected))
	require.True(t, slices.IsSortedFunc(table, func(a, b aspex.Frequency) int { return b.Count.Cmp(a.Count) }))
}

func (e Expectation) checkRanks(t Tester, options aspex.Options, asker Asker, worst int) {
	got, last, given := map[int][]aspex.Answer{}, 1, 0
	for answer, err := range asker.Ranked(t.Context(), e.Program, options, worst) {
		require.NoError(t, err)
		require.GreaterOrEqual(t, answer.Rank, last)
		got[answer.Rank], last, given = append(got[answer.Rank], answer.Answer), answer.Rank, given+1
	}
	var taken []reference.Set // that pass the query
	known, left := 0, slices.Clone(e.stable)
	for rank := 1; worst == 0 || rank <= worst; rank++ {
		best := e.reference.Optimal(left)
		if len(best) == 0 {
			break
		}
		left = slices.DeleteFunc(left, func(x reference.Set) bool { return slices.Contains(best, x) })
		taken = append(taken, reference.Passing(e.Program, best, options.Query)...)
		classes := e.Classes(taken, options.Project) // those of earlier ranks come first
		e.CheckRepresentatives(t, got[rank], classes[known:])
		require.Len(t, got[rank], limited(len(classes), options.Limit)-limited(known, options.Limit), "rank %d", rank)
		known = len(classes)
	}
	require.Equal(t, limited(known, options.Limit), given)
}
