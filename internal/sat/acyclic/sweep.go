package acyclic

import (
	"math"

	"github.com/aspex-solver/aspex/internal/sat"
)

// A sweep is a breadth-first search along the present edges, which goes on one vertex at a time.
type sweep struct {
	dag       *dag
	direction direction
	reached   []vertex
	next      int      // the first reached vertex whose edges are still to be followed
	via       []edgeID // by vertex: the edge that led to it; noEdge for the start
}

const (
	unreached edgeID = -2
	// anyRise lets a sweep follow every edge.
	anyRise height = math.MaxInt64
)

func (s *sweep) start(from vertex) {
	for _, v := range s.reached {
		s.via[v] = unreached
	}
	s.reached, s.next, s.via[from] = append(s.reached[:0], from), 0, noEdge
}

func (s *sweep) done() bool { return s.next == len(s.reached) }

func (s *sweep) reaches(v vertex) bool { return s.via[v] != unreached }

// signed turns a distance along the sweep into a difference of heights, or back.
func (s *sweep) signed(distance height) height {
	if s.direction == backward {
		return -distance
	}
	return distance
}

// step follows those edges of the next vertex whose ends differ in height by at most rise.
func (s *sweep) step(rise height) {
	g, from := s.dag, s.reached[s.next]
	s.next++
	g.effort++
	for id := g.newest[s.direction][from]; id != noEdge; id = g.older[s.direction][id] {
		g.effort++
		if to := g.edges[id].end[s.direction]; !s.reaches(to) && s.signed(g.heights[to]-g.heights[from]) <= rise {
			s.via[to], s.reached = id, append(s.reached, to)
		}
	}
}

// appendPath appends the complements of the literals on the way to a reached vertex.
func (s *sweep) appendPath(lits []sat.Lit, to vertex) []sat.Lit {
	for s.via[to] != noEdge {
		s.dag.effort++
		e := &s.dag.edges[s.via[to]]
		lits, to = append(lits, e.lit.Not()), e.end[s.direction.reverse()]
	}
	return lits
}
