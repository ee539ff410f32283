package cli

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/aspex-solver/aspex/internal/cli/flags"
	"github.com/aspex-solver/aspex/internal/source"
	"github.com/aspex-solver/aspex/internal/text"
	"github.com/aspex-solver/aspex/reified"
)

// names are the atoms that the command line speaks of, spelt as a grounder would.
type names struct {
	query, assume []reified.NamedLit
	queryOption   string
	externals     []flags.External
}

func parseNames(settings *flags.Settings) (n names, err error) {
	if n.queryOption = "--query"; settings.Question == flags.WhyNot {
		n.queryOption = string(flags.WhyNot)
	}
	if n.query, err = parseLiterals(n.queryOption, settings.Queries); err != nil {
		return n, err
	}
	if n.assume, err = parseLiterals("--assume", settings.Assumptions); err != nil {
		return n, err
	}
	seen := map[reified.NamedLit]bool{}
	n.assume = slices.DeleteFunc(n.assume, func(named reified.NamedLit) bool {
		repeats := seen[named]
		seen[named] = true
		return repeats
	})
	for _, external := range settings.Externals {
		name, err := text.Canonical(external.Atom)
		if err != nil {
			return n, fmt.Errorf("--external %q: expected one ground atom, such as a(1): %w", external.Atom, err)
		}
		n.externals = append(n.externals, flags.External{Atom: name, Value: external.Value})
	}
	return n, nil
}

func parseLiterals(option string, typed []string) (lits []reified.NamedLit, err error) {
	for _, literal := range typed {
		atom, negative := strings.TrimSpace(literal), false
		if words := strings.Fields(atom); len(words) > 1 && words[0] == "not" {
			atom, negative = strings.TrimSpace(strings.TrimPrefix(atom, "not")), true
		}
		name, err := text.Canonical(atom)
		if predicate, _, _ := strings.Cut(name, "("); predicate == "not" {
			err = errors.New("not must be followed by a blank and an atom")
		}
		if err != nil {
			return nil, fmt.Errorf("%s %q: expected one ground literal, such as a(1) or not a(1): %w", option, literal, err)
		}
		lits = append(lits, reified.NamedLit{Name: name, Negative: negative})
	}
	return lits, nil
}

// resolve finds the literals in a ground program, which cannot tell a hidden atom from a false one.
// An atom that it does not name gives an error, and is false in the step.
func (n names) resolve(program *reified.Program) (s *step, missing error) {
	find := func(option string, named []reified.NamedLit) (lits []reified.Lit) {
		for _, one := range named {
			lit, known := program.Lookup(one.Name)
			if !known {
				lit, missing = program.NewAtom().Pos(), cmp.Or(missing, unnamed(option, one.Name))
			}
			if one.Negative {
				lit = lit.Not()
			}
			lits = append(lits, lit)
		}
		return lits
	}
	s = &step{program: program, query: find(n.queryOption, n.query), assume: find("--assume", n.assume), assumedNames: spell(n.assume)}
	return s, missing
}

// stepOf returns the step of a program that has been ground for these names.
func (n names) stepOf(result source.Result) *step {
	return &step{program: result.Program, query: result.Query, assume: result.Assumed, assumedNames: spell(n.assume)}
}

func spell(lits []reified.NamedLit) []string {
	texts := make([]string, len(lits))
	for i, named := range lits {
		if texts[i] = named.Name; named.Negative {
			texts[i] = "not " + named.Name
		}
	}
	return texts
}

func unnamed(option, atom string) error {
	return fmt.Errorf("%s: the ground program names no atom %s, which may be hidden rather than false; "+
		"#show it, or give aspex the source files", option, atom)
}

// setExternals sets those that it finds, and returns an error about the first that it does not.
func (n names) setExternals(program *reified.Program) (missing error) {
	if len(n.externals) == 0 {
		return nil
	}
	free := program.FreeExternals()
	for _, external := range n.externals {
		lit, known := program.Lookup(external.Atom)
		switch {
		case !known:
			missing = cmp.Or(missing, fmt.Errorf("--external: the program names no atom %s; declare it with #external and, in a ground program, #show it", external.Atom))
		case !slices.ContainsFunc(free, func(e reified.External) bool { return e.Atom.Pos() == lit }):
			missing = cmp.Or(missing, fmt.Errorf("--external: %s is not external: no #external declares it, a rule derives it, or it has been released", external.Atom))
		default:
			program.SetExternal(lit.Atom(), external.Value)
		}
	}
	return missing
}
