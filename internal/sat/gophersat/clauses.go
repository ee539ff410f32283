package gophersat

import (
	"context"
	"slices"

	"github.com/aspex-solver/aspex/internal/halt"
	"github.com/aspex-solver/aspex/internal/sat"
)

// A clause names each of its variables once: the library's watches rely on that.
type clause []sat.Lit

// appendClause appends a copy of lits without repeats, unless they hold a literal and its complement.
func appendClause(clauses []clause, lits []sat.Lit) []clause {
	lits = slices.Clone(lits)
	slices.Sort(lits)
	lits = slices.Compact(lits)
	for i := 1; i < len(lits); i++ {
		if lits[i] == lits[i-1].Not() {
			return clauses
		}
	}
	return append(clauses, lits)
}

// facts says of each literal whether it is known to hold.
type facts []bool

func (f facts) holds(lit sat.Lit) bool { return f[lit] }

func (f facts) fails(lit sat.Lit) bool { return f[lit.Not()] }

// propagate adds the units, and all that follows from them by unit propagation, to the facts.
// It returns the clauses that do not hold yet, or false after a conflict.
// The library would do this too, in time quadratic in the number of units.
func (f facts) propagate(ctx context.Context, clauses []clause, units []sat.Lit) (open []clause, ok bool) {
	containing := make([][]int32, len(f))
	alive := make([]int32, len(clauses)) // how many literals do not fail
	survives := func(index int32) bool {
		if alive[index] == 1 {
			last := slices.IndexFunc(clauses[index], func(lit sat.Lit) bool { return !f.fails(lit) })
			units = append(units, clauses[index][last])
		}
		return alive[index] > 0
	}
	for i, lits := range clauses {
		halt.Every(ctx, i)
		for _, lit := range lits {
			if !f.fails(lit) {
				containing[lit] = append(containing[lit], int32(i))
				alive[i]++
			}
		}
		if !survives(int32(i)) {
			return nil, false
		}
	}
	for next := 0; next < len(units); next++ {
		halt.Every(ctx, next)
		unit := units[next]
		if f.fails(unit) {
			return nil, false
		}
		if f.holds(unit) {
			continue
		}
		f[unit] = true
		for _, index := range containing[unit.Not()] {
			alive[index]--
			if !survives(index) {
				return nil, false
			}
		}
	}
	return slices.DeleteFunc(slices.Clone(clauses), func(c clause) bool { return slices.ContainsFunc(c, f.holds) }), true
}
