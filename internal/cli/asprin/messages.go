package asprin

import _ "embed" // for the help text

//go:embed help.txt
var help string

// How asprin starts a warning and an error.
const (
	WarningPrefix = "*** Warn : (asprin): "
	ErrorPrefix   = "*** ERROR: (asprin): "
)

// ExitBadOptions is for a mistake in one of asprin's own options.
const ExitBadOptions = 1

// Unknown is the last line of the output after an error.
const Unknown = "UNKNOWN\n"

// Title is the first line of the output, which begins as asprin's does and then says what is running.
func Title(version string) string { return "asprin version 3.1.1 (aspex version " + version + ")" }

// Usage is what --help prints.
func Usage(version string) string { return Title(version) + "\n" + help }
