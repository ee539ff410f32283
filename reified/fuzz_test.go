package reified_test

import (
	"bytes"
	"testing"
	"testing/iotest"

	"github.com/stretchr/testify/require"

	"github.com/aspex-solver/aspex/reified"
)

func FuzzNumericFormats(f *testing.F) {
	fuzzRead(f, aspifSample, lparseSample,
		"asp 1 0 0 incremental\n5 1 0\n5 2 1\n5 2 3\n6 1 -3\n3 2 1 2\n7 1 1 -2 0 1 2\n10 note\n1 0 2 3 4 0 1 1\n0\n",
		"asp 1 0 0\n4 3 a\nb 2 1 -2\n4 1 x 0\n4 1 x 1 3\n4 3 \"\xe9\" 0\n4 16 _aspex_hidden(y) 1 2\n0\n",
		"asp 1 0 0\n4 19 _optimize(0,1,incl) 1 -9\n4 17 _criteria(0,-1,t) 1 1\n4 6 _query 1 2\n0\n",
		"asp 1 0 0\n1 0 1 2000000000 1 -1152921504606846970 1 -7 -3\n2 -1 1 7 1152921504606846976\n8 0 1 0\n0\n",
		"asp 2 0 0\n4 0 1 1 a\n4 1 0 4 t(1)\n4 2 0 1 -1\n1 0 0 1 -2147483648 2 1 2147483647 2 1\n0\n",
		"90 0\n2 2 2 1 1 3 4\n8 2 3 4 0 0\n91 5 2\n92 6\n1 7 0 0\n0\n3 _atom(3)\n7 _prefer(pos(atom(a)),neg(atom(b)))\n0\nB+\n2\n0\nB-\n0\nE\n8\n0\n0\n",
	)
}

func FuzzFactFormats(f *testing.F) {
	fuzzRead(f, gringo3Sample, gringo5Sample, criteriaSample, criteriaSample+gringo3Sample,
		`wlist(0,0,pos(atom(a)),k). wlist(0,1,neg(atom(-p((1,)))),f(2)). set(1,pos(min(#supremum,0,m))).
		 set(1,neg(max(1,0,#supremum))). rule(pos(atom(c)),pos(conjunction(1))). external(sig(a,0)). compute(1).`,
		`wlist(0,0,pos(atom(a)),-3). set(1,pos(avg(0,0,2))). set(1,neg(odd(0))). rule(pos(even(0)),pos(conjunction(2))).
		 set(3,pos(atom(b))). set(3,pos(atom(_query))). rule(pos(disjunction(3)),pos(conjunction(1))). hide. show(pos(atom(b))).`,
		`external(1,free). external(2,release). assume(-2). project(1). heuristic(1,sign,1,0,0). scc(0,1). tag(incremental).
		 literal_tuple(0). output(_optimize(0,1,card),0). output(_aspex_hidden("\""),0). %* a %* nested *% comment *%`,
		"atom_tuple(0,0). rule(choice(0),normal(0),0). theory_atom(0,0,0). edge(0,1,0).",
		"literal_tuple(0). outputAtom(a,1). outputTerm(t,0). output(0,0). edge(0,1,0).",
		"optimise(0,1,incl). a :- not b.",
	)
}

// fuzzRead checks that any input gives an Error or a program that keeps its promises, and gives
// the same one however it is split into reads.
func fuzzRead(f *testing.F, seeds ...string) {
	for _, seed := range seeds {
		f.Add([]byte(seed))
	}
	f.Fuzz(func(t *testing.T, input []byte) {
		program, err := reified.Read(t.Context(), reified.Source{Name: "input", Reader: bytes.NewReader(input)})
		again, errAgain := reified.Read(t.Context(), reified.Source{Name: "input", Reader: iotest.OneByteReader(bytes.NewReader(input))})
		if err != nil {
			var fault *reified.Error
			require.ErrorAs(t, err, &fault)
			require.Equal(t, "input", fault.File)
			require.NotContains(t, fault.Message, "\n")
			require.ErrorAs(t, errAgain, &fault)
			return
		}
		require.NoError(t, errAgain)
		require.Equal(t, program.NumRules(), again.NumRules())
		require.Equal(t, program.Symbols(), again.Symbols())
		requireWellFormed(t, program)
	})
}

// requireWellFormed builds the program again, through the methods that check their arguments.
func requireWellFormed(t *testing.T, program *reified.Program) {
	t.Helper()
	require.NoError(t, program.Err())
	var rebuilt reified.Program
	for range program.NumAtoms() {
		rebuilt.NewAtom()
	}
	for i := range program.NumRules() {
		rebuilt.AddRule(program.Rule(i))
		require.Equal(t, len(program.Rule(i).Body), len(rebuilt.Rule(i).Body))
	}
	for _, term := range program.Terms() {
		rebuilt.AddTerm(term)
	}
	for _, symbol := range program.Symbols() {
		rebuilt.AddSymbol(symbol)
		lit, _ := program.Lookup(symbol.Name)
		require.Equal(t, symbol.Lit, lit)
	}
	for _, directive := range program.Directives() {
		rebuilt.AddDirective(directive)
	}
	for _, edge := range program.Edges() {
		rebuilt.AddEdge(edge)
	}
	for _, heuristic := range program.Heuristics() {
		rebuilt.AddRule(reified.Rule{Head: []reified.Atom{heuristic.Atom}, Body: heuristic.Condition})
	}
	rebuilt.AddRule(reified.Rule{Body: program.Queries()})
	projection, _ := program.Projection()
	rebuilt.AddProjection(projection...)
	require.NoError(t, rebuilt.Err())
}
