// Package source loads source files, with all that they include, and has the grounder ground them.
//
// [Load] gives the whole program as clean text, which a caller may scan and rewrite. [Ground] pipes
// that text to the grounder that [Find] gives. The grounder opens no file itself, so no text
// escapes the decoding, and its messages are put back into the names and lines of the files.
package source

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"iter"
	"unicode/utf8"

	"github.com/aspex-solver/aspex/internal/source/syntax"
	"github.com/aspex-solver/aspex/internal/text"
	"github.com/aspex-solver/aspex/reified"
)

// A Program is source code in UTF-8 with bare line feeds, and the criteria files that came with it.
type Program struct {
	// Name is that of the first file with code.
	Name string
	// Passages are the code, in the order in which gringo would read it.
	Passages []*Passage

	files     []string // those that were named, in that order, and then the included ones
	unsteered bool     // see [text.Stream]
	stepwise  bool     // its #program parts are all in use, as under #include <incmode>
	incmode   error    // says where that stands
	criteria  []criteriaFile
	warnings  []string
	repeats   []string // gringo's messages about files that are named again
}

type criteriaFile struct {
	name string
	text []byte
}

// A Passage is the text of a file or, if that has #include statements, a stretch before or after one.
type Passage struct {
	File string
	// Start is the place in File where the text starts.
	Start text.Position
	// EndsFile says that the text runs to the end of File. What follows is in #program base,
	// even if it is the rest of an including file; any other passage hands its part on.
	EndsFile bool

	text []byte
}

// Text returns the text, which the caller must not change.
func (p *Passage) Text() []byte { return p.text }

// Replace gives the grounder another text. It must have as many lines, so that messages stay true.
func (p *Passage) Replace(replacement []byte) error {
	if had, has := countLines(p.text), countLines(replacement); had != has {
		return fmt.Errorf("%s: a text of %d line feeds cannot replace one of %d", p.File, has, had)
	}
	p.text = replacement
	return nil
}

// Statements returns the statements of the text. An error is the last item, and a [*reified.Error].
func (p *Passage) Statements() iter.Seq2[syntax.Statement, error] {
	return func(yield func(syntax.Statement, error) bool) {
		for statement, err := range syntax.Statements(p.text) {
			if unclosed, ok := errors.AsType[*syntax.UnclosedError](err); ok {
				end := p.afterEnd()
				ours := p.Errorf(unclosed.Offset, "%v", unclosed)
				err = &fault{ours, p.File, end, text.Position{Line: end.Line, Column: 2}, "lexer error, unexpected <EOF>\n  " + ours.Error()}
			}
			if !yield(statement, err) {
				return
			}
		}
	}
}

// Position returns the place in the file of an offset into the text.
func (p *Passage) Position(offset int) text.Position {
	at, before := p.Start, p.text[:offset]
	if last := bytes.LastIndexByte(before, '\n'); last >= 0 {
		at = text.Position{Line: at.Line + countLines(before), Column: 1}
		before = before[last+1:]
	}
	at.Column += utf8.RuneCount(before)
	return at
}

// afterEnd returns where gringo would see the end of the file: it ends the last line if that has no line feed.
func (p *Passage) afterEnd() text.Position {
	at := p.Position(len(p.text))
	if at.Column > 1 {
		at = text.Position{Line: at.Line + 1, Column: 1}
	}
	return at
}

// Errorf returns a [*reified.Error] at an offset into the text.
func (p *Passage) Errorf(offset int, format string, arguments ...any) error {
	return inFile(p.File, p.Position(offset).Errorf(format, arguments...))
}

// mentions spares a large instance the scan for statements that it cannot have.
func (p *Passage) mentions(words ...string) bool {
	for _, word := range words {
		if bytes.Contains(p.text, []byte(word)) {
			return true
		}
	}
	return false
}

// read reads the grounder's output together with the criteria files.
func (p *Program) read(ctx context.Context, output reified.Source, keepExternals bool) (*reified.Program, error) {
	stream, err := text.Open(output.Reader)
	if err != nil {
		return nil, inFile(output.Name, err)
	}
	defer stream.Close()
	stream.Unsteered = p.unsteered
	sources := []reified.Source{{Name: output.Name, Reader: stream}}
	for _, file := range p.criteria {
		sources = append(sources, reified.Source{Name: file.name, Reader: bytes.NewReader(file.text)})
	}
	steps, err := reified.ReadSteps(ctx, sources...)
	if err != nil {
		return nil, err
	}
	// Closing the steps writes rules for the externals, so a copy must be taken first.
	open := steps.Program()
	if keepExternals {
		open = open.Clone()
		for _, lit := range steps.Assumptions() {
			open.AddRule(reified.Rule{Body: []reified.Lit{lit.Not()}})
		}
	}
	_, err = steps.Only(ctx)
	return open, err
}

func countLines(content []byte) int { return bytes.Count(content, []byte{'\n'}) }
