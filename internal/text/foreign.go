package text

import (
	"bytes"
	"slices"
	"unicode"
	"unicode/utf8"
)

const binaryData = "expected text, found binary data; unpack it first if it is an archive such as tar"

// isBinary judges the start of a long line, before memory is spent on the rest of it.
func isBinary(line []byte) bool {
	if bytes.IndexByte(line, 0) >= 0 {
		return true
	}
	first, _ := utf8.DecodeRune(line)
	return (first == utf8.RuneError || unicode.IsControl(first) && !unicode.IsSpace(first)) &&
		!slices.ContainsFunc(line, func(char byte) bool { return ' ' <= char && char <= '~' })
}

// sniffOtherProblem names the formats of SAT and pseudo-Boolean solvers, by their first line that
// is no comment. Each such line would be a syntax error in source code.
func (s *Stream) sniffOtherProblem() (Format, error) {
	const advice = "expected a logic program, found %s: %s; aspex reads that format only in place of clasp, with --like clasp"
	for offset := 0; ; {
		if offset == s.window {
			if _, err := s.Advance(0); err != nil {
				return SourceCode, nil
			}
		}
		line, _, _ := bytes.Cut(s.Window()[offset:], []byte{'\n'})
		words := bytes.Fields(line[:min(len(line), usualBufferSize)])
		switch {
		case isOPB(words):
			return OPB, s.Position(offset).Errorf(advice, "a pseudo-Boolean problem in OPB format", Quote(line))
		case len(words) > 0 && words[0][0] == 'c' && mayHideLines(line):
			return SourceCode, nil
		case len(words) == 0, words[0][0] == 'c', words[0][0] == '*':
			offset += len(line) + 1
		case isDIMACS(words):
			return DIMACS, s.Position(offset).Errorf(advice, "a formula in DIMACS format", Quote(line))
		default:
			return SourceCode, nil
		}
	}
}

// mayHideLines reports whether a line, if it is source code, may open a comment or a script.
func mayHideLines(line []byte) bool {
	return bytes.Contains(line, []byte("%*")) || bytes.Contains(line, []byte("#script"))
}

// isDIMACS knows the line "p cnf 2 2" and its kin, and the clauses of weighted files that have no such line.
func isDIMACS(words [][]byte) bool {
	if len(words) < 3 {
		return false
	}
	if string(words[0]) == "p" { // in source code, no word follows an atom
		return len(wordAt(words[1], 0)) > 0 && allDigits(words[2])
	}
	return (string(words[0]) == "h" || isInteger(words[0])) && string(words[len(words)-1]) == "0" &&
		!slices.ContainsFunc(words[1:], func(word []byte) bool { return !isInteger(word) })
}

// isOPB knows the header "* #variable= 2", and an objective or constraint that starts as "+1 x1" does.
func isOPB(words [][]byte) bool {
	if len(words) > 1 && string(words[0]) == "*" {
		return hasPrefix(words[1], "#variable=")
	}
	if len(words) < 2 {
		return false
	}
	if label, rest, found := bytes.Cut(words[0], []byte(":")); found && (string(label) == "min" || string(label) == "max") {
		words = slices.Concat(bytes.Fields(rest), words[1:])
	}
	if len(words) < 2 || !isInteger(words[0]) {
		return false
	}
	variable := bytes.TrimPrefix(words[1], []byte("~"))
	return len(variable) > 1 && variable[0] == 'x' && isDigit(variable[1])
}

func isInteger(word []byte) bool {
	digits := bytes.TrimLeft(word, "+-")
	return len(digits) > 0 && allDigits(digits)
}
