package minimize

import (
	"cmp"
	"slices"

	"github.com/aspex-solver/aspex/internal/sat"
)

// heaviestFirst returns tiers that avoid the costs, from the greatest weight down.
func heaviestFirst(terms []sat.Term) (tiers [][]sat.Lit) {
	terms = slices.SortedStableFunc(slices.Values(terms), func(a, b sat.Term) int { return cmp.Compare(b.Weight, a.Weight) })
	for i, term := range terms {
		if i == 0 || term.Weight < terms[i-1].Weight {
			tiers = append(tiers, nil)
		}
		tiers[len(tiers)-1] = append(tiers[len(tiers)-1], term.Lit.Not())
	}
	return tiers
}

// weightsDiffer reports whether a greedy order says anything.
func weightsDiffer(terms []sat.Term) bool {
	return slices.ContainsFunc(terms, func(term sat.Term) bool { return term.Weight != terms[0].Weight })
}

// rebuildGreedily keeps nothing, but forces an order. First come the choices that cost nothing, as in the
// best model less those that are freed. Then the costs are avoided from the heaviest down. One such pass finds
// a least spanning tree, where the other kinds exchange an edge at a time.
func (n *neighbourhoods) rebuildGreedily(freed float64) {
	s := n.search
	costs := make([]bool, s.theory.Vars)
	for _, term := range s.sum.Terms() {
		costs[term.Lit.Var()] = true
	}
	var free []sat.Lit
	for v := sat.Var(1); v < n.choices(); v++ {
		if !costs[v] {
			free = append(free, v.Pos().NotIf(!s.Best.Holds(v.Pos()) || n.random.Float64() < freed))
		}
	}
	s.Guided.Force(append([][]sat.Lit{free}, heaviestFirst(s.sum.Terms())...))
	s.charge(s.theory.Vars)
}
