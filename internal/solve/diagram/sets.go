package diagram

import (
	"slices"

	"github.com/aspex-solver/aspex/internal/sat"
)

// Where keeps the assignments in which the literals hold. None of them may be constant.
func (d *Diagram) Where(lits []sat.Lit, budget *Budget) *Diagram {
	var at []ref
	return build(d.vars, appendRefs(nil, d.root), func(level int, state []byte, value int, next []byte) ([]byte, bool) {
		at, _ = readRefs(state, at)
		child := d.levels[level][at[0]][value]
		return appendRefs(next, child), child != dead && !slices.Contains(lits, d.literal(level, value).Not())
	}, budget)
}

// children appends the living children of some nodes for a value.
func (d *Diagram) children(into []ref, level int, nodes []ref, value int) []ref {
	for _, r := range nodes {
		if child := d.levels[level][r][value]; child != dead {
			into = append(into, child)
		}
	}
	return into
}

func distinct(refs []ref) []ref {
	slices.Sort(refs)
	return slices.Compact(refs)
}

func (d *Diagram) levelsOf(kept func(sat.Var) bool) (vars []sat.Var, levels []int) {
	for level, v := range d.vars {
		if kept(v) {
			vars, levels = append(vars, v), append(levels, level)
		}
	}
	return vars, levels
}

// Project returns the assignments to some of the variables that can be completed. Its states are sets of nodes.
func (d *Diagram) Project(kept func(sat.Var) bool, budget *Budget) *Diagram {
	vars, levels := d.levelsOf(kept)
	if len(vars) == len(d.vars) {
		return d
	}
	var nodes, spare []ref
	// pass takes both ways through the hidden levels from one on.
	pass := func(level int) {
		for ; level < len(d.vars) && !kept(d.vars[level]); level++ {
			budget.Work -= int64(2 * len(nodes))
			nodes, spare = distinct(d.children(d.children(spare[:0], level, nodes, 0), level, nodes, 1)), nodes
		}
	}
	nodes = []ref{d.root}
	pass(0)
	return build(vars, appendRefs(nil, nodes...), func(place int, state []byte, value int, next []byte) ([]byte, bool) {
		spare, _ = readRefs(state, spare)
		nodes = distinct(d.children(nodes[:0], levels[place], spare, value))
		pass(levels[place] + 1)
		return appendRefs(next, nodes...), len(nodes) > 0
	}, budget)
}

// Minimal keeps the assignments for which no other agrees on the held literals and makes a proper subset
// of the members true (after Rauzy, 1993).
//
// A state is the assignment's own node, and the nodes of its rivals: those that are equal so far, and those that are less.
func (d *Diagram) Minimal(members, held []sat.Lit, budget *Budget) *Diagram {
	isMember := map[sat.Lit]bool{}
	for _, l := range members {
		isMember[l] = true
	}
	for _, l := range held { // where both literals are members, a rival can differ in neither
		isMember[l], isMember[l.Not()] = true, true
	}
	var own, equal, less, nextEqual, nextLess []ref
	start := appendRefs(appendRefs(appendRefs(nil, d.root), d.root))
	return build(d.vars, start, func(level int, state []byte, value int, next []byte) ([]byte, bool) {
		own, state = readRefs(state, own)
		equal, state = readRefs(state, equal)
		less, _ = readRefs(state, less)
		child := d.levels[level][own[0]][value]
		nextEqual, nextLess = d.children(nextEqual[:0], level, equal, value), d.children(nextLess[:0], level, less, value)
		if l := d.literal(level, value); !isMember[l.Not()] {
			if nextLess = d.children(nextLess, level, less, 1-value); isMember[l] {
				nextLess = d.children(nextLess, level, equal, 1-value)
			} else {
				nextEqual = d.children(nextEqual, level, equal, 1-value)
			}
		}
		nextLess = distinct(nextLess)
		isLess := func(r ref) bool {
			_, found := slices.BinarySearch(nextLess, r)
			return found
		}
		// A lesser rival at the same node can copy all that follows.
		alive := child != dead && !isLess(child)
		return appendRefs(appendRefs(appendRefs(next, child), slices.DeleteFunc(distinct(nextEqual), isLess)...), nextLess...), alive
	}, budget)
}
