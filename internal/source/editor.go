package source

import (
	"bytes"
	"slices"

	"github.com/aspex-solver/aspex/internal/source/syntax"
)

// An editor makes a copy of a passage with some statements replaced, in their order.
type editor struct {
	passage *Passage
	text    []byte
	done    int // in the passage
}

// replace needs a text of as many lines.
func (e *editor) replace(statement syntax.Statement, replacement []byte) {
	e.text = append(append(e.text, e.passage.text[e.done:statement.Offset]...), replacement...)
	e.done = statement.End()
}

func (e *editor) drop(statement syntax.Statement) { e.replace(statement, blank(statement.Text)) }

func (e *editor) result() *Passage {
	if e.done == 0 {
		return e.passage
	}
	edited := *e.passage
	edited.text = slices.Concat(e.text, e.passage.text[e.done:])
	return &edited
}

// blank returns spaces in the shape of a text.
func blank(content []byte) []byte {
	return bytes.Map(func(char rune) rune {
		if char == '\n' {
			return char
		}
		return ' '
	}, content)
}
