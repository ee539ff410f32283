// Package diagram compiles the optima of a theory into a decision diagram, which counts them without listing them.
//
// A diagram has a level for each variable, and every path visits all levels. Each operation describes its
// result as an automaton, whose states are found from the top and merged from the bottom. That is
// cheap if few constraints reach across any one level, as in chains, rings, trees and narrow grids.
package diagram

import (
	"context"
	"encoding/binary"

	"github.com/aspex-solver/aspex/internal/halt"
	"github.com/aspex-solver/aspex/internal/sat"
)

// A Diagram is a set of assignments to some variables.
type Diagram struct {
	vars   []sat.Var // by level
	levels [][]node  // each starts with the dead node
	root   ref
}

// A ref is a place in a level. Below the last level, all but dead accept.
type ref uint32

const dead ref = 0

// A node has a child for false and one for true.
type node [2]ref

// A Budget bounds the operations that share it. An operation that exceeds it returns nil.
type Budget struct {
	Context context.Context
	// Work is used up, by about one for each byte of a state that is made.
	Work int64
	// Bytes bounds the memory of any one operation.
	Bytes int64
}

// What a state costs beyond its bytes, in work and in memory.
const stateWork, stateBytes = 16, 64

// hopeless reports whether so many more steps like the last, which began with some work left, would take
// several times the work that is left now.
func (b *Budget) hopeless(before int64, steps int) bool {
	return b.Work < 0 || (before-b.Work)*int64(steps)/8 > b.Work
}

// An automaton reads an assignment. Step appends the next state, and reports whether there is one.
// After the last level, every state accepts.
type automaton func(level int, state []byte, value int, next []byte) ([]byte, bool)

func build(vars []sat.Var, start []byte, step automaton, budget *Budget) *Diagram {
	d := &Diagram{vars: vars, levels: make([][]node, len(vars))}
	states := []string{string(start)}
	var state, next []byte
	var held int64
	for level := range vars {
		before := budget.Work
		places, below, bytes := map[string]ref{}, []string(nil), held
		nodes := make([]node, 1, len(states)+1)
		for i, text := range states {
			halt.Every(budget.Context, i)
			var n node
			for value := range n {
				var alive bool
				state = append(state[:0], text...)
				next, alive = step(level, state, value, next[:0])
				if budget.Work -= int64(stateWork + len(state) + len(next)); alive && places[string(next)] == dead {
					below = append(below, string(next))
					places[below[len(below)-1]], bytes = ref(len(below)), bytes+2*int64(stateBytes+len(next))
				}
				if alive {
					n[value] = places[string(next)]
				}
			}
			if nodes = append(nodes, n); budget.Work < 0 || bytes > budget.Bytes {
				return nil
			}
		}
		if budget.hopeless(before, len(vars)-level-1) {
			return nil
		}
		d.levels[level], states, held = nodes, below, held+stateBytes*int64(len(nodes))
	}
	d.reduce(len(states))
	return d
}

// reduce merges the nodes that have the same paths below them, and drops those that have none.
func (d *Diagram) reduce(accepting int) {
	names := make([]ref, accepting+1)
	for i := range names[1:] {
		names[i+1] = 1
	}
	for level := len(d.levels) - 1; level >= 0; level-- {
		places, kept, renamed := map[node]ref{{}: dead}, []node{{}}, make([]ref, len(d.levels[level]))
		for i, n := range d.levels[level] {
			n = node{names[n[0]], names[n[1]]}
			place, known := places[n]
			if !known {
				place, places[n], kept = ref(len(kept)), ref(len(kept)), append(kept, n)
			}
			renamed[i] = place
		}
		d.levels[level], names = kept, renamed
	}
	d.root = names[1]
}

// Empty reports whether the diagram has no assignment. The other operations need one that has.
func (d *Diagram) Empty() bool { return d.root == dead }

// Bytes estimates the memory that the diagram holds.
func (d *Diagram) Bytes() (bytes int64) {
	for _, nodes := range d.levels {
		bytes += int64(24 + 8*cap(nodes))
	}
	return bytes
}

func appendRefs(state []byte, refs ...ref) []byte {
	state = binary.AppendUvarint(state, uint64(len(refs)))
	for _, r := range refs {
		state = binary.AppendUvarint(state, uint64(r))
	}
	return state
}

// readRefs is the inverse of appendRefs. It reuses the slice.
func readRefs(state []byte, refs []ref) (read []ref, rest []byte) {
	count, size := binary.Uvarint(state)
	for refs, state = refs[:0], state[size:]; count > 0; count-- {
		r, size := binary.Uvarint(state)
		refs, state = append(refs, ref(r)), state[size:]
	}
	return refs, state
}

// literal returns what is true where a level has a value.
func (d *Diagram) literal(level, value int) sat.Lit { return d.vars[level].Pos().NotIf(value == 0) }
