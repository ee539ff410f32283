package simplify

import (
	"context"
	"slices"

	"github.com/aspex-solver/aspex/internal/graph"
	"github.com/aspex-solver/aspex/internal/sat"
	"github.com/aspex-solver/aspex/internal/sat/theory"
)

type node = theory.Node

// A reduction shrinks an SCC to the atoms whose foundedness the completion does not settle. The search then
// has fewer sources to keep up, and the variables of the other atoms can be eliminated.
//
// It relies on the completion: a true atom has a support with a true body, and a support with a true head
// and a true body has true inner atoms.
type reduction struct {
	*theory.SCC
	supportsOf graph.Lists[node, supportID] // those that can still apply
	usesOf     graph.Lists[node, supportID]
	gone       []bool   // by node: it needs no check of its own
	standIns   [][]node // by node that is gone: it is founded if it is true and these are founded
}

type supportID int32

func (s *simplifier) reviseSCCs() {
	for i := range s.sccs {
		s.sccs[i].Rename(s.current)
	}
	s.step(stepLoops, s.reduceSCCs)
}

// reduceSCCs reports whether any SCC is left.
func (s *simplifier) reduceSCCs() bool {
	var revised []theory.SCC
	for _, scc := range s.sccs {
		s.effort += len(scc.Atoms) + 4*len(scc.Supports)
		revised = append(revised, reduceSCC(s.ctx, scc)...)
	}
	s.sccs = revised
	return len(revised) > 0
}

func isReducible(scc *theory.SCC) bool {
	return !scc.HeadCycle && !slices.ContainsFunc(scc.Supports, func(s theory.Support) bool { return s.Sum != nil })
}

func newReduction(scc *theory.SCC) *reduction {
	r := &reduction{SCC: scc, gone: make([]bool, len(scc.Atoms)), standIns: make([][]node, len(scc.Atoms))}
	r.supportsOf = r.list(func(s *theory.Support) []node { return s.Heads })
	r.usesOf = r.list(func(s *theory.Support) []node { return s.Inner })
	return r
}

// reduceSCC returns what is left of an SCC, which may be several or none.
func reduceSCC(ctx context.Context, scc theory.SCC) []theory.SCC {
	if !isReducible(&scc) {
		return []theory.SCC{scc}
	}
	isFalse := func(n node) bool { return scc.Atoms[n] == sat.False }
	scc.Supports = slices.DeleteFunc(scc.Supports, func(s theory.Support) bool {
		return s.Body == sat.False || slices.ContainsFunc(s.Inner, isFalse)
	})
	r := newReduction(&scc)
	for n := range node(len(scc.Atoms)) {
		r.gone[n] = isFalse(n)
	}
	r.dropAlwaysFounded()
	r.unfoldDefinitions()
	if slices.Contains(r.gone, true) {
		r.rewriteSupports()
	}
	return cyclicParts(ctx, &scc)
}

func (r *reduction) list(nodesOf func(*theory.Support) []node) graph.Lists[node, supportID] {
	return graph.Collect(len(r.Atoms), func(add func(node, supportID)) {
		for id := range r.Supports {
			for _, n := range nodesOf(&r.Supports[id]) {
				add(n, supportID(id))
			}
		}
	})
}

// dropAlwaysFounded drops the atoms that supports with true bodies derive.
func (r *reduction) dropAlwaysFounded() {
	r.forwardChain(func(s *theory.Support) bool { return s.Body == sat.True }, func(node) bool { return true }, func(head node, _ *theory.Support) {
		r.gone[head] = true
	})
}

// unfoldDefinitions replaces an atom that has one support by the inner atoms of that, unless the SCC would grow.
func (r *reduction) unfoldDefinitions() {
	defined := make([]bool, len(r.Atoms))
	for n := range node(len(r.Atoms)) {
		defined[n] = !r.gone[n] && len(r.supportsOf.Of(n)) == 1
	}
	sizes := make([]int, len(r.Atoms)) // of the atoms that are gone, once they are unfolded
	r.forwardChain(func(*theory.Support) bool { return true }, func(n node) bool { return defined[n] }, func(head node, s *theory.Support) {
		size := 0
		for _, n := range s.Inner {
			if size += sizes[n]; !r.gone[n] {
				size++
			}
		}
		switch uses := r.usesOf.Of(head); {
		case size <= 1:
			r.gone[head], r.standIns[head], sizes[head] = true, r.unfold(s.Inner), size
		case len(s.Heads) == 1 && (len(uses) == 0 || len(uses) == 1 && len(r.Supports[uses[0]].Heads) == 1):
			r.gone[head], r.standIns[head], sizes[head] = true, s.Inner, size
		}
	})
}

// forwardChain visits an eligible atom once, when some usable support of it has no eligible inner atom that is unvisited.
func (r *reduction) forwardChain(usable func(*theory.Support) bool, eligible func(node) bool, visit func(node, *theory.Support)) {
	waiting, visited := make([]int32, len(r.Supports)), make([]bool, len(r.Atoms))
	var ready []supportID
	for id := range r.Supports {
		for _, n := range r.Supports[id].Inner {
			if eligible(n) {
				waiting[id]++
			}
		}
		if waiting[id] == 0 {
			ready = append(ready, supportID(id))
		}
	}
	for next := 0; next < len(ready); next++ {
		s := &r.Supports[ready[next]]
		for _, head := range s.Heads {
			if visited[head] || !eligible(head) || !usable(s) {
				continue
			}
			visited[head] = true
			visit(head, s)
			for _, id := range r.usesOf.Of(head) {
				if waiting[id]--; waiting[id] == 0 {
					ready = append(ready, id)
				}
			}
		}
	}
}

// unfold returns the remaining atoms that stand for the given ones.
func (r *reduction) unfold(inner []node) (unfolded []node) {
	for pending := slices.Clone(inner); len(pending) > 0; {
		n := pending[len(pending)-1]
		if pending = append(pending[:len(pending)-1], r.standIns[n]...); !r.gone[n] {
			unfolded = append(unfolded, n)
		}
	}
	slices.Sort(unfolded)
	return slices.Compact(unfolded)
}

func (r *reduction) rewriteSupports() {
	isGone := func(n node) bool { return r.gone[n] }
	kept := r.Supports[:0]
	for _, s := range r.Supports {
		if s.Heads = slices.DeleteFunc(s.Heads, isGone); len(s.Heads) == 0 {
			continue
		}
		if slices.ContainsFunc(s.Inner, isGone) {
			s.Inner = r.unfold(s.Inner)
		}
		kept = append(kept, s)
	}
	r.Supports = kept
}
