package acyclic

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/aspex-solver/aspex/internal/sat"
	"github.com/aspex-solver/aspex/internal/sat/cdcl"
	"github.com/aspex-solver/aspex/internal/sat/gophersat"
	"github.com/aspex-solver/aspex/internal/sat/theory"
)

func randomGraph(random *rand.Rand, vertices, edges int, lit func(i int) sat.Lit) theory.Graph {
	g := theory.Graph{Vertices: vertices}
	for i := range edges {
		from := random.IntN(vertices)
		g.Edges = append(g.Edges, theory.Edge{From: vertex(from), To: vertex((from + 1 + random.IntN(vertices-1)) % vertices), Lit: lit(i)})
	}
	return g
}

// distances returns the lengths of shortest paths from a vertex over the edges that hold, or -1.
func distances(g theory.Graph, from vertex, holds func(sat.Lit) bool) []int {
	found := slices.Repeat([]int{-1}, g.Vertices)
	found[from] = 0
	for length := range g.Vertices {
		for _, e := range g.Edges {
			if found[e.From] == length && found[e.To] < 0 && holds(e.Lit) {
				found[e.To] = length + 1
			}
		}
	}
	return found
}

func hasCycle(g theory.Graph, holds func(sat.Lit) bool) bool {
	return slices.ContainsFunc(g.Edges, func(e theory.Edge) bool { return holds(e.Lit) && distances(g, e.To, holds)[e.From] >= 0 })
}

func TestInsertionFindsShortestCycles(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for round := range 100 {
		graph := randomGraph(random, 2+random.IntN(14), 40, func(i int) sat.Lit { return sat.Var(i).Pos() })
		g := newDAG([]theory.Graph{graph})
		for v := range g.heights {
			g.heights[v] *= 1 + height(round%2)*maxHeight/8 // so that they are soon compressed
		}
		present := func(l sat.Lit) bool { return slices.Contains(g.present, edgeID(l.Var())) }
		for range 200 {
			e := graph.Edges[random.IntN(len(graph.Edges))]
			if present(e.Lit) {
				g.shrink(max(0, len(g.present)-random.IntN(5)))
				continue
			}
			distance := distances(graph, e.To, present)[e.From]
			require.Equal(t, distance < 0, g.insert(edgeID(e.Lit.Var())))
			if distance >= 0 {
				require.Len(t, g.reason, distance)
				onPath := func(l sat.Lit) bool { return present(l) && slices.Contains(g.reason, l.Not()) }
				require.Equal(t, distance, distances(graph, e.To, onPath)[e.From])
			}
		}
	}
}

func TestModelsAreTheAcyclicAssignments(t *testing.T) {
	for name, factory := range map[string]sat.Factory{"native": cdcl.New, "eager": cdcl.NewEager, "gophersat": gophersat.New} {
		random := rand.New(rand.NewPCG(3, 4))
		for round := range 200 {
			vars := 2 + random.IntN(6)
			whole := &theory.Theory{Vars: vars}
			var parts []theory.Graph
			for range 1 + random.IntN(2) {
				g := randomGraph(random, 2+random.IntN(5), 2+random.IntN(10), func(int) sat.Lit { return sat.Lit(random.IntN(2 * vars)) })
				whole.Graphs, parts = append(whole.Graphs, g), append(parts, g.CyclicParts(t.Context())...)
			}
			var want, got []int
			for bits := 1; bits < 1<<vars; bits += 2 {
				holds := func(l sat.Lit) bool { return (bits>>l.Var()&1 == 1) != l.Negative() }
				if !slices.ContainsFunc(whole.Graphs, func(g theory.Graph) bool { return hasCycle(g, holds) }) {
					want = append(want, bits)
				}
			}
			if round%2 == 0 {
				whole.Graphs = parts
			}
			var all []sat.Var
			for v := 1; v < vars; v++ {
				all = append(all, sat.Var(v))
			}
			solver := factory(t.Context(), vars, new(sat.Counters))
			Require(solver, whole)
			solver.NewVar()
			solver.EachModel(nil, all, func() bool {
				bits := 1
				for _, v := range all {
					if solver.Holds(v.Pos()) {
						bits |= 1 << v
					}
				}
				got = append(got, bits)
				return true
			})
			require.ElementsMatch(t, want, got, "%s: %v", name, whole.Graphs)
		}
	}
}

// ring returns a cycle whose edges have the variables from 1 on, and lead against the first heights.
func ring(size int) (*theory.Theory, []sat.Lit) {
	g := theory.Graph{Vertices: size}
	var lits []sat.Lit
	for i := range size {
		lits = append(lits, sat.Var(i+1).Pos())
		g.Edges = append(g.Edges, theory.Edge{From: vertex((i + 1) % size), To: vertex(i), Lit: lits[i]})
	}
	return &theory.Theory{Vars: size + 1, Graphs: []theory.Graph{g}}, lits
}

func TestClosingEdgeIsFalsifiedWithoutAConflict(t *testing.T) {
	whole, lits := ring(20)
	solver := cdcl.New(t.Context(), whole.Vars, new(sat.Counters)).(sat.Guided)
	Require(solver, whole)
	solver.Prefer(lits)
	require.True(t, solver.Solve(lits[1:]...))
	require.False(t, solver.Holds(lits[0]))
	require.Zero(t, solver.Progress().Conflicts)
}

func TestLongRingTakesLinearEffort(t *testing.T) {
	const size = 20_000
	whole, lits := ring(size)
	for range 2 {
		solver := cdcl.New(t.Context(), whole.Vars, new(sat.Counters)).(sat.Guided)
		Require(solver, whole)
		require.Equal(t, sat.Unsatisfiable, solver.Try(4*minLookahead*size, lits...))
		require.Len(t, solver.Core(), size)
		slices.Reverse(lits)
	}
}
