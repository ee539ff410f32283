package source

import (
	"bytes"
	"io"
	"sort"

	"github.com/aspex-solver/aspex/internal/text"
)

// addedFile stands for our own statements in messages.
const addedFile = "<added by aspex>"

// fileEnd does what the end of a file does: a statement that is still open is an error, and the part is base.
const fileEnd = "#program base.\n"

// A pipe is the grounder's standard input. It serves on every system, and leaves no temporary file behind.
type pipe struct {
	stretches []stretch
	lines     int
	// asGringo puts the end of a file where gringo does, which may be on a line that the file does not have.
	asGringo bool
}

// A stretch is text in the pipe that starts a line there.
type stretch struct {
	line  int // in the pipe
	file  string
	start text.Position // in the file
	text  []byte
	isEnd bool // the text is fileEnd
}

func (p *pipe) addOwn(statements string) {
	p.add(stretch{file: addedFile, start: text.Position{Line: 1, Column: 1}, text: []byte(statements)})
}

func (p *pipe) addPassage(passage *Passage) {
	p.add(stretch{file: passage.File, start: passage.Start, text: passage.text})
	if passage.EndsFile {
		end := passage.Position(len(passage.text))
		if p.asGringo {
			end = passage.afterEnd()
		}
		p.add(stretch{file: passage.File, start: end, text: []byte(fileEnd), isEnd: true})
	}
}

func (p *pipe) add(s stretch) {
	s.line = p.lines + 1
	p.stretches = append(p.stretches, s)
	p.lines += countLines(s.text) + 1
}

// reader gives each stretch and a line feed, which ends a last comment.
func (p *pipe) reader() io.Reader {
	var readers []io.Reader
	for _, s := range p.stretches {
		readers = append(readers, bytes.NewReader(s.text), bytes.NewReader([]byte{'\n'}))
	}
	return io.MultiReader(readers...)
}

// locate returns the stretch that holds a place in the pipe, and the place in its file.
func (p *pipe) locate(at text.Position) (stretch, text.Position) {
	after := sort.Search(len(p.stretches), func(i int) bool { return p.stretches[i].line > at.Line })
	s := p.stretches[max(0, after-1)]
	if s.isEnd {
		return s, s.start
	}
	if at.Line == s.line {
		at.Column += s.start.Column - 1
	}
	at.Line += s.start.Line - s.line
	return s, at
}
