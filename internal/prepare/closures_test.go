package prepare_test

import (
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/aspex-solver/aspex/internal/effort"
	"github.com/aspex-solver/aspex/internal/prepare"
	"github.com/aspex-solver/aspex/internal/testkit/reference"
	"github.com/aspex-solver/aspex/internal/testkit/seeded"
	"github.com/aspex-solver/aspex/order"
	"github.com/aspex-solver/aspex/reified"
)

func TestLooseClosuresKeepTheAnswerSets(t *testing.T) {
	problems, loosened := reference.Closures(), 0
	seeded.Check(t, 3000, func(t *rapid.T) {
		program := rulesOf(problems.Draw(t, "problem").Program)
		plan := checkAnswerSets(t, program)
		r, _ := request(t, reference.Problem{Program: program, Spec: order.Spec{Default: order.None}}, prepare.ByAnyAtom)
		r.Control.Switches, _ = effort.Choose([]string{"-closures"}, nil, prepare.Steps())
		if atomsInSCCs(plan) < atomsInSCCs(prepare.New(t.Context(), r)) {
			loosened++
		}
	})
	require.Greater(t, loosened, 100)
}

// chain has a source at its end, and links that may be cut. An atom holds if its neighbour does and the link between them is there.
func chain(length int) (program *reified.Program, reached []reified.Atom) {
	program, reached = new(reified.Program), make([]reified.Atom, length)
	for i := range reached {
		reached[i] = program.NewAtom()
	}
	source := program.NewAtom()
	program.AddRule(reified.Rule{Choice: true, Head: []reified.Atom{source}})
	program.AddRule(reified.Rule{Head: reached[length-1:], Body: []reified.Lit{source.Pos()}})
	for i := 1; i < length; i++ {
		link := program.NewAtom()
		program.AddRule(reified.Rule{Choice: true, Head: []reified.Atom{link}})
		program.AddRule(reified.Rule{Head: reached[i : i+1], Body: []reified.Lit{reached[i-1].Pos(), link.Pos()}})
		program.AddRule(reified.Rule{Head: reached[i-1 : i], Body: []reified.Lit{reached[i].Pos(), link.Pos()}})
	}
	return program, reached
}

func TestAClosureStaysExactWhereItsAtomsAreNeeded(t *testing.T) {
	for name, test := range map[string]struct {
		use   func(*reified.Program, reified.Atom)
		exact bool
	}{
		"forbidden": {func(p *reified.Program, a reified.Atom) { p.AddRule(reified.Rule{Body: []reified.Lit{a.Pos()}}) }, false},
		"demanded":  {func(p *reified.Program, a reified.Atom) { p.AddRule(reified.Rule{Body: []reified.Lit{a.Neg()}}) }, true},
		"shown":     {func(p *reified.Program, a reified.Atom) { p.AddSymbol(reified.Symbol{Name: "a", Lit: a.Pos()}) }, true},
		"priced":    {func(p *reified.Program, a reified.Atom) { p.AddTerm(reified.Term{Weight: 1, Lit: a.Pos()}) }, true},
	} {
		program, reached := chain(6)
		test.use(program, reached[0])
		r, _ := request(t, reference.Problem{Program: program, Spec: order.Spec{Default: order.Sum}}, prepare.ByAnyAtom)
		require.Equal(t, test.exact, atomsInSCCs(prepare.New(t.Context(), r)) > 0, name)
	}
}
