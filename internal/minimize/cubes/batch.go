package cubes

import (
	"math/bits"

	"github.com/aspex-solver/aspex/internal/sat"
)

// Steps measure work in operations on words. Most of them stay in the cache, so they are much shorter than ticks.
type steps int64

const stepsPerTick = 16

func (s steps) ticks() sat.Ticks { return sat.Ticks(s/stepsPerTick + 1) }

// A lane is the place of one cube in a batch.
type lane uint8

const laneCount = 64

// lanes is a set of them.
type lanes uint64

const allLanes = ^lanes(0)

func (l lane) only() lanes      { return 1 << l }
func (s lanes) first() lane     { return lane(bits.TrailingZeros64(uint64(s))) }
func (s lanes) count() int      { return bits.OnesCount64(uint64(s)) }
func (s lanes) has(l lane) bool { return s>>l&1 != 0 }

// A batch is 64 partial assignments. For each literal it has the lanes in which that holds.
type batch []lanes

// assigned returns the lanes in which the variable of the literal has a value.
func (b batch) assigned(l sat.Lit) lanes { return b[l] | b[l.Not()] }

// lits returns the literals that hold in one lane.
func (b batch) lits(in lane) (lits []sat.Lit) {
	for l := sat.False + 1; int(l) < len(b); l++ {
		if b[l].has(in) {
			lits = append(lits, l)
		}
	}
	return lits
}

// sum returns the weight of the terms that hold in one lane.
func (b batch) sum(terms []sat.Term, in lane) (total sat.Weight) {
	for _, term := range terms {
		if b[term.Lit].has(in) {
			total += term.Weight
		}
	}
	return total
}

// inherit makes the batch a copy of the parents' lanes: each goes to the lanes of its children.
// It looks up eight lanes at a time in a table.
func (b batch) inherit(parents batch, children *[laneCount]lanes) (work steps) {
	clear(b)
	for shift := 0; shift < laneCount; shift += 8 {
		own := [8]lanes(children[shift:])
		if own == [8]lanes{} {
			continue
		}
		var table [256]lanes
		for i := uint(1); i < uint(len(table)); i++ {
			table[i] = table[i&(i-1)] | own[bits.TrailingZeros(i)&7]
		}
		for l, in := range parents[:len(b)] {
			b[l] |= table[uint8(in>>(shift&63))]
		}
		work += steps(len(b) + len(table))
	}
	return work
}
