package cubes

import (
	"cmp"
	"slices"

	"github.com/aspex-solver/aspex/internal/sat"
	"github.com/aspex-solver/aspex/internal/sat/theory"
)

// A reach says, for each literal, about how much follows once it holds.
type reach []int32

func reachIn(t *theory.Theory) reach {
	r := make(reach, 2*t.Vars)
	for _, clause := range t.Clauses.All() {
		for _, l := range clause {
			r[l.Not()] += 4 >> min(max(len(clause)-2, 0), 2) // a short clause counts more
		}
	}
	for i := range t.PBs {
		t.PBs[i].Each(func(l sat.Lit) { r[l]++ })
	}
	return r
}

// either adds up the reach of a literal and that of its negation.
func (r reach) either(l sat.Lit) int32 { return r[l] + r[l.Not()] }

// likeliest returns the literal whose negation implies the most. That negation will hold in few cubes.
func (r reach) likeliest(lits []sat.Lit) (best sat.Lit) {
	best = lits[0]
	for _, l := range lits {
		if r[l.Not()] > r[best.Not()] {
			best = l
		}
	}
	return best
}

// A ranking has a literal for each choice of a theory, in the order in which they are decided.
type ranking []sat.Lit

// rank puts the choices first whose values imply the most, and gives each the sign that implies more.
func (r reach) rank(count int) (choices ranking) {
	for v := sat.Var(1); int(v) <= count; v++ {
		choices = append(choices, v.Pos().NotIf(r[v.Neg()] > r[v.Pos()]))
	}
	slices.SortStableFunc(choices, func(a, b sat.Lit) int { return cmp.Compare(r.either(b), r.either(a)) })
	return choices
}

// A choice is far-reaching if the first of the ranking reaches at most so many times as far.
const farReaching = 4

// madeBy counts the far-reaching choices that are true in a model. The others mostly follow from those, so
// this shows most trees to be too large before any index is made.
func (r reach) madeBy(model sat.Assignment, choices ranking) (count int) {
	for _, l := range choices {
		if farReaching*r.either(l) < r.either(choices[0]) {
			break
		}
		if !model.Lit(l.Var()).Negative() {
			count++
		}
	}
	return count
}
