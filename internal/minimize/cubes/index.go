package cubes

import (
	"slices"

	"github.com/aspex-solver/aspex/internal/graph"
	"github.com/aspex-solver/aspex/internal/sat"
	"github.com/aspex-solver/aspex/internal/sat/theory"
)

// An index lists, for each literal, the constraints that may imply more once it holds.
type index struct {
	units   []sat.Lit
	binary  graph.Lists[sat.Lit, sat.Lit]
	ternary graph.Lists[sat.Lit, [2]sat.Lit]
	long    graph.Lists[sat.Lit, watch]
	clauses [][]sat.Lit // the first rows; the PB constraints follow
	pbs     []theory.PB
}

// A row numbers the long clauses and the PB constraints.
type row uint32

// A watch names a row, and a literal that satisfies it.
type watch struct {
	row     row
	blocker sat.Lit
}

func newIndex(t *theory.Theory, reach reach) *index {
	x := &index{pbs: heaviestFirst(t.PBs...), units: []sat.Lit{sat.True}}
	for _, clause := range t.Clauses.All() {
		switch {
		case len(clause) == 0:
			x.units = append(x.units, sat.False)
		case len(clause) == 1:
			x.units = append(x.units, clause[0])
		case len(clause) > 3:
			x.clauses = append(x.clauses, clause)
		}
	}
	x.binary = graph.Collect(2*t.Vars, func(add func(sat.Lit, sat.Lit)) {
		for _, c := range t.Clauses.All() {
			if len(c) == 2 {
				add(c[0].Not(), c[1])
				add(c[1].Not(), c[0])
			}
		}
	})
	x.ternary = graph.Collect(2*t.Vars, func(add func(sat.Lit, [2]sat.Lit)) {
		for _, c := range t.Clauses.All() {
			if len(c) == 3 {
				add(c[0].Not(), [2]sat.Lit{c[1], c[2]})
				add(c[1].Not(), [2]sat.Lit{c[0], c[2]})
				add(c[2].Not(), [2]sat.Lit{c[0], c[1]})
			}
		}
	})
	x.long = graph.Collect(2*t.Vars, func(add func(sat.Lit, watch)) {
		for i, clause := range x.clauses {
			blocker := reach.likeliest(clause)
			for _, l := range clause {
				add(l.Not(), watch{row(i), blocker})
			}
		}
		for i := range x.pbs {
			x.pbs[i].Each(func(l sat.Lit) { add(l, watch{row(len(x.clauses) + i), x.pbs[i].Guard.Not()}) })
		}
	})
	return x
}

// heaviestFirst returns copies of the constraints whose terms are in that order.
func heaviestFirst(pbs ...theory.PB) (sorted []theory.PB) {
	for _, pb := range pbs {
		pb.Terms = slices.Clone(pb.Terms)
		slices.SortStableFunc(pb.Terms, sat.ByFallingWeight)
		sorted = append(sorted, pb)
	}
	return sorted
}
