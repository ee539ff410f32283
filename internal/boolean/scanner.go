package boolean

import (
	"bytes"
	"errors"
	"io"
	"strconv"

	"github.com/aspex-solver/aspex/internal/text"
)

// A scanner reads words and numbers, across lines. It keeps the first fault, and after one it is at the end.
type scanner struct {
	stream *text.Stream
	window []byte // whole lines
	at     int
	err    error
	begun  bool
}

// peek returns the next byte that is no blank, or 0 at the end.
func (s *scanner) peek() byte {
	if !s.begun {
		s.begun, s.window = true, s.stream.Window()
	}
	for s.err == nil {
		for ; s.at < len(s.window); s.at++ {
			if char := s.window[s.at]; char != ' ' && char != '\x1a' && (char < '\t' || char > '\r') {
				return max(char, 1)
			}
		}
		window, err := s.stream.Advance(s.at)
		if s.window, s.at = window, 0; errors.Is(err, io.EOF) {
			break
		}
		s.err = err
	}
	return 0
}

// line returns the rest of the line, and consumes nothing.
func (s *scanner) line() []byte {
	line, _, _ := bytes.Cut(s.window[s.at:], []byte{'\n'})
	return line
}

func (s *scanner) atLineEnd() bool { return len(bytes.TrimSpace(s.line())) == 0 }

// skipComments moves past the lines that start with the mark, and reports whether anything follows them.
func (s *scanner) skipComments(mark byte) bool {
	for s.peek() == mark {
		s.at += len(s.line())
	}
	return s.peek() != 0
}

// take consumes a word if it comes next.
func (s *scanner) take(word string) bool {
	found := s.peek() == word[0] && bytes.HasPrefix(s.window[s.at:], []byte(word))
	if found {
		s.at += len(word)
	}
	return found
}

func (s *scanner) require(word string) {
	if !s.take(word) {
		s.expected("'" + word + "'")
	}
}

// integer reads a number between two bounds. After a fault it returns the one of them that is nearest to 0.
func (s *scanner) integer(what string, low, high int64) int64 {
	if char := s.peek(); char != 0 {
		start := s.at
		if char == '+' || char == '-' {
			s.at++
		}
		for s.window[s.at]-'0' < 10 {
			s.at++
		}
		value, err := strconv.ParseInt(string(s.window[start:s.at]), 10, 64)
		if err == nil && low <= value && value <= high && s.window[s.at] != '.' && s.window[s.at] != '-' {
			return value
		}
		s.at = start
	}
	s.expected(what)
	return min(max(0, low), high)
}

func (s *scanner) expected(what string) {
	if s.peek() == 0 {
		s.fail("expected %s, found the end of the file: it is truncated", what)
	} else {
		s.fail("expected %s, found %s", what, text.Found(s.window[s.at:]))
	}
}

func (s *scanner) fail(format string, arguments ...any) {
	if s.err == nil {
		s.err = s.stream.Position(s.at).Errorf(format, arguments...)
	}
}
