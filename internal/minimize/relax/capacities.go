package relax

import (
	"slices"

	"github.com/aspex-solver/aspex/internal/sat"
	"github.com/aspex-solver/aspex/internal/sat/conflict"
	"github.com/aspex-solver/aspex/internal/sat/theory"
)

// A program often chooses a size, such as that of a crew, and has a constraint on the load for each size. A row for each says little
// unless its size is nearly certain. This file adds one row for all: the load is at most the mean of the capacities, weighted by the sizes' values.

// A sizer finds those rows.
type sizer struct {
	solver   sat.Guided
	deadline sat.Ticks
	guarded  map[sat.Lit][]theory.PB // by guard
	weights  []sat.Weight            // by literal: its weight in the load at hand, or 0 if the size at hand rules it out
	work     sat.Ticks
}

// chosenCapacities returns a row for each group of PB constraints on one load whose guards follow from members of one of the cliques.
func chosenCapacities(t *theory.Theory, solver sat.Guided, conflicts *conflict.Graph, groups [][]theory.PB, cliques [][]sat.Lit) (rows []inequality) {
	z := sizer{solver: solver, deadline: solver.Spent() + probingTicks, guarded: map[sat.Lit][]theory.PB{}}
	for _, pb := range t.PBs {
		if pb.Guard != sat.True {
			z.guarded[pb.Guard] = append(z.guarded[pb.Guard], pb)
		}
	}
	if len(z.guarded) == 0 {
		return nil
	}
	z.weights = make([]sat.Weight, 2*t.Vars)
	for i, sizes := range sizesOf(conflicts, groups, cliques) {
		load := groups[i][0].Terms
		terms, total := slices.Clone(load), sat.Total(load)
		for _, size := range sizes {
			if capacity := z.capacity(load, size); capacity < total {
				terms = append(terms, sat.Term{Lit: size, Weight: total - capacity})
			}
		}
		if len(terms) > len(load)+1 && total < maxSized/sat.Weight(len(terms)) {
			rows = append(rows, newInequality(terms, total))
		}
	}
	return rows
}

// maxSized keeps the weights of a row within 64 bits.
const maxSized = 1 << 56

// A guard is linked to at most maxLinks causes, and a literal to as many groups. Matching them would otherwise take quadratic time.
const maxLinks = 32

// sizesOf returns for each group the clique with the most members that are one of its guards or imply one, or nil. Of equals it takes the largest.
func sizesOf(conflicts *conflict.Graph, groups [][]theory.PB, cliques [][]sat.Lit) [][]sat.Lit {
	groupsOf := map[sat.Lit][]int{} // by such a member
	for i, pbs := range groups {
		for _, pb := range pbs {
			causes := conflicts.Paired(pb.Guard.Not())
			for _, cause := range append(slices.Clone(causes[:min(len(causes), maxLinks)]), pb.Guard) {
				if own := groupsOf[cause]; len(own) == 0 || len(own) < maxLinks && own[len(own)-1] != i {
					groupsOf[cause] = append(own, i)
				}
			}
		}
	}
	sizes, most, counts := make([][]sat.Lit, len(groups)), make([]int, len(groups)), make([]int, len(groups))
	for _, clique := range cliques {
		var met []int
		for _, l := range clique {
			met = append(met, groupsOf[l]...)
		}
		for _, i := range met {
			if counts[i]++; counts[i] > most[i] || counts[i] == most[i] && len(clique) > len(sizes[i]) {
				sizes[i], most[i] = clique, counts[i]
			}
		}
		for _, i := range met {
			counts[i] = 0
		}
	}
	return sizes
}

// capacity returns a bound on the load where a size holds. It is the whole load once the budget is spent.
func (z *sizer) capacity(load []sat.Term, size sat.Lit) sat.Weight {
	if z.solver.Spent()+z.work >= z.deadline {
		return sat.Total(load)
	}
	for _, term := range load {
		z.weights[term.Lit] = term.Weight
	}
	open := sat.Total(load)
	var limits []theory.PB
	note := func(l sat.Lit) {
		if limits = append(limits, z.guarded[l]...); int(l) < len(z.weights) {
			open, z.weights[l.Not()] = open-z.weights[l.Not()], 0
		}
	}
	if z.solver.Implications(size, note) {
		note(size)
	}
	capacity := open
	for _, pb := range limits {
		outside := open // what the constraint does not count
		for _, term := range pb.Terms {
			outside -= min(term.Weight, z.weights[term.Lit])
		}
		capacity, z.work = min(capacity, pb.Bound+outside), z.work+sat.Ticks(len(pb.Terms)/8)
	}
	for _, term := range load {
		z.weights[term.Lit] = 0
	}
	z.work += sat.Ticks(len(load) / 4)
	return capacity
}
