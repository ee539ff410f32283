package contestant

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/aspex-solver/aspex/internal/bench/task"
)

const (
	shows      = "4 1 a 1 1\n4 1 b 1 2\n"
	oneGroup   = shows + "2 0 2 1 1 2 1\n"
	twoWeights = shows + "2 0 2 1 1 2 2\n"
	twoLevels  = shows + "2 0 1 1 1\n2 1 1 2 1\n"
	maximizing = shows + "2 0 2 1 -1 2 -1\n"
)

func input(t *testing.T, aspif string, question task.Question) Input {
	shape, err := task.ReadShape(strings.NewReader(aspif))
	require.NoError(t, err)
	source := filepath.Join(t.TempDir(), "program.lp")
	require.NoError(t, os.WriteFile(source, []byte("#minimize { 1,X : p(X) }. #show p/1."), 0o644))
	return Input{Question: question, Sources: []string{source}, Shape: shape}
}

func TestPeersTakeOnlyQuestionsThatTheyAnswerAlike(t *testing.T) {
	peers, missing, err := Tools{Clasp: "clasp", Asprin: "asprin", ClaspD: "claspD", MetaFolder: "meta"}.Peers([]string{"all"})
	require.NoError(t, err)
	require.Empty(t, missing)
	for _, c := range []struct {
		aspif    string
		question task.Question
		want     string
	}{
		{oneGroup, task.Question{Order: task.Incl}, "metasp domrec asprin claspd"},
		{oneGroup, task.Question{Order: task.Incl, Models: 5}, "metasp domrec asprin"},
		{oneGroup, task.Question{Order: task.Incl, Mode: task.Brave}, "metasp domrec claspd"},
		{twoLevels, task.Question{Order: task.Incl}, "metasp asprin claspd"},
		{twoLevels, task.Question{Order: task.Card}, "metasp optn-usc optn-bb asprin claspd"},
		{twoWeights, task.Question{Order: task.Card}, "metasp asprin claspd"},
		{twoWeights, task.Question{Order: task.Sum}, "optn-usc optn-bb asprin"},
		{twoLevels, task.Question{Order: task.Sum, Pareto: true}, "asprin"},
		{"", task.Question{Order: task.Stated}, "asprin"},
		{maximizing, task.Question{Order: task.Incl}, ""},
	} {
		var able []string
		for _, peer := range peers {
			if peer.Plan(input(t, c.aspif, c.question)) != nil {
				able = append(able, peer.Name)
			}
		}
		assert.Equal(t, c.want, strings.Join(able, " "), "%+v of %q", c.question, c.aspif)
	}
}

func TestMissingPeersComeWithAdvice(t *testing.T) {
	peers, missing, err := Tools{}.Peers([]string{"domrec", "asprin"})
	require.NoError(t, err)
	assert.Empty(t, peers)
	require.Len(t, missing, 2)
	assert.Contains(t, missing[0], "apt install clasp")
	assert.Contains(t, missing[1], "pip install asprin")
}

func TestMinimizeStatementsBecomeRulesForAsprin(t *testing.T) {
	program, ok := withCostAtoms("#defined q/1.#minimize { W@J,X : p(X), q(X,W,J) }. #minimize{1:a}. #show p/1.")
	assert.True(t, ok)
	assert.Equal(t, "bench_cost(J,W,t(0,X)) :- p(X), q(X,W,J). bench_cost(0,1,t(0)) :- a. #show p/1.", program)
	for _, source := range []string{"#minimize{1:a;2:b}. #show.", ":~ a. [1] #show.", "#minimize{1:a}."} {
		_, ok := withCostAtoms(source)
		assert.False(t, ok, source)
	}
}

func TestAsprinRanksGreaterLevelsHigher(t *testing.T) {
	assert.Equal(t, `#preference(level(0),less(weight)) { W,T :: bench_cost(0,W,T) }.
#preference(level(1),less(weight)) { W,T :: bench_cost(1,W,T) }.
#preference(root,lexico) { 1 :: **level(0); 2 :: **level(1) }.
#optimize(root).
`, preferences(input(t, twoLevels, task.Question{Order: task.Sum})))
}
