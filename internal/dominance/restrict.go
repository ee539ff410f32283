package dominance

import (
	"slices"

	"github.com/aspex-solver/aspex/internal/sat"
	"github.com/aspex-solver/aspex/internal/sat/theory"
)

// Within cuts a tree down to some variables.
func (n *Node) Within(inside func(sat.Var) bool) *Node {
	return n.replaceLeaves(func(leaf *Node) *Node {
		return leaf.renamed(func(l sat.Lit) (sat.Lit, bool) { return l, inside(l.Var()) })
	})
}

// Rest returns the tree for models that are equal in its leading sums.
func (n *Node) Rest() *Node {
	if len(n.Leading) == 0 {
		return n
	}
	settled := make(map[*Node]bool, len(n.Leading))
	for _, leaf := range n.Leading {
		settled[leaf] = true
	}
	return n.replaceLeaves(func(leaf *Node) *Node {
		if settled[leaf] {
			return leaf.Type(Operands{Criterion: leaf.Criterion, Cost: new(sat.Objective)})
		}
		return leaf
	})
}

// replaceLeaves builds the composites anew over other leaves. Shared nodes stay shared.
func (n *Node) replaceLeaves(replace func(*Node) *Node) *Node {
	if n.IsLeaf() {
		return replace(n)
	}
	done := map[*Node]*Node{}
	var rebuild func(*Node) *Node
	rebuild = func(node *Node) *Node {
		made, known := done[node]
		switch {
		case known:
		case node.IsLeaf():
			made = replace(node)
		default:
			parts := make([]*Node, len(node.Parts))
			for i, part := range node.Parts {
				parts[i] = rebuild(part)
			}
			made = node.Type(Operands{Parts: parts})
		}
		done[node] = made
		return made
	}
	return rebuild(n)
}

// renamed returns a leaf over the literals that rename keeps. The renaming must keep their order.
func (n *Node) renamed(rename func(sat.Lit) (sat.Lit, bool)) *Node {
	cut := Operands{Criterion: n.Criterion, Cost: new(sat.Objective), Offset: n.Offset}
	for _, slot := range n.Slots {
		l, _ := rename(slot)
		cut.Slots = append(cut.Slots, l)
	}
	for _, term := range n.Cost.Terms {
		if l, kept := rename(term.Lit); kept {
			cut.Cost.Terms = append(cut.Cost.Terms, sat.Term{Lit: l, Weight: term.Weight})
		}
	}
	places := map[Member]Member{}
	for i, member := range n.Lits {
		if l, kept := rename(member); kept {
			if len(n.Pairs) > 0 {
				places[Member(i)] = Member(len(cut.Lits))
			}
			cut.Lits = append(cut.Lits, l)
		}
	}
	for _, pair := range n.Pairs {
		better, hasBetter := places[pair.Better]
		worse, hasWorse := places[pair.Worse]
		if hasBetter && hasWorse {
			cut.Pairs = append(cut.Pairs, Pair{better, worse})
		}
	}
	return n.Type(cut)
}

// A Restriction is a tree over the variables of one component.
type Restriction struct {
	Component theory.ComponentID
	Tree      *Node
}

// Split returns a restriction for each component in which the tree has a literal.
// An inseparable tree must have them all in one.
func (n *Node) Split(division *theory.Division) []Restriction {
	if n.Separation != Inseparable {
		s := splitter{division: division, places: make([]int32, len(division.Components)), done: map[*Node][]Restriction{}}
		return s.split(n)
	}
	home, _ := n.home(division)
	return []Restriction{{home, n.replaceLeaves(func(leaf *Node) *Node { return leaf.movedInto(division) })}}
}

// home returns the component of a node that lies in one. Without literals, that is the one of the constants.
func (n *Node) home(division *theory.Division) (home theory.ComponentID, hasLiterals bool) {
	support := n.Support()
	if len(support) > 0 {
		home, _ = division.Locate(support[0])
	}
	return home, len(support) > 0
}

func (n *Node) movedInto(division *theory.Division) *Node {
	return n.renamed(func(l sat.Lit) (sat.Lit, bool) {
		_, local := division.Locate(l)
		return local, true
	})
}

// A splitter deals out the operands of separable nodes, in time linear in what it makes.
// Unless they are whole, such nodes have no pairs, and a part without literals can be left out of them.
type splitter struct {
	division *theory.Division
	places   []int32 // by component: where its operands are, from 1, while a node is dealt out
	done     map[*Node][]Restriction
}

func (s *splitter) split(n *Node) []Restriction {
	if restrictions, known := s.done[n]; known {
		return restrictions
	}
	for _, part := range n.Parts {
		s.split(part)
	}
	if n.Whole {
		s.done[n] = s.move(n)
		return s.done[n]
	}
	var restrictions []Restriction
	var operands []Operands
	operandsOf := func(id theory.ComponentID) *Operands {
		if s.places[id] == 0 {
			restrictions, operands = append(restrictions, Restriction{Component: id}), append(operands, Operands{Criterion: n.Criterion, Offset: n.Offset})
			if s.places[id] = int32(len(operands)); n.IsLeaf() {
				operands[len(operands)-1].Cost = new(sat.Objective)
			}
		}
		return &operands[s.places[id]-1]
	}
	for _, part := range n.Parts {
		for _, r := range s.done[part] {
			o := operandsOf(r.Component)
			o.Parts = append(o.Parts, r.Tree)
		}
	}
	for _, member := range n.Lits {
		id, l := s.division.Locate(member)
		o := operandsOf(id)
		o.Lits = append(o.Lits, l)
	}
	if n.IsLeaf() {
		for _, term := range n.Cost.Terms {
			id, l := s.division.Locate(term.Lit)
			cost := operandsOf(id).Cost
			cost.Terms = append(cost.Terms, sat.Term{Lit: l, Weight: term.Weight})
		}
	}
	for i := range restrictions {
		restrictions[i].Tree, s.places[restrictions[i].Component] = n.Type(operands[i]), 0
	}
	s.done[n] = restrictions
	return restrictions
}

// move puts a whole node into its component. Its parts are there already, shared with the rest of the tree.
func (s *splitter) move(n *Node) []Restriction {
	home, hasLiterals := n.home(s.division)
	if !hasLiterals {
		return nil
	}
	if n.IsLeaf() {
		return []Restriction{{home, n.movedInto(s.division)}}
	}
	parts := slices.Clone(n.Parts)
	for i, part := range parts {
		for _, r := range s.done[part] {
			parts[i] = r.Tree
		}
	}
	return []Restriction{{home, n.Type(Operands{Parts: parts})}}
}
