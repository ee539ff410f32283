package order_test

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/aspex-solver/aspex/internal/dominance"
	"github.com/aspex-solver/aspex/internal/sat"
	"github.com/aspex-solver/aspex/internal/sat/cdcl"
	"github.com/aspex-solver/aspex/internal/sat/formula"
	"github.com/aspex-solver/aspex/internal/testkit/reference"
	"github.com/aspex-solver/aspex/internal/testkit/seeded"
	"github.com/aspex-solver/aspex/internal/testkit/theorytest"
	"github.com/aspex-solver/aspex/order"
	"github.com/aspex-solver/aspex/reified"
)

// allowed returns the assignments to the order's variables under which a formula can hold.
func allowed(solver sat.Solver, encoder *formula.Encoder, f formula.Formula, vars int) (sets []reference.Set) {
	projection := theorytest.Variables(vars)
	assumptions, retire := encoder.Suppose(f)
	defer retire()
	solver.EachModel(assumptions, projection, func() bool {
		sets = append(sets, theorytest.SetOf(sat.View(solver, vars)))
		return true
	})
	slices.Sort(sets)
	return sets
}

func checkRelation(t *rapid.T, kinds []order.Kind) {
	source := theorytest.NewSource(t, 2, 5)
	judge, models := source.Order(kinds...), theorytest.Assignments(source.Vars)
	relation := theorytest.Tree(judge)
	solver := cdcl.New(t.Context(), source.Vars, new(sat.Counters))
	encoder := formula.NewEncoder(solver)
	sets, points, values := theorytest.Sets(models), make([]dominance.Point, len(models)), make([]string, len(models))
	for i, model := range models {
		points[i], values[i] = dominance.At(model), judge.Values(sets[i])
	}
	for fixed, point := range points {
		var dominating, undominated, uncovered, ties []reference.Set
		for i, x := range sets {
			dominates := judge.Dominates(x, sets[fixed])
			if relation.Dominates(points[i], point) != dominates {
				t.Fatalf("%b dominates %b: expected %t under %+v", x, sets[fixed], dominates, judge)
			}
			if values[i] == values[fixed] {
				ties = append(ties, x)
			}
			if dominates {
				dominating = append(dominating, x)
			}
			if !judge.Dominates(sets[fixed], x) {
				if undominated = append(undominated, x); values[i] != values[fixed] {
					uncovered = append(uncovered, x)
				}
			}
		}
		require.Equal(t, dominating, allowed(solver, encoder, relation.Dominating(point), source.Vars), "dominating")
		require.Equal(t, undominated, allowed(solver, encoder, relation.Undominated(point), source.Vars), "undominated")
		require.Equal(t, uncovered, allowed(solver, encoder, relation.Uncovered(point), source.Vars), "uncovered")
		if dominating == nil {
			require.Equal(t, ties, allowed(solver, encoder, relation.Ties(point), source.Vars), "ties")
		}
	}
}

func TestComparisonAndConstraintsFollowTheDefinition(t *testing.T) {
	for name, kinds := range map[string][]order.Kind{
		"sums": {order.Sum}, "subsets": {order.Incl}, "preferences": {order.Pref},
		"transitive": {order.Sum, order.Incl}, "all": {order.Sum, order.Incl, order.Pref},
	} {
		t.Run(name, func(t *testing.T) { seeded.Check(t, 200, func(t *rapid.T) { checkRelation(t, kinds) }) })
	}
}

// Each level of nesting uses the formulas of the one below twice, so as trees they would double.
func TestDeepNestingStaysSmall(t *testing.T) {
	const depth = 200
	var o reference.Order
	o.Statement = &dominance.Statement{Composite: dominance.Pareto}
	for i := range depth {
		a, b := reified.Atom(2*i+1), reified.Atom(2*i+2)
		o.Criteria = append(o.Criteria, order.Criterion{Kind: order.Incl, Terms: []reified.Term{{Lit: a.Pos(), Weight: 1}, {Lit: b.Pos(), Weight: 1}}})
		composite := []dominance.Composite{dominance.Lexico, dominance.Pareto}[i%2]
		o.Statement = &dominance.Statement{Composite: composite, Parts: []*dominance.Statement{o.Statement, {Criterion: i}, o.Statement}}
	}
	vars := 2*depth + 1
	point := sat.NewAssignment(vars)
	for _, v := range theorytest.Variables(vars) {
		point.Set(v.Pos().NotIf(v%2 == 0))
	}
	solver := cdcl.New(t.Context(), vars, new(sat.Counters))
	formula.NewEncoder(solver).Require(theorytest.Tree(o).Dominating(dominance.At(point)))
	require.Less(t, int(solver.NewVar()), vars+6*depth)
	require.True(t, solver.Solve())
}
