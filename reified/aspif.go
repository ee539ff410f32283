package reified

import (
	"bytes"
	"fmt"
	"math"
	"slices"

	"github.com/aspex-solver/aspex/internal/text"
)

// The statements of aspif, from the appendix of Kaminski, Romero, Schaub and Wanko,
// "How to build your own ASP-based system?!".
const (
	aspifEnd = iota
	aspifRule
	aspifMinimize
	aspifProject
	aspifOutput
	aspifExternal
	aspifAssume
	aspifHeuristic
	aspifEdge
	aspifTheory
	aspifComment
)

type aspifReader struct {
	*lineScanner
	terms       termNames // nil in version 1, which has none
	incremental bool
	old         []bool // by atom: an earlier step has defined it
	assumed     []Lit  // in this step of an incremental program
}

// statements reads up to the 0 that ends a step.
func (r *aspifReader) statements() {
	for more := true; more && r.requireLine("a statement or the final 0"); {
		if r.window[r.at] == '0'+aspifOutput {
			r.scan(2) // a name may look like a number
		} else if r.scan(allNumbers); r.old == nil && r.plainRule() {
			continue
		}
		more = r.statement()
		r.endStatement()
	}
}

// refuseTail demands the end of the file.
func (r *aspifReader) refuseTail() {
	if !r.nextLine() {
		return
	}
	switch line := r.restOfLine(); {
	case bytes.HasPrefix(bytes.TrimPrefix(line, []byte("\uFEFF")), []byte("asp")):
		r.refuse(refusedSecondProgram)
	case r.incremental:
		r.refuse(refusedSecondStep)
	default:
		r.refuse(unexpectedTail(line))
	}
}

// unexpectedTail describes a line that follows a whole program in a numeric format.
func unexpectedTail(line []byte) string {
	message := "expected nothing after the end of the program, found " + text.Quote(line)
	if name, _, _ := bytes.Cut(line, []byte{'('}); text.Intended(name) != "" {
		message += "; give criteria in a file of their own"
	}
	return message
}

func (r *aspifReader) header() {
	if !r.requireLine("the header 'asp 1 0 0'") {
		return
	}
	if !bytes.HasPrefix(r.window[r.at:], []byte("asp")) {
		r.refuse("expected the header 'asp 1 0 0' or a statement, found " + text.Found(r.window[r.at:]))
		return
	}
	r.at += len("asp")
	r.scan(3)
	if r.number("aspif's major version 1 or 2", 1, 2) == 2 {
		r.terms = termNames{}
	}
	r.number("aspif's minor version 0", 0, 0)
	r.count("aspif's revision")
	for tag := range bytes.FieldsSeq(r.restOfLine()) {
		if r.incremental = string(tag) == "incremental"; !r.incremental {
			r.refuse("expected no tag or 'incremental' in the header, found " + text.Quote(tag))
		}
	}
}

// plainRule is the short way for nearly all lines: a faultless rule whose body is a conjunction.
// It reports whether the line was one. If not, statement reads it, or says what is wrong.
func (r *aspifReader) plainRule() bool {
	const fixedFields = 5 // the statement's type, and a type and a length each for head and body
	fields, p := r.numbers, r.program
	if len(fields) < fixedFields || fields[0] != aspifRule || uint64(fields[1]) > 1 ||
		uint64(fields[2]) > uint64(len(fields)-fixedFields) || r.window[r.at] != '\n' {
		return false
	}
	head, rest := fields[3:3+fields[2]], fields[3+fields[2]:]
	body := rest[2:]
	if rest[0] != 0 || rest[1] != int64(len(body)) || !p.hasRoom(len(head), len(body)) {
		return false
	}
	heads, bodies := p.heads, p.bodies
	for _, number := range head {
		if number < 1 || number > maxNumber {
			return false
		}
		atom := r.atoms.inTable(number)
		if atom == 0 {
			atom = r.atom(number)
		}
		heads = append(heads, atom)
	}
	for _, number := range body {
		sign := number>>63 | 1 // without a branch, which would often be mispredicted
		if number *= sign; number == 0 || number > maxNumber {
			return false
		}
		atom := r.atoms.inTable(number)
		if atom == 0 {
			atom = r.atom(number)
		}
		bodies = append(bodies, Lit(atom)*Lit(sign))
	}
	p.heads, p.bodies = heads, bodies
	p.endRule(fields[1] == 1, 0)
	return true
}

// statement reads one, and reports whether more must follow.
func (r *aspifReader) statement() bool {
	switch r.number("a statement type from 0 to 10", aspifEnd, aspifComment) {
	case aspifEnd:
		return false
	case aspifRule:
		r.rule()
	case aspifMinimize:
		r.minimize()
	case aspifProject:
		r.takeHead()
		r.program.AddProjection(r.head...)
	case aspifOutput:
		r.output()
	case aspifExternal:
		r.program.SetExternal(r.takeAtom(), ExternalValue(r.number("a value from 0 to 3", 0, int64(ExternalReleased))))
	case aspifAssume:
		r.assume()
	case aspifHeuristic:
		r.heuristic()
	case aspifEdge:
		from, to := Node(r.integer("a node")), Node(r.integer("a node"))
		r.takeBody()
		r.program.AddEdge(Edge{from, to, r.body})
	case aspifTheory:
		r.refuse(refusedTheory)
	case aspifComment:
		r.restOfLine()
	}
	return true
}

func (r *aspifReader) assume() {
	if r.takeBody(); r.incremental {
		r.assumed = append(r.assumed, r.body...)
		return
	}
	for _, lit := range r.body {
		r.require(lit)
	}
}

func (r *aspifReader) rule() {
	choice := r.number("a head type (0 or 1)", 0, 1) == 1
	r.takeHead()
	for i, atom := range r.head {
		if _, external := r.program.External(atom); int(atom) < len(r.old) && r.old[atom] && !external && r.err == nil {
			r.refuse(fmt.Sprintf("this step defines atom %d, which an earlier step has defined; a step may define only new atoms and externals", r.numbers[3+i]))
		}
	}
	if r.number("a body type (0 or 1)", 0, 1) == 0 {
		r.takeBody()
		r.program.appendRule(choice, r.head, r.body)
		return
	}
	bound := Weight(r.integer("a lower bound"))
	r.takeWeightedBody()
	r.addWeightRule(Rule{Choice: choice, Head: r.head, Body: r.body, Weights: r.weights, Bound: bound}, r.position)
}

func (r *aspifReader) minimize() {
	level := Level(r.integer("a level"))
	r.takeWeightedBody()
	r.program.terms = slices.Grow(r.program.terms, len(r.body))
	for i, lit := range r.body {
		r.program.AddTerm(Term{Level: level, Weight: r.weights[i], Lit: lit})
	}
}

func (r *aspifReader) heuristic() {
	modifier := Modifier(r.number("a heuristic modifier from 0 to 5", 0, int64(ModifyFalse)))
	atom := r.takeAtom()
	bias, priority := r.number("a bias", -math.MaxInt, math.MaxInt), r.number("a priority", 0, math.MaxInt)
	r.takeBody()
	r.program.appendHeuristic(Heuristic{atom, modifier, int(bias), int(priority), r.body})
}

func (r *aspifReader) takeLit() Lit {
	if r.taken < len(r.numbers) {
		if number := r.numbers[r.taken]; number != 0 && -maxNumber <= number && number <= maxNumber {
			r.taken++
			return r.lit(number)
		}
	}
	r.expected("a literal (an atom from 1 to 4294967295, or its negative)")
	return r.always()
}

// takeBody takes a list of literals, with its length, into body.
func (r *aspifReader) takeBody() {
	r.body = r.body[:0]
	for n := r.count("the number of literals"); n > 0 && r.err == nil; n-- {
		r.body = append(r.body, r.takeLit())
	}
}

// takeWeightedBody takes a list of weighted literals, with its length, into body and weights.
func (r *aspifReader) takeWeightedBody() {
	r.body, r.weights = r.body[:0], r.weights[:0]
	for n := r.count("the number of literals"); n > 0 && r.err == nil; n-- {
		r.body = append(r.body, r.takeLit())
		r.weights = append(r.weights, Weight(r.integer("a weight")))
	}
}
