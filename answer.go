package aspex

import (
	"errors"

	"github.com/aspex-solver/aspex/internal/solve"
	"github.com/aspex-solver/aspex/reified"
)

// An Answer is an optimal answer set, or the consequences of all of them. Only those from a [Monitor]
// are not proven optimal. It is the caller's to keep.
type Answer struct {
	// Atoms are the shown atoms that hold, in the order of the program's symbols.
	Atoms []string
	// Costs has a number for each criterion of the order: the sum, or how many of its terms are true.
	Costs []reified.Weight
}

// ErrVerify is wrapped by the error for an answer that failed its independent proof.
var ErrVerify = solve.ErrVerify

// ErrGap ends a search whose best answer set is within [Options.Gap]. [Monitor.Best] has that answer set.
var ErrGap = solve.ErrGap

// ErrUnsupported is wrapped by the error for options that are invalid or do not fit the program.
var ErrUnsupported = errors.New("unsupported options")

// An UnfinishedError tells what a search for consequences had proved when it was stopped.
// Shown atoms in neither list are proved not to be consequences.
type UnfinishedError struct {
	// Cause is why the search stopped.
	Cause error
	// Proven atoms are consequences, provided that there is an optimal answer set.
	Proven []string
	// Open atoms are undecided.
	Open []string
}

// Error returns the text of the cause.
func (e *UnfinishedError) Error() string { return e.Cause.Error() }

// Unwrap returns the cause.
func (e *UnfinishedError) Unwrap() error { return e.Cause }

// publicError gives an error of the search the type that callers know.
func publicError(err error) error {
	if unfinished, ok := errors.AsType[*solve.UnfinishedError](err); ok {
		return (*UnfinishedError)(unfinished)
	}
	return err
}
