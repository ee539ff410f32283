package reified

import (
	"math"

	"github.com/aspex-solver/aspex/internal/text"
)

// The rule types of the lparse format. Those from 90 on are clasp's additions.
const (
	lparseEnd         = 0
	lparseNormal      = 1
	lparseCardinality = 2
	lparseChoice      = 3
	lparseWeight      = 5
	lparseMinimize    = 6
	lparseDisjunction = 8
	lparseStep        = 90
	lparseExternal    = 91
	lparseRelease     = 92
)

type lparseReader struct {
	*lineScanner
	lparseDirectives
	level       Level // of the next minimize statement
	incremental bool
}

func readLparse(l *loader, stream *text.Stream) error {
	r := &lparseReader{lineScanner: newLineScanner(l, stream)}
	for r.requireLine("a rule or the 0 that ends the rules") && r.rule() {
		r.endStatement()
	}
	r.symbols()
	r.resolveHeuristics()
	r.keyword("B+")
	r.atomList(func(atom Atom) { r.require(atom.Pos()) })
	r.keyword("B-")
	r.atomList(func(atom Atom) { r.require(atom.Neg()) })
	if r.requireLine("the number of models") && r.window[r.at] == 'E' {
		r.keyword("E")
		r.atomList(func(atom Atom) { r.program.SetExternal(atom, ExternalFree) })
	}
	if r.requireLine("the number of models") {
		r.scan(allNumbers)
		r.count("the number of models")
		r.endStatement()
	}
	if r.nextLine() {
		r.refuseTail()
	}
	return r.err
}

func (r *lparseReader) refuseTail() {
	r.scan(allNumbers)
	switch {
	case len(r.numbers) == 0:
		r.refuse(unexpectedTail(r.restOfLine()))
	case r.incremental:
		r.refuse(refusedSecondStep)
	default:
		r.refuse(refusedSecondProgram)
	}
}

// rule reads one, and reports whether more must follow.
func (r *lparseReader) rule() bool {
	const what = "a rule type (1, 2, 3, 5, 6, 8, 90, 91 or 92) or 0"
	r.scan(allNumbers)
	switch kind := r.count(what); kind {
	case lparseEnd:
		r.endStatement()
		return false
	case lparseNormal:
		r.head = append(r.head[:0], r.takeAtom())
		r.takeLiterals(r.takeSizes())
		r.program.appendRule(false, r.head, r.body)
	case lparseChoice, lparseDisjunction:
		r.takeHead()
		r.takeLiterals(r.takeSizes())
		r.program.appendRule(kind == lparseChoice, r.head, r.body)
	case lparseCardinality:
		r.cardinalityRule()
	case lparseWeight:
		r.weightRule()
	case lparseMinimize:
		r.minimize()
	case lparseStep:
		r.step()
	case lparseExternal:
		values := [...]ExternalValue{ExternalFalse, ExternalTrue, ExternalFree}
		r.program.SetExternal(r.takeAtom(), values[r.number("a value from 0 to 2", 0, 2)])
	case lparseRelease:
		r.program.SetExternal(r.takeAtom(), ExternalReleased)
	default:
		r.taken--
		r.expected(what)
	}
	return true
}

func (r *lparseReader) cardinalityRule() {
	r.head = append(r.head[:0], r.takeAtom())
	size, negatives := r.takeSizes()
	bound := Weight(r.integer("a lower bound"))
	r.takeLiterals(size, negatives)
	r.weights = r.weights[:0]
	for range r.body {
		r.weights = append(r.weights, 1)
	}
	r.program.appendWeightRule(Rule{Head: r.head, Body: r.body, Weights: r.weights, Bound: bound})
}

func (r *lparseReader) weightRule() {
	r.head = append(r.head[:0], r.takeAtom())
	bound := Weight(r.integer("a lower bound"))
	r.takeWeightedLiterals()
	r.addWeightRule(Rule{Head: r.head, Body: r.body, Weights: r.weights, Bound: bound}, r.position)
}

func (r *lparseReader) minimize() {
	r.number("the 0 of a minimize rule", 0, 0)
	r.takeWeightedLiterals()
	for i, lit := range r.body {
		r.program.AddTerm(Term{Level: r.level, Weight: r.weights[i], Lit: lit})
	}
	r.level++
}

func (r *lparseReader) step() {
	r.number("the 0 of a step", 0, 0)
	if r.incremental {
		r.refuse(refusedSecondStep)
	}
	r.incremental = true
}

func (r *lparseReader) takeSizes() (size, negatives int64) {
	size = r.count("the number of literals")
	return size, r.number("the number of negative literals, at most that of all literals", 0, size)
}

// takeLiterals takes atoms into body, of which the first are negated.
func (r *lparseReader) takeLiterals(size, negatives int64) {
	r.body = r.body[:0]
	for i := int64(0); i < size && r.err == nil; i++ {
		lit := r.takeAtom().Pos()
		if i < negatives {
			lit = lit.Not()
		}
		r.body = append(r.body, lit)
	}
}

func (r *lparseReader) takeWeightedLiterals() {
	r.takeLiterals(r.takeSizes())
	r.weights = r.weights[:0]
	for range r.body {
		r.weights = append(r.weights, Weight(r.number("a weight that is not negative", 0, math.MaxInt64)))
	}
}

func (r *lparseReader) symbols() {
	for r.requireLine("a symbol or the 0 that ends the symbols") {
		r.scan(1)
		number := r.count("an atom and its name, or 0")
		if number == 0 {
			r.endStatement()
			return
		}
		if name := r.restOfLine(); len(name) == 0 {
			r.failAt(r.at, "expected the name of atom %d, found the end of the line%s", number, r.cause(r.at))
		} else if atom := r.atom(number); !isSpecial(name) || !r.directive(name, atom) || r.stream.Unsteered {
			r.showName(name, atom.Pos())
		}
	}
}

func (r *lparseReader) keyword(word string) {
	if !r.requireLine("'" + word + "'") {
		return
	}
	if line := r.restOfLine(); string(line) != word {
		r.refuse("expected '" + word + "', found " + text.Quote(line))
	}
}

// atomList hands on the atoms of a list that has one a line and ends with 0.
func (r *lparseReader) atomList(handle func(Atom)) {
	for r.requireLine("an atom or the 0 that ends the list") {
		r.scan(allNumbers)
		number := r.count("an atom or 0")
		if r.endStatement(); number == 0 {
			return
		}
		handle(r.atom(number))
	}
}
