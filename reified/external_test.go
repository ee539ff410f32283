package reified_test

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/aspex-solver/aspex/internal/testkit/reference"
	"github.com/aspex-solver/aspex/reified"
)

// The answers are clasp's.
func TestExternalKeepsItsValueUnlessARuleCanDeriveIt(t *testing.T) {
	free, defined := []string{"", "b", "b e", "e"}, []string{"", "b e"}
	for rule, want := range map[string][]string{
		"1 0 1 1 0 1 1":                free, // e :- e.
		"1 1 1 1 0 1 -1":               free, // {e} :- not e.
		"1 0 1 1 0 2 2 -2":             free, // e :- b, not b.
		"1 0 2 1 2 0 1 2":              free, // e | b :- b.
		"1 0 1 1 1 2 1 2 1":            free, // e :- 2 {b}.
		"1 0 1 1 1 2 2 1 1 2 1":        free, // e :- 2 {e; b}.
		"1 0 1 1 1 2 2 2 1 -2 1":       free, // e :- 2 {b; not b}.
		"1 0 1 1 0 1 -1":               {"b e", "e"},
		"1 0 1 1 1 1 2 1 1 2 1":        defined, // e :- 1 {e; b}.
		"1 0 1 1 0 2 2 2":              defined,
		"1 0 1 1 0 1 1; 1 0 1 1 0 1 2": defined,
		"1 0 1 1 0 1 9":                {"", "b"},
	} {
		assert.Equal(t, want, answers(read(t, aspif("5 1 0; 5 2 0; "+rule+"; 4 1 e 1 1; 4 1 b 1 2"))), rule)
	}
}

func TestExternalOnASelfLoopInEveryFormat(t *testing.T) {
	for file, want := range map[string][]string{
		aspif("5 1 1; 1 0 1 1 0 1 1; 4 1 e 1 1"): {"e"},
		lparse("1 2 1 0 2; 91 2 1", "2 e"):       {"e"},
		`external(1,true). atom_tuple(0). atom_tuple(0,1). literal_tuple(0). literal_tuple(0,1).
			rule(disjunction(0),normal(0)). output(e,0).`: {"e"},
		"external(pos(atom(e))). set(0,pos(atom(e))). rule(pos(atom(e)),pos(conjunction(0))).": {"", "e"},
	} {
		assert.Equal(t, want, answers(read(t, file)), file)
	}
}

// A rule can derive atom 1 if some choice of the other atoms lets it.
func TestExternalsAgreeWithBruteForce(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	atom := func() reified.Atom { return reified.Atom(1 + random.IntN(3)) }
	for range 1000 {
		rule := reified.Rule{Choice: random.IntN(3) == 0, Head: []reified.Atom{1, atom()}[:1+random.IntN(2)]}
		for range random.IntN(5) {
			rule.Body = append(rule.Body, atom().Pos()*reified.Lit(1-2*random.IntN(2)))
			rule.Weights = append(rule.Weights, reified.Weight(1+random.IntN(3)))
		}
		if rule.Bound = reified.Weight(random.IntN(7)); rule.Weights == nil || random.IntN(2) == 0 {
			rule.Weights, rule.Bound = nil, 0
		}
		program := withAtoms(3)
		program.AddRule(reified.Rule{Choice: true, Head: []reified.Atom{2, 3}})
		program.AddRule(rule)
		derivable := slices.ContainsFunc(reference.AnswerSets(program), func(x reference.Set) bool { return x.Contains(1) })

		file := strings.TrimSuffix(written("aspif", program), "0\n") + "5 1 1\n0\n"
		require.Equal(t, derivable, read(t, file).NumRules() == program.NumRules(), "%+v", rule)
	}
}
