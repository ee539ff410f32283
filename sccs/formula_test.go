package sccs

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/aspex-solver/aspex/internal/sat"
	"github.com/aspex-solver/aspex/internal/sat/theory"
)

func TestAFormulaSparesTheBodyOfADisjunctionThatAFactSatisfies(t *testing.T) {
	member, spared, blamed := sat.Var(1).Pos(), sat.Var(2).Pos(), sat.Var(3).Pos()
	f := newFormula(newNetwork(&theory.Theory{Vars: 4, SCCs: []theory.SCC{{
		Atoms:     []sat.Lit{member, sat.True},
		HeadCycle: true,
		Supports: []theory.Support{
			{Heads: []theory.Node{0, 1}, Disjunctive: true, Body: spared},
			{Heads: []theory.Node{0}, Body: blamed},
		},
	}}}))
	values := make(sat.Assignment, 2*f.vars)
	for _, l := range []sat.Lit{sat.True, member, spared.Not(), blamed.Not()} {
		values.Set(l)
	}
	f.start()
	f.include(0)
	f.finish(values)
	require.Equal(t, [][]sat.Lit{{member.Not(), blamed}}, f.clauses(1))
}
