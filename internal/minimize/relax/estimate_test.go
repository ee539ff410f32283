package relax_test

import (
	"cmp"
	"context"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/aspex-solver/aspex/internal/minimize/relax"
	"github.com/aspex-solver/aspex/internal/minimize/technique"
	"github.com/aspex-solver/aspex/internal/sat"
	"github.com/aspex-solver/aspex/internal/sat/cdcl"
	"github.com/aspex-solver/aspex/internal/sat/theory"
	"github.com/aspex-solver/aspex/internal/testkit/sattest"
	"github.com/aspex-solver/aspex/internal/testkit/seeded"
	"github.com/aspex-solver/aspex/internal/testkit/theorytest"
	"github.com/aspex-solver/aspex/sccs"
)

func estimate(ctx context.Context, constraints *theory.Theory, costs []sat.Term) float64 {
	w := newWorker(ctx, constraints, &sat.Objective{Terms: costs})
	cost, _, _ := relax.New(w).Estimate(w.Encoder.Sum(w.Objectives[0]), sat.Total(costs)+1, sat.Unlimited)
	return cost
}

func newWorker(ctx context.Context, constraints *theory.Theory, objectives ...*sat.Objective) *technique.Worker {
	load := sccs.Solvers(constraints, func(vars int, counters *sat.Counters) sat.Solver { return cdcl.New(ctx, vars, counters) })
	return technique.NewWorker(load(new(sat.Counters)), constraints, objectives, 0)
}

func TestEstimateIsALowerBound(t *testing.T) {
	seeded.Check(t, 500, func(t *rapid.T) {
		source := theorytest.NewSource(t, 6, 9)
		constraints, costs := source.Sum()
		bound := estimate(t.Context(), constraints, costs) - 1e-6*float64(sat.Total(costs))
		for _, model := range theorytest.Models(constraints) {
			require.False(t, float64(sattest.Evaluate(costs, model)) < bound)
		}
	})
}

// Dantzig's greedy choice solves the relaxation of a knapsack.
func TestEstimateOfAKnapsack(t *testing.T) {
	seeded.Check(t, 300, func(t *rapid.T) {
		source := theorytest.NewSource(t, 2, 40)
		items := theorytest.Positives(source.Vars)
		sizes, profits := source.Terms(items), source.Terms(items)
		capacity := max(0, source.Reachable(sizes))
		density := func(i int) float64 { return float64(profits[i].Weight) / float64(sizes[i].Weight) }
		best := source.Perm(len(items))
		slices.SortFunc(best, func(i, j int) int { return cmp.Compare(density(j), density(i)) })
		missed, room := 0.0, capacity
		for _, i := range best {
			packed := min(room, sizes[i].Weight)
			if sizes[i].Weight > capacity { // that it does not fit is a fact
				packed = 0
			}
			missed, room = missed+density(i)*float64(sizes[i].Weight-packed), room-packed
		}
		knapsack := &theory.Theory{Vars: source.Vars, PBs: []theory.PB{{Terms: sizes, Bound: capacity}}}
		require.InDelta(t, missed, estimate(t.Context(), knapsack, sat.Complement(profits)), 1e-4*float64(sat.Total(profits)))
	})
}

func TestEstimateOfAVertexCover(t *testing.T) {
	const vertices = 7
	lits := theorytest.Positives(vertices + 1)
	ring, clique := &theory.Theory{Vars: vertices + 1}, &theory.Theory{Vars: vertices + 1}
	var costs []sat.Term
	for i, l := range lits {
		costs = append(costs, sat.Term{Lit: l, Weight: 10})
		ring.Clauses.Add(l, lits[(i+1)%vertices])
		for _, other := range lits[:i] {
			clique.Clauses.Add(l, other)
		}
	}
	require.InDelta(t, 35, estimate(t.Context(), ring, costs), 0.01, "half of each vertex")
	require.InDelta(t, 60, estimate(t.Context(), clique, costs), 0.01, "all vertices but one")
}

// Three tasks of length 4 share a machine, and pay for their start. Atoms say when each is busy.
func TestEstimateOfTasksOnOneMachine(t *testing.T) {
	const tasks, length, times = 3, 4, 12
	start := func(task, time int) sat.Lit { return sat.Var(1 + task*times + time).Pos() }
	busy := func(task, time int) sat.Lit { return start(tasks+task, time) }
	machine := &theory.Theory{Vars: 1 + 2*tasks*times}
	var costs []sat.Term
	atOnce := make([][]sat.Term, times)
	for task := range tasks {
		var starts []sat.Lit
		var ones []sat.Term
		for time := range times - length + 1 {
			l := start(task, time)
			starts, ones, costs = append(starts, l), append(ones, sat.Term{Lit: l, Weight: 1}), append(costs, sat.Term{Lit: l, Weight: sat.Weight(time + 1)})
			for later := range length {
				machine.Clauses.Add(l.Not(), busy(task, time+later))
			}
		}
		machine.Clauses.Add(starts...)
		machine.PBs = append(machine.PBs, theory.PB{Terms: ones, Bound: 1})
		for time := range times {
			atOnce[time] = append(atOnce[time], sat.Term{Lit: busy(task, time), Weight: 1})
		}
	}
	for _, terms := range atOnce {
		machine.PBs = append(machine.PBs, theory.PB{Terms: terms, Bound: 1})
	}
	require.InDelta(t, 1+5+9, estimate(t.Context(), machine, costs), 0.01, "one after another")
}

// Six items weigh 180, and each of four bins holds 100. An item opens its bin, and an open bin is paid for. Some capacities count only then.
func TestEstimateOfABinPacking(t *testing.T) {
	const items, bins = 6, 4
	lit := func(item, bin int) sat.Lit { return sat.Var(1 + item*bins + bin).Pos() }
	packing := &theory.Theory{Vars: 1 + (items+2)*bins}
	var costs []sat.Term
	places := make([][]sat.Lit, items)
	for bin := range bins {
		open, paid, capacity := lit(items, bin), lit(items+1, bin), theory.PB{Bound: 100}
		if bin%2 == 0 {
			capacity.Guard = paid
		}
		for item := range items {
			packing.Clauses.Add(lit(item, bin).Not(), open)
			capacity.Terms, places[item] = append(capacity.Terms, sat.Term{Lit: lit(item, bin), Weight: 30}), append(places[item], lit(item, bin))
		}
		packing.Clauses.Add(open.Not(), paid)
		packing.PBs, costs = append(packing.PBs, capacity), append(costs, sat.Term{Lit: paid, Weight: 100})
	}
	for _, clause := range places {
		packing.Clauses.Add(clause...)
	}
	require.GreaterOrEqual(t, estimate(t.Context(), packing, costs), 179.99, "each item pays for its room")
}

// One of five values holds. Two imply one atom and two another, and each of those implies a cost. The last has a cost of its own.
func TestEstimateOfAnEffectOfEffects(t *testing.T) {
	lits := theorytest.Positives(9)
	values, halves, cost := lits[:5], lits[5:7], lits[7]
	chain := &theory.Theory{Vars: 9, Choices: 5, PBs: []theory.PB{{Terms: sat.Ones(values), Bound: 1}}}
	chain.Clauses.Add(values...)
	for i, value := range values[:4] {
		chain.Clauses.Add(value.Not(), halves[i/2])
	}
	for _, half := range halves {
		chain.Clauses.Add(half.Not(), cost)
	}
	require.InDelta(t, 100, estimate(t.Context(), chain, []sat.Term{{Lit: values[4], Weight: 100}, {Lit: cost, Weight: 100}}), 0.01)
}

// A crew of 0, 2 or 8 people does one job each, and costs 10 for each. Four of twenty jobs must be done.
func TestEstimateOfAChosenCapacity(t *testing.T) {
	lits := theorytest.Positives(24)
	sizes, jobs := lits[:3], sat.Ones(lits[3:])
	crew := &theory.Theory{Vars: 24, Choices: 23, PBs: []theory.PB{{Terms: sat.Ones(sizes), Bound: 1}, {Terms: sat.Complement(jobs), Bound: 16}}}
	crew.Clauses.Add(sizes...)
	for _, job := range jobs {
		crew.Clauses.Add(sizes[0].Not(), job.Lit.Not())
	}
	crew.PBs = append(crew.PBs, theory.PB{Guard: sizes[1], Terms: jobs, Bound: 2}, theory.PB{Guard: sizes[2], Terms: jobs, Bound: 8})
	require.GreaterOrEqual(t, estimate(t.Context(), crew, []sat.Term{{Lit: sizes[1], Weight: 20}, {Lit: sizes[2], Weight: 80}}), 39.99)
}

// Two of three things must be had once a bound on a higher level says that at most one may be missing.
func TestEstimateKnowsTheBoundsOfOtherSums(t *testing.T) {
	things := sat.Ones(theorytest.Positives(4))
	missing, price := &sat.Objective{Terms: sat.Complement(things)}, &sat.Objective{Terms: things}
	w := newWorker(t.Context(), &theory.Theory{Vars: 4}, missing, price)
	w.Guided.AddClause(w.Encoder.Sum(missing).AtMost(1))
	cost, _, _ := relax.New(w).Estimate(w.Encoder.Sum(price), 3, sat.Unlimited)
	require.InDelta(t, 2, cost, 0.01)
}

// Three of six nurses are needed, and each missing one costs 10. Only one is at hand.
func TestEstimateOfAShortfall(t *testing.T) {
	lits := theorytest.Positives(10)
	nurses, atLeast := lits[:6], lits[6:]
	ward := &theory.Theory{Vars: 10, Choices: 6, PBs: []theory.PB{{Terms: sat.Ones(nurses), Bound: 1}}}
	ward.Clauses.Add(append(slices.Clone(nurses), atLeast[0].Not())...)
	var costs []sat.Term
	for i, l := range atLeast {
		if costs = append(costs, sat.Term{Lit: l.Not(), Weight: 10}); i > 0 {
			ward.PBs = append(ward.PBs, theory.PB{Guard: l, Terms: sat.Complement(sat.Ones(nurses)), Bound: sat.Weight(len(nurses) - i - 1)})
		}
	}
	require.InDelta(t, 20, estimate(t.Context(), ward, costs), 0.01)
}

// Each of three vertices is founded from outside, or by both others. A flow sees only one of those two,
// and lets two vertices found the third. A cluster cut knows that at most one vertex can wait for both others.
func TestClusterCutsSeeAllInnerAtoms(t *testing.T) {
	const vertices = 3
	network := &theory.Theory{Vars: 2*vertices + 1, SCCs: []theory.SCC{{Atoms: slices.Repeat([]sat.Lit{sat.True}, vertices)}}}
	var costs []sat.Term
	for vertex := range theory.Node(vertices) {
		outside, both, head := sat.Var(2*vertex+1).Pos(), sat.Var(2*vertex+2).Pos(), []theory.Node{vertex}
		network.Clauses.Add(outside, both)
		costs = append(costs, sat.Term{Lit: outside, Weight: 10})
		network.SCCs[0].Supports = append(network.SCCs[0].Supports,
			theory.Support{Heads: head, Body: outside},
			theory.Support{Heads: head, Body: both, Inner: []theory.Node{(vertex + 1) % vertices, (vertex + 2) % vertices}})
	}
	require.InDelta(t, 15, estimate(t.Context(), network, costs), 0.01, "one of each two vertices is founded from outside")
}

// Each of three vertices has no parent, which costs a step, or one of two sets of parents.
func TestEstimateOfANetwork(t *testing.T) {
	const vertices, varsEach = 3, 5
	network := &theory.Theory{Vars: vertices*varsEach + 1, SCCs: []theory.SCC{{Atoms: slices.Repeat([]sat.Lit{sat.True}, vertices)}}}
	var costs []sat.Term
	for vertex := range theory.Node(vertices) {
		lits := theorytest.Positives(network.Vars)[vertex*varsEach:]
		none, one, both, fewer, fewest := lits[0], lits[1], lits[2], lits[3], lits[4]
		network.Clauses.Add(none, one, both)
		network.PBs = append(network.PBs, theory.PB{Terms: []sat.Term{{Lit: none, Weight: 1}, {Lit: one, Weight: 1}, {Lit: both, Weight: 1}}, Bound: 1})
		for _, clause := range [][]sat.Lit{
			{fewest, none.Not()}, {fewest.Not(), none}, {fewer, fewest.Not()}, {fewer, one.Not()}, {fewer.Not(), one, fewest},
		} {
			network.Clauses.Add(clause...)
		}
		costs = append(costs, sat.Term{Lit: fewer, Weight: 10}, sat.Term{Lit: fewest, Weight: 10})
		head, next, last := []theory.Node{vertex}, (vertex+1)%vertices, (vertex+2)%vertices
		network.SCCs[0].Supports = append(network.SCCs[0].Supports,
			theory.Support{Heads: head, Body: none},
			theory.Support{Heads: head, Body: one, Inner: []theory.Node{next}},
			theory.Support{Heads: head, Body: both, Inner: []theory.Node{next, last}})
	}
	require.InDelta(t, 30, estimate(t.Context(), network, costs), 0.01, "no parent, one parent and two parents")
}
