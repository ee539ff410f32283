package verify_test

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/aspex-solver/aspex/internal/halt"
	"github.com/aspex-solver/aspex/internal/sat"
	"github.com/aspex-solver/aspex/internal/verify"
	"github.com/aspex-solver/aspex/reified"
)

func choose(program *reified.Program) reified.Lit {
	atom := program.NewAtom()
	program.AddRule(reified.Rule{Choice: true, Head: []reified.Atom{atom}})
	return atom.Pos()
}

// checkAll checks the set of all atoms, or else the empty one.
func checkAll(t *testing.T, program *reified.Program, root *reified.Statement, value bool) (verdict, refusal error) {
	t.Helper()
	program.Optimize(root)
	refusal = halt.Catch(func() {
		verdict = verify.New(t.Context(), program, nil, nil).Check(func(reified.Atom) bool { return value })
	})
	return verdict, refusal
}

func requireOnlyAllOptimal(t *testing.T, program *reified.Program, root *reified.Statement) {
	t.Helper()
	verdict, refusal := checkAll(t, program, root, true)
	require.NoError(t, refusal)
	require.NoError(t, verdict)
	verdict, refusal = checkAll(t, program, root, false)
	require.NoError(t, refusal)
	require.ErrorContains(t, verdict, "not optimal")
}

func TestSharedPartsAreJudgedOnce(t *testing.T) {
	program := new(reified.Program)
	root := &reified.Statement{Type: "superset", Elements: []reified.Element{{Lits: []reified.Lit{choose(program), choose(program)}}}}
	for range 50 {
		for _, composite := range []reified.StatementType{"pareto", "lexico", "and"} {
			root = &reified.Statement{Type: composite, Parts: []*reified.Statement{root, root}}
		}
	}
	requireOnlyAllOptimal(t, program, root)
}

func TestASetBeatsItselfUnderAnEmptyAnd(t *testing.T) {
	verdict, refusal := checkAll(t, new(reified.Program), &reified.Statement{Type: "and"}, false)
	require.NoError(t, refusal)
	require.ErrorContains(t, verdict, "not optimal")
}

func TestUnlinkedFlipsAreNotMultiplied(t *testing.T) {
	program, cp := new(reified.Program), &reified.Statement{Type: "cp"}
	for range 200 {
		cp.Elements = append(cp.Elements, reified.Element{Lits: []reified.Lit{choose(program)}})
	}
	requireOnlyAllOptimal(t, program, cp)
}

func TestTooManyFlipsAreRefused(t *testing.T) {
	program, cp := new(reified.Program), &reified.Statement{Name: "star", Type: "cp"}
	centre := choose(program)
	for range 200 {
		cp.Elements = append(cp.Elements, reified.Element{Lits: []reified.Lit{choose(program)}, Condition: []reified.Lit{centre.Not()}})
	}
	_, refusal := checkAll(t, program, cp, false)
	require.ErrorIs(t, refusal, sat.ErrTooLarge)
	require.ErrorContains(t, refusal, `"star" reach more than 83468 assignments to 201 linked atoms`)
}
