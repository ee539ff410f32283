package clasp

import (
	"context"
	"slices"
	"strings"

	"github.com/aspex-solver/aspex"
	"github.com/aspex-solver/aspex/reified"
)

// A Library reads the options that another tool hands on to clingo's library.
// That tool asks its own question and prints its own output, so options for either are refused.
type Library struct{ parser parser }

// keptInLibrary are the options with an effect that suits any question.
var keptInLibrary = strings.Fields("heuristic dom-mod sign-def sign-def-disj seed rand-freq rand-prob shuffle configuration " +
	"parse-ext preserve-facts parallel-mode time-limit solve-limit warn keep-facts " +
	"verify engine techniques memory-limit cpu-profile gringo")

// NewLibrary returns a reader for the tool of that name.
func NewLibrary(tool string) *Library {
	options, refusal := optionsOf(Clingo), refuse("it has no meaning in place of "+tool)
	for i, o := range options {
		switch {
		case o.name == "enum-mode":
			options[i].set = func(c *Call, value string) error {
				if err := c.setEnumMode(value); err != nil || c.question.enum == answerSets {
					return err
				}
				return refusal(c, value)
			}
		case o.set != nil && !slices.Contains(keptInLibrary, o.name):
			options[i].set = refusal
		}
	}
	return &Library{parser{call: &Call{Tool: Clingo}, options: options, seen: map[string]bool{}}}
}

// Take reads the option at the start of the words, and returns those that follow it and its value.
func (l *Library) Take(words []string) (rest []string, err error) {
	l.parser.rest = words
	err = l.parser.next()
	return l.parser.rest, err
}

// Options returns what has been taken, as options for aspex's own parser and for the grounder.
func (l *Library) Options() (own, grounding, warnings []string, err error) {
	err = l.parser.configure()
	return l.parser.call.own, l.parser.call.grounding, l.parser.call.warnings, err
}

// Guide makes a search of the program follow the options on heuristics and seeds.
func (l *Library) Guide(ctx context.Context, program *reified.Program, options *aspex.Options) error {
	_, err := l.parser.call.question.guide(ctx, program, nil, options)
	return err
}
