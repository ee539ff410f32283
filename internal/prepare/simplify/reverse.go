package simplify

import (
	"slices"

	"github.com/aspex-solver/aspex/internal/sat"
	"github.com/aspex-solver/aspex/internal/sat/theory"
)

// reversed returns an SCC with the same models and its dependencies turned round, or nil.
//
// That is possible where an SCC only says that a graph has no cycle: all its atoms hold, and each is a vertex or a
// condition. A vertex needs all its inner atoms, and a condition needs its own unless one literal holds.
func (r *reduction) reversed() *theory.SCC {
	if slices.ContainsFunc(r.Atoms, func(atom lit) bool { return atom != sat.True }) {
		return nil
	}
	turned := &theory.SCC{Atoms: slices.Clone(r.Atoms)}
	needs := make([][]node, len(r.Atoms)) // by vertex, once turned
	for vertex := range node(len(r.Atoms)) {
		if !r.isVertex(vertex) {
			continue
		}
		for _, n := range r.Supports[r.supportsOf.Of(vertex)[0]].Inner {
			unless, targets, isEdge := r.edgesThrough(n)
			if !isEdge {
				return nil
			}
			for _, target := range targets {
				condition := []node{node(len(turned.Atoms))}
				turned.Atoms, needs[target] = append(turned.Atoms, sat.True), append(needs[target], condition[0])
				turned.Supports = append(turned.Supports,
					theory.Support{Heads: condition, Body: unless},
					theory.Support{Heads: slices.Clone(condition), Body: unless.Not(), Inner: []node{vertex}})
			}
		}
	}
	for vertex, inner := range needs {
		turned.Supports = append(turned.Supports, theory.Support{Heads: []node{node(vertex)}, Body: sat.True, Inner: inner})
	}
	return turned
}

func (r *reduction) isVertex(n node) bool {
	ids := r.supportsOf.Of(n)
	return len(ids) == 1 && len(r.Supports[ids[0]].Heads) == 1
}

// edgesThrough returns the vertices that an inner atom stands for, unless the literal holds.
func (r *reduction) edgesThrough(n node) (unless lit, targets []node, isEdge bool) {
	if r.isVertex(n) {
		return sat.False, []node{n}, true
	}
	ids := r.supportsOf.Of(n)
	if len(ids) != 2 {
		return 0, nil, false
	}
	free, bound := &r.Supports[ids[0]], &r.Supports[ids[1]]
	if len(free.Inner) > 0 {
		free, bound = bound, free
	}
	return free.Body, bound.Inner, len(free.Inner) == 0 && !slices.ContainsFunc(bound.Inner, func(m node) bool { return !r.isVertex(m) })
}
