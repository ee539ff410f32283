package source

import (
	"fmt"
	"maps"
	"slices"
	"strings"
)

// revealExternals returns statements that give hidden names to all atoms of the predicates that #external declares.
func (p *Program) revealExternals() string {
	statements := map[string]bool{}
	for _, passage := range p.Passages {
		if !passage.mentions("#external") {
			continue
		}
		for statement, err := range passage.Statements() {
			if err == nil && statement.Keyword() == "#external" {
				for _, atom := range generalAtoms(wordsOf(statement)[1:]) {
					statements[fmt.Sprintf("#show _aspex_hidden(%s) : %[1]s.\n", atom)] = true
				}
			}
		}
	}
	return strings.Join(slices.Sorted(maps.Keys(statements)), "")
}

// generalAtoms returns the atom at the start of the words with a variable for each argument. A pool may give it several arities.
func generalAtoms(words []string) (atoms []string) {
	var name string
	if len(words) > 1 && words[0] == "-" {
		name, words = "-", words[1:]
	}
	if len(words) < 2 || reveal("", words[0]) == "" || words[0] == "not" {
		return nil
	}
	if name += words[0]; words[1] != "(" {
		return []string{name}
	}
	depth, variables := 0, "X0"
	for i, word := range words[1:] {
		switch {
		case word == "(":
			depth++
		case depth == 1 && word == ",":
			variables += fmt.Sprintf(",X%d", i)
		case depth == 1 && (word == ";" || word == ")"):
			if atoms, variables = append(atoms, name+"("+variables+")"), "X0"; word == ")" {
				return atoms
			}
		case word == ")":
			depth--
		}
	}
	return atoms
}
