package relax

import (
	"github.com/aspex-solver/aspex/internal/bitset"
	"github.com/aspex-solver/aspex/internal/sat"
)

// maxCliqueVars bounds the square matrix of exclusions.
const maxCliqueVars = 2048

// cliques covers pairs of literals that exclude each other by large sets of which at most one holds.
// Pairs alone allow every literal to be half true, which bounds next to nothing.
func cliques(pairs [][2]sat.Lit, vars int) (sets [][]sat.Lit) {
	if vars > maxCliqueVars {
		for _, pair := range pairs {
			sets = append(sets, pair[:])
		}
		return sets
	}
	excludes, covered := bitset.Matrix[sat.Lit](2*vars, 2*vars), bitset.Matrix[sat.Lit](2*vars, 2*vars)
	for _, pair := range pairs {
		excludes[pair[0]].Add(pair[1])
		excludes[pair[1]].Add(pair[0])
	}
	joiners := bitset.New[sat.Lit](2 * vars)
	for _, pair := range pairs {
		if covered[pair[0]].Has(pair[1]) {
			continue
		}
		set := []sat.Lit{pair[0]}
		copy(joiners, excludes[pair[0]])
		for next, most := pair[1], 0; most >= 0; {
			set = append(set, next)
			joiners.Keep(excludes[next])
			most = -1
			for l := range joiners.All() {
				if count := joiners.Common(excludes[l]); count > most {
					next, most = l, count
				}
			}
		}
		for _, a := range set {
			for _, b := range set {
				covered[a].Add(b)
			}
		}
		sets = append(sets, set)
	}
	return sets
}
