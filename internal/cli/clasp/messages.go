package clasp

import (
	_ "embed" // for the help text
	"fmt"
	"strings"
)

//go:embed help.txt
var help string

// The tools' exit codes that aspex does not have.
const (
	ExitBadOptions = 1
	// ExitNoFile is clasp's. clingo takes a missing file for bad input.
	ExitNoFile = 128
)

// Title is the first line of the output, which says that this is not the tool.
func (t Tool) Title(version string) string {
	return fmt.Sprintf("aspex version %s (in place of %s)", version, t)
}

// Usage is what --help prints.
func (t Tool) Usage(version string) string {
	return t.Title(version) + "\n" + strings.ReplaceAll(help, "TOOL", string(t))
}

// Prefixes returns how the tool starts a warning and an error.
func (t Tool) Prefixes() (warning, failure string) {
	return fmt.Sprintf("*** Warn : (%s): ", t), fmt.Sprintf("*** ERROR: (%s): ", t)
}
