package theory_test

import (
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/aspex-solver/aspex/internal/sat"
	"github.com/aspex-solver/aspex/internal/sat/theory"
	"github.com/aspex-solver/aspex/internal/testkit/seeded"
	"github.com/aspex-solver/aspex/internal/testkit/theorytest"
)

func TestModelsAreTheProductOfTheParts(t *testing.T) {
	seeded.Check(t, 500, func(t *rapid.T) {
		source := theorytest.NewSource(t, 1, 8)
		whole := &theory.Theory{Vars: source.Vars}
		for range source.IntN(4) {
			whole.Clauses.Add(source.Lits(source.IntN(30) / 8)...)
		}
		for range source.IntN(3) {
			lits := append(source.Lits(source.IntN(4)), sat.True)
			source.Shuffle(len(lits), func(i, j int) { lits[i], lits[j] = lits[j], lits[i] })
			terms := source.Terms(lits[1:])
			whole.PBs = append(whole.PBs, theory.PB{Guard: lits[0], Terms: terms, Bound: source.Reachable(terms)})
		}
		together := source.Lits(source.IntN(3))
		division := theory.Split(theorytest.Clone(whole), [][]sat.Lit{append(together, sat.False)})

		homes, vars := map[theory.ComponentID]bool{}, 1
		for _, l := range together {
			id, _ := division.Locate(l)
			homes[id] = true
		}
		require.LessOrEqual(t, len(homes), 1)
		locals := make([]sat.Assignment, len(division.Components))
		for id, component := range division.Components {
			locals[id], vars = sat.NewAssignment(component.Vars), vars+component.Vars-1
		}
		require.Equal(t, whole.Vars, vars)
		for _, model := range theorytest.Assignments(whole.Vars) {
			for _, l := range theorytest.Values(model, theorytest.Positives(whole.Vars)) {
				id, local := division.Locate(l)
				locals[id].Set(local)
			}
			all := true
			for id := range locals {
				all = all && theorytest.Satisfies(locals[id], &division.Components[id])
			}
			require.True(t, all == theorytest.Satisfies(model, whole))
		}
	})
}

func TestLoopsHoldTheirLiteralsTogetherAndConstantsDoNot(t *testing.T) {
	pos := func(v sat.Var) sat.Lit { return v.Pos() }
	scc := func(atom, body, outer sat.Lit) theory.SCC {
		sum := &theory.SupportSum{Outer: []sat.Term{{Lit: outer, Weight: 1}}}
		return theory.SCC{Atoms: []sat.Lit{sat.True, atom}, Supports: []theory.Support{{Body: body, Sum: sum}}}
	}
	constant := scc(sat.True, sat.False, sat.True)
	whole := &theory.Theory{Vars: 6, SCCs: []theory.SCC{scc(pos(1), pos(3).Not(), pos(5)), scc(pos(4), sat.True, pos(2)), constant}}
	require.Equal(t, []theory.Theory{
		{Vars: 1, Clauses: theory.Clauses{}, SCCs: []theory.SCC{constant}},
		{Vars: 4, Clauses: theory.Clauses{}, SCCs: []theory.SCC{scc(pos(1), pos(2).Not(), pos(3))}},
		{Vars: 3, Clauses: theory.Clauses{}, SCCs: []theory.SCC{scc(pos(2), sat.True, pos(1))}},
	}, theory.Split(whole, nil).Components)
}
