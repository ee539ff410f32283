package sat

import (
	"cmp"
	"slices"
)

// A Diagram is a reduced decision diagram for bounds on one sum (Abío and others, 2012).
// Its size depends on which subsets of the terms fit, not on the scale of their weights.
//
// It is first built in memory, so that one that turns out too large has cost the solver nothing.
type Diagram struct {
	terms     []Term
	remaining []Weight // by layer: the total of its term and the later ones
	layers    [][]span // each in ascending order
	gates     []gate   // by node; each comes after its children
	lits      []Lit    // by node, for those that have been encoded
	allowance int      // negative once it has run out
}

// A Node says that the terms from some layer on weigh at most some bound.
type Node int32

const (
	never Node = iota
	always
)

// A gate is a node that depends on the value of a term.
type gate struct {
	term          Lit
	without, with Node
}

// A span is the bounds that allow the same subsets, and so share a node.
type span struct {
	node      Node
	low, high Weight
}

// unbounded exceeds every total, and leaves room to add one.
const unbounded Weight = 1 << 62

// NewDiagram returns a diagram that tests the terms in the given order, and may take so many steps to build.
func NewDiagram(terms []Term, allowance int) *Diagram {
	d := &Diagram{
		terms: terms, remaining: make([]Weight, len(terms)+1), layers: make([][]span, len(terms)),
		gates: make([]gate, 2), lits: []Lit{never: False, always: True}, allowance: allowance,
	}
	for i, term := range slices.Backward(terms) {
		d.remaining[i] = d.remaining[i+1] + term.Weight
	}
	return d
}

// Allowance returns what is left of it.
func (d *Diagram) Allowance() int { return max(d.allowance, 0) }

// AtMost returns the node for a bound. Once the allowance has run out it reports false, and the diagram is of no further use.
func (d *Diagram) AtMost(bound Weight) (root Node, fits bool) {
	root = d.build(0, bound).node
	return root, d.allowance >= 0
}

func (d *Diagram) build(layer int, bound Weight) span {
	if bound < 0 || d.allowance < 0 {
		return span{never, -unbounded, -1}
	}
	if bound >= d.remaining[layer] {
		return span{always, d.remaining[layer], unbounded}
	}
	known := d.layers[layer]
	place, _ := slices.BinarySearchFunc(known, bound, func(s span, bound Weight) int { return cmp.Compare(s.high, bound) })
	if place < len(known) && known[place].low <= bound {
		return known[place]
	}
	d.allowance--
	term := d.terms[layer]
	without, with := d.build(layer+1, bound), d.build(layer+1, bound-term.Weight)
	made := span{without.node, max(without.low, with.low+term.Weight), min(without.high, with.high+term.Weight)}
	if with.node != without.node {
		made.node, d.gates = Node(len(d.gates)), append(d.gates, gate{term.Lit, without.node, with.node})
	}
	d.layers[layer] = slices.Insert(known, place, made)
	return made
}

// A ClauseBuilder is the part of a [Builder] that a diagram needs.
type ClauseBuilder interface {
	NewVar() Var
	AddClause(lits ...Lit)
}

// Encode returns a literal that implies what a node says, and can be true whenever that is so.
// It adds the clauses of all nodes that have none yet.
func (d *Diagram) Encode(builder ClauseBuilder, root Node) Lit {
	for _, g := range d.gates[len(d.lits):] {
		l := builder.NewVar().Pos()
		builder.AddClause(l.Not(), d.lits[g.without])
		builder.AddClause(l.Not(), g.term.Not(), d.lits[g.with])
		d.lits = append(d.lits, l)
	}
	return d.lits[root]
}
