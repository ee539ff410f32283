package clasp

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/aspex-solver/aspex/internal/cli/flags"
)

// A Call is what a command line of the tool asks for.
type Call struct {
	// Settings hold what the tool and aspex have in common: the files, the limits and the grounder.
	flags.Settings
	Tool Tool
	// OnlyGrounds says that the grounder's output is the result.
	OnlyGrounds bool

	question question
	style    style

	groundInput    bool     // clingo has been told to be clasp
	own, grounding []string // options for aspex's own parser, and for the grounder
	files          []string
}

// Parse reads the arguments as the tool would. Names may be abbreviated, as far as they stay unique.
func Parse(tool Tool, arguments []string) (*Call, error) {
	p := parser{call: &Call{Tool: tool, question: question{models: defaultModels}, style: defaultStyle}, options: optionsOf(tool), rest: arguments, seen: map[string]bool{}}
	for len(p.rest) > 0 {
		if err := p.next(); err != nil {
			return nil, err
		}
	}
	c := p.call
	if c.Help || c.Version {
		return c, nil
	}
	var err error
	if c.Settings, err = flags.Parse(slices.Concat(c.own, []string{"--"}, c.files)); err != nil {
		return nil, err
	}
	c.GringoOptions = c.grounding
	c.style.settle(p.seen["quiet"], p.seen["out-atomf"])
	return c, nil
}

// TakesSource reports whether the files are source code, whatever they look like.
func (c *Call) TakesSource() bool { return c.Tool == Clingo && !c.groundInput }

type parser struct {
	call    *Call
	options []option
	rest    []string
	seen    map[string]bool
}

func (p *parser) pop() string {
	word := p.rest[0]
	p.rest = p.rest[1:]
	return word
}

func (p *parser) next() error {
	switch word := p.pop(); {
	case word == "--":
		p.call.files, p.rest = append(p.call.files, p.rest...), nil
		return nil
	case strings.HasPrefix(word, "--"):
		name, value, hasValue := strings.Cut(word[2:], "=")
		found, err := p.lookUp(name)
		if err != nil {
			return err
		}
		return p.apply(found, value, hasValue)
	case len(word) > 1 && word[0] == '-':
		return p.applyShort(word[1:])
	default:
		name := "file"
		if _, err := strconv.ParseUint(word, 10, 31); err == nil {
			name = "models"
		}
		found, _ := p.lookUp(name)
		return p.apply(found, word, true)
	}
}

// applyShort reads letters that stand for flags, up to one that takes the rest as its value.
func (p *parser) applyShort(letters string) error {
	i := slices.IndexFunc(p.options, func(o option) bool { return o.short == letters[0] })
	if i < 0 {
		return fmt.Errorf("unknown option: '-%s'", letters)
	}
	found, rest := p.options[i], letters[1:]
	if found.arity != flag || rest == "" {
		// Some callers put an option and its value into one word.
		return p.apply(found, strings.TrimSpace(strings.TrimPrefix(rest, "=")), rest != "")
	}
	if err := p.apply(found, "", false); err != nil {
		return err
	}
	return p.applyShort(rest)
}

func (p *parser) lookUp(name string) (option, error) {
	var matches []option
	for _, o := range p.options {
		positive, negated := strings.CutPrefix(name, "no-")
		switch negated = negated && o.arity == negatable; {
		case o.name == name, negated && o.name == positive:
			return o, nil
		case !o.exact && name != "" && (strings.HasPrefix(o.name, name) || negated && strings.HasPrefix(o.name, positive)):
			matches = append(matches, o)
		}
	}
	switch len(matches) {
	case 0:
		return option{}, fmt.Errorf("unknown option: '%s'", name)
	case 1:
		return matches[0], nil
	}
	var names []string
	for _, o := range matches {
		names = append(names, o.name)
	}
	slices.Sort(names)
	return option{}, fmt.Errorf("ambiguous option: '%s' could be: %s", name, strings.Join(names, ", "))
}

func (p *parser) apply(o option, value string, hasValue bool) error {
	if p.seen[o.name] && !o.repeats {
		return fmt.Errorf("multiple occurrences: '%s'", o.name)
	}
	p.seen[o.name] = true
	if o.arity == required && !hasValue {
		if len(p.rest) == 0 {
			return fmt.Errorf("'%s' requires a value", o.name)
		}
		value = p.pop()
	}
	if o.set == nil {
		return nil
	}
	if o.arity == flag && hasValue {
		return fmt.Errorf("'%s' does not take a value", o.name)
	}
	switch err := o.set(p.call, value); {
	case errors.Is(err, errInvalid):
		return fmt.Errorf("'%s' invalid value for: '%s'", value, o.name)
	case err != nil:
		return fmt.Errorf("%s: %w", spell(o.name, value), err)
	}
	return nil
}
