package simplify_test

import (
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/aspex-solver/aspex/internal/prepare/simplify"
	"github.com/aspex-solver/aspex/internal/sat"
	"github.com/aspex-solver/aspex/internal/sat/cdcl"
	"github.com/aspex-solver/aspex/internal/sat/theory"
	"github.com/aspex-solver/aspex/internal/testkit/seeded"
	"github.com/aspex-solver/aspex/internal/testkit/theorytest"
)

// Hundreds of small theories side by side fill the arena, yet each can be solved by brute force.
func TestManyBlocksInOneArena(t *testing.T) {
	seeded.Check(t, 4, func(t *rapid.T) {
		source := theorytest.NewSource(t, 7, 7)
		whole, blocks := &theory.Theory{Vars: 1}, make([]block, source.Between(450, 700))
		var kept []sat.Lit
		for i := range blocks {
			blocks[i] = addBlock(source, whole)
			kept = append(kept, blocks[i].kept...)
		}
		result := simplify.Run(t.Context(), theorytest.Clone(whole), simplify.Request{Kept: kept, Restorable: true})
		require.Less(t, result.Theory.Vars, whole.Vars)
		solver := cdcl.New(t.Context(), result.Theory.Vars, new(sat.Counters))
		result.Theory.Load(solver)
		require.True(t, solver.Solve())
		require.True(t, theorytest.Satisfies(result.Restore(solver), whole))

		division := theory.Split(result.Theory, nil)
		for _, b := range blocks {
			for values := range 1 << len(b.kept) {
				var wanted []sat.Lit
				for i, l := range b.kept {
					wanted = append(wanted, result.Lit(l).NotIf(values>>i&1 == 0))
				}
				require.True(t, b.possible[values] == allows(division, wanted))
			}
		}
	})
}

type block struct {
	kept     []sat.Lit
	possible [4]bool // by the values of the kept literals, a bit for each
}

func addBlock(source theorytest.Source, whole *theory.Theory) (b block) {
	var small *theory.Theory
	var models []sat.Assignment
	for len(models) == 0 {
		small = &theory.Theory{Vars: source.Vars}
		for range source.Between(8, 12) {
			clause := source.Lits(source.Between(2, 3))
			for i := range clause {
				clause[i] = clause[i].NotIf(source.IntN(2) == 0) // pure literals would leave nothing to resolve
			}
			small.Clauses.Add(clause...)
		}
		models = theorytest.Models(small)
	}
	for _, model := range models {
		b.possible[theorytest.SetOf(model)>>1&3] = true
	}
	shift := sat.Lit(2 * (whole.Vars - 1))
	whole.Vars += small.Vars - 1
	for _, clause := range small.Clauses.All() {
		for i := range clause {
			clause[i] += shift
		}
		for range source.IntN(8) { // each link of a chain leaves a resolvent in the arena
			link := sat.Var(whole.Vars)
			whole.Vars++
			whole.Clauses.Add(link.Neg(), clause[0])
			clause[0] = link.Pos()
		}
		whole.Clauses.Add(clause...)
	}
	b.kept = []sat.Lit{sat.Var(1).Pos() + shift, sat.Var(2).Pos() + shift}
	return b
}

// allows reports whether the literals can hold together in a satisfiable theory.
func allows(division *theory.Division, lits []sat.Lit) bool {
	demands := map[theory.ComponentID]*theory.Theory{}
	for _, l := range lits {
		id, local := division.Locate(l)
		if demands[id] == nil {
			demands[id] = theorytest.Clone(&division.Components[id])
		}
		demands[id].Clauses.Add(local)
	}
	for _, demand := range demands {
		if len(theorytest.Models(demand)) == 0 {
			return false
		}
	}
	return true
}
