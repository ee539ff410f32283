package guard

import (
	"fmt"
	"slices"
	"strings"

	"github.com/aspex-solver/aspex/internal/source/syntax"
)

// A bodyLiteral is a plain literal, an aggregate, or a conditional literal with all of its condition.
type bodyLiteral struct {
	phrase
	conditional bool
}

// parseBody follows gringo: a comma ends a literal unless it stands in a condition, and a semicolon always does.
func parseBody(body phrase) (literals []bodyLiteral) {
	for _, rest := range body.split(";") {
		for len(rest) > 0 {
			end := rest.index(",", ":")
			if end < 0 || rest[end].Text == ":" {
				literals = append(literals, bodyLiteral{rest, end >= 0})
				break
			}
			literals, rest = append(literals, bodyLiteral{phrase: rest[:end]}), rest[end+1:]
		}
	}
	return literals
}

// globals returns the variables that the literal makes global: those outside the elements of aggregates and conditional literals.
func (l bodyLiteral) globals() []string {
	if l.conditional {
		return nil
	}
	return l.variables()
}

// unsure returns the plain literals in it whose atoms need not be derivable. A positive literal of the body must be,
// or else the instance would not exist.
func (l bodyLiteral) unsure() (literals []phrase) {
	start, end := l.braces()
	switch {
	case l.conditional:
		return l.split(":", ",")
	case end > 0:
		return aggregate{function: functionBefore(l.phrase[:start]), elements: l.phrase[start:end]}.literals()
	case l.startsWith("not"):
		return []phrase{l.phrase}
	}
	return nil
}

// An aggregate is "left function { elements } right". The bounds include their comparisons, and the elements their braces.
type aggregate struct {
	left, function, elements, right phrase
}

func parseHeadAggregate(head phrase) (a aggregate, ok bool) {
	start, end := head.braces()
	if end == 0 || head.startsWith("&") {
		return a, false
	}
	function := functionBefore(head[:start])
	return aggregate{head[:start-len(function)], function, head[start:end], head[end:]}, true
}

// functionBefore returns the name of an aggregate at the end of a phrase, if there is one.
func functionBefore(p phrase) phrase {
	for _, name := range [][]string{{"#sum", "+"}, {"#sum"}, {"#count"}, {"#min"}, {"#max"}} {
		if start := len(p) - len(name); start >= 0 && p[start:].is(name...) {
			return p[start:]
		}
	}
	return nil
}

// literals returns those of the elements, without their tuples.
func (a aggregate) literals() (literals []phrase) {
	for _, element := range a.elements.inside().split(";") {
		if colon := element.index(":"); len(a.function) > 0 && colon < 0 {
			continue
		} else if len(a.function) > 0 {
			element = element[colon+1:]
		}
		literals = append(literals, element.split(":", ",")...)
	}
	return literals
}

// choice returns the rule with this head, but without its bounds. gringo drops an instance whose bound is undefined, as a+1 is.
// So a bound that is computed stays in the body.
func (a aggregate) choice(body phrase) string {
	var conditions []string
	for i, bound := range []phrase{a.left, a.right} {
		term := slices.DeleteFunc(slices.Clone(bound), func(token syntax.Token) bool { return len(token.Text) == 1 && strings.ContainsAny(token.Text, "<=>!") })
		if len(term) > 1 {
			conditions = append(conditions, fmt.Sprintf("_AspexBound%d = %s", i, term))
		}
	}
	return fmt.Sprintf("%s%s :- %s. ", a.function, a.elements, conjoin(append(conditions, body.String())...))
}

// inBody returns the head aggregate as one of a body. There "tuple : literal : condition" is "tuple : literal, condition".
func (a aggregate) inBody() string {
	var elements []string
	for _, element := range a.elements.inside().split(";") {
		text := element.String()
		if parts := element.split(":"); len(a.function) > 0 && len(parts) == 3 {
			text = strings.TrimSuffix(fmt.Sprintf("%s : %s, %s", parts[0], parts[1], parts[2]), ", ")
		}
		elements = append(elements, text)
	}
	return fmt.Sprintf("%s %s{ %s } %s", a.left, a.function, strings.Join(elements, "; "), a.right)
}
