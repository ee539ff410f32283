package clasp

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/aspex-solver/aspex/internal/cli/flags"
	"github.com/aspex-solver/aspex/internal/cli/output"
)

// A Call is what a command line of the tool asks for.
type Call struct {
	// Settings hold what the tool and aspex have in common: the files, the limits and the grounder.
	flags.Settings
	Tool Tool
	// OnlyGrounds says that the grounder's output is the result.
	OnlyGrounds bool
	// Extensions says that the names of atoms in the lparse format may state edges.
	Extensions bool
	// Shows are #show statements to add to the source files.
	Shows string
	// Frame, if not nil, gives the output as the lines of aspex --serve.
	Frame *output.Frame

	question question
	style    style

	groundInput     bool     // clingo has been told to be clasp
	own, grounding  []string // options for aspex's own parser, and for the grounder
	newGrounding    []string // options that older grounders lack, and get only if their output is the result
	files, warnings []string
	configuration   string // the file, if any
	maxSAT          bool   // all clauses of a CNF are soft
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
	err := p.configure()
	if err != nil {
		return nil, err
	}
	if c.Settings, err = flags.Parse(slices.Concat(c.own, []string{"--"}, c.files)); err != nil {
		return nil, err
	}
	if c.GringoOptions, c.Warnings = c.grounding, c.warnings; c.OnlyGrounds {
		c.GringoOptions = append(c.GringoOptions, c.newGrounding...)
	}
	c.style.hasQuietness, c.style.hasAtomFormat = p.seen["quiet"], p.seen["out-atomf"]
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
		found, negated, err := p.lookUp(name)
		switch {
		case err != nil:
			return err
		case negated && hasValue:
			return fmt.Errorf("unknown option: '%s'", name)
		case negated:
			value, hasValue = "no", true
		}
		return p.apply(found, value, hasValue)
	case len(word) > 1 && word[0] == '-':
		return p.applyShort(word[1:])
	default:
		if _, err := strconv.ParseUint(word, 10, 31); err != nil {
			p.call.files = append(p.call.files, word)
			return nil
		}
		models, _, _ := p.lookUp("models")
		return p.apply(models, word, true)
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

// lookUp finds an option by its name or a part of that. A name that starts with no- may negate one.
func (p *parser) lookUp(name string) (found option, negated bool, err error) {
	var matches []option
	positive, hasNo := strings.CutPrefix(name, "no-")
	for _, o := range p.options {
		switch negates := hasNo && slices.Contains(negatable, o.name); {
		case o.name == name, negates && o.name == positive:
			return o, o.name != name, nil
		case !o.exact && name != "" && (strings.HasPrefix(o.name, name) || negates && strings.HasPrefix(o.name, positive)):
			matches = append(matches, o)
		}
	}
	// An option that a later version has added does not take an abbreviation away from an earlier one.
	if older := slices.DeleteFunc(slices.Clone(matches), func(o option) bool { return slices.Contains(added, o.name) }); len(older) > 0 {
		matches = older
	}
	switch len(matches) {
	case 0:
		return option{}, false, fmt.Errorf("unknown option: '%s'", name)
	case 1:
		return matches[0], !strings.HasPrefix(matches[0].name, name), nil
	}
	var names []string
	for _, o := range matches {
		names = append(names, o.name)
	}
	slices.Sort(names)
	return option{}, false, fmt.Errorf("ambiguous option: '%s' could be: %s", name, strings.Join(names, ", "))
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
