package cli

import (
	"fmt"
	"io"
	"os"

	"golang.org/x/term"

	"github.com/aspex-solver/aspex/internal/cli/progress"
)

// fallbackWidth is for a terminal that does not tell its own.
const fallbackWidth = 80

// A console is standard output and standard error, kept from writing into the progress line.
type console struct {
	out, messages io.Writer
	// interactive says that a person watches out.
	interactive bool
	// progress is nil unless standard error is a terminal.
	progress *progress.Line

	warningPrefix, errorPrefix string
}

func newConsole() console {
	c := console{out: os.Stdout, messages: os.Stderr, interactive: isTerminal(os.Stdout), warningPrefix: "aspex: warning: ", errorPrefix: "aspex: error: "}
	if isTerminal(os.Stderr) {
		c.progress = progress.NewLine(os.Stderr, terminalWidth)
		c.messages = c.progress.Guard(os.Stderr)
		if c.interactive {
			c.out = c.progress.Guard(os.Stdout)
		}
	}
	return c
}

func isTerminal(file *os.File) bool { return term.IsTerminal(int(file.Fd())) }

func terminalWidth() int {
	if width, _, err := term.GetSize(int(os.Stderr.Fd())); err == nil && width > 0 {
		return width
	}
	return fallbackWidth
}

func (c console) warn(warnings ...string) {
	for _, warning := range warnings {
		fmt.Fprintf(c.messages, "%s%s\n", c.warningPrefix, warning)
	}
}

// fail reports err, unless it is only that the reader of the output has had enough.
func (c console) fail(err error) ExitCode {
	code := failureCode(err)
	switch code {
	case exitClosedPipe:
	case exitFault:
		fmt.Fprintf(c.messages, "aspex: internal error: %v\nThis is a fault in aspex; please report it with the input.\n", err)
	default:
		fmt.Fprintf(c.messages, "%s%v\n", c.errorPrefix, err)
	}
	return code
}

// show prints a text that is the whole output.
func (c console) show(text string) ExitCode {
	if _, err := io.WriteString(c.out, text); err != nil {
		return c.fail(writeError(err))
	}
	return exitOK
}

func writeError(err error) error { return fmt.Errorf("cannot write the output: %w", systemError(err)) }
