// Package asprin lets aspex stand in for asprin. It holds all its habits: how it reads a command line,
// what its options mean, and what it prints.
package asprin

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

type option struct {
	name   string
	short  byte
	values int // how many words it takes
	// set gets the first value. It is nil for an option that only tunes asprin's search.
	set func(c *Call, value string) error
}

var options = []option{
	{name: "help", short: 'h', set: (*Call).askForHelp},
	{name: "clingo-help", values: 1, set: (*Call).askForHelp},
	{name: "version", short: 'v', set: func(c *Call, _ string) error { c.Version = true; return nil }},
	{name: "models", short: 'n', values: 1, set: (*Call).setModels},
	{name: "const", short: 'c', values: 1, set: func(c *Call, value string) error { return define(&c.constants, value) }},
	{name: "const-nb", values: 1, set: func(c *Call, value string) error { return define(&c.preferences.Constants, value) }},
	{name: "no-check", set: func(c *Call, _ string) error { c.preferences.NoChecks = true; return nil }},
	{name: "no-asprin-lib", set: func(c *Call, _ string) error { c.preferences.NoLibrary = true; return nil }},
	{name: "project", set: func(c *Call, _ string) error { c.project = true; return nil }},
	{name: "non-optimal", set: func(c *Call, _ string) error { c.nonOptimal = true; return nil }},
	{name: "meta", values: 1, set: (*Call).setMeta},
	{name: "quiet", short: 'q', values: 1, set: (*Call).setQuiet},
	{name: "stats", set: func(c *Call, _ string) error { c.stats = true; return nil }},

	{name: "approximation", values: 1, set: matching(`weak|heuristic`)},
	{name: "on-opt-heur", values: 1, set: matching(`[+-],[sp],-?\d+,\w+`)},
	{name: "dom-heur", values: 2},
	{name: "configs", values: 1},
	{name: "pref-trans-ext", values: 1},
	{name: "preference-unsat"},
	{name: "total-order"},
	{name: "delete-better"},
	{name: "ground-once"},
	{name: "release-last"},
	{name: "clean-up"},
	{name: "no-opt-improving"},
	{name: "volatile-improving"},
	{name: "volatile-optimal"},
	{name: "stats-after-solving"},

	{name: "steps", short: 's', values: 1, set: checkSteps},
	{name: "improve-limit", values: 1, set: refuse("aspex proves its optima; use --time-limit")},
	{name: "print-programs", set: refuse("aspex does not translate preferences into programs")},
	{name: "to-clingo", values: 1, set: refuse("name the file among the others")},
	{name: "benchmark", set: refuse("use --stats")},
	{name: "test", set: refuse("aspex does not carry asprin's tests")},
}

func refuse(reason string) func(*Call, string) error {
	return func(*Call, string) error { return fmt.Errorf("not supported: %s", reason) }
}

func invalid(value string) error { return fmt.Errorf("invalid value: '%s'", value) }

// matching checks a value that has no effect.
func matching(pattern string) func(*Call, string) error {
	return func(_ *Call, value string) error {
		if !regexp.MustCompile(`^(` + pattern + `)$`).MatchString(value) {
			return invalid(value)
		}
		return nil
	}
}

func (c *Call) askForHelp(string) error {
	c.Help = true
	return nil
}

func (c *Call) setModels(value string) error {
	n, err := strconv.ParseUint(strings.TrimSpace(value), 10, strconv.IntSize-1)
	if err != nil {
		return invalid(value)
	}
	c.models = int(n)
	return nil
}

func define(constants *[]string, definition string) error {
	name, value, _ := strings.Cut(definition, "=")
	switch {
	case name == "" || value == "":
		return fmt.Errorf("expected NAME=VALUE, found '%s'", definition)
	case slices.ContainsFunc(*constants, func(earlier string) bool { return strings.HasPrefix(earlier, name+"=") }):
		return fmt.Errorf("the constant %s has two definitions", name)
	}
	*constants = append(*constants, definition)
	return nil
}

func (c *Call) setMeta(value string) error {
	c.query = strings.HasPrefix(value, "query")
	return matching(`(no|simple|query|combine)(,bin|,sat)?`)(c, value)
}

func (c *Call) setQuiet(value string) error {
	level := slices.Index([]string{"0", "1", "2"}, strings.TrimSpace(value))
	if level < 0 {
		return invalid(value)
	}
	c.quiet = quietness(level)
	return nil
}

func checkSteps(_ *Call, value string) error {
	if value != "0" { // which is no limit
		return errors.New("not supported: aspex's steps are not asprin's; use --time-limit")
	}
	return nil
}
