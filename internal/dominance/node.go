// Package dominance is the contract between package order and the two solvers.
//
// An order is a tree of nodes over a solver's literals. Package order supplies the types of the
// nodes. The solvers see only what is declared here: a comparison, constraints, and properties.
package dominance

import (
	"github.com/aspex-solver/aspex/internal/sat"
	"github.com/aspex-solver/aspex/internal/sat/formula"
)

// A Node compares models. A leaf is a criterion, and a composite combines its parts. Parts may be shared.
// A node never changes once its type has made it.
type Node struct {
	Type Type
	Operands
	Relation
	Properties
}

// A Type makes a node of its operands. It is called again whenever a node is cut down to fewer
// literals, and may return something simpler, such as its only part.
type Type func(Operands) *Node

// Operands are what a node compares. A composite has only parts, and a leaf has none.
type Operands struct {
	Parts []*Node

	// Criterion is the place of the leaf's criterion in its order.
	Criterion int
	// Cost is the criterion's cost, less a constant.
	Cost   *sat.Objective
	Offset sat.Weight // that constant; it means nothing once the leaf is cut down
	// Lits are the members of the group, none of them constant. A leaf that compares only costs has none.
	Lits []sat.Lit
	// Pairs relate the members.
	Pairs []Pair
	// Slots are literals whose places matter, so they may be constant or repeat. Such a leaf is never cut down.
	Slots []sat.Lit
}

// A Member is a place in the Lits of a leaf.
type Member int32

// A Pair says that one member is at least as good as another.
type Pair struct {
	Better, Worse Member
}

// A Relation says when one model is better than another, and when the two are equal.
// The formulas compare the solver's free model with the fixed point of a [Comparison].
type Relation interface {
	// Compare says how y stands to x.
	Compare(y, x Point) Verdict
	// Weak holds if the model lies in the direction from the point, or is equal to it.
	Weak(c *Comparison, d Direction) formula.Formula
	// Strict says, where Weak holds, that the model is not equal. Elsewhere it may have any value,
	// which often makes it much shorter.
	Strict(c *Comparison, d Direction) formula.Formula
}

// A Verdict says how one model stands to another.
type Verdict uint8

// The verdicts.
const (
	Neither Verdict = iota // worse, or incomparable
	Equal
	Better
)

// A Point is a model as an order sees it: by the cost or the true members of each leaf.
// Models at one point are called ties.
type Point struct {
	Model sat.Assignment
	// Costs, by criterion, may stand in for the model under an additive order.
	Costs []sat.Weight

	verdicts map[*Node]Verdict // against the other point of one comparison, or nil
}

// At returns the point of a model.
func At(model sat.Assignment) Point { return Point{Model: model} }

// Cost returns the cost of a leaf.
func (p Point) Cost(leaf *Operands) sat.Weight {
	if p.Costs != nil {
		return p.Costs[leaf.Criterion]
	}
	return p.Model.Sum(leaf.Cost.Terms)
}

// Dominates reports whether y is better than x.
func (n *Node) Dominates(y, x Point) bool { return n.Compare(y, x) == Better }

// Compare starts a comparison of two points. A composite asks its parts through [Point.Against].
func (n *Node) Compare(y, x Point) Verdict {
	if y.verdicts = nil; n.Depth > 2 {
		y.verdicts = map[*Node]Verdict{}
	}
	return n.Relation.Compare(y, x)
}

// Against compares the point with x under a part. In a deep tree it does so once, however often the part is shared.
func (p Point) Against(x Point, part *Node) Verdict {
	verdict, known := p.verdicts[part]
	if !known {
		if verdict = part.Relation.Compare(p, x); p.verdicts != nil {
			p.verdicts[part] = verdict
		}
	}
	return verdict
}

// IsLeaf reports whether the node is a criterion.
func (n *Node) IsLeaf() bool { return n.Cost != nil }

// IsSum reports whether the node is a leaf that compares only costs.
func (n *Node) IsSum() bool { return n.IsLeaf() && len(n.Lits) == 0 && n.Slots == nil }

// Leaves returns the leaves from left to right, each once.
func (n *Node) Leaves() (leaves []*Node) {
	n.walk(func(node *Node) {
		if node.IsLeaf() {
			leaves = append(leaves, node)
		}
	})
	return leaves
}

// Support returns the literals that the node depends on. Some may repeat.
func (n *Node) Support() (lits []sat.Lit) {
	for _, leaf := range n.Leaves() {
		lits = append(lits, leaf.Lits...)
		for _, term := range leaf.Cost.Terms {
			lits = append(lits, term.Lit)
		}
	}
	return lits
}

// walk visits each node once, before its parts.
func (n *Node) walk(visit func(*Node)) {
	visit(n)
	if len(n.Parts) == 0 {
		return
	}
	seen := map[*Node]bool{}
	var descend func(*Node)
	descend = func(node *Node) {
		for _, part := range node.Parts {
			if !seen[part] {
				seen[part] = true
				visit(part)
				descend(part)
			}
		}
	}
	descend(n)
}
