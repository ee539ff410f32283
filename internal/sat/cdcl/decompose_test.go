package cdcl_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/aspex-solver/aspex/internal/sat"
	"github.com/aspex-solver/aspex/internal/sat/cdcl"
	"github.com/aspex-solver/aspex/internal/testkit/reference"
	"github.com/aspex-solver/aspex/internal/testkit/sattest"
	"github.com/aspex-solver/aspex/internal/testkit/seeded"
)

// Each of 16 groups needs a member, and 15 are allowed. Clauses over the members alone must rule out 4^15 choices.
func TestDecompositionRefutesACoverThatIsOneShort(t *testing.T) {
	const groups, members = 16, 4
	solver := cdcl.New(t.Context(), 1+groups*members, new(sat.Counters)).(sat.Guided)
	var terms []sat.Term
	for group := range groups {
		var clause []sat.Lit
		for member := range members {
			l := sat.Var(1 + group*members + member).Pos()
			clause, terms = append(clause, l), append(terms, sat.Term{Lit: l, Weight: 1})
		}
		solver.AddClause(clause...)
	}
	solver.AddPB(solver.NewSum(terms), sat.True, groups-1)
	require.Equal(t, sat.Unsatisfiable, solver.Try(20_000_000))
}

// A row has a bit for each variable.
type row uint16

func (r row) Holds(l sat.Lit) bool { return (r>>l.Var()&1 == 1) != l.Negative() }

// Sums get bounds before and after they are decomposed, and the first is forgotten halfway. Every listing is compared with a truth table.
func TestDecomposedSumsKeepAllModels(t *testing.T) {
	const vars, guards = 12, 2
	decomposed, retired := 0, sat.Var(1).Pos()
	seeded.Check(t, 300, func(t *rapid.T) {
		random := rand.New(rand.NewPCG(uint64(reference.Between(t, 0, 1<<20)), 0))
		draw := func(v int) sat.Lit { return sat.Var(v).Pos().NotIf(random.IntN(2) == 0) }
		solver := cdcl.NewEager(t.Context(), vars, new(sat.Counters)).(sat.Guided)
		var models []row
		for r := row(1); r < 1<<vars; r += 2 {
			models = append(models, r)
		}
		var terms [3][]sat.Term
		var sums [len(terms)]sat.Sum
		for i := range sums {
			for v := guards + 1; v < vars; v++ {
				terms[i] = append(terms[i], sat.Term{Lit: draw(v), Weight: sat.Weight(1 + i)})
			}
			terms[i], _ = sat.Normalize(terms[i])
			sums[i] = solver.NewSum(terms[i])
		}
		for round := range 8 {
			i, guard := 1+random.IntN(len(sums)-1), draw(random.IntN(guards+1))
			if round < 4 && random.IntN(2) == 0 {
				i, guard = 0, retired
			} else if round == 4 {
				solver.AddClause(retired.Not())
				solver.Forget(sums[0])
				models = slices.DeleteFunc(models, func(r row) bool { return r.Holds(retired) })
			}
			bound := sat.Total(terms[i]) * sat.Weight(3+random.IntN(4)) / 10
			solver.AddPB(sums[i], guard, bound)
			models = slices.DeleteFunc(models, func(r row) bool { return r.Holds(guard) && sattest.Evaluate(terms[i], r) > bound })
			require.Equal(t, models, listRows(solver, vars))
			solver.Export(func(clause []sat.Lit) {
				require.Less(t, int(slices.Max(clause).Var()), vars, "a node is handed out")
				require.False(t, slices.ContainsFunc(models, func(r row) bool { return !sattest.Satisfies(r, clause) }))
			})
		}
		if len(solver.(sat.Search).Values()) > 2*vars {
			decomposed++
		}
	})
	require.Greater(t, decomposed, 50)
}

// listRows returns all models in ascending order.
func listRows(solver sat.Solver, vars sat.Var) []row {
	var projection []sat.Var
	for v := range vars {
		projection = append(projection, v)
	}
	rows := []row{}
	solver.EachModel(nil, projection, func() bool {
		var r row
		for _, v := range projection {
			if solver.Holds(v.Pos()) {
				r |= 1 << v
			}
		}
		rows = append(rows, r)
		return true
	})
	slices.Sort(rows)
	return rows
}
