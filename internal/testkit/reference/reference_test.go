package reference

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/aspex-solver/aspex/order"
	"github.com/aspex-solver/aspex/reified"
)

const a, b, c reified.Atom = 1, 2, 3

func programOf(rules ...reified.Rule) *reified.Program {
	program := new(reified.Program)
	for _, atom := range newPool(program, 3) {
		program.AddSymbol(reified.Symbol{Name: nameOf(atom), Lit: atom.Pos()})
	}
	for _, rule := range rules {
		program.AddRule(rule)
	}
	return program
}

func TestAnswerSets(t *testing.T) {
	either := reified.Rule{Head: []reified.Atom{a, b}}
	chooseC := reified.Rule{Choice: true, Head: []reified.Atom{c}}
	counted := derive(a, a.Pos(), b.Neg(), c.Pos())
	counted.Weights, counted.Bound = []reified.Weight{1, 1, 1}, 2
	for name, test := range map[string]struct {
		program *reified.Program
		want    []Set
	}{
		"odd loop":      {programOf(derive(a, a.Neg())), nil},
		"positive loop": {programOf(chooseC, derive(a, b.Pos()), derive(b, a.Pos()), derive(a, c.Pos())), []Set{0, SetOf(a, b, c)}},
		"disjunction":   {programOf(either), []Set{SetOf(a), SetOf(b)}},
		"head cycle":    {programOf(either, derive(a, b.Pos()), derive(b, a.Pos())), []Set{SetOf(a, b)}},
		"recursive sum": {programOf(chooseC, counted), []Set{0, SetOf(a, c)}},
	} {
		assert.ElementsMatch(t, test.want, AnswerSets(test.program), name)
	}
}

func TestOptimal(t *testing.T) {
	program := programOf()
	for _, atom := range []reified.Atom{a, b, c} {
		program.AddTerm(reified.Term{Weight: 1, Lit: atom.Pos()})
		program.AddPreference(reified.Preference{Better: reified.NamedLit{Name: nameOf(atom)}, Worse: reified.NamedLit{Name: nameOf(atom%3 + 1)}})
	}
	optimal := func(kind order.Kind, sets ...Set) []Set {
		return NewOrder(program, order.Spec{Default: kind}).Optimal(sets)
	}
	assert.Equal(t, []Set{SetOf(a)}, optimal(order.Card, SetOf(a), SetOf(b, c), SetOf(a, b)))
	assert.Equal(t, []Set{SetOf(a), SetOf(b, c)}, optimal(order.Incl, SetOf(a), SetOf(b, c), SetOf(a, b)))
	assert.Equal(t, []Set{SetOf(a)}, optimal(order.Pref, SetOf(a), SetOf(b)))
	assert.Empty(t, optimal(order.Pref, SetOf(a), SetOf(b), SetOf(c)))
}

func TestNegativeWeightsMaximizeOnlyUnderASpec(t *testing.T) {
	program := programOf()
	program.AddTerm(reified.Term{Weight: -1, Lit: a.Pos()})
	assert.True(t, NewOrder(program, order.Spec{}).Dominates(0, SetOf(a)))
	assert.True(t, NewOrder(program, order.Spec{Default: order.Card}).Dominates(SetOf(a), 0))
}

// The random tests are worth little unless their problems often have something to optimize.
func TestProblemsAreVaried(t *testing.T) {
	const problems = 1500
	var unsatisfiable, cyclic, contested int
	for seed := range problems {
		problem := Problems().Example(seed)
		sets := AnswerSets(problem.Program)
		switch optimal := NewOrder(problem.Program, problem.Spec).Optimal(sets); {
		case len(sets) == 0:
			unsatisfiable++
		case len(optimal) == 0:
			cyclic++
		case len(optimal) > 1 && len(optimal) < len(sets):
			contested++
		}
	}
	assert.Positive(t, unsatisfiable)
	assert.Positive(t, cyclic)
	assert.Greater(t, contested, problems/5)
}
