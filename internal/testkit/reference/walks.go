package reference

import (
	"pgregory.net/rapid"

	"github.com/aspex-solver/aspex/reified"
)

// Walks draws problems with time steps: a token moves among three places, and stays where no move takes it away.
// Now and then a rule is missing, so that it can be in two places at once.
func Walks() *rapid.Generator[Problem] {
	return rapid.Custom(func(t *rapid.T) Problem {
		program := new(reified.Program)
		at := newPool(program, 3)
		program.AddRule(derive(at[0]))
		if OneIn(t, 8) {
			program.AddRule(reified.Rule{Choice: true, Head: at[1:2]})
		}
		var named pool
		for range Between(t, 2, 4) {
			var moves pool
			moves, at = addStep(t, program, at)
			named = append(named, moves...)
		}
		if OneIn(t, 2) {
			program.AddRule(atLeastOne(at.distinct(t, Between(t, 1, 2))))
		}
		return Over(t, program, append(named, at...))
	})
}

func addStep(t *rapid.T, program *reified.Program, before pool) (moves, after pool) {
	moves, after = newPool(program, 2), newPool(program, len(before))
	program.AddRule(reified.Rule{Choice: true, Head: moves})
	if !OneIn(t, 8) {
		program.AddRule(atMostOne(moves))
	}
	stays, causes := make([][]reified.Lit, len(before)), make([]pool, len(before))
	for _, move := range moves {
		from := Between(t, 0, len(before)-1)
		to := (from + Between(t, 1, len(before)-1)) % len(before)
		if !OneIn(t, 12) {
			program.AddRule(reified.Rule{Body: []reified.Lit{move.Pos(), before[from].Neg()}})
		}
		program.AddRule(derive(after[to], move.Pos()))
		stays[from], causes[to] = append(stays[from], move.Neg()), append(causes[to], move)
	}
	for place, atom := range after {
		body := append([]reified.Lit{before[place].Pos()}, stays[place]...)
		program.AddRule(derive(atom, body...))
		// The completion is stated too, which keeps brute force quick.
		for _, l := range body {
			program.AddRule(reified.Rule{Body: append(atLeastOne(causes[place]).Body, atom.Pos(), l.Not())})
		}
	}
	return moves, after
}
