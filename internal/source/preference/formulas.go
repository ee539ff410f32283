package preference

import (
	"strings"

	"github.com/aspex-solver/aspex/reified"
)

// A circuit gives ground formulas their literals. The atoms that it adds are hidden and have stratified
// definitions, so the answer sets stay the same.
type circuit struct {
	program *reified.Program
	lits    map[term]reified.Lit
	taken   map[reified.Lit]bool // by an atom of a formula
}

func (c *circuit) lit(formula term) reified.Lit {
	lit, ok := c.lits[formula]
	if ok {
		return lit
	}
	switch connective, arguments := formula.split(); {
	case connective == "atom":
		lit = c.atom(formula)
	case connective == "neg" && len(arguments) == 1:
		lit = c.lit(arguments[0]).Not()
	case connective == "and" && len(arguments) == 2:
		lit = c.all(c.lit(arguments[0]), c.lit(arguments[1]))
	case connective == "or" && len(arguments) == 2:
		lit = c.any(c.lit(arguments[0]), c.lit(arguments[1]))
	case len(arguments) == 3 && related(arguments[0].plain(), arguments[1], arguments[2]):
		lit = c.all()
	default:
		lit = c.any()
	}
	c.lits[formula] = lit
	return lit
}

// atom gives each atom one of its own, even a fact or one that does not exist, because cp flips them one by one.
func (c *circuit) atom(formula term) reified.Lit {
	lit, exists := c.program.Lookup(atomSymbol + string(formula[len("atom"):]))
	switch {
	case formula == `atom("#true")`:
		return c.all()
	case !exists:
		return c.any()
	case lit.Negative() || c.taken[lit]:
		return c.all(lit)
	}
	c.taken[lit] = true
	return lit
}

// all returns a new atom for a conjunction.
func (c *circuit) all(lits ...reified.Lit) reified.Lit {
	atom := c.program.NewAtom()
	c.program.AddRule(reified.Rule{Head: []reified.Atom{atom}, Body: lits})
	return atom.Pos()
}

// any returns a new atom for a disjunction.
func (c *circuit) any(lits ...reified.Lit) reified.Lit {
	atom := c.program.NewAtom()
	for _, lit := range lits {
		c.program.AddRule(reified.Rule{Head: []reified.Atom{atom}, Body: []reified.Lit{lit}})
	}
	return atom.Pos()
}

func (c *circuit) each(formulas []term) []reified.Lit {
	var lits []reified.Lit
	for _, formula := range formulas {
		lits = append(lits, c.lit(formula))
	}
	return lits
}

// some returns a literal for the disjunction of formulas.
func (c *circuit) some(formulas []term) reified.Lit {
	if len(formulas) == 1 {
		return c.lit(formulas[0])
	}
	return c.any(c.each(formulas)...)
}

// atomOf makes a(1) of the arguments of atom("a",1).
func atomOf(arguments []term) term {
	if len(arguments) == 1 {
		return term(arguments[0].plain())
	}
	var words []string
	for _, argument := range arguments[1:] {
		words = append(words, string(argument))
	}
	return term(arguments[0].plain() + tuple(words))
}

// public returns a formula as the rules of a type see it.
func public(formula term) term {
	connective, arguments := formula.split()
	switch connective {
	case "cmp":
		return formula
	case "atom":
		atom := atomOf(arguments)
		if truth, ok := strings.CutPrefix(string(atom), "#"); ok {
			atom = term("_aspex_" + truth)
		}
		return "atom(" + atom + ")"
	}
	var operands []string
	for _, argument := range arguments {
		operands = append(operands, string(public(argument)))
	}
	return term(connective + tuple(operands))
}

// spell returns a formula as a user writes it.
func spell(formula term) string {
	switch connective, arguments := formula.split(); connective {
	case "atom":
		return string(atomOf(arguments))
	case "neg":
		return "not " + spell(arguments[0])
	case "and":
		return "(" + spell(arguments[0]) + " & " + spell(arguments[1]) + ")"
	case "or":
		return "(" + spell(arguments[0]) + " | " + spell(arguments[1]) + ")"
	}
	return string(formula.get(1)) + " " + formula.get(0).plain() + " " + string(formula.get(2))
}
