// Package conflict knows which literals exclude each other. They are the edges of a conflict graph (Atamtürk, Nemhauser
// and Savelsbergh, 2000), and its cliques are the sets of which at most one literal holds.
//
// The cores use such sets to raise a lower bound without search, the linear relaxation makes rows of them, and the
// search for packings branches on them.
package conflict

import (
	"slices"

	"github.com/aspex-solver/aspex/internal/graph"
	"github.com/aspex-solver/aspex/internal/sat"
	"github.com/aspex-solver/aspex/internal/sat/theory"
)

// A Graph has an edge between two literals that never hold together. It need not have all such edges.
//
// A set that a PB constraint states is kept whole, since its pairs would take quadratic room.
type Graph struct {
	paired graph.Lists[sat.Lit, sat.Lit] // each list is sorted
	sets   [][]sat.Lit
	setsOf graph.Lists[sat.Lit, setID]
}

type setID int32

// New returns the graph that the binary clauses and PB constraints of a theory state.
func New(t *theory.Theory) *Graph {
	var sets [][]sat.Lit
	for i := range t.PBs {
		if pb := &t.PBs[i]; pb.Guard == sat.True {
			if set := pb.Exclusive(); len(set) > 1 {
				sets = append(sets, set)
			}
		}
	}
	return build(t.Vars, sets, func(exclude func(a, b sat.Lit)) {
		for _, clause := range t.Clauses.All() {
			if len(clause) == 2 {
				exclude(clause[0].Not(), clause[1].Not())
			}
		}
	})
}

func build(vars int, sets [][]sat.Lit, eachPair func(exclude func(a, b sat.Lit))) *Graph {
	g := &Graph{sets: sets}
	g.paired = graph.Collect(2*vars, func(add func(from, to sat.Lit)) {
		eachPair(func(a, b sat.Lit) {
			add(a, b)
			add(b, a)
		})
	})
	for l := range sat.Lit(2 * vars) {
		slices.Sort(g.paired.Of(l))
	}
	g.setsOf = graph.Collect(2*vars, func(add func(sat.Lit, setID)) {
		for id, set := range sets {
			for _, l := range set {
				add(l, setID(id))
			}
		}
	})
	return g
}

// Paired returns the literals that l excludes by an edge of their own, in order. Some may repeat.
func (g *Graph) Paired(l sat.Lit) []sat.Lit { return g.paired.Of(l) }

// Sets returns the sets that are kept whole.
func (g *Graph) Sets() [][]sat.Lit { return g.sets }

// Excludes reports whether the graph has an edge between two different literals.
func (g *Graph) Excludes(a, b sat.Lit) bool {
	_, paired := slices.BinarySearch(g.paired.Of(a), b)
	return paired || g.shareSet(a, b)
}

func (g *Graph) shareSet(a, b sat.Lit) bool {
	for _, id := range g.setsOf.Of(a) {
		if _, found := slices.BinarySearch(g.setsOf.Of(b), id); found {
			return a != b
		}
	}
	return false
}
