package aspex_test

import (
	"cmp"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/aspex-solver/aspex"
	"github.com/aspex-solver/aspex/internal/testkit/expect"
	"github.com/aspex-solver/aspex/internal/testkit/reference"
	"github.com/aspex-solver/aspex/internal/testkit/seeded"
	"github.com/aspex-solver/aspex/order"
	"github.com/aspex-solver/aspex/reified"
)

// interchangeable draws a table of choices whose columns all have the same rules and costs, on up to three levels.
// Some tables have one more cost on a single column, which spoils the symmetry on that level alone.
// Some have a derived cost on the lowest level, which a constraint may also forbid.
func interchangeable() *rapid.Generator[reference.Problem] {
	return rapid.Custom(func(t *rapid.T) reference.Problem {
		program, columns := new(reified.Program), reference.Between(t, 2, 4)
		table := make([][]reified.Atom, 10/columns)
		for i := range table {
			var lits []reified.Lit
			for j := range columns {
				table[i] = append(table[i], program.Atom(string([]rune{'a' + rune(i), 'a' + rune(j)})))
				lits = append(lits, table[i][j].Neg())
			}
			program.AddRule(reified.Rule{Choice: true, Head: table[i]})
			program.AddRule(reified.Rule{Body: lits})
			for j := 0; i%2 == 0 && j < columns*columns; j++ {
				if j/columns < j%columns {
					program.AddRule(reified.Rule{Body: []reified.Lit{table[i][j/columns].Pos(), table[i][j%columns].Pos()}})
				}
			}
		}
		inColumn := func() func(int) reified.Lit {
			row, negated := table[reference.Between(t, 0, len(table)-1)], reference.OneIn(t, 4)
			return func(j int) reified.Lit { return map[bool]reified.Lit{false: row[j].Pos(), true: row[j].Neg()}[negated] }
		}
		for range reference.Between(t, 1, 3) {
			first, second := inColumn(), inColumn()
			for j := range columns {
				program.AddRule(reified.Rule{Body: []reified.Lit{first(j), second(j)}})
			}
		}
		for range reference.Between(t, 0, 5) {
			costly, level, weight := inColumn(), reference.Between(t, 0, 2), reference.Between(t, -2, 4)
			for j := range reference.OneOf(t, columns, columns, columns, columns, 1) {
				program.AddTerm(reified.Term{Level: reified.Level(level), Weight: reified.Weight(weight), Lit: costly(j)})
			}
		}
		for i := range reference.Between(t, 0, 2) {
			derived := program.Atom(string([]rune{'z', 'a' + rune(i)}))
			for range 2 {
				program.AddRule(reified.Rule{Head: []reified.Atom{derived}, Body: []reified.Lit{inColumn()(0), inColumn()(reference.Between(t, 0, 1))}})
			}
			if program.AddTerm(reified.Term{Level: -1, Weight: 1, Lit: derived.Pos()}); reference.OneIn(t, 2) {
				program.AddRule(reified.Rule{Body: []reified.Lit{reference.OneOf(t, derived.Pos(), derived.Neg()), inColumn()(1)}})
			}
		}
		return reference.Problem{Program: program, Spec: order.Spec{Default: order.Sum}}
	})
}

func TestSymmetriesLoseNoAnswer(t *testing.T) {
	problems, used := interchangeable(), map[string]int{}
	seeded.Check(t, 600, func(t *rapid.T) {
		e := withTinyBudgets(t, expect.Draw(t, problems, expect.SomeOptima))
		single := aspex.Options{Limit: 1, Threads: reference.OneOf(t, 1, 1, 3), Monitor: new(aspex.Monitor)}
		e.Check(t, single)
		single.Order = e.Order
		for _, err := range aspex.SolveChanged(t.Context(), e.Program, single, tinyBudgets(t, aspex.Native)) {
			require.NoError(t, err)
		}
		for _, row := range single.Monitor.Techniques() {
			if row.Name != "symmetry" || row.Bounds > 0 {
				used[row.Name]++
			}
		}
		expect.CheckTasks(t, e)
	})
	require.Greater(t, used["symmetry"], 20)
	require.Greater(t, used["deputy"], 10)
}

// Three workers share seven days, and the greatest load comes first. Below it, some workers dislike certain pairs of days.
// A first model mostly overloads someone, so the deputy finds better ones, which then need their lower costs.
func TestAFairLoadAboveWishes(t *testing.T) {
	const workers, days, rosters = 3, 7, 3 * 3 * 3 * 3 * 3 * 3 * 3
	deputies := 0
	seeded.Check(t, 150, func(t *rapid.T) {
		program := new(reified.Program)
		var on [workers][]reified.Lit
		for range days {
			day := []reified.Atom{program.NewAtom(), program.NewAtom(), program.NewAtom()}
			program.AddRule(reified.Rule{Head: day})
			for worker, atom := range day {
				on[worker] = append(on[worker], atom.Pos())
			}
		}
		for load := range reified.Weight(days) {
			exceeded := program.NewAtom()
			for _, own := range on {
				program.AddRule(reified.Rule{Head: []reified.Atom{exceeded}, Body: own, Weights: slices.Repeat([]reified.Weight{1}, days), Bound: load + 1})
			}
			program.AddTerm(reified.Term{Level: 1, Weight: 1, Lit: exceeded.Pos()})
		}
		var dislikes [][3]int
		for range 25 {
			worker, first, second, both := reference.Between(t, 0, workers-1), reference.Between(t, 0, 2), reference.Between(t, 3, days-1), program.NewAtom()
			program.AddRule(reified.Rule{Head: []reified.Atom{both}, Body: []reified.Lit{on[worker][first], on[worker][second]}})
			program.AddTerm(reified.Term{Weight: 1, Lit: both.Pos()})
			dislikes = append(dislikes, [3]int{worker, first, second})
		}
		var all [][]reified.Weight
		for roster := range rosters {
			var who [days]int
			var loads [workers]reified.Weight
			for day, rest := 0, roster; day < days; day, rest = day+1, rest/workers {
				who[day] = rest % workers
				loads[who[day]]++
			}
			costs := []reified.Weight{slices.Max(loads[:]), 0}
			for _, d := range dislikes {
				if who[d[1]] == d[0] && who[d[2]] == d[0] {
					costs[1]++
				}
			}
			all = append(all, costs)
		}
		least := slices.MinFunc(all, slices.Compare)
		optima := slices.DeleteFunc(all, func(costs []reified.Weight) bool { return !slices.Equal(costs, least) })

		sum, err := order.New(program, order.Spec{Default: order.Sum})
		require.NoError(t, err)
		options, found := aspex.Options{Order: sum, Limit: reference.Between(t, 0, 1), Monitor: new(aspex.Monitor)}, 0
		for answer, err := range aspex.SolveChanged(t.Context(), program, options, tinyBudgets(t, aspex.Native)) {
			require.NoError(t, err)
			require.Equal(t, least, answer.Costs)
			found++
		}
		require.Equal(t, cmp.Or(options.Limit, len(optima)), found)
		if slices.ContainsFunc(options.Monitor.Techniques(), func(row aspex.Technique) bool { return row.Name == "deputy" }) {
			deputies++
		}
	})
	require.Greater(t, deputies, 30)
}
