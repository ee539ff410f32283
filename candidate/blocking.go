package candidate

import (
	"slices"

	"github.com/aspex-solver/aspex/internal/sat"
	"github.com/aspex-solver/aspex/internal/sat/formula"
)

// A blockingTrie holds the blocking clauses of a long listing, which would otherwise all be visited
// again and again. The solver gets each as a lemma, which it drops when that goes unused. The trie looks
// only at whole assignments, and hands a clause back if one violates it.
//
// Each path from the root to a leaf is a clause, in ascending order. A search follows only false literals,
// so it sees a small part of the trie.
type blockingTrie struct {
	nodes []trieNode // the root first
	path  []sat.Lit
}

type trieNode struct {
	lit            sat.Lit
	child, sibling trieRef // or 0; a node without a child ends a clause
}

type trieRef uint32

// add takes a clause that is not empty, and sorts it.
func (t *blockingTrie) add(clause []sat.Lit) {
	if t.nodes == nil {
		t.nodes = make([]trieNode, 1)
	}
	slices.Sort(clause)
	var parent trieRef
	for _, l := range clause {
		node := t.nodes[parent].child
		for node != 0 && t.nodes[node].lit != l {
			node = t.nodes[node].sibling
		}
		if node == 0 {
			node, t.nodes = trieRef(len(t.nodes)), append(t.nodes, trieNode{lit: l, sibling: t.nodes[parent].child})
			t.nodes[parent].child = node
		} else if t.nodes[node].child == 0 {
			return // a shorter clause says more
		}
		parent = node
	}
	t.nodes[parent].child = 0
}

// Propagate implements [sat.Propagator].
func (t *blockingTrie) Propagate(search sat.Search) bool {
	values := search.Values()
	if t.path = t.path[:0]; 2*len(search.Trail()) < len(values) {
		return true
	}
	found, visited := t.findViolated(0, values)
	search.Charge(visited)
	return !found || search.Learn(t.path[0], t.path[1:])
}

// findViolated extends the path by the rest of a clause below the node whose literals are all false.
func (t *blockingTrie) findViolated(parent trieRef, values []sat.Truth) (found bool, visited sat.Ticks) {
	for node := t.nodes[parent].child; node != 0; node = t.nodes[node].sibling {
		if visited++; values[t.nodes[node].lit] != sat.Fails {
			continue
		}
		if found = t.nodes[node].child == 0; !found {
			var below sat.Ticks
			found, below = t.findViolated(node, values)
			visited += below
		}
		if found {
			t.path = append(t.path, t.nodes[node].lit)
			break
		}
	}
	return found, visited
}

// Undo implements [sat.Propagator].
func (t *blockingTrie) Undo([]sat.Lit, int) {}

// block makes a formula hold from now on. Once a listing has gone on for long, clauses go into the trie.
func (s *solver) block(f formula.Formula) {
	if s.blocked++; s.Guided == nil || s.blocked <= s.problem.Budgets.PlainBlocks {
		s.Encoder.Require(f)
		return
	}
	clause, isClause := f.AsClause()
	if !isClause || len(clause) < 3 {
		s.Encoder.Require(f)
		return
	}
	first := s.trie.nodes == nil
	if s.trie.add(clause); first {
		s.Guided.AddPropagator(&s.trie)
	}
	s.Guided.AddLemma(clause...)
}
