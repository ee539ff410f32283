package answers

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/aspex-solver/aspex/internal/bench/task"
)

func output(answers ...string) *strings.Reader {
	var text strings.Builder
	for i, answer := range answers {
		fmt.Fprintf(&text, "Answer: %d\n%s\n", i+1, answer)
	}
	return strings.NewReader(text.String() + "\nModels       : 1\nOptimization : 7\n")
}

func summarize(t *testing.T, question task.Question, listsAll bool, answers ...string) Summary {
	summary, err := Read(output(answers...), question, listsAll)
	require.NoError(t, err)
	return summary
}

func TestCompleteListingsAreComparedAsSets(t *testing.T) {
	all := task.Question{}
	ours := summarize(t, all, false, "a b", "", `p("x y") q("\" z")`)
	agreement, err := Compare(ours, summarize(t, all, false, `q("\" z") p("x y")`, "b a", ""), false)
	require.NoError(t, err)
	assert.Equal(t, SameAnswers, agreement)

	_, err = Compare(ours, summarize(t, all, false, "a b", "", `p("x z") q("\" y")`), false)
	assert.ErrorContains(t, err, "other ones")
	_, err = Compare(ours, summarize(t, all, false, "a b"), false)
	assert.ErrorContains(t, err, "1 answers against 3")
}

func TestCutListingsAreComparedByCostsOrCount(t *testing.T) {
	one := task.Question{Models: 1}
	ours, dearer := summarize(t, one, false, "a\nOptimization: 2"), summarize(t, one, false, "b\nOptimization: 3")
	agreement, _ := Compare(ours, summarize(t, one, false, "b\nOptimization: 2"), true)
	assert.Equal(t, SameCosts, agreement)
	agreement, _ = Compare(ours, dearer, false)
	assert.Equal(t, SameCount, agreement)
	_, err := Compare(ours, dearer, true)
	assert.ErrorContains(t, err, "costs [3] against [2]")
}

func TestQueriesAndConsequencesComeFromFullListings(t *testing.T) {
	listing := []string{"a b", "a c q", "a d q", "a d q"}
	assert.Equal(t, []string{"a", "b", "c", "d", "q"}, summarize(t, task.Question{Mode: task.Brave}, true, listing...).First)
	assert.Equal(t, []string{"a", "q"}, summarize(t, task.Question{Mode: task.Cautious, Query: "q"}, true, listing...).First)
	assert.Equal(t, 2, summarize(t, task.Question{Query: "q"}, true, listing...).Count)
	assert.Equal(t, 1, summarize(t, task.Question{Query: "q", Models: 1}, true, listing...).Count)
	assert.Equal(t, []string{"a"}, summarize(t, task.Question{Mode: task.Cautious}, false, "a b", "a").First)
}

func TestFaultyOutputs(t *testing.T) {
	_, err := Read(output("a b", "b a"), task.Question{}, false)
	assert.ErrorContains(t, err, "twice")
	_, err = Read(output("a"), task.Question{Query: "q"}, false)
	assert.ErrorContains(t, err, "lacks the query")
	for _, text := range []string{"Answer: 1\na\n", "UNKNOWN\n\nModels : 0+\n"} {
		_, err = Read(strings.NewReader(text), task.Question{}, false)
		assert.ErrorIs(t, err, errUnfinished)
	}
}

func TestStepsWithoutAtomsAreNoAnswers(t *testing.T) {
	printed := "Answer: 1\nAnswer: 2\na\nOPTIMUM FOUND\nAnswer: 3\n\nOPTIMUM FOUND *\n\nModels       : 3\n"
	summary, err := Read(strings.NewReader(printed), task.Question{}, false)
	require.NoError(t, err)
	assert.Equal(t, summarize(t, task.Question{}, false, "a", ""), summary)
}
