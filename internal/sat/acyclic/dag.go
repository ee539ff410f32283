package acyclic

import (
	"cmp"
	"slices"

	"github.com/aspex-solver/aspex/internal/sat"
	"github.com/aspex-solver/aspex/internal/sat/theory"
)

type (
	vertex = theory.Vertex
	edgeID int32
	height int64
)

const noEdge edgeID = -1

// A direction is a way to follow edges. All tables that depend on it are pairs.
type direction uint8

const (
	forward direction = iota
	backward
)

func (d direction) reverse() direction { return 1 - d }

// An edge leads in each direction to the end of that index.
type edge struct {
	end [2]vertex
	lit sat.Lit
}

// A dag holds the edges that are present, which form no cycle. They leave in the reverse order of their arrival.
//
// Each vertex has a height, and each present edge leads upwards. So a new edge that leads upwards needs no
// search, and the removal of an edge changes no height.
type dag struct {
	edges   []edge
	heights []height // by vertex
	present []edgeID
	newest  [2][]edgeID // by vertex: the last present edge that can be followed from it
	older   [2][]edgeID // by present edge: the one that was newest before it

	sweeps [2]sweep
	reason []sat.Lit // the complements of the literals on a path
	effort sat.Ticks
}

// maxHeight keeps heights far from overflow. One insertion can at most double their range.
const maxHeight = 1 << 40

// newDAG lays the graphs side by side, with no edge present.
func newDAG(graphs []theory.Graph) *dag {
	g := new(dag)
	var vertices vertex
	for _, graph := range graphs {
		for _, e := range graph.Edges {
			g.edges = append(g.edges, edge{[2]vertex{forward: vertices + e.To, backward: vertices + e.From}, e.Lit})
		}
		vertices += vertex(graph.Vertices)
	}
	// The vertices are numbered as a depth-first search met them, so many edges lead upwards from the start.
	g.heights = make([]height, vertices)
	for v := range g.heights {
		g.heights[v] = height(v)
	}
	for d := range g.sweeps {
		g.newest[d], g.older[d] = slices.Repeat([]edgeID{noEdge}, int(vertices)), make([]edgeID, len(g.edges))
		g.sweeps[d] = sweep{dag: g, direction: direction(d), via: slices.Repeat([]edgeID{unreached}, int(vertices))}
	}
	return g
}

// insert makes an edge present, unless that closes a cycle. Then it leaves the rest of a shortest such cycle in reason.
func (g *dag) insert(id edgeID) bool {
	g.effort++
	e := &g.edges[id]
	if gap := g.heights[e.end[backward]] + 1 - g.heights[e.end[forward]]; gap > 0 && !g.makeRoom(e, gap) {
		return false
	}
	for d := range e.end {
		start := e.end[direction(d).reverse()]
		g.older[d][id], g.newest[d][start] = g.newest[d][start], id
	}
	g.present = append(g.present, id)
	return true
}

// makeRoom lifts the head of an edge by gap, with all that is then in the way, or lowers its tail likewise.
// The two searches take turns and the first to end wins, so a long path does not move for the sake of a short one.
// A search that comes to the other end of the edge has found a cycle.
func (g *dag) makeRoom(e *edge, gap height) bool {
	g.sweeps[forward].start(e.end[forward])
	g.sweeps[backward].start(e.end[backward])
	for d := forward; ; d = d.reverse() {
		s, goal := &g.sweeps[d], e.end[d.reverse()]
		if s.step(gap); s.reaches(goal) {
			g.reason = s.appendPath(g.reason[:0], goal)
			return false
		}
		if s.done() {
			g.shift(s.reached, s.signed(gap))
			return true
		}
	}
}

func (g *dag) shift(vertices []vertex, distance height) {
	extreme := false
	for _, v := range vertices {
		g.heights[v] += distance
		extreme = extreme || max(g.heights[v], -g.heights[v]) > maxHeight
	}
	if extreme {
		g.compress()
	}
}

// compress replaces the heights by their ranks.
func (g *dag) compress() {
	ranked := make([]vertex, len(g.heights))
	for v := range ranked {
		ranked[v] = vertex(v)
	}
	slices.SortFunc(ranked, func(a, b vertex) int { return cmp.Compare(g.heights[a], g.heights[b]) })
	for rank, v := range ranked {
		g.heights[v] = height(rank)
	}
	g.effort += sat.Ticks(4 * len(ranked))
}

// shrink removes all edges but the first to have come.
func (g *dag) shrink(kept int) {
	for _, id := range slices.Backward(g.present[kept:]) {
		for d := range g.newest {
			g.newest[d][g.edges[id].end[direction(d).reverse()]] = g.older[d][id]
		}
	}
	g.present = g.present[:kept]
}
