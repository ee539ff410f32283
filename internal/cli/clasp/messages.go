package clasp

import (
	_ "embed" // for the help text
	"fmt"
	"strconv"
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

// The versions of the tools whose options aspex takes.
const claspVersion, clingoVersion = "3.4.0", "5.8.0"

// Title is the first line of the output. It begins as the tool's does, since clients look for that, and then says what is running.
func (t Tool) Title(version string) string {
	own := map[Tool]string{Clasp: claspVersion, Clingo: clingoVersion}[t]
	return fmt.Sprintf("%s version %s (aspex version %s)", t, own, version)
}

// Version is what --version prints. Languages are those of the grounder's scripts, as in "with Python 3.11.1, without Lua".
func (t Tool) Version(version, languages string) string {
	text := fmt.Sprintf("%s\nAddress model: %d-bit\n", t.Title(version), strconv.IntSize)
	if t == Clingo {
		text += "Configuration: " + languages + "\n"
	}
	return text
}

// Usage is what --help prints.
func (t Tool) Usage(version string) string {
	return t.Title(version) + "\n" + strings.ReplaceAll(help, "TOOL", string(t))
}

// Prefixes returns how the tool starts a warning and an error.
func (t Tool) Prefixes() (warning, failure string) {
	return fmt.Sprintf("*** Warn : (%s): ", t), fmt.Sprintf("*** ERROR: (%s): ", t)
}
