package reference

import (
	"slices"

	"pgregory.net/rapid"

	"github.com/aspex-solver/aspex/reified"
)

// Conditional draws choices as a grounder writes "1 { at(P,T) : open(T) } 1", where the conditions are no facts.
// Some values also have another rule, so that they do not imply their condition. Some conditions depend on the values.
func Conditional() *rapid.Generator[Problem] {
	return rapid.Custom(func(t *rapid.T) Problem {
		program := new(reified.Program)
		conditions, values := newPool(program, Between(t, 2, 3)), newPool(program, Between(t, 3, 4))
		counted, atoms := newPool(program, len(values)), slices.Concat(conditions, values)
		program.AddRule(reified.Rule{Choice: true, Head: conditions[Between(t, 0, 1):]})
		for i, value := range values {
			condition := conditions.lits(t, 1, 3)
			program.AddRule(reified.Rule{Choice: true, Head: values[i : i+1], Body: condition})
			program.AddRule(derive(counted[i], append(slices.Clone(condition), value.Pos())...))
		}
		for range OneOf(t, 0, 1, 2) {
			program.AddRule(derive(atoms.atom(t), atoms.lits(t, 1, 2)...))
		}
		if !OneIn(t, 4) {
			program.AddRule(atLeastOne(counted))
		}
		if !OneIn(t, 4) {
			program.AddRule(atMostOne(counted))
		}
		return Over(t, program, atoms)
	})
}
