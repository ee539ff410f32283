package preference

import (
	"slices"
	"strings"

	"github.com/aspex-solver/aspex/internal/source/syntax"
)

// pairs are the tokens of two signs that package syntax gives apart.
// "||" is not among them, since it may also be two ends of absolute values.
var pairs = []string{"::", "**", ">>", ">=", "<=", "<>", "!=", "=="}

// tokensOf returns the tokens of a statement, and an empty one for its end.
func tokensOf(statement syntax.Statement) []syntax.Token {
	var tokens []syntax.Token
	add := func(token syntax.Token) {
		if last := len(tokens) - 1; last >= 0 && len(token.Text) == 1 && tokens[last].Offset+1 == token.Offset &&
			slices.Contains(pairs, tokens[last].Text+token.Text) {
			tokens[last].Text += token.Text
		} else {
			tokens = append(tokens, token)
		}
	}
	for _, token := range statement.Tokens() {
		if token.Text == ":-" || token.Text == ":~" { // as in "1::-a"
			add(syntax.Token{Offset: token.Offset, Text: ":"})
			token = syntax.Token{Offset: token.Offset + 1, Text: token.Text[1:]}
		}
		add(token)
	}
	return append(tokens, syntax.Token{Offset: statement.End()})
}

// closersOf gives each "(" the index of its ")", or that of the end.
func closersOf(tokens []syntax.Token) []int {
	closers := make([]int, len(tokens))
	var open []int
	for i, token := range tokens {
		if token.Text == "(" {
			closers[i], open = len(tokens)-1, append(open, i)
		} else if last := len(open) - 1; token.Text == ")" && last >= 0 {
			closers[open[last]], open = i, open[:last]
		}
	}
	return closers
}

func startsIn(word string, low, high byte) bool {
	return word != "" && low <= word[0] && word[0] <= high
}

func isIdentifier(word string) bool {
	return word != "not" && startsIn(strings.TrimLeft(word, "_'"), 'a', 'z')
}

func isVariable(word string) bool { return startsIn(strings.TrimLeft(word, "_'"), 'A', 'Z') }

func isComparison(word string) bool {
	return slices.Contains([]string{"<", "<=", ">", ">=", "=", "==", "!=", "<>"}, word)
}

func isOperator(word string) bool {
	return slices.Contains([]string{"+", "-", "*", "/", `\`, "**", "^", "?", ".."}, word)
}
