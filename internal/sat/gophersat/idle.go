package gophersat

import "github.com/aspex-solver/aspex/internal/sat"

// dropIdleGuards makes the guards false whose truth helps no constraint, and returns them.
// A search for a least cost leaves chains of such guards behind, whose bounds would dwarf the rest.
func dropIdleGuards(sums []sum, clauses []clause, known facts) (idle map[sat.Lit]bool) {
	helped := make([]int32, len(known)) // by literal: how many constraints its truth may help
	isGuard := make([]bool, len(known))
	var queue []sat.Lit
	for _, s := range sums {
		for _, term := range s.terms {
			helped[term.Lit.Not()]++
		}
		for _, bound := range s.bounds {
			helped[bound.guard.Not()]++
			isGuard[bound.guard], queue = true, append(queue, bound.guard)
		}
	}
	mendedWithout := map[sat.Lit][]int{} // by guard: the clauses that hold if it is false
	for i, lits := range clauses {
		for _, lit := range lits {
			if helped[lit]++; isGuard[lit.Not()] {
				mendedWithout[lit.Not()] = append(mendedWithout[lit.Not()], i)
			}
		}
	}

	idle = map[sat.Lit]bool{}
	mended := make([]bool, len(clauses))
	for ; len(queue) > 0; queue = queue[1:] {
		guard := queue[0]
		if helped[guard] > 0 || known.holds(guard) || known.fails(guard) {
			continue
		}
		known[guard.Not()], idle[guard] = true, true
		for _, i := range mendedWithout[guard] {
			if mended[i] {
				continue
			}
			mended[i] = true
			for _, lit := range clauses[i] {
				if helped[lit]--; helped[lit] == 0 && isGuard[lit] {
					queue = append(queue, lit)
				}
			}
		}
	}
	return idle
}
