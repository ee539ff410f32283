package source

import (
	"bytes"
	"fmt"
	"slices"

	"github.com/aspex-solver/aspex/internal/source/syntax"
	"github.com/aspex-solver/aspex/reified"
)

// resolveLiterals takes an atom that the grounder has dropped for what it is: false.
func (r *Result) resolveLiterals(code *Program, request Request) {
	underivable := func(role, name string) reified.Lit {
		r.Missing = append(r.Missing, fmt.Sprintf("No rule can derive the %s atom %s, so it is false in every answer set.", role, name))
		return r.Program.NewAtom().Pos()
	}
	resolve := func(role string, place int, named reified.NamedLit) reified.Lit {
		lit, ok := r.Program.Lookup(named.Name)
		if !ok {
			lit, ok = r.Program.Lookup(queryName(place))
		}
		if !ok {
			lit = underivable(role, named.Name)
		}
		if named.Negative {
			return lit.Not()
		}
		return lit
	}
	for i, named := range request.Query {
		r.Query = append(r.Query, resolve("query", i, named))
	}
	for i, named := range request.Assumed {
		r.Assumed = append(r.Assumed, resolve("assumed", len(request.Query)+i, named))
	}
	if len(r.Program.Queries()) == 0 && !code.unsteered && code.definesQuery() {
		r.Program.AddQuery(underivable("query", "_query"))
	}
}

// definesQuery reports whether the base part has a rule for _query. The ground program cannot
// tell: when the grounder proves the body false, the atom vanishes as if nothing had been asked.
func (p *Program) definesQuery() bool {
	if !slices.ContainsFunc(p.Passages, func(passage *Passage) bool { return passage.mentions("_query") }) {
		return false
	}
	inBase := true
	for _, passage := range p.Passages {
		if passage.mentions("_query", "#program") {
			for statement, err := range passage.Statements() {
				switch {
				case err != nil: // the grounder has accepted the text
				case statement.Keyword() == "#program":
					words := wordsOf(statement)
					inBase = slices.Equal(words, []string{"#program", "base", "."})
				case inBase && bytes.Contains(statement.Text, []byte("_query")) && derivesQuery(wordsOf(statement)):
					return true
				}
			}
		}
		inBase = inBase || passage.EndsFile
	}
	return false
}

// wordsOf returns the tokens of a statement without empty parentheses, since a() is a.
func wordsOf(statement syntax.Statement) []string {
	var words []string
	for _, token := range statement.Tokens() {
		if last := len(words) - 1; token.Text == ")" && last >= 0 && words[last] == "(" {
			words = words[:last]
		} else {
			words = append(words, token.Text)
		}
	}
	return words
}

// derivesQuery reports whether _query is an atom of the head, or the term of a #show.
func derivesQuery(words []string) bool {
	// An element of a head is "atom : condition", or "terms : atom : condition" in an aggregate.
	depth, colons, colonsBeforeAtom, previous := 0, 0, 0, ""
	for i, word := range words[:len(words)-1] {
		switch word {
		case ":-", ":~", "#minimize", "#minimise", "#maximize", "#maximise":
			return false
		case "#count", "#sum", "#min", "#max":
			colonsBeforeAtom = 1
		case "(":
			depth++
		case ")":
			depth--
		case ":":
			colons++
		case ";", "|":
			if depth == 0 && words[0] != "#show" {
				colons = 0
			}
		case "_query":
			if depth == 0 && colons == colonsBeforeAtom &&
				slices.Contains([]string{"", "#show", "{", ";", "|", ",", ":"}, previous) &&
				slices.Contains([]string{":-", ".", "}", ";", "|", ",", ":"}, words[i+1]) {
				return true
			}
		}
		previous = word
	}
	return false
}
