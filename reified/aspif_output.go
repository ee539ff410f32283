package reified

import (
	"bytes"
	"unicode/utf8"

	"github.com/aspex-solver/aspex/internal/text"
)

// The kinds of output statement in aspif 2.
const (
	outputAtom = iota
	outputTerm
	outputCondition
)

// output reads the statement of which the type and one more number have been scanned.
func (r *aspifReader) output() {
	if r.window[r.start] != '0'+aspifOutput {
		r.refuse("expected the statement type 4, found it with leading zeros")
	}
	if r.terms == nil {
		name := r.takeName(r.scanCondition)
		if r.takeBody(); r.err == nil {
			r.showName(name, r.conjunction(r.body...))
		}
		return
	}
	switch r.number("a kind of output from 0 to 2", outputAtom, outputCondition) {
	case outputAtom:
		r.scan(2)
		atom := r.takeAtom()
		if name := r.takeName(r.scanLineEnd); r.err == nil {
			r.showName(name, atom.Pos())
		}
	case outputTerm:
		r.scan(2)
		id := r.count("the number of a term")
		if name := r.takeName(r.scanLineEnd); !r.terms.define(id, name) {
			r.failAt(r.start, refusedTermTwice, id)
		}
	case outputCondition:
		r.scan(allNumbers)
		id := r.count("the number of a term")
		r.takeBody()
		if name, named := r.terms[id]; !named {
			r.failAt(r.start, "expected a statement '4 1 %d' that names the term before its condition, found none", id)
		} else if r.err == nil {
			r.showName(name, r.conjunction(r.body...))
		}
	}
}

// takeName takes a length, which must be the last number scanned, and the name after it.
// scanRest scans what follows an offset, and reports whether it looks like the rest of the statement.
func (r *aspifReader) takeName(scanRest func(at int) bool) []byte {
	size := r.count("the length of a name")
	if !isBlank(r.window[r.at-1]) {
		r.expected("a name")
	}
	// A name may hold line feeds, and so reach beyond the window.
	for r.err == nil && size >= int64(len(r.window)-r.at) {
		if !r.advance(r.start) {
			r.failAt(r.at, "expected a name of %d bytes, found the end of the file: it is truncated", size)
		}
	}
	if r.err != nil {
		return nil
	}
	start := r.at
	return r.window[start:r.nameEnd(start, int(size), scanRest)]
}

// nameEnd finds the end of the name at start, and scans what follows it.
//
// The size counts the bytes that the grounder wrote. Where those were Latin-1, or were taken for
// a code page by a shell that saved them as UTF-16, each has since become a character of several
// bytes. So the name is anything from size bytes to size characters, and the rest of the line tells.
func (r *aspifReader) nameEnd(start, size int, scanRest func(at int) bool) int {
	end := start + size
	if scanRest(end) {
		return end
	}
	longest := start
	for n := 0; n < size && longest < len(r.window)-1; n++ {
		_, width := utf8.DecodeRune(r.window[longest:])
		longest += width
	}
	// Such a name holds a string, so it ends in a quote or a parenthesis.
	if last := end + bytes.LastIndexAny(r.window[end:max(end, longest)], `")`) + 1; scanRest(last) {
		return last
	}
	if scanRest(end); r.window[end] != '\n' && !isBlank(r.window[end]) {
		r.failAt(end, "expected a blank after a name of %d bytes, found %s", size, text.Found(r.window[end:]))
	}
	return end
}

func (r *aspifReader) scanCondition(at int) bool {
	r.at = at
	r.scan(allNumbers)
	return isBlank(r.window[at]) && r.window[r.at] == '\n' && len(r.numbers) > 0 && r.numbers[0] == int64(len(r.numbers)-1)
}

func (r *aspifReader) scanLineEnd(at int) bool {
	r.at = at
	r.scan(allNumbers)
	return r.window[r.at] == '\n' && len(r.numbers) == 0
}
