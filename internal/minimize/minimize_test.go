package minimize_test

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/aspex-solver/aspex/internal/dominance"
	"github.com/aspex-solver/aspex/internal/minimize"
	"github.com/aspex-solver/aspex/internal/sat"
	"github.com/aspex-solver/aspex/internal/sat/theory"
	"github.com/aspex-solver/aspex/internal/testkit/reference"
	"github.com/aspex-solver/aspex/internal/testkit/seeded"
	"github.com/aspex-solver/aspex/internal/testkit/theorytest"
	"github.com/aspex-solver/aspex/order"
	"github.com/aspex-solver/aspex/reified"
)

func TestSettleKeepsExactlyTheLeastModels(t *testing.T) {
	seeded.Check(t, 800, func(t *rapid.T) {
		source := theorytest.NewSource(t, 6, 11)
		judge := reference.Order{Criteria: source.Order(order.Sum).Criteria}
		for i := range judge.Criteria {
			judge.Criteria[i].Level = reified.Level(-i)
		}
		checkSettle(t, judge, source.Problem(t.Context(), judge))
	})
}

// Where several literals of a core must hold, its counter is charged again and again.
func TestSettleUnderCountingConstraints(t *testing.T) {
	seeded.Check(t, 400, func(t *rapid.T) {
		source := theorytest.NewSource(t, 8, 11)
		count := func(lits []sat.Lit) (terms []sat.Term) {
			for _, l := range lits {
				terms = append(terms, sat.Term{Lit: l.Var().Pos(), Weight: 1})
			}
			terms, _ = sat.Normalize(terms)
			return terms
		}
		judge := reference.Order{Criteria: []order.Criterion{theorytest.SumOf(count(source.Lits(source.Vars)))}}
		problem := source.Problem(t.Context(), judge)
		*problem.Theory = theory.Theory{Vars: source.Vars}
		for range source.Between(1, 6) {
			terms := sat.Complement(count(source.Lits(source.Between(4, 8))))
			problem.Theory.PBs = append(problem.Theory.PBs, theory.PB{Terms: terms, Bound: sat.Weight(source.Between(1, len(terms)-2))})
		}
		checkSettle(t, judge, problem)
	})
}

func checkSettle(t *rapid.T, judge reference.Order, problem *dominance.Problem) {
	models := theorytest.Models(problem.Theory)
	var lowers, uppers []sat.Weight
	problem.OnBounds = func(lower, upper sat.Weight) { lowers, uppers = append(lowers, lower), append(uppers, upper) }
	optima := judge.Optimal(theorytest.Sets(models))
	for range 2 { // the second solver loads what the first has proved
		m := minimize.New(problem, new(sat.Counters))
		m.Settle()
		var left []reference.Set
		m.EachModel(nil, theorytest.Variables(problem.Theory.Vars), func(model sat.Assignment) bool {
			left = append(left, theorytest.SetOf(model))
			return true
		})
		slices.Sort(left)
		require.Equal(t, optima, left)
	}
	if len(optima) > 0 {
		least := reference.Cost(judge.Criteria[0], optima[0])
		require.Equal(t, least, slices.Max(lowers))
		require.Equal(t, least, slices.Min(uppers))
	}
}
