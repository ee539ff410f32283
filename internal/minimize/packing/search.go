package packing

import (
	"cmp"
	"slices"

	"github.com/aspex-solver/aspex/internal/sat"
	"github.com/aspex-solver/aspex/internal/sat/theory"
)

// A Search walks through the packings that may save more than the best model does, depth first.
type Search struct {
	*problem
	path []node // the packing at hand has an item from each but the last

	// These serve one colouring.
	uncoloured, joiners itemSet
	worths              []sat.Weight // by item: the most that it adds to a packing of earlier colours

	work int
}

// A node is a packing, and the items that can still join it.
type node struct {
	saving     sat.Weight
	candidates itemSet
	gains      []sat.Weight // by candidate: what it would add
	branches   []branch     // those that are left, by rising bound
	taken      item
	begun      int // branches
}

// A branch adds an item. With it and the items of the earlier branches, the packing saves at most bound.
type branch struct {
	item  item
	bound sat.Weight
}

// The loops run over short arrays, so a tick pays for several of their steps.
const operationsPerTick = 4

// New returns a search for the greatest saving on normalized terms, or nil if the theory is not mostly a packing problem.
func New(t *theory.Theory, terms []sat.Term) *Search {
	p := newProblem(t, terms)
	if p == nil {
		return nil
	}
	items := len(p.lits)
	s := &Search{problem: p, uncoloured: newItemSet(items), joiners: newItemSet(items), worths: make([]sat.Weight, items)}
	s.path = []node{{candidates: newItemSet(items), gains: p.savings}}
	for i := range item(items) {
		s.path[0].candidates.add(i)
	}
	s.colour(&s.path[0], 0)
	return s
}

// Advance goes on until the packing at hand saves more than best, or none is left, or the budget is spent.
// Best may only rise from call to call.
func (s *Search) Advance(best sat.Weight, budget sat.Ticks) (effort sat.Ticks) {
	for s.work = 0; !s.Done() && !s.Beats(best) && sat.Ticks(s.work/operationsPerTick) <= budget; {
		if top := &s.path[len(s.path)-1]; len(top.branches) > 0 && top.branches[len(top.branches)-1].bound > best {
			s.descend(best)
		} else {
			s.Reject()
		}
	}
	return sat.Ticks(s.work/operationsPerTick) + 1
}

// Done reports whether every packing that beats the best has been rejected.
func (s *Search) Done() bool { return len(s.path) == 0 }

// Beats reports whether there is a packing at hand that saves more than best.
func (s *Search) Beats(best sat.Weight) bool { return !s.Done() && s.path[len(s.path)-1].saving > best }

// AppendPacking appends the literals of the packing at hand.
func (s *Search) AppendPacking(lits []sat.Lit) []sat.Lit {
	for _, n := range s.path[:len(s.path)-1] {
		lits = append(lits, s.lits[n.taken])
	}
	return lits
}

// Reject skips the packing at hand, and all that contain it.
func (s *Search) Reject() { s.path = s.path[:len(s.path)-1] }

// Progress estimates the part of the tree that lies behind, as if the branches of a node were equally large.
func (s *Search) Progress(best sat.Weight) (behind float64) {
	part := 1.0
	for _, n := range s.path[:max(len(s.path)-1, 0)] {
		hopeless, _ := slices.BinarySearchFunc(n.branches, best+1, func(b branch, bound sat.Weight) int { return cmp.Compare(b.bound, bound) })
		part /= float64(n.begun + len(n.branches) - hopeless)
		behind += part * float64(n.begun-1)
	}
	return behind + part/2
}

func (s *Search) descend(best sat.Weight) {
	s.path = slices.Grow(s.path, 1)[:len(s.path)+1] // an earlier node's room is used again
	parent, child := &s.path[len(s.path)-2], &s.path[len(s.path)-1]
	parent.taken, parent.branches = parent.branches[len(parent.branches)-1].item, parent.branches[:len(parent.branches)-1]
	parent.begun++
	child.saving, child.begun = parent.saving+parent.gains[parent.taken], 0
	parent.candidates.remove(parent.taken)
	child.candidates = append(child.candidates[:0], parent.candidates...)
	child.candidates.drop(s.excludes[parent.taken])
	s.passGains(parent, child)
	s.colour(child, best)
}

func (s *Search) passGains(parent, child *node) {
	if s.bonuses == nil {
		child.gains = parent.gains
		return
	}
	child.gains = slices.Grow(child.gains[:0], len(s.lits))[:len(s.lits)]
	for i := range child.candidates.all() {
		child.gains[i] = parent.gains[i] + s.bonuses[parent.taken][i]
		s.work++
	}
}

// colour divides the candidates into colours, within which all exclude each other, and makes the branches that may beat best.
func (s *Search) colour(n *node, best sat.Weight) {
	copy(s.uncoloured, n.candidates)
	for i := range s.uncoloured.all() {
		s.worths[i] = n.gains[i]
	}
	n.branches, s.work = n.branches[:0], s.work+8*len(s.uncoloured)
	for bound := n.saving; ; {
		start := len(n.branches)
		copy(s.joiners, s.uncoloured)
		for i, found := s.joiners.first(); found; i, found = s.joiners.first() {
			n.branches = append(n.branches, branch{i, bound + s.worths[i]})
			s.uncoloured.remove(i)
			s.joiners.keep(s.excludes[i])
		}
		colour := n.branches[start:]
		if len(colour) == 0 {
			return
		}
		slices.SortStableFunc(colour, func(a, b branch) int { return cmp.Compare(a.bound, b.bound) })
		s.addBonuses(colour)
		if bound, s.work = colour[len(colour)-1].bound, s.work+len(colour)*(4+len(s.joiners)); bound <= best {
			n.branches = n.branches[:start]
		}
	}
}

// addBonuses raises the worth of each uncoloured item by its best bonus with one of a colour.
func (s *Search) addBonuses(colour []branch) {
	if s.bonuses == nil {
		return
	}
	for i := range s.uncoloured.all() {
		var most sat.Weight
		for _, member := range colour {
			most = max(most, s.bonuses[i][member.item])
		}
		s.worths[i] += most
		s.work += len(colour)
	}
}
