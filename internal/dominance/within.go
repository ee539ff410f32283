package dominance

import "github.com/aspex-solver/aspex/internal/sat"

// Within cuts the goals down to some variables. Models that agree on all other variables compare
// under the result as they do under the goals.
func Within(goals []Goal, inside func(sat.Var) bool) (cut []Goal) {
	for _, goal := range goals {
		part := Goal{Shape: goal.Shape, Tier: goal.Tier, Criterion: goal.Criterion}
		for _, term := range goal.Terms {
			if inside(term.Lit.Var()) {
				part.Terms = append(part.Terms, term)
			}
		}
		places := map[int32]int32{}
		for i, l := range goal.Lits {
			if inside(l.Var()) {
				places[int32(i)], part.Lits = int32(len(part.Lits)), append(part.Lits, l)
			}
		}
		for _, pair := range goal.Prefers {
			if inside(goal.Lits[pair[0]].Var()) && inside(goal.Lits[pair[1]].Var()) {
				part.Prefers = append(part.Prefers, [2]int32{places[pair[0]], places[pair[1]]})
			}
		}
		// An empty preference still stops the comparison.
		if len(part.Terms)+len(part.Lits) > 0 || goal.Shape == Preference {
			cut = append(cut, part)
		}
	}
	return cut
}
