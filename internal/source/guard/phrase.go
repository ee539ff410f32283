package guard

import (
	"iter"
	"slices"
	"strings"

	"github.com/aspex-solver/aspex/internal/source/syntax"
)

// A phrase is some tokens of a statement, in which brackets are balanced unless the statement is malformed.
type phrase []syntax.Token

// String joins the tokens on one line, without comments. Those that touched still do, since "<=" is two of them.
func (p phrase) String() string {
	var text strings.Builder
	for i, token := range p {
		if i > 0 && token.Offset != p[i-1].Offset+len(p[i-1].Text) {
			text.WriteByte(' ')
		}
		text.WriteString(token.Text)
	}
	return text.String()
}

func (p phrase) startsWith(words ...string) bool {
	return len(p) >= len(words) && slices.EqualFunc(p[:len(words)], words, func(token syntax.Token, word string) bool { return token.Text == word })
}

func (p phrase) is(words ...string) bool { return len(p) == len(words) && p.startsWith(words...) }

// units divides the phrase into single tokens, and whole groups in parentheses, braces or the bars of an absolute value.
func (p phrase) units() iter.Seq2[int, phrase] {
	return func(yield func(int, phrase) bool) {
		var open []string
		start, afterTerm := 0, false
		for i, token := range p {
			closes := len(open) > 0 && (token.Text == ")" || token.Text == "}" || token.Text == "|" && afterTerm && open[len(open)-1] == "|")
			if closes {
				open = open[:len(open)-1]
			} else if token.Text == "(" || token.Text == "{" || token.Text == "|" && !afterTerm {
				open = append(open, token.Text)
			}
			afterTerm = closes || isWord(token.Text) && token.Text != "not" || token.Text[0] == '"' || token.Text[0] == '#'
			if len(open) == 0 || i == len(p)-1 {
				if !yield(start, p[start:i+1]) {
					return
				}
				start = i + 1
			}
		}
	}
}

// inside returns a group without its brackets.
func (p phrase) inside() phrase { return p[1:max(len(p)-1, 1)] }

// index returns the place of the first of the words that stands outside all groups, or -1.
func (p phrase) index(words ...string) int {
	for i, unit := range p.units() {
		if len(unit) == 1 && slices.Contains(words, unit[0].Text) {
			return i
		}
	}
	return -1
}

// split cuts the phrase at the separators that stand outside all groups.
func (p phrase) split(separators ...string) (parts []phrase) {
	start := 0
	for i, unit := range p.units() {
		if len(unit) == 1 && slices.Contains(separators, unit[0].Text) {
			parts, start = append(parts, p[start:i]), i+1
		}
	}
	return append(parts, p[start:])
}

// braces returns where the first group in braces starts and ends. Both are 0 if there is none.
func (p phrase) braces() (start, end int) {
	for i, unit := range p.units() {
		if unit[0].Text == "{" {
			return i, i + len(unit)
		}
	}
	return 0, 0
}

// variables returns the named ones outside braces. gringo makes a rule for each alternative of a pool, so a variable
// counts only if all alternatives have it.
func (p phrase) variables() (names []string) {
	for _, unit := range p.units() {
		if len(unit) == 1 && isVariable(unit[0].Text) {
			names = union(names, []string{unit[0].Text})
		}
		if len(unit) == 1 || unit[0].Text == "{" {
			continue
		}
		alternatives := unit.inside().split(";")
		common := alternatives[0].variables()
		for _, alternative := range alternatives[1:] {
			its := alternative.variables()
			common = slices.DeleteFunc(common, func(name string) bool { return !slices.Contains(its, name) })
		}
		names = union(names, common)
	}
	return names
}

func union(names, more []string) []string {
	for _, name := range more {
		if !slices.Contains(names, name) {
			names = append(names, name)
		}
	}
	return names
}

// initial returns the first character of a word after its underscores and primes, or 0.
func initial(word string) byte { return (strings.TrimLeft(word, "_'") + "\x00")[0] }

func isVariable(word string) bool { return initial(word)-'A' < 26 }

func isIdentifier(word string) bool { return initial(word)-'a' < 26 }

func isWord(word string) bool {
	return isVariable(word) || isIdentifier(word) || word[0]-'0' < 10 || word[0] == '_'
}
