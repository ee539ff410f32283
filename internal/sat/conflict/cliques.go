package conflict

import (
	"cmp"
	"slices"

	"github.com/aspex-solver/aspex/internal/sat"
)

// Clique grows a set of literals that all exclude each other, from a seed and among those that are paired with it.
// The literal of the greatest worth joins next, and one that is worth 0 never does. It also returns its effort.
func (g *Graph) Clique(seed sat.Lit, worth func(sat.Lit) sat.Weight) (clique []sat.Lit, effort sat.Ticks) {
	var joiners []sat.Term
	for i, l := range g.Paired(seed) {
		if weight := worth(l); weight > 0 && (i == 0 || l != g.Paired(seed)[i-1]) {
			joiners = append(joiners, sat.Term{Lit: l, Weight: weight})
		}
	}
	for clique = []sat.Lit{seed}; len(joiners) > 0; {
		effort += sat.Ticks(2 * len(joiners))
		next := slices.MaxFunc(joiners, func(a, b sat.Term) int { return cmp.Compare(a.Weight, b.Weight) }).Lit
		clique = append(clique, next)
		joiners = slices.DeleteFunc(joiners, func(joiner sat.Term) bool { return !g.Excludes(next, joiner.Lit) })
	}
	return clique, effort + sat.Ticks(len(g.Paired(seed))/4)
}

// Cover returns cliques that hold each pair of the graph. Once the budget is spent, the remaining pairs come as they are.
func (g *Graph) Cover(budget sat.Ticks) (cliques [][]sat.Lit) {
	cliquesOf := make([][]int32, g.paired.Len())
	coveredWith := make([]sat.Lit, g.paired.Len()) // by literal: the last seed with which it shares a clique
	note := func(seed sat.Lit, clique []sat.Lit) {
		for _, l := range clique {
			coveredWith[l] = seed
		}
	}
	for seed := sat.Var(1).Pos(); int(seed) < g.paired.Len(); seed++ {
		for _, id := range cliquesOf[seed] {
			note(seed, cliques[id])
		}
		for _, other := range g.Paired(seed) {
			if coveredWith[other] == seed {
				continue
			}
			clique, effort := []sat.Lit{seed, other}, sat.Ticks(0)
			if budget > 0 {
				clique, effort = g.largeClique(clique)
			}
			for _, l := range clique {
				cliquesOf[l] = append(cliquesOf[l], int32(len(cliques)))
			}
			note(seed, clique)
			cliques, budget = append(cliques, clique), budget-effort
		}
	}
	return cliques
}

// Among more than fewJoiners, counting the edges between them would take too long.
const fewJoiners = 24

// largeClique extends a pair. The literal that excludes most of the other joiners goes first, since it leaves the most room to grow.
func (g *Graph) largeClique(clique []sat.Lit) (_ []sat.Lit, effort sat.Ticks) {
	// A joiner may share a set with one of the pair, and then only the other one lists it.
	joiners := slices.Clone(g.Paired(clique[0]))
	if len(g.setsOf.Of(clique[0])) > 0 {
		for _, l := range g.Paired(clique[1]) {
			if effort++; g.shareSet(clique[0], l) {
				joiners = append(joiners, l)
			}
		}
		slices.Sort(joiners)
	}
	joiners = slices.Compact(joiners)
	room := func(l sat.Lit) (edges int) {
		if len(joiners) > fewJoiners {
			return len(g.Paired(l))
		}
		for _, other := range joiners {
			if g.Excludes(l, other) {
				edges++
			}
		}
		effort += sat.Ticks(len(joiners) / 2)
		return edges
	}
	for {
		effort += sat.Ticks(2 * len(joiners))
		if joiners = slices.DeleteFunc(joiners, func(l sat.Lit) bool { return !g.Excludes(clique[len(clique)-1], l) }); len(joiners) == 0 {
			return clique, effort
		}
		next, most := sat.True, -1
		for _, l := range joiners {
			if edges := room(l); edges > most {
				next, most = l, edges
			}
		}
		clique = append(clique, next)
	}
}
