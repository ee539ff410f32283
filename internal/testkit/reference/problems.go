package reference

import (
	"fmt"

	"pgregory.net/rapid"

	"github.com/aspex-solver/aspex/order"
	"github.com/aspex-solver/aspex/reified"
)

// A Problem is a program and the choice of its order.
type Problem struct {
	Program *reified.Program
	Spec    order.Spec
}

// Problems draws problems of all shapes.
func Problems() *rapid.Generator[Problem] {
	shapes := []*rapid.Generator[Problem]{Tangled(9), Unions(), Linear(), Preferring(), Acyclic(), Parents(), Walks(), Selections(), Conditional(), Closures(), Pigeons()}
	return rapid.Custom(func(t *rapid.T) Problem {
		return shapes[OneOf(t, 0, 0, 0, 1, 1, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10)].Draw(t, "problem")
	})
}

// Tangled draws programs of at most so many atoms, in which any rule may use any atom.
func Tangled(mostAtoms int) *rapid.Generator[Problem] {
	return rapid.Custom(func(t *rapid.T) Problem {
		program := new(reified.Program)
		atoms := newPool(program, Between(t, 2, mostAtoms))
		atoms.addRules(t, program)
		return Over(t, program, atoms)
	})
}

// Unions draws two to five independent programs that share their criteria.
func Unions() *rapid.Generator[Problem] {
	return rapid.Custom(func(t *rapid.T) Problem {
		program := new(reified.Program)
		var atoms pool
		parts := Between(t, 2, 5)
		for range parts {
			part := newPool(program, Between(t, 1, 14/parts+1))
			if OneIn(t, 2) {
				part.addRules(t, program)
			} else {
				// Independent parts are interesting when each has a trade-off to make.
				program.AddRule(reified.Rule{Head: part})
			}
			atoms = append(atoms, part...)
		}
		return Over(t, program, atoms)
	})
}

// Preferring draws choices among a few atoms under many preferences, which often run in cycles.
func Preferring() *rapid.Generator[Problem] {
	return rapid.Custom(func(t *rapid.T) Problem {
		program := new(reified.Program)
		atoms := newPool(program, Between(t, 3, 7))
		if OneIn(t, 2) {
			addRing(program, atoms.distinct(t, Between(t, 3, 5)))
		}
		for _, guess := range several(t, 2, atoms.exactlyOne) {
			for _, rule := range guess {
				program.AddRule(rule)
			}
		}
		if OneIn(t, 3) {
			atoms.addRules(t, program)
		}
		for _, atom := range atoms {
			program.AddTerm(reified.Term{Level: 1, Weight: 1, Lit: OneOf(t, atom.Pos(), atom.Pos(), atom.Pos(), atom.Neg())})
		}
		for _, lit := range atoms.lits(t, 0, OneOf(t, 0, 3)) {
			program.AddTerm(reified.Term{Level: OneOf[reified.Level](t, 0, 1, 2), Weight: 2, Lit: lit})
		}
		program.AddDirective(reified.Directive{Level: 1, Weight: 1, Kind: order.Pref})
		atoms.addNames(t, program)
		addPreferences(t, program, Between(t, 0, 3*len(atoms)))
		return Problem{program, order.Spec{Default: OneOf(t, order.Card, order.Incl, order.Pref), Pareto: OneIn(t, 4)}}
	})
}

// addRing chooses one of the atoms, and prefers each to the next.
func addRing(program *reified.Program, ring []reified.Atom) {
	program.AddRule(reified.Rule{Head: ring})
	for i, atom := range ring {
		next := ring[(i+1)%len(ring)]
		program.AddPreference(reified.Preference{Better: reified.NamedLit{Name: nameOf(atom)}, Worse: reified.NamedLit{Name: nameOf(next)}})
	}
}

// Over gives a program terms, names and steering facts over the atoms, and chooses an order.
func Over(t *rapid.T, program *reified.Program, atoms []reified.Atom) Problem {
	p := pool(atoms)
	levels := OneOf(t, []reified.Level{0}, []reified.Level{1}, []reified.Level{1, 2}, []reified.Level{0, 1}, []reified.Level{-1, 0, 7})
	weights := drawPalette(t)
	for _, term := range several(t, Between(t, 0, 3)*len(p)*len(levels)/2+2, func(t *rapid.T) reified.Term {
		return reified.Term{Level: OneOf(t, levels...), Weight: OneOf(t, weights...), Lit: p.lit(t)}
	}) {
		program.AddTerm(term)
	}
	for range OneOf(t, 0, 0, 0, 1, 2, 4) {
		kind := OneOf(t, order.Card, order.Incl, order.Incl, order.Pref)
		program.AddDirective(reified.Directive{Level: OneOf(t, levels...), Weight: OneOf(t, weights...), Kind: kind})
	}
	p.addNames(t, program)
	addPreferences(t, program, OneOf(t, 0, 2, 6, 12))

	kinds := []order.Kind{order.Card, order.Incl, order.Sum, order.Incl, order.Sum, order.Card, order.Incl, order.Pref, order.None}
	spec := order.Spec{Default: OneOf(t, append(kinds, "")...), Pareto: OneIn(t, 3), Levels: map[reified.Level]order.Kind{}}
	for _, level := range levels {
		if OneIn(t, 4) {
			spec.Levels[level] = OneOf(t, kinds...)
		}
	}
	return Problem{program, spec}
}

// addNames gives each atom a name, shown or hidden, shows a few more literals, and may add a projection.
func (p pool) addNames(t *rapid.T, program *reified.Program) {
	hiding := OneIn(t, 2)
	for _, atom := range p {
		program.AddSymbol(reified.Symbol{Name: nameOf(atom), Lit: atom.Pos(), Hidden: hiding && OneIn(t, 2)})
	}
	for i, lit := range p.lits(t, 0, OneOf(t, 0, 3)) {
		program.AddSymbol(reified.Symbol{Name: fmt.Sprintf("shown(%d)", i), Lit: lit})
	}
	if OneIn(t, 2) {
		program.AddProjection(p.atoms(t, 0, len(p))...)
	}
}

func addPreferences(t *rapid.T, program *reified.Program, most int) {
	if len(program.Terms()) == 0 {
		return
	}
	named := func(t *rapid.T) reified.NamedLit {
		lit := OneOf(t, program.Terms()...).Lit
		return reified.NamedLit{Name: nameOf(lit.Atom()), Negative: lit.Negative()}
	}
	for _, preference := range several(t, most, func(t *rapid.T) reified.Preference {
		return reified.Preference{Better: named(t), Worse: named(t)}
	}) {
		program.AddPreference(preference)
	}
}

func nameOf(atom reified.Atom) string { return fmt.Sprintf("a%d", atom) }
