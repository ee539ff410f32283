package relax

import (
	"math/bits"

	"github.com/aspex-solver/aspex/internal/sat"
)

// maxCliqueVars bounds the square matrix of exclusions.
const maxCliqueVars = 2048

type litSet []uint64

func (s litSet) add(l sat.Lit)      { s[l/64] |= 1 << (l % 64) }
func (s litSet) has(l sat.Lit) bool { return s[l/64]&(1<<(l%64)) != 0 }

func (s litSet) keep(other litSet) {
	for i := range s {
		s[i] &= other[i]
	}
}

func (s litSet) each(visit func(sat.Lit)) {
	for i, word := range s {
		for ; word != 0; word &= word - 1 {
			visit(sat.Lit(64*i + bits.TrailingZeros64(word)))
		}
	}
}

func (s litSet) common(other litSet) (count int) {
	for i := range s {
		count += bits.OnesCount64(s[i] & other[i])
	}
	return count
}

// cliques covers pairs of literals that exclude each other by large sets of which at most one holds.
// Pairs alone allow every literal to be half true, which bounds next to nothing.
func cliques(pairs [][2]sat.Lit, vars int) (sets [][]sat.Lit) {
	if vars > maxCliqueVars {
		for _, pair := range pairs {
			sets = append(sets, pair[:])
		}
		return sets
	}
	words := (2*vars + 63) / 64
	space := make(litSet, 4*vars*words)
	excludes := func(l sat.Lit) litSet { return space[2*int(l)*words:][:words] }
	covered := func(l sat.Lit) litSet { return space[(2*int(l)+1)*words:][:words] }
	for _, pair := range pairs {
		excludes(pair[0]).add(pair[1])
		excludes(pair[1]).add(pair[0])
	}
	joiners := make(litSet, words)
	for _, pair := range pairs {
		if covered(pair[0]).has(pair[1]) {
			continue
		}
		set := []sat.Lit{pair[0]}
		copy(joiners, excludes(pair[0]))
		for next, most := pair[1], 0; most >= 0; {
			set = append(set, next)
			joiners.keep(excludes(next))
			most = -1
			joiners.each(func(l sat.Lit) {
				if count := joiners.common(excludes(l)); count > most {
					next, most = l, count
				}
			})
		}
		for _, a := range set {
			for _, b := range set {
				covered(a).add(b)
			}
		}
		sets = append(sets, set)
	}
	return sets
}
