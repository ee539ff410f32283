package completion

import (
	"slices"

	"github.com/aspex-solver/aspex/internal/sat"
)

type lit = sat.Lit

// A circuit has a variable for each input and each gate. A gate's variable is greater than those of
// its operands. Constants are folded and equal gates are shared as it is built.
type circuit struct {
	ends       []uint32 // by variable: where its operands end; inputs and thresholds have none
	operands   []lit
	isParity   []bool // by variable: the gate is an exclusive or, not a conjunction
	thresholds map[sat.Var]threshold
	inputs     []sat.Var
	table      []slot          // the gates with operands, by open addressing
	sums       map[string]*sum // by their terms
	key        []byte
	members    []lit
	filled     int
}

type slot struct {
	hash uint32
	gate sat.Var
}

// output returns the literal that holds when a gate does. It is the negative one, which engines try
// first: a true conjunction settles all its operands, where a false one settles none. So the search
// starts with bodies true and atoms false.
func output(gate sat.Var) lit { return gate.Neg() }

func newCircuit() circuit {
	return circuit{ends: []uint32{0}, isParity: []bool{false}, thresholds: map[sat.Var]threshold{}, sums: map[string]*sum{}, table: make([]slot, 256)}
}

func (c *circuit) vars() int { return len(c.ends) }

func (c *circuit) newVar() sat.Var {
	c.ends, c.isParity = append(c.ends, uint32(len(c.operands))), append(c.isParity, false)
	return sat.Var(len(c.ends) - 1)
}

func (c *circuit) operandsOf(v sat.Var) []lit { return c.operands[c.ends[v-1]:c.ends[v]] }

func (c *circuit) input() lit {
	v := c.newVar()
	c.inputs = append(c.inputs, v)
	return v.Pos()
}

// fold sorts a conjunction in place and drops what is redundant. It fails if the conjunction does.
func fold(lits []lit) (folded []lit, possible bool) {
	slices.Sort(lits)
	folded = lits[:0]
	previous := sat.True
	for _, l := range lits {
		if l == previous.Not() {
			return nil, false
		}
		if l != previous {
			folded, previous = append(folded, l), l
		}
	}
	return folded, true
}

// and returns the conjunction of the literals, whose slice it scrambles.
func (c *circuit) and(lits []lit) lit {
	lits, possible := fold(lits)
	switch {
	case !possible:
		return sat.False
	case len(lits) == 0:
		return sat.True
	case len(lits) == 1:
		return lits[0]
	}
	return c.gate(lits, false)
}

// differ returns the exclusive or of two literals of different variables, the lesser first.
func (c *circuit) differ(a, b lit) lit {
	return c.gate([]lit{a.Var().Pos(), b.Var().Pos()}, true).NotIf(a.Negative() != b.Negative())
}

// slotOf returns the place in the table of the gate with these operands, or else a free one.
func (c *circuit) slotOf(lits []lit, hash uint32, isParity bool) uint32 {
	mask := uint32(len(c.table) - 1)
	place := hash & mask
	for ; c.table[place].gate != 0; place = (place + 1) & mask {
		if found := c.table[place]; found.hash == hash && c.isParity[found.gate] == isParity && slices.Equal(c.operandsOf(found.gate), lits) {
			break
		}
	}
	return place
}

// existing returns the gate of a folded conjunction, or 0 if it has none.
func (c *circuit) existing(lits []lit) sat.Var {
	return c.table[c.slotOf(lits, hashOf(lits), false)].gate
}

func (c *circuit) gate(lits []lit, isParity bool) lit {
	hash := hashOf(lits)
	place := c.slotOf(lits, hash, isParity)
	if found := c.table[place].gate; found != 0 {
		return output(found)
	}
	c.operands = append(c.operands, lits...)
	gate := c.newVar()
	c.table[place], c.isParity[gate] = slot{hash, gate}, isParity
	if c.filled++; 3*c.filled > 2*len(c.table) {
		c.enlargeTable()
	}
	return output(gate)
}

// or returns the disjunction of the literals, whose slice it scrambles.
func (c *circuit) or(lits []lit) lit {
	for i, l := range lits {
		lits[i] = l.Not()
	}
	return c.and(lits).Not()
}

func hashOf(lits []lit) uint32 {
	var hash uint64
	for _, l := range lits {
		hash = (hash ^ hash>>29 ^ uint64(l)) * 0x9e3779b97f4a7c15
	}
	return uint32(hash >> 32)
}

func (c *circuit) enlargeTable() {
	old := c.table
	c.table = make([]slot, 4*len(old))
	mask := uint32(len(c.table) - 1)
	for _, entry := range old {
		if entry.gate != 0 {
			place := entry.hash & mask
			for c.table[place].gate != 0 {
				place = (place + 1) & mask
			}
			c.table[place] = entry
		}
	}
}

// evaluate computes the gates from the inputs.
func (c *circuit) evaluate(values sat.Assignment) {
	for v := sat.Var(1); int(v) < c.vars(); v++ {
		if operands := c.operandsOf(v); c.isParity[v] {
			values.Set(output(v).NotIf(values[operands[0]] == values[operands[1]]))
		} else if len(operands) > 0 {
			least := sat.Holds // this needs no branch, which would be as good as random
			for _, l := range operands {
				least = min(least, values[l])
			}
			values[output(v)], values[output(v).Not()] = least, -least
		} else if gate, ok := c.thresholds[v]; ok {
			values.Set(output(v).NotIf(values.Sum(gate.terms) < gate.bound))
		}
	}
}
