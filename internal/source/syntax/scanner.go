package syntax

import "bytes"

// An UnclosedError is a comment or a script that does not end.
type UnclosedError struct {
	// Offset is where it starts in the scanned text.
	Offset  int
	message string
}

func (e *UnclosedError) Error() string { return e.message }

// A scanner steps over text as gringo's lexer does.
type scanner struct {
	text     []byte
	at       int
	unclosed *UnclosedError
}

func (s *scanner) startsWith(prefix string) bool {
	return len(s.text)-s.at >= len(prefix) && string(s.text[s.at:s.at+len(prefix)]) == prefix
}

// skipBlanks moves past blanks and comments.
func (s *scanner) skipBlanks() {
	for s.at < len(s.text) {
		if char := s.text[s.at]; char == ' ' || char == '\n' || char == '\t' || char == '\r' {
			s.at++
		} else if !s.skipComment() {
			return
		}
	}
}

// skipComment moves past a comment, if one starts here.
func (s *scanner) skipComment() bool {
	switch {
	case s.startsWith("%*"):
		s.skipBlockComment()
	case s.startsWith("%"), s.startsWith("#!"):
		s.skipThrough("\n")
	default:
		return false
	}
	return true
}

// skipBlockComment lets comments nest. A line comment inside hides a "*%" on its line.
func (s *scanner) skipBlockComment() {
	start := s.at
	for depth := 0; s.at < len(s.text); {
		switch {
		case s.startsWith("%*"):
			s.at += 2
			depth++
		case s.startsWith("*%"):
			s.at += 2
			if depth--; depth == 0 {
				return
			}
		case s.startsWith("%"):
			s.skipThrough("\n")
		default:
			s.at++
		}
	}
	s.unclosed = &UnclosedError{start, "the comment that starts here has no '*%'; comments nest, and a '%' inside one hides the rest of its line"}
}

// skipVerbatim moves past a string or a script, if one starts here.
func (s *scanner) skipVerbatim() bool {
	switch start := s.at; {
	case s.startsWith(`"`):
		s.skipString()
	case s.startsWith("#script") && wordEnd(s.text, start+1) == start+len("#script"):
		// gringo does not know the script's language, so an #end in one of its strings ends it too.
		if !s.skipThrough("#end") {
			s.unclosed = &UnclosedError{start, "the script that starts here has no '#end.'"}
		}
	default:
		return false
	}
	return true
}

// skipString stops at the end of the line if the string does not end there, which gringo will report.
func (s *scanner) skipString() {
	for s.at++; s.at < len(s.text) && s.text[s.at] != '\n'; s.at++ {
		if s.text[s.at] == '"' {
			s.at++
			return
		}
		if s.startsWith(`\"`) || s.startsWith(`\\`) {
			s.at++
		}
	}
}

// skipThrough moves behind the next mark, or else to the end of the text.
func (s *scanner) skipThrough(mark string) bool {
	_, rest, found := bytes.Cut(s.text[s.at:], []byte(mark))
	s.at = len(s.text) - len(rest)
	return found
}

func wordEnd(text []byte, at int) int {
	for at < len(text) && isWordByte(text[at]) {
		at++
	}
	return at
}

func isWordByte(char byte) bool {
	return (char|0x20)-'a' < 26 || char-'0' < 10 || char == '_' || char == '\''
}
