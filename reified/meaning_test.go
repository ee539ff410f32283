package reified_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/aspex-solver/aspex/internal/testkit/reference"
	"github.com/aspex-solver/aspex/reified"
)

// output returns the aspif statement that shows name under a condition, given with its length.
func output(name, condition string) string {
	return fmt.Sprintf("; 4 %d %s %s", len(name), name, condition)
}

func TestStatementsMeanWhatTheyShould(t *testing.T) {
	const ab = "; 4 1 a 1 1; 4 1 b 1 2"
	for name, c := range map[string]struct {
		file string
		want []string
	}{
		"free and true externals": {aspif("5 1 0; 5 2 1" + ab), []string{"a b", "b"}},
		"last value counts":       {aspif("5 1 0; 5 1 2; 5 2 2; 5 2 1" + ab), []string{"b"}},
		"release is for good":     {aspif("5 1 3; 5 1 1" + ab), []string{""}},
		"a rule beats external":   {aspif("5 1 1; 1 0 1 1 0 1 2" + ab), []string{""}},
		"assumptions":             {aspif("1 1 2 1 2 0 0; 6 2 1 -2" + ab), []string{"a"}},
		"heuristic and comment":   {aspif("7 4 1 -1 0 1 2; 10 1 0 0 0 0; 10 any text" + ab), []string{""}},
		"conjunctive condition":   {aspif("1 1 2 1 2 0 0; 4 1 x 2 1 -2"), []string{"", "", "", "x"}},
		"several conditions":      {aspif("1 1 3 1 2 3 0 0; 6 1 -3; 4 1 x 1 1; 4 1 x 1 2; 4 1 x 1 3; 4 1 y 1 1"), []string{"", "x", "x y", "x y"}},
		"always shown":            {aspif("4 1 7 0; 4 1 y 1 -9"), []string{"7 y"}},
		"line feed in a name":     {aspif("4 5 a\n0\nb 0"), []string{"a\n0\nb"}},
		"name grounded as Latin1": {aspif("4 8 n(\"\xe9 \xe8\") 0"), []string{`n("é è")`}},
		"name in a code page":     {aspif(`4 7 n("├⌐") 1 -1`), []string{`n("├⌐")`}},
		"underscore names":        {aspif("4 2 _u 0; 4 3 _(x 0; 4 9 _query(1) 0"), []string{"_(x _query(1) _u"}},

		"cardinality rule":   {lparse("3 2 2 3 0 0; 2 4 2 1 2 2 3; 1 1 1 1 4", "2 a; 3 b"), []string{"b"}},
		"two names, padded":  {lparse("1 2 0 0", "2 a  ; 2   s(\"x y\")"), []string{`a s("x y")`}},
		"externals by rule":  {lparse("90 0; 91 2 2; 91 3 1; 91 4 0; 91 5 1; 92 5", "2 a; 3 b; 4 c; 5 d"), []string{"a b", "b"}},
		"compute and E":      {"3 2 2 3 0 0\n0\n2 a\n3 b\n4 e\n0\nB+\n2\n0\nB-\n3\n0\nE\n4\n0\n1\n", []string{"a", "a e"}},
		"B+ is no fact":      {"0\n2 a\n0\nB+\n2\n0\nB-\n0\n1\n", []string{}},
		"directives as name": {lparse("1 2 0 0", "2 _atom(2); 2 _heuristic(_atom(2),sign,1,0); 2 a"), []string{"a"}},

		"gringo 5 directives": {`external(1,free). external(2,free). assume(-2). heuristic(1,sign,1,0,0). scc(0,1).
			literal_tuple(0). literal_tuple(0,1). output(a,0).`, []string{"", "a"}},
		"repeated weighted literal": {`external(1,true). atom_tuple(0). weighted_literal_tuple(0).
			weighted_literal_tuple(0,1,1). weighted_literal_tuple(0,1,1). rule(disjunction(0),sum(0,2)).`, []string{}},

		"gringo 3 externals and compute": {`external(sig(p,1)). external(pos(atom(e))). set(0,pos(atom(p(1)))). set(0,neg(atom(p))).
			compute(0).`, []string{"e p(1)", "p(1)"}},
		"visibility": {`rule(pos(atom(p(1))),pos(conjunction(0))). rule(pos(atom(p(2))),pos(conjunction(0))).
			rule(pos(atom(q)),pos(conjunction(0))). rule(pos(atom(r)),pos(conjunction(0))). rule(pos(atom(-p(1))),pos(conjunction(0))).
			show. hide(sig(p,1)). show(sig(p,1)). hide. hide(pos(atom(p(2)))). show(pos(atom(r))).`, []string{"p(1) r"}},
	} {
		t.Run(name, func(t *testing.T) { assert.Equal(t, c.want, answers(read(t, c.file))) })
	}
}

func TestLongNameWithLineFeedsCrossesWindows(t *testing.T) {
	name := strings.Repeat("line\n", 50_000) + "end"
	assert.Equal(t, []string{name}, answers(read(t, aspif("10"+output(name, "0")))))
}

func TestSingleConditionIsTheSymbolsLiteral(t *testing.T) {
	program := read(t, aspif("1 1 1 7 0 0; 4 1 a 1 7; 4 1 a 1 7; 4 1 b 1 -7"))
	assert.Equal(t, 1, program.NumAtoms())
	assert.Equal(t, []reified.Symbol{{Name: "a", Lit: 1}, {Name: "b", Lit: -1}}, program.Symbols())
}

func TestTermsKeepSignsAndRepeats(t *testing.T) {
	assert.Equal(t, []reified.Term{{-3, -2, 1}, {-3, -2, 1}, {0, 0, -1}}, read(t, aspif("2 -3 2 1 -2 1 -2; 2 0 1 -1 0")).Terms())
	assert.Equal(t, []reified.Term{{0, 4, -1}, {2, 1, 1}}, read(t, lparse("6 0 1 1 2 4; 6 0 0 0; 6 0 1 0 2 1", "2 a")).Terms())
	assert.Len(t, read(t, "weighted_literal_tuple(0). weighted_literal_tuple(0,1,1). minimize(0,0). minimize(0,0).").Terms(), 2)
	assert.Len(t, read(t, "wlist(0,0,pos(atom(a)),1). wlist(0,0,pos(atom(a)),1). minimize(0,0). minimize(0,0).").Terms(), 1)
}

func TestProjection(t *testing.T) {
	for file, want := range map[string][]reified.Atom{
		aspif("3 0"): nil, aspif("3 1 5; 3 1 9"): {1, 2}, "atom_tuple(0). project(4).": {1},
	} {
		atoms, projects := read(t, file).Projection()
		assert.True(t, projects)
		assert.Equal(t, want, atoms)
	}
	_, projects := read(t, aspifSample).Projection()
	assert.False(t, projects)
}

func TestSteeringAtoms(t *testing.T) {
	const prefer = "_prefer(pos(atom(a)),neg(atom(p(1,2))))"
	for format, file := range map[string]string{
		"aspif": aspif("1 1 1 1 0 0; 4 1 a 1 1" + output("_criteria(2,-1,t)", "1 1") + output("_query", "1 1") +
			output("_optimize(2,-1,pref)", "0") + output("_aspex_hidden(_optimize(2,-1,pref))", "0") + output(prefer, "1 -5")),
		"lparse": lparse("3 1 2 0 0; 1 3 1 0 4; 1 4 1 1 5", "2 a; 2 _criteria(2,-1,t); 2 _query; 3 _optimize(2,-1,pref); 4 "+prefer),
		"gringo5": `external(1,free). literal_tuple(0). literal_tuple(1). literal_tuple(1,1). output(a,1).
			output(_criteria(2,-1,t),1). output(_query,1). output(_optimize(2,-1,pref),0). output(` + prefer + `,0).`,
		"gringo3": `external(pos(atom(a))). set(1,pos(atom(a))). hide. show(sig(a,0)).
			rule(pos(atom(_criteria(2,-1,t))),pos(conjunction(1))). rule(pos(atom(_query)),pos(conjunction(1))).
			rule(pos(atom(_optimize(2,-1,pref))),pos(conjunction(0))). rule(pos(atom(` + prefer + `)),pos(conjunction(0))).`,
	} {
		t.Run(format, func(t *testing.T) {
			program := read(t, file)
			require.Len(t, program.Symbols(), 1)
			require.Len(t, program.Terms(), 1)
			require.Len(t, program.Queries(), 1)
			term := program.Terms()[0]
			assert.Equal(t, reified.Term{Level: 2, Weight: -1, Lit: term.Lit}, term)
			assert.Equal(t, []reified.Directive{{Level: 2, Weight: -1, Kind: "pref"}}, program.Directives())
			assert.Equal(t, []reified.Preference{{reified.NamedLit{Name: "a"}, reified.NamedLit{Name: "p(1,2)", Negative: true}}}, program.Preferences())
			assert.Equal(t, []string{"", "a"}, answers(program))
			for _, set := range reference.AnswerSets(program) {
				assert.Equal(t, set.Holds(lookup(t, program, "a")), set.Holds(term.Lit))
				assert.Equal(t, set.Holds(lookup(t, program, "a")), set.Holds(program.Queries()[0]))
			}
		})
	}
}

func TestHiddenSymbols(t *testing.T) {
	program := read(t, aspif("1 1 3 1 2 3 0 0"+output("_aspex_hidden(a)", "1 1")+output("a", "1 2")+output("_aspex_hidden(h(1))", "1 3")))
	assert.Equal(t, []reified.Symbol{{Name: "a", Lit: 2}, {Name: "h(1)", Lit: 3, Hidden: true}}, program.Symbols())

	program = read(t, "external(pos(atom(h))). hide.")
	assert.Equal(t, []reified.Symbol{{Name: "h", Lit: 1, Hidden: true}}, program.Symbols())
}
