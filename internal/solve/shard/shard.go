// Package shard cuts a search space into disjoint regions that hold about equally many answers.
//
// The regions are the leaves of a binary tree. Each fork is a list of literals in blocks, and a model
// goes to the side of the first block in which it has a literal. That divides sparse answers, such
// as diagnoses, as well as dense ones, and large answers as it does small ones. The blocks are chosen
// to divide a sample evenly; whoever has the same sample builds the same tree.
package shard

import (
	"math/rand/v2"
	"slices"

	"github.com/aspex-solver/aspex/internal/sat"
	"github.com/aspex-solver/aspex/internal/sat/formula"
)

// SampleSize returns how many answers to sample for a number of shards.
func SampleSize(count int) int { return 64 * min(count, 64) }

// blocksPerFork is about how many blocks divide a sample.
const blocksPerFork = 16

// A side is 0 or 1.
type side uint8

type block struct {
	lits []sat.Lit
	side side
}

type fork struct {
	blocks []block
	rest   side // of the models with no literal in any block
}

// Region returns the index-th of count regions, counted from 0. It speaks only of the given variables.
func Region(sample []sat.Assignment, vars []sat.Var, index, count int) formula.Formula {
	sample, vars = slices.Clone(sample), slices.Clone(vars)
	random := rand.New(rand.NewPCG(uint64(count), 0))
	var path []formula.Formula
	for count > 1 {
		random.Shuffle(len(vars), func(i, j int) { vars[i], vars[j] = vars[j], vars[i] })
		first, taken := count/2, side(0)
		f := chooseFork(sample, vars, (len(sample)*first+count/2)/count)
		if index < first {
			count = first
		} else {
			index, count, taken = index-first, count-first, 1
		}
		sample = slices.DeleteFunc(sample, func(model sat.Assignment) bool { return f.sideOf(model) != taken })
		path = append(path, f.condition(taken))
	}
	return formula.And(path...)
}

// chooseFork fills the blocks with the rarer value of one variable after another, so that about target
// models go to side 0. It takes values that the sample lacks too, so that unseen answers fall on both sides.
func chooseFork(sample []sat.Assignment, vars []sat.Var, target int) (f fork) {
	size := max(1, len(sample)/blocksPerFork)
	room := [2]int{target, len(sample) - target}
	emptier := func() side {
		if room[0]*(len(sample)-target) >= room[1]*target {
			return 0
		}
		return 1
	}
	undecided, filled := slices.Clone(sample), size
	for _, v := range vars {
		if filled >= size {
			f.blocks, filled = append(f.blocks, block{side: emptier()}), 0
		}
		last := &f.blocks[len(f.blocks)-1]
		l := v.Pos().NotIf(2*holding(sample, v.Pos()) > len(sample))
		caught := holding(undecided, l)
		if caught > room[last.side]+size/2 {
			continue
		}
		last.lits, filled = append(last.lits, l), filled+caught
		room[last.side] -= caught
		undecided = slices.DeleteFunc(undecided, func(model sat.Assignment) bool { return model.Holds(l) })
		if min(room[0], room[1]) <= 0 {
			break
		}
	}
	f.rest = emptier()
	return f
}

func holding(models []sat.Assignment, l sat.Lit) (count int) {
	for _, model := range models {
		if model.Holds(l) {
			count++
		}
	}
	return count
}

func (f fork) sideOf(model sat.Assignment) side {
	for _, b := range f.blocks {
		if slices.ContainsFunc(b.lits, model.Holds) {
			return b.side
		}
	}
	return f.rest
}

// condition holds in the models that go to the given side.
func (f fork) condition(taken side) formula.Formula {
	rest := formula.Constant(f.rest == taken)
	for _, b := range slices.Backward(f.blocks) {
		lits := slices.Clone(b.lits)
		if b.side == taken {
			rest = formula.Or(formula.Any(lits...), rest)
			continue
		}
		for i, l := range lits {
			lits[i] = l.Not()
		}
		rest = formula.And(formula.All(lits...), rest)
	}
	return rest
}
