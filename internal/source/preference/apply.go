package preference

import (
	"github.com/aspex-solver/aspex/reified"
)

// Types are the rules under #program preference.
type Types interface {
	// Defines reports whether a section has this type, spelt as a grounder does.
	Defines(kind string) bool
	// Apply reports whether any rules apply to statements of these types.
	Apply(kinds map[string]bool) bool
	// Ground grounds those rules together with others.
	Ground(kinds map[string]bool, others string) (*reified.Program, error)
}

// Options say how to take the statements.
type Options struct {
	Types Types
	// NoLibrary leaves the built-in types out, and NoChecks the checks of entries.
	NoLibrary, NoChecks bool
}

// An Outcome is what the statements give beside the order.
type Outcome struct {
	// Formulas has a literal for each formula of every statement.
	Formulas []reified.Lit
	Warnings []string
}

// An application is the state of one call of Apply.
type application struct {
	Options
	Outcome
	*instances
	*builder
	kinds map[string]bool // of all statements
	used  map[*statement]bool
}

// Apply reads the ground statements off a program, and makes the optimized one its order.
func (s *Specification) Apply(program *reified.Program, options Options) (Outcome, error) {
	in, err := s.read(program)
	if err != nil {
		return Outcome{}, err
	}
	a := &application{Options: options, instances: in, builder: newBuilder(program), kinds: map[string]bool{}, used: map[*statement]bool{}}
	for _, d := range s.declarations {
		a.Warnings = append(a.Warnings, d.warnings...)
	}
	for _, one := range in.statements {
		if err := a.admit(one); err != nil {
			return Outcome{}, err
		}
	}
	if in.optimized == nil {
		first := s.declarations[0]
		a.Warnings = append(a.Warnings, first.errorf(first.offset, "no #optimize statement applies, so the preferences are not used").Error())
	} else if err := a.use(in.optimized); err != nil {
		return Outcome{}, err
	}
	a.Formulas = a.each(a.allFormulas())
	var definition *reified.Definition
	if a.NoLibrary || a.Types.Apply(a.kinds) || in.optimized != nil && !a.isPlain(in.optimized, nil, map[*statement]bool{}) {
		if definition, err = a.define(); err != nil {
			return Outcome{}, err
		}
	}
	if root := in.optimized; root != nil {
		if len(program.Terms()) > 0 || len(program.Directives()) > 0 {
			return Outcome{}, root.errorf("#optimize does not go with other criteria, such as _criteria/3 and optimize/3; state them as preferences")
		}
		if definition != nil {
			program.Optimize(&reified.Statement{Name: string(root.name), Origin: root.origin(), Type: reified.StatementType(root.kind), Definition: definition})
		} else {
			program.Optimize(a.build(root))
		}
	}
	return a.Outcome, program.Err()
}

func (a *application) isBuiltIn(s *statement) bool { return !a.NoLibrary && library[s.kind] != "" }

func (a *application) allFormulas() []term {
	var formulas []term
	for _, s := range a.statements {
		formulas = append(formulas, s.formulas()...)
	}
	return distinct(formulas)
}

// admit checks a statement, whether or not it is used.
func (a *application) admit(s *statement) error {
	a.kinds[string(s.kind)] = true
	switch builtIn := a.isBuiltIn(s); {
	case a.NoChecks:
		return nil
	case !builtIn && !a.Types.Defines(string(s.kind)):
		return s.errorf("the type %s is unknown: it is not in the library, and there is no #program preference(%[1]s)", s.kind)
	case !builtIn:
		return nil
	}
	for e, one := range s.entries {
		if s.kind == "poset" && one.position > 2 {
			a.Warnings = append(a.Warnings, s.errorAt(e, "poset orders only the first two positions; write a >> b >> c as a >> b; b >> c").Error())
			break
		}
	}
	return s.checkAsLibrary()
}

// use checks a statement that the order depends on, and its parts.
func (a *application) use(s *statement) error {
	if a.used[s] {
		return nil
	}
	a.used[s] = true
	for _, part := range s.parts {
		if err := a.use(part); err != nil {
			return err
		}
	}
	if !a.isBuiltIn(s) {
		return nil
	}
	return s.checkAsUsed()
}

// isPlain reports whether the library alone gives a statement's relations, apart from what the user's rules add to
// the statement itself. Extended are the statements that they add to. The answers are kept in known.
func (a *application) isPlain(s *statement, extended, known map[*statement]bool) bool {
	plain, ok := known[s]
	if ok {
		return plain
	}
	plain = a.isBuiltIn(s)
	for _, part := range s.parts {
		plain = plain && (!s.isComposite() || !extended[part] && a.isPlain(part, extended, known))
	}
	known[s] = plain
	return plain
}
