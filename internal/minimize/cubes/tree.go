package cubes

import (
	"slices"

	"github.com/aspex-solver/aspex/internal/sat/theory"
)

// A tree is a depth-first search whose nodes are batches.
type tree struct {
	propagator
	choices ranking
	path    []node
	spare   []batch
	// bottomed says that the search has turned back at least once. Until then the depth of the tree is unknown.
	bottomed bool
}

// A node is a batch that has been propagated, and has cubes without a conflict.
type node struct {
	holds   batch
	pending lanes // the cubes that are not dealt with yet
	priced  lanes // those in which every cost has a value
	decided lanes // those in which every choice has one, and which cannot be divided
	// The solver should see a cube when it is first priced, and again when it is decided.
	forSolver lanes

	taken int   // how many cubes have been dealt with
	start steps // the work before the first of them
}

// take notes that a cube is dealt with.
func (n *node) take(cube lane) {
	n.pending, n.forSolver, n.taken = n.pending&^cube.only(), n.forSolver&^cube.only(), n.taken+1
}

// newTree starts a search for models in which the first of the bounds holds. That one is on the costs.
func newTree(x *index, choices ranking, bounds []theory.PB) *tree {
	tr := &tree{propagator: newPropagator(x, bounds), choices: choices}
	root := tr.newBatch()
	for _, l := range x.units {
		root[l] = allLanes
	}
	tr.enter(root, lane(0).only(), 0)
	return tr
}

func (t *tree) costs() *theory.PB { return &t.bounds[0] }

func (t *tree) last() *node { return &t.path[len(t.path)-1] }

// enter propagates a batch, and puts it on the path if some cube is left.
func (t *tree) enter(holds batch, live, wasPriced lanes) {
	if live = t.propagate(holds, live); live == 0 {
		t.spare, t.bottomed = append(t.spare, holds), true
		return
	}
	n := node{holds: holds, pending: live, priced: live, decided: live, start: t.work}
	for terms := t.costs().Terms; n.priced != 0 && len(terms) > 0; terms = terms[1:] {
		n.priced &= holds.assigned(terms[0].Lit)
	}
	for i := len(t.choices) - 1; n.decided != 0 && i >= 0; i-- {
		n.decided &= holds.assigned(t.choices[i])
	}
	n.forSolver = n.priced&^wasPriced | n.decided
	t.path = append(t.path, n)
}

// divide makes a batch from the children of up to 32 pending cubes of the last node. None of them may be decided.
func (t *tree) divide() {
	n := t.last()
	width := max(2, laneCount/n.pending.count())
	var children [laneCount]lanes
	var parents, wasPriced lanes
	for first := 0; first+width <= laneCount && n.pending != 0; first += width {
		parent := n.pending.first()
		children[parent] = allLanes >> (laneCount - width) << first
		parents |= parent.only()
		if n.take(parent); n.priced.has(parent) {
			wasPriced |= children[parent]
		}
	}
	holds := t.newBatch()
	t.work += holds.inherit(n.holds, &children)
	copy(t.seen, holds)
	live := t.decide(holds, n.holds, parents, &children)
	if n.pending == 0 {
		t.leave()
	}
	t.enter(holds, live, wasPriced)
}

// decide tells the children of each parent apart by its best open choices a, b, c and so on. They get a; not a but b;
// neither but c; and the last gets none of them. It returns the lanes in use, and uses the children up.
func (t *tree) decide(holds, above batch, parents lanes, children *[laneCount]lanes) (used lanes) {
	for i := 0; parents != 0 && i < len(t.choices); i++ {
		l := t.choices[i]
		for open := parents &^ above.assigned(l); open != 0; open &= open - 1 {
			rest := &children[open.first()]
			next := rest.first().only()
			*rest &^= next
			holds[l] |= next
			holds[l.Not()] |= *rest
			if used |= next | rest.first().only(); rest.count() == 1 {
				parents &^= open.first().only()
			}
		}
		t.work += 2
	}
	return used
}

func (t *tree) newBatch() (b batch) {
	if last := len(t.spare) - 1; last >= 0 {
		b, t.spare = t.spare[last], t.spare[:last]
		return b
	}
	return make(batch, len(t.seen))
}

func (t *tree) leave() {
	t.path, t.spare = t.path[:len(t.path)-1], append(t.spare, t.last().holds)
}

// remaining estimates the work that is left. It takes each pending cube to be as hard as the earlier ones of its node.
func (t *tree) remaining() (rest float64) {
	for _, n := range slices.Backward(t.path) {
		if n.taken > 0 {
			rest += (float64(t.work-n.start) + rest) / float64(n.taken) * float64(n.pending.count())
		}
	}
	return rest
}
