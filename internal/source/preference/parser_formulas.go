package preference

import (
	"fmt"
	"slices"
)

// A simple is an atom, a comparison, #true or #false.
type simple struct {
	text     string // as in the body of a rule
	formula  string
	relation string
}

// formulas reads formulas that commas join.
func (p *parser) formulas() string {
	defer p.restoreDepth(p.depth)
	first := p.formula()
	if p.accept(",") && p.descend() {
		return "and(" + first + "," + p.formulas() + ")"
	}
	return first
}

func (p *parser) formula() string {
	defer p.restoreDepth(p.depth)
	formula, previous := p.unit(), ""
	for (p.peek() == "&" || p.peek() == "|" && !p.isBars(p.at)) && p.descend() {
		// "a & b | c" means what everybody expects.
		if previous == "|" && p.peek() == "&" && len(p.warnings) == 0 {
			p.warnings = append(p.warnings, p.errorf(p.tokens[p.at].Offset,
				"%s: & and | bind equally, so a | b & c is (a | b) & c; add parentheses", p.title()).Error())
		}
		connective := "and("
		if previous = p.next(); previous == "|" {
			connective = "or("
		}
		formula = connective + formula + "," + p.unit() + ")"
	}
	return formula
}

func (p *parser) unit() string {
	defer p.restoreDepth(p.depth)
	switch {
	case !p.descend():
		return ""
	case p.accept("not"):
		return "neg(" + p.unit() + ")"
	case p.peek() == "(" && !p.opensTerm():
		p.next()
		defer p.expect(")")
		return p.formula()
	}
	return p.simple().formula
}

// opensTerm tells "(X+1) > 2" from "(a | b) & c" by what follows the parentheses.
func (p *parser) opensTerm() bool {
	after := p.tokens[min(p.closers[p.at]+1, len(p.tokens)-1)].Text
	return isComparison(after) || isOperator(after)
}

// simple spells the name of an atom as a string, which no constant can replace.
func (p *parser) simple() simple {
	if word := p.peek(); p.accept("#true") || p.accept("#false") {
		return simple{text: word, formula: `atom("` + word + `")`}
	}
	start, before := p.at, len(p.variables)
	left := p.term()
	if isComparison(p.peek()) {
		relation := p.next()
		right := p.term().text
		return simple{left.text + relation + right, fmt.Sprintf("cmp(%q,%s,%s)", relation, left.text, right), relation}
	}
	if left.name == "" && p.err == nil {
		p.at = start
		p.expected("an atom or a comparison")
	}
	if p.current != nil {
		p.current.atoms = append(p.current.atoms, signature{left.name, len(left.arguments)})
		p.addToDomain(left.text, before)
	}
	return simple{text: left.text, formula: "atom" + tuple(slices.Concat([]string{`"` + left.name + `"`}, left.arguments))}
}
