package reference

import (
	"fmt"
	"slices"

	"pgregory.net/rapid"

	"github.com/aspex-solver/aspex/reified"
)

// Nested draws the programs of some problems under trees of preference statements of the library's types.
func Nested(problems *rapid.Generator[Problem]) *rapid.Generator[Problem] {
	return optimizing(problems, func(t *rapid.T, atoms pool) *reified.Statement { return atoms.tree(t, OneOf(t, 1, 1, 2, 2, 3, 3, 5)) })
}

// Defined draws the programs of some problems under statements that have a definition.
func Defined(problems *rapid.Generator[Problem]) *rapid.Generator[Problem] {
	return optimizing(problems, func(t *rapid.T, atoms pool) *reified.Statement {
		return &reified.Statement{Type: "own", Definition: atoms.definition(t)}
	})
}

// Programs draws problems of all shapes, for Nested and Defined to replace their orders.
func Programs() *rapid.Generator[Problem] {
	shapes := []*rapid.Generator[Problem]{Free(), Tangled(8), Unions(), Problems()}
	return rapid.Custom(func(t *rapid.T) Problem { return OneOf(t, shapes...).Draw(t, "problem") })
}

// Statements draws all that Nested and Defined draw.
func Statements() *rapid.Generator[Problem] {
	nested, defined := Nested(Programs()), Defined(Programs())
	return rapid.Custom(func(t *rapid.T) Problem { return OneOf(t, nested, nested, defined).Draw(t, "problem") })
}

// Free draws programs with many answer sets, among which an order has much to decide. They have no order of their own.
func Free() *rapid.Generator[Problem] {
	return rapid.Custom(func(t *rapid.T) Problem {
		program := new(reified.Program)
		atoms := newPool(program, Between(t, 2, 6))
		program.AddRule(reified.Rule{Choice: true, Head: atoms})
		for range Between(t, 0, 4) {
			program.AddRule(atoms.constraint(t)[0])
		}
		atoms.addNames(t, program)
		return Problem{Program: program}
	})
}

func optimizing(problems *rapid.Generator[Problem], draw func(*rapid.T, pool) *reified.Statement) *rapid.Generator[Problem] {
	return rapid.Custom(func(t *rapid.T) Problem {
		program := problems.Draw(t, "problem").Program
		var atoms pool
		for atom := 1; atom <= program.NumAtoms(); atom++ {
			atoms = append(atoms, reified.Atom(atom))
		}
		// Formulas become atoms of their own: constants, copies of a literal, and conjunctions.
		for range OneOf(t, 0, 0, 1, 3) {
			formula := program.NewAtom()
			if size := OneOf(t, 1, 1, 2, 0, -1); size >= 0 {
				program.AddRule(derive(formula, atoms.lits(t, size, size)...))
			}
			atoms = slices.Insert(atoms, Between(t, 0, len(atoms)), formula)
		}
		root := draw(t, atoms)
		for i, s := range statementsUnder(root) {
			s.Name = fmt.Sprint("p", i)
		}
		program.Optimize(root)
		return Problem{Program: program}
	})
}

// tree nests so many basic statements in any way. Some parts are shared, and some composites are empty.
func (p pool) tree(t *rapid.T, basics int) *reified.Statement {
	// Trees of few types have the properties that switch on the fast paths.
	types := []reified.StatementType{"subset", "superset", "less(weight)", "more(weight)", "minmax", "maxmin", "aso", "poset", "cp"}
	if OneIn(t, 2) {
		types = []reified.StatementType{OneOf(t, types...), OneOf(t, types...)}
	}
	var loose []*reified.Statement
	narrow := OneIn(t, 3)
	for range basics {
		loose = append(loose, p.stretch(t, narrow).basic(t, OneOf(t, types...)))
	}
	all := slices.Clone(loose)
	for extra := OneOf(t, 0, 0, 1, 2, 5); len(loose) > 1 || extra > 0; extra-- {
		s := &reified.Statement{Type: OneOf[reified.StatementType](t, "pareto", "lexico", "pareto", "lexico", "and", "neg", "neg")}
		taken := min(len(loose), OneOf(t, 2, 2, 3))
		if s.Type == "neg" {
			taken = 1
		}
		if extra > 0 && s.Type != "and" && OneIn(t, 10) {
			taken = 0
		}
		s.Parts = slices.Clone(loose[:taken])
		if s.Type != "neg" && OneIn(t, 3) {
			s.Parts = slices.Insert(s.Parts, Between(t, 0, taken), OneOf(t, all...))
		}
		loose, all = slices.Insert(loose[taken:], Between(t, 0, len(loose)-taken), s), append(all, s)
	}
	return loose[0]
}

// stretch keeps only a few neighbours, always or at times. They may all lie in one independent part of the program.
func (p pool) stretch(t *rapid.T, always bool) pool {
	if always || OneIn(t, 4) {
		first := Between(t, 0, len(p)-1)
		return p[first:min(len(p), first+3)]
	}
	return p
}

func (p pool) basic(t *rapid.T, kind reified.StatementType) *reified.Statement {
	s := &reified.Statement{Type: kind}
	switch {
	case OneIn(t, 25):
	case kind == "cp":
		s.Elements = p.net(t)
	case kind == "poset":
		s.Elements = p.poset(t)
	case kind == "aso":
		s.Elements = several(t, 4, func(t *rapid.T) reified.Element {
			return reified.Element{Lits: p.stretch(t, false).lits(t, 1, 4), Condition: p.lits(t, 0, OneOf(t, 0, 1, 2))}
		})
	case kind == "subset" || kind == "superset":
		s.Elements = several(t, 4, func(t *rapid.T) reified.Element { return reified.Element{Lits: p.lits(t, 1, 3)} })
	default:
		weights := drawPalette(t)
		s.Elements = several(t, 4, func(t *rapid.T) reified.Element {
			element := reified.Element{Lits: p.stretch(t, false).lits(t, OneOf(t, 1, 1, 1, 0), 4)}
			if len(weights) > 1 {
				for range element.Lits {
					element.Weights = append(element.Weights, OneOf(t, weights...))
				}
			}
			return element
		})
	}
	return s
}

// poset puts members only above later ones, so that none is above itself.
func (p pool) poset(t *rapid.T) []reified.Element {
	var members []reified.Lit
	for _, lit := range p.lits(t, 2, 7) {
		if !slices.Contains(members, lit) {
			members = append(members, lit)
		}
	}
	return several(t, 2*len(members), func(t *rapid.T) reified.Element {
		high := Between(t, 0, len(members)-1)
		if low := high + OneOf(t, 1, 1, 1, 2, 3); low < len(members) && !OneIn(t, 5) {
			return reified.Element{Lits: []reified.Lit{members[high], members[low]}}
		}
		return reified.Element{Lits: []reified.Lit{members[high]}}
	})
}

// net draws a consistent cp statement, whose atoms may depend on each other in a cycle.
func (p pool) net(t *rapid.T) (elements []reified.Element) {
	atoms, cyclic := p.distinct(t, Between(t, 1, 5)), OneIn(t, 3)
	if cyclic && len(atoms) > 1 && OneIn(t, 2) {
		// Each atom follows the one before it, but the first opposes the last. Their flips never come to rest.
		last := atoms[len(atoms)-1].Neg()
		for _, atom := range atoms {
			elements = append(elements,
				reified.Element{Lits: []reified.Lit{atom.Pos()}, Condition: []reified.Lit{last}},
				reified.Element{Lits: []reified.Lit{atom.Neg()}, Condition: []reified.Lit{last.Not()}})
			last = atom.Pos()
		}
		return elements
	}
	for i, atom := range atoms {
		parents := pool(atoms[:i])
		if cyclic {
			parents = slices.Concat(atoms[:i], atoms[i+1:])
		}
		elements = append(elements, table(t, atom, parents.distinct(t, OneOf(t, 1, 1, 2, 3, 0)), nil)...)
	}
	if len(elements) > 0 && OneIn(t, 6) {
		elements = append(elements, OneOf(t, elements...))
	}
	return elements
}

// table splits on the parents, so that no two of its conditions hold together. It leaves some cases open.
func table(t *rapid.T, atom reified.Atom, parents []reified.Atom, condition []reified.Lit) []reified.Element {
	if len(parents) > 0 && !OneIn(t, 8) {
		return slices.Concat(
			table(t, atom, parents[1:], append(slices.Clone(condition), parents[0].Pos())),
			table(t, atom, parents[1:], append(slices.Clone(condition), parents[0].Neg())))
	}
	if OneIn(t, 7) {
		return nil
	}
	return []reified.Element{{Lits: []reified.Lit{OneOf(t, atom.Pos(), atom.Neg())}, Condition: condition}}
}
