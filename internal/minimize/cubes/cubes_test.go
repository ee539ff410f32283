package cubes

import (
	"context"
	"math"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/aspex-solver/aspex/internal/halt"
	"github.com/aspex-solver/aspex/internal/minimize/bounds"
	"github.com/aspex-solver/aspex/internal/minimize/technique"
	"github.com/aspex-solver/aspex/internal/sat"
	"github.com/aspex-solver/aspex/internal/sat/cdcl"
	"github.com/aspex-solver/aspex/internal/sat/theory"
	"github.com/aspex-solver/aspex/internal/testkit/seeded"
	"github.com/aspex-solver/aspex/internal/testkit/techniquetest"
	"github.com/aspex-solver/aspex/internal/testkit/theorytest"
)

// mostlyChoices draws any sum on any theory, and calls nearly all variables choices.
func mostlyChoices(source theorytest.Source) (*theory.Theory, []sat.Term) {
	constraints, costs := source.Sum()
	constraints.Choices = constraints.Vars - source.Between(1, 3)
	return constraints, costs
}

func TestCubesAloneFindTheLeastCost(t *testing.T) {
	for threads, inputs := range map[int]int{1: 800, 2: 200} {
		trial := techniquetest.Trial{Kinds: []technique.Kind{Kind}, Shapes: []techniquetest.Shape{mostlyChoices}, Inputs: inputs, Threads: threads}
		gained := techniquetest.Check(t, trial)
		require.Greater(t, gained.Models, int64(inputs/2))
		require.Greater(t, gained.Bounds, int64(inputs/4))
	}
}

func treeOf(constraints *theory.Theory, limits ...theory.PB) *tree {
	r := reachIn(constraints)
	return newTree(newIndex(constraints, r), r.rank(constraints.Vars-1), limits)
}

func TestTheLeavesAreTheModelsWithinTheBounds(t *testing.T) {
	models := 0
	seeded.Check(t, 1500, func(t *rapid.T) {
		source := theorytest.NewSource(t, 5, 11)
		constraints, costs := source.Sum()
		constraints.SCCs, constraints.Graphs = nil, nil
		limited := source.Terms(source.Lits(source.Between(1, 5)))
		limits := []theory.PB{{Terms: costs, Bound: source.Reachable(costs)}, {Terms: limited, Bound: source.Reachable(limited)}}
		var leaves []sat.Assignment
		for search := treeOf(constraints, limits...); len(search.path) > 0; {
			switch n := search.last(); {
			case n.pending&n.decided != 0:
				cube, leaf := (n.pending & n.decided).first(), sat.NewAssignment(constraints.Vars)
				for _, l := range n.holds.lits(cube) {
					leaf.Set(l)
				}
				leaves = append(leaves, leaf)
				n.take(cube)
			case n.pending != 0:
				search.divide()
			default:
				search.leave()
			}
		}
		constraints.PBs = slices.Concat(constraints.PBs, limits)
		found := theorytest.Sets(leaves)
		slices.Sort(found)
		require.Equal(t, theorytest.Sets(theorytest.Models(constraints)), found)
		models += len(found)
	})
	require.Greater(t, models, 10_000)
}

func TestATallyComparesTheSumOfEachLane(t *testing.T) {
	var counter tally
	seeded.Check(t, 500, func(t *rapid.T) {
		source := theorytest.NewSource(t, 1, 11)
		terms, holds := source.Terms(source.Lits(source.Vars)), make(batch, 2*source.Vars)
		for l := range holds {
			holds[l] = lanes(source.Uint64())
		}
		counter.count(terms, holds, allLanes)
		bound := source.Reachable(terms)
		for in := range lane(laneCount) {
			require.Equal(t, holds.sum(terms, in) > bound, counter.above(bound).has(in))
		}
	})
}

func TestAnEarlyEstimateIsRightWithinAFactorOfTen(t *testing.T) {
	const choices = 16
	search := treeOf(&theory.Theory{Vars: choices + 1}, theory.PB{})
	var estimate float64
	for len(search.path) > 0 {
		n := search.last()
		if n.pending &^= n.decided; n.pending == 0 {
			search.leave()
			continue
		}
		if search.divide(); estimate == 0 && search.work > 100_000 {
			estimate = float64(search.work) + search.remaining()
		}
	}
	require.InDelta(t, 0, math.Log10(estimate/float64(search.work)), 1)
	require.Greater(t, search.work, steps(1_000_000))
}

func TestOnlyTrueChoicesThatReachFarCountAsMade(t *testing.T) {
	// The first two choices each imply all the other ten.
	constraints := &theory.Theory{Vars: 13, Choices: 12}
	model := sat.NewAssignment(constraints.Vars)
	for v := sat.Var(3); int(v) < constraints.Vars; v++ {
		constraints.Clauses.Add(sat.Var(1).Neg(), v.Pos())
		constraints.Clauses.Add(sat.Var(2).Neg(), v.Pos())
		model.Set(v.Pos())
	}
	model.Set(sat.Var(1).Pos())
	model.Set(sat.Var(2).Neg())
	r := reachIn(constraints)
	require.Equal(t, 1, r.madeBy(model, r.rank(constraints.Choices)))
}

func TestAStopEndsATurnThatNeverCallsTheSolver(t *testing.T) {
	ctx, stop := context.WithCancel(t.Context())
	constraints := &theory.Theory{Vars: 3, Choices: 2}
	constraints.Clauses.Add(sat.Var(1).Pos())
	solver := cdcl.New(ctx, constraints.Vars, new(sat.Counters))
	constraints.Load(solver)
	require.True(t, solver.Solve())
	objective := &sat.Objective{Terms: []sat.Term{{Lit: sat.Var(1).Pos(), Weight: 1}}}
	worker := technique.NewWorker(solver, constraints, nil, 0)
	search := technique.NewSearch(worker, objective, bounds.New(objective.Terms, worker.Model().Clone(), bounds.OneLeast), bounds.Permanent(solver))
	started := Kind.New(search)
	stop()
	require.ErrorIs(t, halt.Catch(func() { started.Run(sat.Unlimited) }), context.Canceled)
	require.True(t, search.IsOpen())
}

func TestALongChainAgainstTheSweepsIsCutShort(t *testing.T) {
	constraints := &theory.Theory{Vars: 2 * maxSweeps}
	constraints.Clauses.Add(sat.Var(constraints.Vars - 1).Pos())
	for v := sat.Var(2); int(v) < constraints.Vars; v++ {
		constraints.Clauses.Add(v.Neg(), (v - 1).Pos())
	}
	search := treeOf(constraints, theory.PB{})
	require.True(t, search.cutShort)
	require.Len(t, search.path, 1, "the cube is not refuted")
}
