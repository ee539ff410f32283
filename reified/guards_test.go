package reified

import (
	"testing"

	"github.com/stretchr/testify/require"
)

func TestConstraintsAreWrittenWithTheirDefinitions(t *testing.T) {
	p := new(Program)
	a, b, both, alias, either, guessed := p.Atom("a"), p.Atom("b"), p.NewAtom(), p.NewAtom(), p.NewAtom(), p.NewAtom()
	for _, rule := range []Rule{
		{Choice: true, Head: []Atom{a, b, guessed}},
		{Head: []Atom{both}, Body: []Lit{a.Pos(), b.Pos()}},
		{Head: []Atom{alias}, Body: []Lit{both.Pos()}},
		{Head: []Atom{either}, Body: []Lit{a.Neg()}},
		{Head: []Atom{either}, Body: []Lit{either.Pos(), b.Pos()}},
		{Body: []Lit{alias.Neg(), guessed.Pos()}},
		{Body: []Lit{both.Pos(), a.Neg()}, Weights: []Weight{2, 3}, Bound: 4},
		{Body: []Lit{either.Neg()}},
		{},
	} {
		p.AddRule(rule)
	}
	guarded := p.Guarded("file")
	require.Len(t, guarded.Guards(), 4)
	require.Equal(t, ":- not (a, b), #6.", guarded.Requirement(0).Text)
	require.Equal(t, ":- 4 #sum { 2 : (a, b); 3 : not a }.", guarded.Requirement(1).Text)
	require.Regexp(t, `^:- not \(not a \| \(not a \| .*#5`, guarded.Requirement(2).Text, "recursion comes to an end")
	require.Equal(t, ":- #true.", guarded.Requirement(3).Text)
}
