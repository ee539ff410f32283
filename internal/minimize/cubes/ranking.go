package cubes

import (
	"cmp"
	"slices"

	"github.com/aspex-solver/aspex/internal/minimize/technique"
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
	slices.SortStableFunc(choices, func(a, b sat.Lit) int { return cmp.Compare(r[b]+r[b.Not()], r[a]+r[a.Not()]) })
	return choices
}

// madeBy counts the choices that are true in the best model, and do not follow from earlier ones.
// It takes one call of the solver, and shows most trees to be too large before any index is made.
func (r ranking) madeBy(s *technique.Search) (count int) {
	var made, declined []sat.Lit
	for _, l := range r {
		if l = s.Best().Lit(l.Var()); l.Negative() {
			declined = append(declined, l)
		} else {
			made = append(made, l)
		}
	}
	s.Try(s.Turn, slices.Concat(made, declined)...)
	state := s.Solver.(sat.Search)
	var level sat.DecisionLevel
	for _, l := range made {
		if state.Values()[l] == sat.Holds && state.Level(l) > level {
			count, level = count+1, state.Level(l)
		}
	}
	return count
}
