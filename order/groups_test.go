package order_test

import (
	"fmt"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/aspex-solver/aspex/internal/testkit/reference"
	"github.com/aspex-solver/aspex/internal/testkit/seeded"
	"github.com/aspex-solver/aspex/order"
	"github.com/aspex-solver/aspex/reified"
)

// programWith returns a program with a term on the atom a for each level and weight.
func programWith(labels ...[2]int) *reified.Program {
	program := new(reified.Program)
	for _, label := range labels {
		program.AddTerm(reified.Term{Level: reified.Level(label[0]), Weight: reified.Weight(label[1]), Lit: program.Atom("a").Pos()})
	}
	return program
}

func newOrder(t *testing.T, program *reified.Program, spec order.Spec) *order.Order {
	made, err := order.New(program, spec)
	require.NoError(t, err)
	return made
}

func describe(criteria []order.Criterion) (texts []string) {
	for _, c := range criteria {
		texts = append(texts, fmt.Sprintf("%d@%d %s", c.Weight, c.Level, c.Kind))
	}
	return texts
}

func TestDirectivesComeBeforeLevelsBeforeTheDefault(t *testing.T) {
	program := programWith([2]int{0, 1}, [2]int{1, 1}, [2]int{2, 1}, [2]int{2, 2}, [2]int{2, 3})
	for _, kind := range []order.Kind{order.Incl, order.Card, order.Incl} {
		program.AddDirective(reified.Directive{Level: 2, Weight: 2, Kind: kind})
	}
	made := newOrder(t, program, order.Spec{Default: order.Incl, Levels: map[reified.Level]order.Kind{2: order.Sum, 1: order.None}})
	require.Equal(t, []string{"0@2 sum", "2@2 incl", "2@2 card", "1@0 incl"}, describe(made.Criteria()))
	require.Empty(t, made.Warnings())
	require.Equal(t, []string{"1@0 card"}, describe(newOrder(t, programWith([2]int{0, 1}), order.Spec{}).Criteria()))
}

func TestNegativeWeightsMaximizeOnlyWhereTheSpecChooses(t *testing.T) {
	for kind, expected := range map[order.Kind]reified.Term{
		"": {Weight: 1, Lit: 1}, order.Card: {Weight: 1, Lit: -1}, order.Incl: {Weight: 1, Lit: -1}, order.Sum: {Weight: -2, Lit: 1},
	} {
		made := newOrder(t, programWith([2]int{0, -2}), order.Spec{Default: kind})
		require.Equal(t, []reified.Term{expected}, made.Criteria()[0].Terms, kind)
		require.Equal(t, kind == "", len(made.Warnings()) > 0, kind)
	}
}

func TestCriteriaAreThoseOfTheReference(t *testing.T) {
	problems := reference.Problems()
	// Neither the sequence of terms nor repeated pairs matter.
	canonical := func(criteria []order.Criterion) (texts []string) {
		for i, label := range describe(criteria) {
			terms, pairs := map[reified.Term]int{}, map[[2]reified.Lit]bool{}
			for _, term := range criteria[i].Terms {
				terms[term]++
			}
			for _, pair := range criteria[i].Prefers {
				pairs[pair] = true
			}
			texts = append(texts, fmt.Sprint(label, terms, pairs))
		}
		return texts
	}
	seeded.Check(t, 200, func(t *rapid.T) {
		problem := problems.Draw(t, "problem")
		made, err := order.New(problem.Program, problem.Spec)
		require.NoError(t, err)
		require.ElementsMatch(t, canonical(reference.NewOrder(problem.Program, problem.Spec).Criteria), canonical(made.Criteria()))
	})
}

func TestUnknownKindsAreRefused(t *testing.T) {
	for _, spec := range []order.Spec{{Default: "subset"}, {Levels: map[reified.Level]order.Kind{3: "subset"}}} {
		_, err := order.New(programWith(), spec)
		require.ErrorContains(t, err, `unknown kind of order "subset"`)
	}
}

func TestWarningsNameWhatHadNoEffect(t *testing.T) {
	program := programWith([2]int{0, 1}, [2]int{1, -1})
	program.AddDirective(reified.Directive{Level: 5, Weight: 1, Kind: order.Incl})
	program.AddDirective(reified.Directive{Level: 0, Weight: 1, Kind: order.Pref})
	program.AddPreference(reified.Preference{Better: reified.NamedLit{Name: "a"}, Worse: reified.NamedLit{Name: "b", Negative: true}})
	warnings := newOrder(t, program, order.Spec{Levels: map[reified.Level]order.Kind{7: order.Sum}}).Warnings()
	require.Len(t, warnings, 4)
	require.Contains(t, warnings[0], "optimize(5,1,incl); --order 7=sum (its groups are: level 1, weight -1; level 0, weight 1)")
	require.Contains(t, warnings[1], "minimized: level 1, weight -1")
	require.Contains(t, warnings[2], "prefer(pos(atom(a)),neg(atom(b)))")
	require.Contains(t, warnings[3], "no prefer pair lies in the pref group at level 0, weight 1")

	require.Equal(t, []string{"the program has no group for --order incl (it has no minimize terms)"},
		newOrder(t, programWith(), order.Spec{Default: order.Incl}).Warnings())
}

func TestLongWarningsAreCutShort(t *testing.T) {
	var labels [][2]int
	for level := range 20 {
		labels = append(labels, [2]int{level, -1})
	}
	require.Contains(t, newOrder(t, programWith(labels...), order.Spec{}).Warnings()[0], "and 12 more")
}
