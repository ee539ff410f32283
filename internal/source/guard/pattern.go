package guard

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/aspex-solver/aspex/internal/source/syntax"
)

// A Pattern is an atom of a requirement, with "_" for each argument that its global variables do not plainly determine.
type Pattern struct {
	// Variables are the parameters of the part, and the global variables that are left in the atom.
	Variables []string

	name      string
	arguments []phrase // nil stands for "_"
}

// patternOf reports false for a literal that is no atom, such as a comparison, and for a pool.
func patternOf(literal phrase, globals, parameters []string) (p Pattern, ok bool) {
	for literal.startsWith("not") {
		literal = literal[1:]
	}
	if literal.startsWith("-") {
		p.name, literal = "-", literal[1:]
	}
	if len(literal) == 0 || !isIdentifier(literal[0].Text) {
		return p, false
	}
	p.name, p.Variables, literal = p.name+literal[0].Text, slices.Clone(parameters), literal[1:]
	if len(literal) == 0 || literal.is("(", ")") {
		return p, true
	}
	for _, unit := range literal.units() {
		if len(unit) < len(literal) || !unit.startsWith("(") || unit.inside().index(";") >= 0 {
			return p, false
		}
	}
	for _, argument := range literal.inside().split(",") {
		if !isMatchable(argument, globals) {
			argument = nil
		}
		p.arguments, p.Variables = append(p.arguments, argument), union(p.Variables, argument.variables())
	}
	return p, true
}

// isMatchable reports whether a term is one value for given global variables, and lets gringo find those from the value.
// That holds for terms without operators, and for a word plus or minus a number.
func isMatchable(term phrase, globals []string) bool {
	if len(term) == 3 && (term[1].Text == "+" || term[1].Text == "-") && term[2].Text[0]-'0' < 10 {
		term = term[:1]
	}
	return !slices.ContainsFunc(term, func(token syntax.Token) bool {
		if isVariable(token.Text) {
			return !slices.Contains(globals, token.Text)
		}
		return !isIdentifier(token.Text) && !strings.ContainsAny(token.Text[:1], `0123456789"(,)`)
	})
}

// With returns the atom with values in place of its variables.
func (p Pattern) With(values map[string]string) string {
	if len(p.arguments) == 0 {
		return p.name
	}
	arguments := make([]string, len(p.arguments))
	for i, argument := range p.arguments {
		words := make([]string, len(argument))
		for k, token := range argument {
			words[k] = cmp.Or(values[token.Text], token.Text)
		}
		arguments[i] = cmp.Or(addUp(words), strings.Join(words, ""), "_")
	}
	return p.name + "(" + strings.Join(arguments, ",") + ")"
}

// addUp returns the value of a sum or difference of two numbers, and "" for any other words.
func addUp(words []string) string {
	if len(words) != 3 {
		return ""
	}
	first, firstErr := strconv.Atoi(words[0])
	second, secondErr := strconv.Atoi(words[1] + words[2])
	if firstErr != nil || secondErr != nil {
		return ""
	}
	return strconv.Itoa(first + second)
}
