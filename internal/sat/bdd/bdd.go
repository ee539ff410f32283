// Package bdd has reduced ordered binary decision diagrams (Bryant, 1986), as far as reachability needs them.
package bdd

import (
	"fmt"
	"math"

	"github.com/aspex-solver/aspex/internal/halt"
	"github.com/aspex-solver/aspex/internal/sat"
	"github.com/aspex-solver/aspex/internal/sat/formula"
)

// A Set of assignments is a node of a diagram. Equal sets are the same node.
type Set int32

// The constant sets.
const (
	None Set = iota
	All
)

// A Var is a variable. Lesser ones are tested first.
type Var int32

// A Lit is a variable with a value.
type Lit struct {
	Var   Var
	Value bool
}

type node struct {
	v         Var
	low, high Set
}

// A Diagram holds sets.
type Diagram struct {
	nodes  []node
	unique map[node]Set
	unions map[[2]Set]Set
}

// maxNodes keeps a diagram, and the clauses made of it, within some hundred MiB.
const maxNodes = 1 << 21

// New returns a diagram with the constant sets.
func New() *Diagram {
	return &Diagram{nodes: []node{{v: math.MaxInt32}, {v: math.MaxInt32}}, unique: map[node]Set{}, unions: map[[2]Set]Set{}}
}

// branch returns the set that is low or high by the value of v. It unwinds through package halt if there is no room.
func (d *Diagram) branch(v Var, low, high Set) Set {
	if low == high {
		return low
	}
	made, known := d.unique[node{v, low, high}]
	if !known {
		if len(d.nodes) == maxNodes {
			halt.With(fmt.Errorf("%w: the flips of a cp statement need a decision diagram of more than %d nodes", sat.ErrTooLarge, maxNodes))
		}
		made, d.nodes = Set(len(d.nodes)), append(d.nodes, node{v, low, high})
		d.unique[node{v, low, high}] = made
	}
	return made
}

// Only returns the set of one assignment to the variables from 0 on.
func (d *Diagram) Only(values []bool) Set {
	set := All
	for v := len(values) - 1; v >= 0; v-- {
		set = d.fix(Lit{Var(v), values[v]}, set)
	}
	return set
}

func (d *Diagram) fix(l Lit, rest Set) Set {
	if l.Value {
		return d.branch(l.Var, None, rest)
	}
	return d.branch(l.Var, rest, None)
}

func (d *Diagram) cofactors(s Set, v Var) (low, high Set) {
	if n := d.nodes[s]; n.v == v {
		return n.low, n.high
	}
	return s, s
}

// Union returns the assignments that are in either set.
func (d *Diagram) Union(a, b Set) Set {
	if a, b = min(a, b), max(a, b); a == All {
		return All
	} else if a == None || a == b {
		return b
	}
	made, known := d.unions[[2]Set{a, b}]
	if !known {
		v := min(d.nodes[a].v, d.nodes[b].v)
		aLow, aHigh := d.cofactors(a, v)
		bLow, bHigh := d.cofactors(b, v)
		made = d.branch(v, d.Union(aLow, bLow), d.Union(aHigh, bHigh))
		if len(d.unions) == maxNodes {
			clear(d.unions)
		}
		d.unions[[2]Set{a, b}] = made
	}
	return made
}

// Flip takes the assignments of a set in which the literals hold, and changes their value of one of those
// variables. The literals must be of different variables, in ascending order.
func (d *Diagram) Flip(s Set, lits []Lit, flipped Var) Set {
	type call struct {
		set  Set
		left int
	}
	done := map[call]Set{}
	var flip func(s Set, lits []Lit) Set
	flip = func(s Set, lits []Lit) Set {
		if s == None || len(lits) == 0 {
			return s
		}
		made, known := done[call{s, len(lits)}]
		if known {
			return made
		}
		if n, l := d.nodes[s], lits[0]; n.v < l.Var {
			made = d.branch(n.v, flip(n.low, lits), flip(n.high, lits))
		} else {
			kept, high := d.cofactors(s, l.Var)
			if l.Value {
				kept = high
			}
			made = d.fix(Lit{l.Var, l.Value != (l.Var == flipped)}, flip(kept, lits[1:]))
		}
		done[call{s, len(lits)}] = made
		return made
	}
	return flip(s, lits)
}

// Has reports whether an assignment is in a set.
func (d *Diagram) Has(s Set, values []bool) bool {
	for s > All {
		if n := d.nodes[s]; values[n.v] {
			s = n.high
		} else {
			s = n.low
		}
	}
	return s == All
}

// Formula holds where the values of the literals, by variable, are in a set.
func (d *Diagram) Formula(s Set, lits []sat.Lit) formula.Formula {
	done := map[Set]formula.Formula{None: formula.Constant(false), All: formula.Constant(true)}
	var build func(Set) formula.Formula
	build = func(s Set) formula.Formula {
		f, known := done[s]
		if !known {
			n := d.nodes[s]
			test := formula.All(lits[n.v])
			f = formula.And(formula.Or(test, build(n.low)), formula.Or(test.Not(), build(n.high)))
			done[s] = f
		}
		return f
	}
	return build(s)
}
