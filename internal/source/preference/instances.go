package preference

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/aspex-solver/aspex/reified"
)

// A statement is a ground preference statement, with the elements of all declarations of its name.
type statement struct {
	name, kind term
	declared   *declaration // the first
	elements   []*groundElement
	parts      []*statement // without repeats
	height     int          // the longest chain of ** from here; 0 before that is known
}

type groundElement struct {
	id       term // (S,E,V)
	declared *declaration
	offset   int
	entries  []groundEntry
}

// A groundEntry has either a formula or the name of a part.
type groundEntry struct {
	position      int
	formula, part term
	tuple         term
}

// instances are the ground statements of a program.
type instances struct {
	statements []*statement
	named      map[term]*statement
	optimized  *statement // or nil
}

func (s *statement) errorf(format string, arguments ...any) error {
	return s.declared.errorf(s.declared.offset, "#preference %s: %s", s.name, fmt.Sprintf(format, arguments...))
}

// origin is how errorf begins, for the errors that are found only when the order is made.
func (s *statement) origin() string {
	d := s.declared
	if d.opening == "" { // finding the line takes a pass over the file, and a declaration may have many instances
		d.opening = d.errorf(d.offset, "#preference ").Error()
	}
	return d.opening + string(s.name)
}

func (s *statement) errorAt(e *groundElement, format string, arguments ...any) error {
	return e.declared.errorf(e.offset, "#preference %s: %s", s.name, fmt.Sprintf(format, arguments...))
}

// entries yields each entry with its element.
func (s *statement) entries(yield func(*groundElement, groundEntry) bool) {
	for _, e := range s.elements {
		for _, one := range e.entries {
			if !yield(e, one) {
				return
			}
		}
	}
}

// formulas returns those of the entries, without repeats.
func (s *statement) formulas() []term {
	var formulas []term
	for _, one := range s.entries {
		if one.formula != "" {
			formulas = append(formulas, one.formula)
		}
	}
	return distinct(formulas)
}

// at returns the different formulas at a position.
func (e *groundElement) at(position int) []term {
	var formulas []term
	for _, one := range e.entries {
		if one.position == position && one.formula != "" {
			formulas = append(formulas, one.formula)
		}
	}
	return distinct(formulas)
}

// A shown is an instance as the grounder showed it.
type shown struct {
	declaration, element int
	arguments            []term
	lit                  reified.Lit
}

// shownAs returns the instances of a symbol, in the order of the source.
func (s *Specification) shownAs(program *reified.Program, symbol string, arity int) []shown {
	var found []shown
	for _, candidate := range program.Symbols() {
		if !candidate.Hidden || !strings.HasPrefix(candidate.Name, symbol) {
			continue
		}
		name, arguments := term(candidate.Name).split()
		if name != symbol || len(arguments) != arity {
			continue
		}
		one := shown{declaration: arguments[0].integer(), arguments: arguments, lit: candidate.Lit}
		if symbol == entrySymbol {
			one.element = arguments[2].integer()
		}
		if 0 <= one.declaration && one.declaration < len(s.declarations) {
			found = append(found, one)
		}
	}
	slices.SortStableFunc(found, func(a, b shown) int { return cmp.Or(a.declaration-b.declaration, a.element-b.element) })
	return found
}

const openBody = "the body must be a fact or absent after grounding, so it may use only domain predicates and comparisons"

func (s *Specification) read(program *reified.Program) (*instances, error) {
	in, known := &instances{named: map[term]*statement{}}, valuesOf(program)
	var goals []shown
	for _, one := range s.shownAs(program, instanceSymbol, 4) {
		d, name, kind := s.declarations[one.declaration], one.arguments[1], one.arguments[2]
		switch old := in.named[name]; {
		case known.isTrue(one.lit.Not()):
		case !known.isTrue(one.lit):
			return nil, d.errorf(d.offset, "%s: %s", d.title(), openBody)
		case d.optimizes:
			goals = append(goals, one)
		case old == nil:
			in.named[name] = &statement{name: name, kind: kind, declared: d}
			in.statements = append(in.statements, in.named[name])
		case old.kind != kind:
			return nil, d.errorf(d.offset, "#preference %s: the name has two types, %s and %s", name, old.kind, kind)
		}
	}
	if err := s.readEntries(in, program, known); err != nil {
		return nil, err
	}
	for _, goal := range goals {
		d, name := s.declarations[goal.declaration], goal.arguments[1]
		switch named := in.named[name]; {
		case named == nil:
			return nil, d.errorf(d.offset, "#optimize %s: no preference statement has this name", name)
		case in.optimized != nil && in.optimized != named:
			return nil, d.errorf(d.offset, "#optimize %s: %s is optimized too; combine them in one statement, as with pareto", name, in.optimized.name)
		default:
			in.optimized = named
		}
	}
	for _, one := range in.statements {
		if err := in.link(one, nil); err != nil {
			return nil, err
		}
	}
	return in, nil
}

func (s *Specification) readEntries(in *instances, program *reified.Program, known values) error {
	numbers, count := make([]int, len(s.declarations)), 0
	for i, d := range s.declarations {
		if !d.optimizes {
			count++
		}
		numbers[i] = count
	}
	type key struct{ name, id term }
	elements := map[key]*groundElement{}
	for _, one := range s.shownAs(program, entrySymbol, 8) {
		d, owner := s.declarations[one.declaration], in.named[one.arguments[1]]
		if owner == nil || one.element < 0 || one.element >= len(d.elements) {
			continue
		}
		written := &d.elements[one.element]
		if len(written.body.literals) > 0 && !known.isTrue(one.lit) {
			if known.isTrue(one.lit.Not()) {
				continue
			}
			return d.errorf(written.offset, "#preference %s: %s", owner.name, openBody)
		}
		id := term(fmt.Sprintf("(%d,%d,%s)", numbers[one.declaration], one.element+1, one.arguments[3]))
		e := elements[key{owner.name, id}]
		if e == nil {
			e = &groundElement{id: id, declared: d, offset: written.offset}
			elements[key{owner.name, id}], owner.elements = e, append(owner.elements, e)
		}
		read := groundEntry{position: one.arguments[4].integer(), tuple: one.arguments[6]}
		if content := one.arguments[5]; strings.HasPrefix(string(content), "name(") {
			read.part = content.get(0)
		} else {
			read.formula = content.get(0)
		}
		e.entries = append(e.entries, read)
	}
	for _, e := range elements {
		if len(e.entries) > 1 {
			e.entries = distinct(e.entries)
		}
	}
	return nil
}

// link finds the parts of a statement, which is reached by a path of **.
func (in *instances) link(s *statement, path []*statement) error {
	if s.height > 0 {
		return nil
	}
	if first := slices.Index(path, s); first >= 0 {
		var names []string
		for _, one := range path[first:] {
			names = append(names, string(one.name))
		}
		return s.errorf("the statements name each other in a cycle: %s, %s", strings.Join(names, ", "), s.name)
	}
	const tooDeep = "statements are nested by ** more than %d deep"
	if len(path) == maxNaming {
		return path[0].errorf(tooDeep, maxNaming)
	}
	height, path := 1, append(path, s)
	for e, one := range s.entries {
		if one.part == "" {
			continue
		}
		part := in.named[one.part]
		if part == nil {
			return s.errorAt(e, "**%s names no preference statement", one.part)
		}
		if err := in.link(part, path); err != nil {
			return err
		}
		s.parts, height = append(s.parts, part), max(height, part.height+1)
	}
	if height > maxNaming {
		return s.errorf(tooDeep, maxNaming)
	}
	s.parts, s.height = distinct(s.parts), height
	return nil
}

// values says which atoms the grounder has decided.
type values struct{ fact, derivable []bool }

func valuesOf(program *reified.Program) values {
	v := values{make([]bool, program.NumAtoms()+1), make([]bool, program.NumAtoms()+1)}
	// One pass is enough for the reader's own atoms, which it defines after those that they depend on.
	for i := range program.NumRules() {
		rule := program.Rule(i)
		isFact := !rule.Choice && len(rule.Head) == 1 && rule.Weights == nil &&
			!slices.ContainsFunc(rule.Body, func(lit reified.Lit) bool { return lit.Negative() || !v.fact[lit] })
		for _, atom := range rule.Head {
			v.derivable[atom], v.fact[atom] = true, v.fact[atom] || isFact
		}
	}
	return v
}

func (v values) isTrue(lit reified.Lit) bool {
	if lit.Negative() {
		return !v.derivable[lit.Atom()]
	}
	return v.fact[lit]
}
