package source

import (
	"errors"
	"fmt"
	"strings"

	"github.com/aspex-solver/aspex/internal/text"
	"github.com/aspex-solver/aspex/reified"
)

// A fault is an error of the loader that gringo would have found too. It knows gringo's place and words for it.
type fault struct {
	error
	file     string
	from, to text.Position
	words    string
}

func (f *fault) Unwrap() error { return f.error }

// location spells a stretch of a file as gringo does.
func location(file string, from, to text.Position) string {
	if from.Line == to.Line {
		return fmt.Sprintf("%s:%d:%d-%d", file, from.Line, from.Column, to.Column)
	}
	return fmt.Sprintf("%s:%d:%d-%d:%d", file, from.Line, from.Column, to.Line, to.Column)
}

// AsGringo spells an error in a source file as gringo would, "FILE:LINE:COLUMNS: error: ...". It returns "" for any other error.
func AsGringo(err error) string {
	if f, ok := errors.AsType[*fault](err); ok {
		return fmt.Sprintf("%s: error: %s\n\n", location(f.file, f.from, f.to), f.words)
	}
	if e, ok := errors.AsType[*reified.Error](err); ok && !strings.HasSuffix(e.File, groundedSuffix) {
		at := text.Position{Line: max(e.Line, 1), Column: max(e.Column, 1)}
		return fmt.Sprintf("%s: error: %s\n\n", location(e.File, at, text.Position{Line: at.Line, Column: at.Column + 1}), e.Message)
	}
	return ""
}

// groundedSuffix follows the name of a program where its ground form is meant.
const groundedSuffix = " (grounded)"
