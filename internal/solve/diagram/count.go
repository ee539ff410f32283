package diagram

import (
	"math/big"
	"slices"

	"github.com/aspex-solver/aspex/internal/sat"
)

// A Tally is a diagram with the number of paths below each node.
type Tally struct {
	*Diagram
	below [][]big.Int
	bytes int64
}

// Tally counts the paths. It returns nil if the numbers take more memory than the budget allows.
func (d *Diagram) Tally(budget *Budget) *Tally {
	t := &Tally{Diagram: d, below: make([][]big.Int, len(d.vars)+1)}
	t.below[len(d.vars)] = []big.Int{{}, *big.NewInt(1)}
	for level := len(d.vars) - 1; level >= 0; level-- {
		t.below[level] = make([]big.Int, len(d.levels[level]))
		for i, n := range d.levels[level] {
			t.bytes += int64(stateBytes + t.below[level][i].Add(&t.below[level+1][n[0]], &t.below[level+1][n[1]]).BitLen()/8)
		}
		if t.bytes > budget.Bytes {
			return nil
		}
	}
	return t
}

// Count returns the number of assignments.
func (t *Tally) Count() *big.Int { return &t.below[0][t.root] }

// CountOnly returns a tally that holds next to no memory, and can only count.
func (t *Tally) CountOnly() *Tally {
	return &Tally{Diagram: new(Diagram), below: [][]big.Int{{*t.Count()}}}
}

// Bytes estimates the memory that the tally holds.
func (t *Tally) Bytes() int64 { return t.bytes + t.Diagram.Bytes() }

// Frequencies returns in how many assignments each variable is true, in one pass from the top.
func (t *Tally) Frequencies() map[sat.Var]*big.Int {
	frequencies, above := map[sat.Var]*big.Int{}, make([]big.Int, len(t.below[0]))
	above[t.root].SetInt64(1)
	var through big.Int
	for level, v := range t.vars {
		next := make([]big.Int, len(t.below[level+1]))
		frequencies[v] = new(big.Int)
		for i, n := range t.levels[level] {
			next[n[0]].Add(&next[n[0]], &above[i])
			next[n[1]].Add(&next[n[1]], &above[i])
			frequencies[v].Add(frequencies[v], through.Mul(&above[i], &t.below[level+1][n[1]]))
		}
		above = next
	}
	return frequencies
}

// At returns the true literals of the assignment with a number from 0 to below the count.
func (t *Tally) At(number *big.Int) []sat.Lit {
	lits, rest, at := make([]sat.Lit, len(t.vars)), new(big.Int).Set(number), t.root
	for level := range t.vars {
		n, value := t.levels[level][at], 0
		if low := &t.below[level+1][n[0]]; rest.Cmp(low) >= 0 {
			rest, value = rest.Sub(rest, low), 1
		}
		lits[level], at = t.literal(level, value), n[value]
	}
	return lits
}

// Complete returns an assignment of the diagram in which the literals hold. There must be one, and they
// must be in the order of the levels.
func (d *Diagram) Complete(lits []sat.Lit) sat.Assignment {
	type position struct {
		level int
		at    ref
	}
	model, failed := sat.NewAssignment(len(d.vars)+1), map[position]bool{}
	var descend func(p position, lits []sat.Lit) bool
	descend = func(p position, lits []sat.Lit) bool {
		if p.at == dead || p.level == len(d.vars) || failed[p] {
			return p.at != dead && !failed[p]
		}
		values := []int{0, 1}
		if len(lits) > 0 && lits[0].Var() == d.vars[p.level] {
			values = slices.DeleteFunc(values, func(value int) bool { return d.literal(p.level, value) != lits[0] })
			lits = lits[1:]
		}
		for _, value := range values {
			if model.Set(d.literal(p.level, value)); descend(position{p.level + 1, d.levels[p.level][p.at][value]}, lits) {
				return true
			}
		}
		failed[p] = true
		return false
	}
	descend(position{0, d.root}, lits)
	return model
}
