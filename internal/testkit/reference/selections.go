package reference

import (
	"slices"

	"pgregory.net/rapid"

	"github.com/aspex-solver/aspex/reified"
)

// Selections draws atoms that have a rule for each value of a choice, as in "reached(X) :- next(X,Y), reached(Y)".
// The values mostly exclude each other, and the atoms often depend on each other in cycles.
func Selections() *rapid.Generator[Problem] {
	return rapid.Custom(func(t *rapid.T) Problem {
		program := new(reified.Program)
		var choices []pool
		for _, size := range OneOf(t, []int{3, 3}, []int{3, 4}, []int{4}, []int{7}) {
			choices = append(choices, newPool(program, size))
			choices[len(choices)-1].addChoice(t, program)
		}
		guessed := newPool(program, Between(t, 1, 2))
		program.AddRule(reified.Rule{Choice: true, Head: guessed})
		derived := newPool(program, Between(t, 2, 4))
		atoms := slices.Concat(append(choices, guessed, derived)...)
		for _, head := range derived {
			conditions := OneOf(t, derived, slices.Concat(derived, guessed), atoms)
			for _, selector := range OneOf(t, choices...) {
				for range OneOf(t, 1, 1, 1, 1, 1, 1, 1, 1, 0, 2) {
					condition := OneOf(t, conditions.atom(t).Pos(), conditions.lit(t))
					program.AddRule(derive(head, append(atoms.lits(t, 0, OneOf(t, 0, 1)), selector.Pos(), condition)...))
				}
			}
			if OneIn(t, 4) {
				program.AddRule(reified.Rule{Choice: OneIn(t, 3), Head: []reified.Atom{head}, Body: atoms.lits(t, 1, 2)})
			}
			if OneIn(t, 8) {
				program.AddRule(atLeastOne([]reified.Atom{head}))
			}
		}
		return Over(t, program, slices.Concat(guessed, derived, choices[0][:2]))
	})
}

// addChoice lets at most one of the atoms hold, by a disjunction, by a weight body or by a constraint for each pair. A few of those are left out.
func (p pool) addChoice(t *rapid.T, program *reified.Program) {
	if OneIn(t, 4) {
		program.AddRule(reified.Rule{Head: p})
		if OneIn(t, 3) { // a second head may hold after all
			program.AddRule(reified.Rule{Choice: OneIn(t, 2), Head: p.atoms(t, 1, 1), Body: p.lits(t, 0, 1)})
		}
		return
	}
	program.AddRule(reified.Rule{Choice: true, Head: p})
	if OneIn(t, 2) {
		program.AddRule(atLeastOne(p))
	}
	if OneIn(t, 2) {
		program.AddRule(atMostOne(p[OneOf(t, 0, 0, 0, 0, 1):]))
		return
	}
	for i, atom := range p {
		for _, other := range p[:i] {
			if !OneIn(t, 3*len(p)) {
				program.AddRule(reified.Rule{Body: []reified.Lit{atom.Pos(), other.Pos()}})
			}
		}
	}
}
