package preference

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/aspex-solver/aspex/reified"
)

// define grounds the preference program. It returns nil if that cannot change what the library says of the optimized statement.
func (a *application) define() (*reified.Definition, error) {
	g := a.newGlue(nil)
	ground, err := a.Types.Ground(a.kinds, g.String())
	if err != nil {
		return nil, err
	}
	if err := a.hear(ground); err != nil || a.optimized == nil {
		return nil, err
	}
	if atom := a.forgedIn(ground, g); atom != "" {
		return nil, a.optimized.errorf("the rules of #program preference derive %s, "+
			"but the built-in types read only what #preference statements give", atom)
	}
	// Only the ground rules tell whether the user adds to a built-in type. If so, what is above it cannot be an input.
	extended := a.extendedIn(ground)
	if len(extended) > 0 {
		g = a.newGlue(extended)
		if ground, err = a.Types.Ground(a.kinds, g.String()); err != nil {
			return nil, err
		}
	}
	if g.plain[a.optimized] && !extended[a.optimized] && prune(ground, 0).isEmpty() {
		return nil, nil
	}

	better, ok := ground.Lookup(fmt.Sprintf("better(%s)", a.optimized.name))
	if a.NoLibrary {
		better = ground.NewAtom().Neg()
	} else if !ok {
		better = ground.NewAtom().Pos()
	}
	kept := prune(ground, better)
	definition := &reified.Definition{Program: kept.program, Better: kept.lit(better)}
	for i, in := range g.inputs {
		lit, _ := ground.Lookup(inputAtom(i))
		if in.Atom = kept.atoms[lit.Atom()]; in.Atom == 0 {
			continue
		}
		if in.about != nil {
			if err := a.use(in.about); err != nil {
				return nil, err
			}
			in.Statement = a.build(in.about)
		}
		definition.Inputs = append(definition.Inputs, in.Input)
	}
	return definition, kept.program.Err()
}

// hear follows the facts error/1, warning/1 and error_type/2.
func (a *application) hear(ground *reified.Program) error {
	known := valuesOf(ground)
	var faults []error
	for _, symbol := range ground.Symbols() {
		if !known.isTrue(symbol.Lit) || a.NoChecks {
			continue
		}
		switch name, arguments := term(symbol.Name).split(); name {
		case "error":
			faults = append(faults, a.remark(arguments[0]))
		case "warning":
			a.Warnings = append(a.Warnings, a.remark(arguments[0]).Error())
		case "error_type":
			for _, s := range a.statements {
				if s.kind == arguments[0] && !a.NoLibrary {
					faults = append(faults, s.check(arguments[1]))
				}
			}
		}
	}
	return errors.Join(faults...)
}

// remark joins the arguments of a message. Its place is the first statement that it names, or else the optimized one.
func (a *application) remark(message term) error {
	_, pieces := message.split()
	if len(pieces) == 0 {
		pieces = []term{message}
	}
	var words strings.Builder
	var about *statement
	for _, piece := range pieces {
		if words.WriteString(piece.plain()); about == nil {
			about = a.named[piece]
		}
	}
	if about == nil {
		about = a.optimized
	}
	if about == nil {
		return errors.New(words.String())
	}
	return about.errorf("%s", words.String())
}

// forgedIn returns an atom by which the user's rules would change the entries or formulas of a built-in type, or "".
func (a *application) forgedIn(ground *reified.Program, g *glue) string {
	builtIn := map[term]bool{} // formulas
	for _, s := range a.statements {
		for _, formula := range s.formulas() {
			if a.isBuiltIn(s) && a.used[s] {
				builtIn[public(formula)] = true
			}
		}
	}
	rules, known := make([]int, ground.NumAtoms()+1), valuesOf(ground)
	for i := range ground.NumRules() {
		for _, atom := range ground.Head(i) {
			rules[atom]++
		}
	}
	for _, symbol := range ground.Symbols() {
		forged := false
		switch name, arguments := term(symbol.Name).split(); {
		case g.facts[symbol.Name]:
		case name == "holds", name == "holds'":
			forged = builtIn[arguments[0]] && (known.isTrue(symbol.Lit) || rules[symbol.Lit.Atom()] > 1)
		case name == "preference" && len(arguments) == 2:
			forged = a.isBuiltIn(&statement{kind: arguments[1]})
		case name == "preference":
			owner := a.named[arguments[0]]
			forged = owner != nil && a.isBuiltIn(owner)
		}
		if forged {
			return symbol.Name
		}
	}
	return ""
}

// extendedIn returns the statements of built-in types for whose relations the user has rules.
func (a *application) extendedIn(ground *reified.Program) map[*statement]bool {
	type relationOf struct {
		statement *statement
		ours      reified.Lit
	}
	extended, watched, known := map[*statement]bool{}, map[reified.Atom]relationOf{}, valuesOf(ground)
	for _, s := range a.statements {
		for _, r := range relations {
			lit, exists := ground.Lookup(fmt.Sprintf("%s(%s)", r, s.name))
			if !exists || !a.isBuiltIn(s) {
				continue
			}
			if known.isTrue(lit) {
				extended[s] = true
				continue
			}
			ours, _ := ground.Lookup(fmt.Sprintf("%s%s(%s)", libraryPrefix, r, s.name))
			watched[lit.Atom()] = relationOf{s, ours}
		}
	}
	for i := range ground.NumRules() {
		for _, atom := range ground.Head(i) {
			if w, ok := watched[atom]; ok && !slices.Equal(ground.Body(i), []reified.Lit{w.ours}) {
				extended[w.statement] = true
			}
		}
	}
	return extended
}
