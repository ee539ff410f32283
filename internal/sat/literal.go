package sat

import (
	"encoding/binary"

	"github.com/aspex-solver/aspex/reified"
)

// A Var is a propositional variable. Variable 0 exists in every solver and is always true.
type Var uint32

// A Lit is a variable or its negation: twice the variable, plus one if negated. It indexes slices.
type Lit uint32

// The two literals of variable 0. They may stand wherever a literal may.
const (
	True  Lit = 0
	False Lit = 1
)

// A Weight is a coefficient, a bound or a total.
type Weight = reified.Weight

// A Term is a literal that adds its weight to a sum when it holds.
type Term struct {
	Lit    Lit
	Weight Weight
}

// Pos returns the literal that holds when v does.
func (v Var) Pos() Lit { return Lit(v << 1) }

// Neg returns the literal that holds when v does not.
func (v Var) Neg() Lit { return Lit(v<<1 | 1) }

// Var returns the variable of l.
func (l Lit) Var() Var { return Var(l >> 1) }

// Not returns the complement of l.
func (l Lit) Not() Lit { return l ^ 1 }

// Negative reports whether l is a negated variable.
func (l Lit) Negative() bool { return l&1 == 1 }

// NotIf returns the complement of l if flip is set, else l.
func (l Lit) NotIf(flip bool) Lit {
	if flip {
		return l ^ 1
	}
	return l
}

// Key packs literals into a string, for use in a map.
func Key(lits []Lit) string {
	key := make([]byte, 0, 4*len(lits))
	for _, l := range lits {
		key = binary.LittleEndian.AppendUint32(key, uint32(l))
	}
	return string(key)
}
