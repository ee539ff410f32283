package test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/aspex-solver/aspex"
	"github.com/aspex-solver/aspex/internal/testkit/expect"
	"github.com/aspex-solver/aspex/internal/testkit/reference"
	"github.com/aspex-solver/aspex/order"
	"github.com/aspex-solver/aspex/reified"
)

// fuzzSeeds has two programs in each format: aspif, lparse, and the reified facts of gringo 5 and gringo 3.
var fuzzSeeds = []string{
	`asp 1 0 0
1 1 3 1 2 3 0 0
1 0 1 4 1 3 3 1 2 -2 1 5 2
1 0 1 5 0 2 4 3
1 0 0 0 2 -4 -3
2 1 3 1 1 2 1 -5 2
2 0 2 3 -4 4 7
3 2 1 4
4 1 a 1 1
4 1 b 2 2 -3
4 6 _query 1 3
0
`, `asp 1 0 0
1 0 3 1 2 3 0 0
1 0 1 1 0 2 2 4
1 0 1 2 0 1 1
1 0 2 5 6 0 1 -3
5 4 0
6 1 -6
2 0 3 1 1 3 1 5 1
4 1 a 1 1
4 1 c 1 3
4 34 _prefer(pos(atom(a)),pos(atom(c))) 0
0
`, `3 3 2 3 4 0 0
2 5 3 1 2 4 2 3
5 6 3 3 0 2 5 7 2 1 2
1 7 1 0 6
1 1 2 2 6 4
6 0 3 1 7 2 3 2 1 1
6 0 2 0 4 5 1 1
0
2 a
3 b
6 c
0
B+
0
B-
1
0
1
`, `8 2 2 3 0 0
8 3 4 5 3 1 0 2
1 2 1 0 4
1 4 2 1 6 2
6 0 3 0 3 4 6 1 1 1
0
2 a
5 b
0
B+
0
B-
1
0
E
6
0
1
`, `atom_tuple(0). atom_tuple(0,1). atom_tuple(0,2). atom_tuple(0,3). literal_tuple(0).
rule(choice(0),normal(0)).
atom_tuple(1). atom_tuple(1,4).
weighted_literal_tuple(0). weighted_literal_tuple(0,1,2). weighted_literal_tuple(0,2,1). weighted_literal_tuple(0,-3,1).
rule(disjunction(1),sum(0,2)).
atom_tuple(2). literal_tuple(1). literal_tuple(1,-4). rule(disjunction(2),normal(1)).
minimize(1,0). optimize(1,1,incl).
literal_tuple(2). literal_tuple(2,1). output(a,2). output(b,1). project(2).
`, `atom_tuple(0). atom_tuple(0,1). atom_tuple(0,2). atom_tuple(0,3). literal_tuple(0).
rule(disjunction(0),normal(0)). external(4,free).
weighted_literal_tuple(0). weighted_literal_tuple(0,1,1). weighted_literal_tuple(0,2,1). weighted_literal_tuple(0,3,1).
minimize(0,0). optimize(0,1,pref).
literal_tuple(1). literal_tuple(1,1). output(a,1). literal_tuple(2). literal_tuple(2,2). output(b,2).
prefer(pos(atom(a)),pos(atom(b))). prefer(pos(atom(b)),pos(atom(a))).
`, `rule(pos(sum(1,0,2)),pos(conjunction(0))).
wlist(0,0,pos(atom(a)),1). wlist(0,1,pos(atom(b)),1). wlist(0,2,pos(atom(c)),1).
rule(pos(atom(d)),pos(conjunction(1))). set(1,pos(sum(2,1,3))). set(1,neg(atom(c))).
wlist(1,0,pos(atom(a)),2). wlist(1,1,neg(atom(b)),1). wlist(1,2,pos(atom(d)),1).
minimize(1,0). minimize(2,1). optimize(1,1,incl). hide(sig(b,0)).
`, `rule(pos(disjunction(1)),pos(conjunction(0))). set(1,pos(atom(a))). set(1,pos(atom(b))).
rule(pos(atom(a)),pos(conjunction(2))). set(2,pos(atom(b))). set(2,pos(atom(e))).
rule(pos(false),pos(conjunction(3))). set(3,neg(atom(a))). set(3,pos(atom(e))).
external(pos(atom(e))). wlist(0,0,pos(atom(a)),1). wlist(0,1,neg(atom(e)),1). minimize(1,0).
optimize(1,1,pref). prefer(pos(atom(a)),neg(atom(e))).
`,
}

func read(t expect.Tester, text string) (*reified.Program, error) {
	return reified.Read(t.Context(), reified.Source{Name: "input", Reader: strings.NewReader(text)})
}

func isSmall(program *reified.Program) bool {
	return program.NumAtoms() <= 12 && program.NumRules() <= 100 && len(program.Terms()) <= 50
}

// A task holds the choice of an order and of options in its digits.
type task uint32

func next[T any](digits *task, choices ...T) T {
	choice := choices[*digits%task(len(choices))]
	*digits /= task(len(choices))
	return choice
}

func (digits task) decode(program *reified.Program) (order.Spec, aspex.Options) {
	kinds := []order.Kind{"", order.Card, order.Incl, order.Sum, order.Pref, order.None}
	spec := order.Spec{Default: next(&digits, kinds...), Pareto: next(&digits, false, true)}
	if kind := next(&digits, kinds...); kind != "" {
		spec.Levels = map[reified.Level]order.Kind{1: kind}
	}
	options := aspex.Options{
		Mode:    next(&digits, aspex.Enumerate, aspex.Enumerate, aspex.Brave, aspex.Cautious),
		Project: next(&digits, aspex.ProjectNone, aspex.ProjectShow, aspex.ProjectOrder, aspex.ProjectDirective),
		Engine:  next(&digits, aspex.Native, aspex.Native, aspex.Gophersat),
		Threads: next(&digits, 1, 2),
		Verify:  next(&digits, false, false, true),
	}
	if _, projects := program.Projection(); !projects && options.Project == aspex.ProjectDirective {
		options.Project = aspex.ProjectNone
	}
	if lit := next[reified.Lit](&digits, 0, 0, 0, 1, -1, 2, -3); lit != 0 && int(lit.Atom()) <= program.NumAtoms() {
		options.Query = []reified.Lit{lit}
	}
	if options.Mode == aspex.Enumerate {
		options.Share.Count = next(&digits, 0, 0, 3)
	}
	return spec, options
}

func FuzzSolve(f *testing.F) {
	for i, seed := range fuzzSeeds {
		program, err := read(f, seed)
		require.NoError(f, err, seed)
		require.True(f, isSmall(program), seed)
		for j := range 6 {
			f.Add(seed, uint32(j+i*j*1_000_002))
		}
	}
	f.Fuzz(func(t *testing.T, text string, digits uint32) {
		program, err := read(t, text)
		if err != nil || !isSmall(program) {
			t.Skip("refused, or too large for brute force")
		}
		spec, options := task(digits).decode(program)
		e := expect.Of(t, reference.Problem{Program: program, Spec: spec})
		if len(e.Optimal) > expect.FewOptima && options.Share.Count == 0 {
			options.Limit = expect.FewOptima
		}
		if len(e.Optimal) > expect.FewOptima || e.IsSlowOnGophersat() {
			options.Engine, options.Verify = aspex.Native, false
		}
		e.Check(t, options)
	})
}
