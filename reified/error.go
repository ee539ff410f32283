package reified

import (
	"errors"
	"fmt"

	"github.com/aspex-solver/aspex/internal/text"
)

// An Error describes input that is damaged, unsupported, beyond a limit, or not a ground program.
type Error struct {
	// File is the name of the [Source].
	File string
	// Line and Column count from 1, in characters of the decompressed text.
	// They are 0 if the fault lies with the file as a whole.
	Line, Column int
	Message      string
}

// Error returns "file:line:column: message", without the parts that are unknown.
func (e *Error) Error() string {
	switch {
	case e.Line > 0 && e.File != "":
		return fmt.Sprintf("%s:%d:%d: %s", e.File, e.Line, e.Column, e.Message)
	case e.Line > 0:
		return fmt.Sprintf("%d:%d: %s", e.Line, e.Column, e.Message)
	case e.File != "":
		return e.File + ": " + e.Message
	}
	return e.Message
}

// inFile names the file in an error met while reading it.
func inFile(name string, err error) error {
	var fault *text.Error
	if errors.As(err, &fault) {
		return &Error{File: name, Line: fault.Line, Column: fault.Column, Message: fault.Message}
	}
	return fmt.Errorf("reading %s: %w", name, err)
}

// What would change the answers, and is not supported, is refused in the same words in every format.
const (
	refusedTheory        = "theory atoms are not supported"
	refusedSecondStep    = "a second step of an incremental program is not supported here"
	refusedSecondProgram = "found a second program; ground all source files in one call"
)
