// Package syntax finds the statements and tokens of gringo's language in clean UTF-8 text.
//
// It knows what hides text from gringo (comments, strings and scripts) and where a statement ends.
// It knows no grammar, so it also scans statements that gringo lacks, and leaves syntax errors to others.
package syntax

import (
	"bytes"
	"iter"
)

// A Statement runs from its first token through its full stop, and through the [...] that may follow.
// The last one of a text may lack its end.
type Statement struct {
	// Offset is where Text starts in the scanned text.
	Offset int
	Text   []byte
}

// End returns the offset after the statement.
func (s Statement) End() int { return s.Offset + len(s.Text) }

// Keyword returns the first token if it is one such as "#include", and "" otherwise.
func (s Statement) Keyword() string {
	if s.Text[0] != '#' {
		return ""
	}
	return string(s.Text[:wordEnd(s.Text, 1)])
}

// Statements returns the statements of a text. A comment or script without an end gives an
// [*UnclosedError] as the last item.
func Statements(text []byte) iter.Seq2[Statement, error] {
	return func(yield func(Statement, error) bool) {
		s := scanner{text: text}
		for s.skipBlanks(); s.at < len(text); s.skipBlanks() {
			start := s.at
			s.skipPast('.')
			end := s.at
			if s.skipBlanks(); s.startsWith("[") {
				s.skipPast(']')
				end = s.at
			}
			if s.unclosed != nil && s.unclosed.Offset < end {
				break
			}
			if !yield(Statement{Offset: start, Text: text[start:end]}, nil) {
				return
			}
		}
		if s.unclosed != nil {
			yield(Statement{}, s.unclosed)
		}
	}
}

// notable are the bytes that may end a statement, or hide its end.
var notable = [256]bool{'.': true, ']': true, '"': true, '%': true, '#': true}

// skipPast moves behind the next closer that is a token of its own.
func (s *scanner) skipPast(closer byte) {
	for s.at < len(s.text) {
		switch char := s.text[s.at]; {
		case !notable[char]:
			s.at++
		case s.startsWith(".."):
			s.at += 2
		case char == closer:
			s.at++
			return
		case !s.skipComment() && !s.skipVerbatim():
			s.at++
		}
	}
}

// A Token is a word, a number, a keyword, a string with its quotes, a script from #script through #end,
// one of ":-", ":~" and "..", or any other single byte.
type Token struct {
	// Offset is where Text starts in the scanned text.
	Offset int
	Text   string
}

// Tokens returns the tokens of the statement, without blanks and comments.
func (s Statement) Tokens() []Token {
	var tokens []Token
	scan := scanner{text: s.Text}
	for scan.skipBlanks(); scan.at < len(s.Text); scan.skipBlanks() {
		start := scan.at
		switch char := s.Text[start]; {
		case scan.skipVerbatim():
		case char == '#' || isWordByte(char):
			scan.at = wordEnd(s.Text, start+1)
		case scan.startsWith(":-"), scan.startsWith(":~"), scan.startsWith(".."):
			scan.at += 2
		default:
			scan.at++
		}
		tokens = append(tokens, Token{Offset: s.Offset + start, Text: string(s.Text[start:scan.at])})
	}
	return tokens
}

// strayBlanks look like nothing, and are errors to gringo. Joined files leave byte-order marks
// and DOS's end mark inside, and web pages leave hard spaces.
var strayBlanks = [...]string{"\uFEFF", "\u00a0", "\x1a", "\f", "\v"}

// NormalizeBlanks overwrites invisible characters between tokens with spaces.
func NormalizeBlanks(text []byte) {
	for _, stray := range strayBlanks {
		if !bytes.Contains(text, []byte(stray)) {
			continue
		}
		for s := (scanner{text: text}); s.at < len(text); {
			if s.startsWith(stray) {
				s.at += copy(text[s.at:], "   "[:len(stray)])
			} else if !notable[text[s.at]] || !s.skipComment() && !s.skipVerbatim() {
				s.at++
			}
		}
	}
}
