package order_test

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/aspex-solver/aspex/internal/dominance"
	"github.com/aspex-solver/aspex/internal/sat"
	"github.com/aspex-solver/aspex/internal/sat/cdcl"
	"github.com/aspex-solver/aspex/internal/testkit/reference"
	"github.com/aspex-solver/aspex/internal/testkit/seeded"
	"github.com/aspex-solver/aspex/internal/testkit/theorytest"
	"github.com/aspex-solver/aspex/order"
)

// allowed returns the assignments to the goals' variables under which a formula can hold.
func allowed(solver sat.Solver, encoder *dominance.Encoder, formula dominance.Formula, vars int) (sets []reference.Set) {
	var projection []sat.Var
	for _, l := range theorytest.Positives(vars) {
		projection = append(projection, l.Var())
	}
	assumptions, retire := encoder.Suppose(formula)
	defer retire()
	solver.EachModel(assumptions, projection, func() bool {
		sets = append(sets, theorytest.SetOf(sat.View(solver, vars)))
		return true
	})
	slices.Sort(sets)
	return sets
}

func checkRelation(t *rapid.T, shapes []dominance.Shape) {
	source := theorytest.NewSource(t, 2, 5)
	goals, models := source.Goals(shapes...), theorytest.Assignments(source.Vars)
	relation, judge := order.Relate(goals), theorytest.Order(goals)
	solver := cdcl.New(t.Context(), source.Vars, new(sat.Counters))
	encoder := dominance.NewEncoder(solver, goals)
	sets, points, values := theorytest.Sets(models), make([]dominance.Point, len(models)), make([]string, len(models))
	for i, model := range models {
		points[i], values[i] = dominance.PointOf(goals, model), judge.Values(sets[i])
	}
	for fixed, point := range points {
		var dominating, undominated, uncovered []reference.Set
		for i, x := range sets {
			dominates := judge.Dominates(x, sets[fixed])
			if relation.Dominates(points[i], point) != dominates {
				t.Fatalf("%b dominates %b: expected %t under %+v", x, sets[fixed], dominates, goals)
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
		require.Equal(t, dominating, allowed(solver, encoder, relation.Dominating(encoder, point), source.Vars), "dominating")
		require.Equal(t, undominated, allowed(solver, encoder, relation.Undominated(encoder, point), source.Vars), "undominated")
		require.Equal(t, uncovered, allowed(solver, encoder, relation.Uncovered(encoder, point), source.Vars), "uncovered")
	}
}

func TestComparisonAndConstraintsFollowTheDefinition(t *testing.T) {
	for name, shapes := range map[string][]dominance.Shape{
		"amounts": {dominance.Amount}, "subsets": {dominance.Subset}, "preferences": {dominance.Preference},
		"transitive": {dominance.Amount, dominance.Subset}, "all": {dominance.Amount, dominance.Subset, dominance.Preference},
	} {
		t.Run(name, func(t *testing.T) { seeded.Check(t, 200, func(t *rapid.T) { checkRelation(t, shapes) }) })
	}
}
