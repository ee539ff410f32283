package cli

import (
	"errors"

	"github.com/aspex-solver/aspex"
	"github.com/aspex-solver/aspex/internal/cli/limits"
	"github.com/aspex-solver/aspex/internal/cli/output"
	"github.com/aspex-solver/aspex/internal/sat"
)

// An ExitCode tells a script how a run ended. The codes are clasp's, where clasp has one.
type ExitCode int

const (
	exitOK          ExitCode = 0
	exitStopped     ExitCode = 1
	exitSomeAnswers ExitCode = 10
	exitStoppedLate ExitCode = 11
	exitNoAnswer    ExitCode = 20
	exitAllAnswers  ExitCode = 30
	exitMemory      ExitCode = 33
	exitBadInput    ExitCode = 65
	exitFault       ExitCode = 70
	// exitClosedPipe is what a shell reports for a command that SIGPIPE has ended.
	exitClosedPipe ExitCode = 141
)

var errInterrupted = errors.New("interrupted")

// A fault is an error of ours, not of the input.
type fault struct{ error }

func (f fault) Unwrap() error { return f.error }

// searchError tells the few errors of a search that the user can mend from our own.
func searchError(err error) error {
	if errors.Is(err, aspex.ErrUnsupported) || errors.Is(err, sat.ErrTooLarge) || endingOf(err) != output.Failed {
		return err
	}
	return fault{err}
}

func endingOf(err error) output.Ending {
	switch {
	case err == nil:
		return output.Regular
	case errors.Is(err, limits.ErrTime):
		return output.TimeLimit
	case errors.Is(err, limits.ErrMemory):
		return output.MemoryLimit
	case errors.Is(err, aspex.ErrGap):
		return output.WithinGap
	case errors.Is(err, errInterrupted):
		return output.Interrupted
	default:
		return output.Failed
	}
}

func failureCode(err error) ExitCode {
	if errors.Is(err, limits.ErrClosedOutput) || limits.ClosedPipe(err) {
		return exitClosedPipe
	}
	if _, ours := errors.AsType[fault](err); ours {
		return exitFault
	}
	return exitBadInput
}

// resultCode is for a run that has not failed.
func resultCode(summary output.Summary, answers int64) ExitCode {
	switch {
	case summary.Ending == output.MemoryLimit:
		return exitMemory
	case summary.Ending != output.Regular && answers > 0:
		return exitStoppedLate
	case summary.Complete() && answers > 0:
		return exitAllAnswers
	case summary.Complete():
		return exitNoAnswer
	case answers > 0:
		return exitSomeAnswers
	default:
		return exitStopped
	}
}
