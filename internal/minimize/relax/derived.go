package relax

import (
	"slices"

	"github.com/aspex-solver/aspex/internal/graph"
	"github.com/aspex-solver/aspex/internal/sat"
	"github.com/aspex-solver/aspex/internal/sat/theory"
)

// A rule such as "busy(J,T) :- start(J,S), S <= T, T < S+5" gives one clique for each atom: it is at least the sum of its causes.
// Where no other row gains from a true atom, that sum can take its place. The relaxation is as tight as before, and has far fewer rows.

// An atom is replaced only if at most maxUses rows have it, since each gets all its causes.
const maxUses = 4

type rowID int32

// needed marks the variables that the sums have, and those that cuts may have.
func (r *Relaxation) needed(t *theory.Theory) []bool {
	needed := make([]bool, t.Vars)
	for _, f := range r.forms[:len(r.sums)] {
		for _, e := range f.entries {
			needed[e.Other] = true
		}
	}
	for i := range t.SCCs {
		t.SCCs[i].Each(func(l sat.Lit) { needed[l.Var()] = true })
	}
	return needed
}

// withoutDerived replaces such atoms unless they are needed, which is given by variable. Their causes stay.
func withoutDerived(rows []inequality, needed []bool) []inequality {
	rowsOf := graph.Collect(2*len(needed), func(add func(sat.Lit, rowID)) {
		for id, row := range rows {
			for _, term := range row.terms {
				add(term.Lit, rowID(id))
			}
		}
	})
	causes := map[sat.Lit][]sat.Lit{} // by replaced atom
	shortened := make([]bool, len(rows))
	causesOf := func(l sat.Lit) ([]sat.Lit, bool) { return causes[l], causes[l] != nil }
	isReplaced := func(term sat.Term) bool { return causes[term.Lit] != nil || causes[term.Lit.Not()] != nil }
	for l := sat.Var(1).Pos(); int(l) < rowsOf.Len(); l++ {
		definitions, uses := rowsOf.Of(l.Not()), len(rowsOf.Of(l))
		if needed[l.Var()] || len(definitions) != 1 || uses == 0 || uses > maxUses {
			continue
		}
		row := &rows[definitions[0]]
		if !row.isClique() || len(row.terms) < 2 || shortened[definitions[0]] || slices.ContainsFunc(row.terms, isReplaced) {
			continue
		}
		row.terms = slices.DeleteFunc(row.terms, func(term sat.Term) bool { return term.Lit == l.Not() })
		causes[l], shortened[definitions[0]] = row.lits(), true
		for _, cause := range row.terms {
			needed[cause.Lit.Var()] = true
		}
	}
	var left []inequality
	for id, row := range rows {
		isStronger := func(other rowID) bool { return !shortened[other] && rows[other].includes(row) }
		if shortened[id] && (len(row.terms) == 1 || slices.ContainsFunc(rowsOf.Of(row.terms[0].Lit), isStronger)) {
			continue
		}
		if slices.ContainsFunc(row.terms, isReplaced) {
			row = newInequality(substituted(row.terms, causesOf), row.bound)
		}
		left = append(left, row)
	}
	return left
}

// includes reports whether the inequality is a clique with all literals of another.
func (c inequality) includes(clique inequality) bool {
	return c.bound == 1 && !slices.ContainsFunc(clique.terms, func(term sat.Term) bool { return c.gainOf(term.Lit) <= 0 })
}
