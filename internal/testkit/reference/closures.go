package reference

import (
	"slices"

	"pgregory.net/rapid"

	"github.com/aspex-solver/aspex/reified"
)

// Closures draws layers of recursive rules over a few choices, with constraints that mostly forbid what they derive.
// Now and then a literal has the other sign, or looks at a later layer, so that the least closed set is the only one that will do.
func Closures() *rapid.Generator[Problem] {
	return rapid.Custom(func(t *rapid.T) Problem {
		program := new(reified.Program)
		chosen := newPool(program, Between(t, 2, 4))
		derived := newPool(program, Between(t, 3, 7))
		program.AddRule(reified.Rule{Choice: true, Head: chosen})
		mostlyPositive := func(atoms pool) reified.Lit {
			if OneIn(t, 12) {
				return atoms.atom(t).Neg()
			}
			return atoms.atom(t).Pos()
		}
		border := Between(t, 2, len(derived))
		for place, head := range derived {
			own := derived
			if place < border && !OneIn(t, 8) {
				own = derived[:border]
			}
			if OneIn(t, 12) { // classically the head always holds, but it may lack a foundation
				either := own.atom(t)
				program.AddRule(derive(head, either.Pos()))
				program.AddRule(derive(head, either.Neg()))
			}
			for range Between(t, 1, 3) {
				rule := derive(head, chosen.lits(t, 0, 1)...)
				for range OneOf(t, 0, 1, 1, 1, 2) {
					rule.Body = append(rule.Body, mostlyPositive(own))
				}
				if len(rule.Body) == 0 {
					rule.Body = chosen.lits(t, 1, 2)
				}
				program.AddRule(sometimesWeighted(t, rule, mostlyPositive(own)))
			}
		}
		for range Between(t, 1, 3) {
			rule := reified.Rule{Body: append(chosen.lits(t, 0, 1), mostlyPositive(derived))}
			if OneIn(t, 6) {
				rule = reified.Rule{Choice: true, Head: newPool(program, 1), Body: derived.lits(t, 1, 1)}
			}
			program.AddRule(sometimesWeighted(t, rule, mostlyPositive(derived)))
		}
		return Over(t, program, slices.Concat(chosen, derived[:OneOf(t, 0, 0, 0, 1)]))
	})
}

// sometimesWeighted turns one body in five into a sum, with one more literal.
func sometimesWeighted(t *rapid.T, rule reified.Rule, more reified.Lit) reified.Rule {
	if OneIn(t, 5) {
		rule.Body, rule.Bound = append(rule.Body, more), reified.Weight(Between(t, 2, 4))
		for range rule.Body {
			rule.Weights = append(rule.Weights, reified.Weight(Between(t, 1, 3)))
		}
	}
	return rule
}
