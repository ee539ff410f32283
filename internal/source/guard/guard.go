// Package guard rewrites a requirement in gringo's language, so that the ground program says where it is violated.
//
// The constraint ":- Body." becomes "#show Violated : Body.", where the term Violated is hidden and holds the statement's number and
// its global variables. A choice rule keeps its choice, and its bounds become such a statement. Nothing depends on a shown term,
// so the answer sets in which none of these holds are those of the original program.
package guard

import (
	"bytes"
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/aspex-solver/aspex/internal/source/syntax"
)

// Hidden symbols with these names tell of an instance. Each has the number of its statement first.
const (
	// Violated holds where the instance is violated. Its further arguments are the values of [Requirement.Variables].
	Violated = "_aspex_violated"
	// Derivable exists if a rule can derive some atom that fits a [Pattern]. It has the pattern's index, and the values of its variables.
	Derivable = "_aspex_derivable"
)

// A Requirement is an integrity constraint, or a choice rule with bounds.
type Requirement struct {
	// Variables are the parameters of its part, and then the global variables that tell its instances apart.
	Variables []string
	// Patterns are the atoms that an instance may depend on though no rule can derive them.
	Patterns []Pattern

	choice    string // the rule without its bounds, if it is a choice rule
	violation string // a body
}

// Parse returns the statement as a requirement, if it is one. The parameters are those of its #program part.
func Parse(statement syntax.Statement, parameters []string) (r Requirement, ok bool) {
	if !mayRequire(statement) {
		return r, false
	}
	all := phrase(statement.Tokens())
	if len(all) < 2 || all[len(all)-1].Text != "." {
		return r, false
	}
	head, body := all[:len(all)-1], phrase(nil)
	if neck := head.index(":-"); neck >= 0 {
		head, body = head[:neck], head[neck+1:]
	}
	var denial string
	var unsure []phrase
	switch bounded, isAggregate := parseHeadAggregate(head); {
	case len(head) == 0 || head.is("#false"):
	case isAggregate && len(bounded.left)+len(bounded.right) > 0:
		r.choice, denial, unsure = bounded.choice(body), "not "+bounded.inBody(), bounded.literals()
	case !isAggregate && derivesNothing(head):
		denial = "not " + head.String()
		if head.startsWith("not", "not") {
			denial = head[1:].String()
		}
	default:
		return r, false
	}
	r.violation, r.Variables = conjoin(denial, body.String()), slices.Clone(parameters)
	for _, literal := range parseBody(body) {
		r.Variables, unsure = union(r.Variables, literal.globals()), append(unsure, literal.unsure()...)
	}
	for _, literal := range unsure {
		if pattern, isAtom := patternOf(literal, r.Variables, parameters); isAtom {
			r.Patterns = append(r.Patterns, pattern)
		}
	}
	return r, true
}

// mayRequire spares facts and directives the tokens.
func mayRequire(statement syntax.Statement) bool {
	switch statement.Keyword() {
	case "", "#count", "#sum", "#min", "#max", "#inf", "#sup", "#infimum", "#supremum":
		text := statement.Text
		return !bytes.HasPrefix(text, []byte(":~")) && (bytes.ContainsAny(text, ":{<=>") || bytes.HasPrefix(text, []byte("not")))
	}
	return statement.Keyword() == "#false"
}

// derivesNothing reports whether a head is a single literal that is negated or a comparison. Its rule is a constraint in disguise.
func derivesNothing(head phrase) bool {
	return head.index(";", "|", ",", ":", "&") < 0 && (head.startsWith("not") || head.index("<", "=", ">") >= 0)
}

// conjoin joins parts of a body. A semicolon also ends the condition of a conditional literal, which a comma would not.
func conjoin(parts ...string) string {
	return cmp.Or(strings.Join(slices.DeleteFunc(parts, func(part string) bool { return part == "" }), "; "), "#true")
}

// Rewrite returns the statements that take the place of the requirement, on one line.
func (r Requirement) Rewrite(number int) string {
	show := func(name string, arguments []string, body string) string {
		return fmt.Sprintf("#show _aspex_hidden(%s) : %s. ", Name(name, number, arguments), body)
	}
	text := r.choice + show(Violated, r.Variables, r.violation)
	for i, pattern := range r.Patterns {
		text += show(Derivable, append([]string{strconv.Itoa(i)}, pattern.Variables...), pattern.With(nil))
	}
	return text
}

// Name spells a hidden symbol as gringo does.
func Name(name string, number int, arguments []string) string {
	return name + "(" + strings.Join(append([]string{strconv.Itoa(number)}, arguments...), ",") + ")"
}
