package gophersat

import (
	"cmp"
	"slices"

	"github.com/aspex-solver/aspex/internal/sat"
)

// A diagram is a reduced decision diagram for all bounds on one sum (Abío and others, 2012).
// Its size depends on which subsets of the terms fit, not on the scale of their weights.
type diagram struct {
	*encoder

	terms     []sat.Term
	remaining []sat.Weight // by layer: the total of its term and the later ones
	layers    [][]node     // each in ascending order
	allowance int          // negative once it has run out
}

// A node's literal implies that the terms from its layer on weigh at most some bound.
// All bounds from low to high allow the same subsets.
type node struct {
	lit       sat.Lit
	low, high sat.Weight
}

// unbounded exceeds every total, and leaves room to add one.
const unbounded sat.Weight = 1 << 62

func newDiagram(e *encoder, terms []sat.Term, allowance int) *diagram {
	d := &diagram{e, terms, make([]sat.Weight, len(terms)+1), make([][]node, len(terms)), allowance}
	for i, term := range slices.Backward(terms) {
		d.remaining[i] = d.remaining[i+1] + term.Weight
	}
	return d
}

// tryBound encodes a bound. If the allowance runs out it adds nothing, now or later, and reports false.
func (d *diagram) tryBound(guard sat.Lit, most sat.Weight) bool {
	vars, clauses := d.vars, len(d.clauses)
	root := d.build(0, most)
	if d.allowance < 0 {
		d.vars, d.clauses = vars, d.clauses[:clauses]
		return false
	}
	d.add(guard.Not(), root.lit)
	return true
}

func (d *diagram) build(layer int, most sat.Weight) node {
	if most < 0 || d.allowance < 0 {
		return node{sat.False, -unbounded, -1}
	}
	if most >= d.remaining[layer] {
		return node{sat.True, d.remaining[layer], unbounded}
	}
	known := d.layers[layer]
	place, _ := slices.BinarySearchFunc(known, most, func(n node, most sat.Weight) int { return cmp.Compare(n.high, most) })
	if place < len(known) && known[place].low <= most {
		return known[place]
	}
	d.allowance--
	term := d.terms[layer]
	without, with := d.build(layer+1, most), d.build(layer+1, most-term.Weight)
	made := node{without.lit, max(without.low, with.low+term.Weight), min(without.high, with.high+term.Weight)}
	if with.lit != without.lit {
		made.lit = d.newLit()
		d.add(made.lit.Not(), without.lit)
		d.add(made.lit.Not(), term.Lit.Not(), with.lit)
	}
	d.layers[layer] = slices.Insert(known, place, made)
	return made
}
