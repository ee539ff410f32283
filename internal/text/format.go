package text

import (
	"bytes"
	"errors"
	"io"
)

// A Format is what a file holds, judged by its content.
type Format int

// The formats. Only SourceCode is for a grounder; reified.Read takes or explains all others.
const (
	Empty        Format = iota // nothing but blanks
	Aspif                      // gringo 5's default output
	Lparse                     // the numeric format of lparse and smodels
	Facts                      // a program reified by gringo 3 or gringo 5
	Criteria                   // only optimize/3 and prefer/2 facts, attempts at them, and comments
	SolverOutput               // what clasp and its like print
	DIMACS                     // CNF and WCNF
	OPB                        // pseudo-Boolean constraints
	SourceCode                 // any other text
	Unreadable                 // not text, damaged, or reading failed
)

// So many words show a format that is not made of facts. Blanks of any length may lie between them.
const sniffWords = 2

// firstWords returns up to one word more than that, which proves the others whole.
func firstWords(head []byte) (words [][]byte) {
	for word := range bytes.FieldsSeq(head) {
		if words = append(words, word); len(words) > sniffWords {
			break
		}
	}
	return words
}

// Format looks ahead as far as it must, and consumes nothing. Call it before reading.
func (s *Stream) Format() Format {
	if !s.sniffed {
		s.sniffed = true
		s.format, s.reason = s.sniff()
		if failed := s.err != nil && !errors.Is(s.err, io.EOF); failed {
			s.format, s.reason = Unreadable, s.err
		}
	}
	return s.format
}

// OnlyComments reports whether the format is Criteria for want of any statement.
func (s *Stream) OnlyComments() bool { return s.Format() == Criteria && s.onlyComments }

// Reason explains why the format is SolverOutput, DIMACS, OPB, SourceCode or Unreadable, and is nil otherwise.
// It is an [*Error] unless reading failed.
func (s *Stream) Reason() error {
	s.Format()
	return s.reason
}

func (s *Stream) sniff() (Format, error) {
	var head []byte
	for more := true; more && len(firstWords(head)) <= sniffWords; {
		window, err := s.Advance(0)
		head, more = bytes.TrimLeft(window, " \t\r\n\f\v\x1a"), err == nil
	}
	start := s.Position(s.window - len(head))
	line, _, _ := bytes.Cut(head, []byte{'\n'})
	switch words := firstWords(head); {
	case len(head) == 0:
		return Empty, nil
	case startsNumerically(words, "asp"):
		return Aspif, nil
	case startsNumerically(words, ""):
		return Lparse, nil
	case isSolverOutput(words):
		return SolverOutput, start.Errorf("expected a ground program, found the output of a solver: %s; give aspex the grounder's output instead", Quote(line))
	case hasPrefix(head, "PK\x03\x04"):
		return Unreadable, &Error{Message: "expected a ground program, found a zip archive; unpack it first"}
	}
	format, reason := s.sniffFacts()
	if format != SourceCode {
		return format, reason
	}
	if bytes.IndexByte(s.Window(), 0) >= 0 {
		return Unreadable, &Error{Message: binaryData}
	}
	if other, why := s.sniffOtherProblem(); why != nil {
		return other, why
	}
	return format, reason
}

// startsNumerically reports whether the first word is keyword, or a number if that is empty, and
// a number or nothing follows. No source code starts like this, even one that starts '1 {a} 1'.
func startsNumerically(words [][]byte, keyword string) bool {
	if len(words) == 0 || len(words) > 1 && !allDigits(words[1]) {
		return false
	}
	return string(words[0]) == keyword || keyword == "" && allDigits(words[0])
}

func allDigits(word []byte) bool { return len(bytes.Trim(word, "0123456789")) == 0 }

func isSolverOutput(words [][]byte) bool {
	if len(words) == 0 {
		return false
	}
	first, second := string(words[0]), ""
	if len(words) > 1 {
		second = string(words[1])
	}
	switch first {
	case "Answer:", "Solving...", `{"Solver":`:
		return true
	case "SATISFIABLE", "UNSATISFIABLE", "UNKNOWN": // or a variable, with which a bound may start
		return second == "" || len(wordAt(words[1], 0)) > 0
	case "aspex", "asprin", "clasp", "claspD", "clingo", "pyclingo", "smodels":
		return second == "version"
	}
	return first == "{" && second == `"Solver":` || first == "Reading" && second == "from"
}
