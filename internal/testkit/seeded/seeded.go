// Package seeded runs property tests on the same inputs every time, unless told otherwise.
package seeded

import (
	"flag"
	"strconv"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"
)

// Check tests the property on so many inputs, from a fixed seed.
// The flags -rapid.checks and -rapid.seed override both. It must not run in parallel with itself.
func Check(t *testing.T, inputs int, property func(*rapid.T)) {
	t.Helper()
	setDefault(t, "rapid.checks", strconv.Itoa(inputs))
	setDefault(t, "rapid.seed", "1")
	setDefault(t, "rapid.nofailfile", "true")
	rapid.Check(t, property)
}

// setDefault changes a flag that the command line left alone. Rapid takes its settings in no other way.
func setDefault(t *testing.T, name, value string) {
	t.Helper()
	given := false
	flag.Visit(func(f *flag.Flag) { given = given || f.Name == name })
	if !given {
		require.NoError(t, flag.Lookup(name).Value.Set(value))
	}
}
