package sat

import (
	"cmp"
	"encoding/binary"
	"slices"
)

// Normalize rewrites a sum in place as offset plus terms with positive weights on distinct
// variables other than 0, ordered by variable.
func Normalize(terms []Term) (normal []Term, offset Weight) {
	// The constants go first. The rest is mostly in order already, and then the sort is one pass.
	varying := terms[:0]
	for _, term := range terms {
		if term.Lit == True {
			offset += term.Weight
		} else if term.Lit != False {
			varying = append(varying, term)
		}
	}
	terms, normal = varying, varying[:0]
	slices.SortFunc(terms, func(a, b Term) int { return cmp.Compare(a.Lit, b.Lit) })
	for i := 0; i < len(terms); {
		v := terms[i].Lit.Var()
		var ifTrue, ifFalse Weight
		for ; i < len(terms) && terms[i].Lit.Var() == v; i++ {
			if terms[i].Lit.Negative() {
				ifFalse += terms[i].Weight
			} else {
				ifTrue += terms[i].Weight
			}
		}
		switch {
		case ifTrue == ifFalse:
			offset += ifTrue
		case ifTrue > ifFalse:
			normal, offset = append(normal, Term{v.Pos(), ifTrue - ifFalse}), offset+ifFalse
		default:
			normal, offset = append(normal, Term{v.Neg(), ifFalse - ifTrue}), offset+ifTrue
		}
	}
	return normal, offset
}

// Total returns the sum of all weights.
func Total(terms []Term) (total Weight) {
	for _, term := range terms {
		total += term.Weight
	}
	return total
}

// Ones returns a term of weight 1 for each literal. Their sum counts the true ones.
func Ones(lits []Lit) []Term {
	terms := make([]Term, len(lits))
	for i, l := range lits {
		terms[i] = Term{l, 1}
	}
	return terms
}

// Complement returns new terms with the same weights on the opposite literals.
func Complement(terms []Term) []Term {
	opposite := make([]Term, len(terms))
	for i, term := range terms {
		opposite[i] = Term{term.Lit.Not(), term.Weight}
	}
	return opposite
}

// An Objective is a sum that is compared or minimized. Its address identifies it, so that all
// bounds on it can share one counter in a solver.
type Objective struct {
	// Terms are as Normalize returns them.
	Terms []Term
}

// AppendKey appends a term to a key under which a list of terms can be found in a map.
func AppendKey(key []byte, term Term) []byte {
	return binary.AppendUvarint(binary.AppendUvarint(key, uint64(term.Lit)), uint64(term.Weight))
}

// ByFallingWeight compares terms so that the heaviest sorts first.
func ByFallingWeight(a, b Term) int { return cmp.Compare(b.Weight, a.Weight) }

// HeaviestFirst returns tiers for [Guided.Force] that avoid the terms, from the greatest weight down.
func HeaviestFirst(terms []Term) (tiers [][]Lit) {
	terms = slices.SortedStableFunc(slices.Values(terms), ByFallingWeight)
	for i, term := range terms {
		if i == 0 || term.Weight < terms[i-1].Weight {
			tiers = append(tiers, nil)
		}
		tiers[len(tiers)-1] = append(tiers[len(tiers)-1], term.Lit.Not())
	}
	return tiers
}
