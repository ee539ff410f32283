package asprin

import (
	"fmt"
	"slices"
	"strings"

	"github.com/aspex-solver/aspex/internal/cli/clasp"
	"github.com/aspex-solver/aspex/internal/cli/flags"
	"github.com/aspex-solver/aspex/internal/source"
)

// A Call is what a command line of asprin asks for.
type Call struct {
	// Settings hold what asprin and aspex have in common: the files, the limits and the grounder.
	flags.Settings

	models                     int
	project, nonOptimal, query bool
	quiet                      quietness
	stats                      bool

	number           string // the bare one, if any
	clingo           *clasp.Library
	files, constants []string
	preferences      source.PreferenceOptions
}

// A quietness says which answers have their atoms printed.
type quietness uint8

const (
	printAll quietness = iota
	printOptimal
	printNone
)

// A ClingoError is a mistake in an option that asprin hands on to clingo. It ends a run as bad input does.
type ClingoError struct{ error }

// Parse reads the arguments as asprin would. Names may be abbreviated, as far as they stay unique.
func Parse(arguments []string) (*Call, error) {
	c := &Call{models: 1, clingo: clasp.NewLibrary("asprin")}
	for len(arguments) > 0 {
		var err error
		if arguments, err = c.take(arguments); err != nil {
			return nil, err
		}
	}
	if c.Help || c.Version {
		return c, nil
	}
	own, grounding, warnings, err := c.clingo.Options()
	if err != nil {
		return nil, ClingoError{err}
	}
	if c.number != "" { // it overrules --models, wherever that stands
		if err := c.setModels(c.number); err != nil {
			return nil, err
		}
	}
	for _, definition := range c.constants {
		own = append(own, "--const="+definition)
	}
	if c.Settings, err = flags.Parse(slices.Concat(own, []string{"--"}, c.files)); err != nil {
		return nil, err
	}
	c.GringoOptions, c.Warnings = append(c.GringoOptions, grounding...), warnings
	c.Source, c.Solve.Limit = true, c.models
	c.Preferences = c.preferences
	c.Preferences.Strict = true
	if c.query && !c.nonOptimal {
		c.Queries = []string{"query"}
	}
	return c, nil
}

// take reads the file, number or option at the start of the words, and returns the others.
func (c *Call) take(words []string) (rest []string, err error) {
	word, rest := words[0], words[1:]
	switch {
	case word == "--":
		c.files = append(c.files, rest...)
		return nil, nil
	case word != "" && strings.Trim(word, "0123456789") == "":
		c.number = word
		return rest, nil
	case word == flags.Stdin || !strings.HasPrefix(word, "-"):
		c.files = append(c.files, word)
		return rest, nil
	}
	matches, attached := lookUp(word)
	switch len(matches) {
	case 0:
		if rest, err = c.clingo.Take(words); err != nil {
			return nil, ClingoError{err}
		}
		return rest, nil
	case 1:
		if rest, err = c.apply(matches[0], attached, rest); err != nil {
			return nil, fmt.Errorf("--%s: %w", matches[0].name, err)
		}
		return rest, nil
	}
	var names []string
	for _, o := range matches {
		names = append(names, "--"+o.name)
	}
	return nil, fmt.Errorf("ambiguous option: %s could be %s", word, strings.Join(names, ", "))
}

// lookUp returns the options that a word may name, and the value that is attached to it, if any.
func lookUp(word string) (matches []option, attached []string) {
	long, isLong := strings.CutPrefix(word, "--")
	name, value, hasValue := strings.Cut(long, "=")
	if !isLong {
		value, hasValue = strings.TrimPrefix(word[2:], "="), len(word) > 2
	}
	if hasValue {
		attached = []string{value}
	}
	for _, o := range options {
		switch {
		case isLong && o.name == name, !isLong && o.short == word[1]:
			return []option{o}, attached
		case isLong && name != "" && strings.HasPrefix(o.name, name):
			matches = append(matches, o)
		}
	}
	return matches, attached
}

func (c *Call) apply(o option, attached, following []string) (rest []string, err error) {
	words := slices.Concat(attached, following)
	if len(attached) > o.values || len(words) < o.values {
		return nil, fmt.Errorf("expected %s", [...]string{"no value", "a value", "two values"}[o.values])
	}
	if o.set != nil {
		err = o.set(c, strings.Join(words[:min(o.values, 1)], ""))
	}
	return words[o.values:], err
}
