package subset

import (
	"cmp"
	"slices"

	"github.com/aspex-solver/aspex/internal/bitset"
	"github.com/aspex-solver/aspex/internal/minimize/technique"
	"github.com/aspex-solver/aspex/internal/sat"
	"github.com/aspex-solver/aspex/internal/sat/theory"
)

// A Search walks, depth first, through the subsets that may save more than the best model does. A model saves the
// weights of its false terms. Each one that saves more contains a subset that the search will come to.
type Search struct {
	problem problem
	lits    []sat.Lit // by item
	path    []node    // the subset at hand has an item from each but the last
	demands []demand
}

// An item is a literal that a subset may have.
type item int32

type itemSet = bitset.Set[item]

// A problem is a relaxation of a theory.
type problem interface {
	// begin completes the root, which has its candidates.
	begin(root *node)
	// expand completes a child, which has the candidates that its parent has left.
	expand(parent, child *node, best sat.Weight) (work int)
}

// A node is a subset, and the items that can still join it.
type node struct {
	saving     sat.Weight // or 0 if the subset is not enough for a model
	candidates itemSet
	branches   []branch // those that are left, by rising bound; the last comes first
	taken      item
	begun      int // branches

	gains []sat.Weight // of a packing, by candidate: what it would add
	cost  sat.Weight   // of a covering
	open  itemSet      // of a covering: the clauses that it does not hit
}

// A branch adds an item. With it and the branches before it, the subset saves at most bound.
type branch struct {
	item  item
	bound sat.Weight
}

const (
	maxItems = 4096 // the problems keep matrices of bits
	// The loops run over short arrays, so a tick pays for several of their steps.
	operationsPerTick = 4
)

// New returns a search for the greatest saving on normalized terms, or nil if the theory is not mostly one of the problems.
func New(w *technique.Worker, terms []sat.Term) *Search {
	t := w.Theory
	if len(terms) == 0 || len(t.SCCs)+len(t.Graphs) > 0 || t.Vars > len(terms)+maxItems {
		return nil
	}
	s := new(Search)
	if p := newPacking(w, terms); p != nil {
		s.problem, s.lits = p, p.lits
	} else if c := newCovering(t, terms); c != nil {
		s.problem, s.lits = c, c.lits
	} else {
		return nil
	}
	s.path = []node{{candidates: bitset.Full[item](len(s.lits))}}
	s.problem.begin(&s.path[0])
	return s
}

func isMost(constraints int, t *theory.Theory) bool { return 4*constraints >= 3*t.Size() }

// Advance goes on until the subset at hand saves more than best, or none is left, or the budget is spent.
// Best may only rise from call to call.
func (s *Search) Advance(best sat.Weight, budget sat.Ticks) (effort sat.Ticks) {
	for work := 0; !s.Done() && !s.Beats(best) && effort <= budget; effort = sat.Ticks(work / operationsPerTick) {
		if top := &s.path[len(s.path)-1]; len(top.branches) > 0 && top.branches[len(top.branches)-1].bound > best {
			work += s.descend(best)
		} else {
			s.Reject()
		}
	}
	return effort + 1
}

func (s *Search) descend(best sat.Weight) (work int) {
	s.path = slices.Grow(s.path, 1)[:len(s.path)+1] // an earlier node's room is used again
	parent, child := &s.path[len(s.path)-2], &s.path[len(s.path)-1]
	parent.taken, parent.branches = parent.branches[len(parent.branches)-1].item, parent.branches[:len(parent.branches)-1]
	parent.begun++
	parent.candidates.Remove(parent.taken)
	child.candidates, child.branches, child.begun = append(child.candidates[:0], parent.candidates...), child.branches[:0], 0
	return 8*len(child.candidates) + s.problem.expand(parent, child, best)
}

// Done reports whether every subset that beats the best has been rejected.
func (s *Search) Done() bool { return len(s.path) == 0 }

// Beats reports whether there is a subset at hand that saves more than best, and meets the demands.
func (s *Search) Beats(best sat.Weight) bool {
	return !s.Done() && s.path[len(s.path)-1].saving > best && s.meetsDemands()
}

// AppendSubset appends the literals of the subset at hand.
func (s *Search) AppendSubset(lits []sat.Lit) []sat.Lit {
	for _, n := range s.path[:len(s.path)-1] {
		lits = append(lits, s.lits[n.taken])
	}
	return lits
}

// Reject skips the subset at hand, and all that contain it.
func (s *Search) Reject() { s.path = s.path[:len(s.path)-1] }

// Progress estimates the part of the tree that lies behind, as if the branches of a node were equally large.
// It is always positive.
func (s *Search) Progress(best sat.Weight) (behind float64) {
	part := 1.0
	for _, n := range s.path[:max(len(s.path)-1, 0)] {
		hopeless, _ := slices.BinarySearchFunc(n.branches, best+1, func(b branch, bound sat.Weight) int { return cmp.Compare(b.bound, bound) })
		part /= float64(n.begun + len(n.branches) - hopeless)
		behind += part * float64(n.begun-1)
	}
	return max(behind+part/2, 1e-30) // on a long path the product underflows
}
