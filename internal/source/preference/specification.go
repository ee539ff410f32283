// Package preference reads asprin's #preference and #optimize statements.
//
// A [Specification] turns them into statements for the grounder that show their instances as hidden symbols.
// [Specification.Apply] reads those off the ground program, checks them, and gives the program its order.
package preference

import (
	"bytes"
	"fmt"
	"slices"
	"strings"

	"github.com/aspex-solver/aspex/internal/source/syntax"
)

// The hidden symbols. D counts declarations, and B has the values of a body's variables.
const (
	instanceSymbol = "_aspex_statement" // (D,Name,Type,B)
	entrySymbol    = "_aspex_entry"     // (D,Name,Element,Values,Position,Content,Tuple,B)
	atomSymbol     = "_aspex_atom"      // ("name",Arguments...)
)

// A Specification is the preference statements of a program. The zero value has none.
type Specification struct {
	declarations []*declaration
}

// Empty reports whether no statement has been added.
func (s *Specification) Empty() bool { return len(s.declarations) == 0 }

// Add parses a #preference or #optimize statement, and returns what the grounder is to read in its place.
// That has as many lines, and each element stays on its own.
func (s *Specification) Add(statement syntax.Statement, errorf Errorf) ([]byte, error) {
	d, err := parse(statement, errorf)
	if err != nil {
		return nil, err
	}
	if err := d.checkSafety(); err != nil {
		return nil, err
	}
	index := len(s.declarations)
	s.declarations = append(s.declarations, d)

	var out bytes.Buffer
	done := 0
	keepLines := func(upTo int) {
		out.WriteString(strings.Repeat("\n", bytes.Count(statement.Text[done:upTo], []byte{'\n'})))
		done = upTo
	}
	show(&out, fmt.Sprintf("%s(%d,%s,(%s),%s)", instanceSymbol, index, d.name, d.kind, tuple(distinct(d.body.telling))), d.body.literals)
	if !d.optimizes {
		fmt.Fprintf(&out, "%s:-%s.", declaredAtom(d.name), strings.Join(d.body.literals, ","))
	}
	for i, e := range d.elements {
		keepLines(e.offset - statement.Offset)
		literals := slices.Concat(d.body.literals, distinct(e.condition().literals))
		for _, one := range e.entries {
			show(&out, fmt.Sprintf("%s(%d,%s,%d,%s,%d,%s,%s,%s)", entrySymbol, index, d.name, i, tuple(e.variables),
				one.position, one.content, one.tuple, tuple(distinct(e.body.telling))), literals)
		}
	}
	keepLines(len(statement.Text))
	return out.Bytes(), nil
}

// Reveal returns statements that give a name to each atom that a formula may speak of.
func (s *Specification) Reveal() string {
	var signatures []signature
	for _, d := range s.declarations {
		for _, e := range d.elements {
			signatures = append(signatures, e.atoms...)
		}
	}
	var out bytes.Buffer
	for _, atom := range distinct(signatures) {
		arguments := []string{`"` + atom.name + `"`}
		for i := range atom.arity {
			arguments = append(arguments, fmt.Sprintf("X%d", i))
		}
		show(&out, atomSymbol+tuple(arguments), []string{atom.name + tuple(arguments[1:])})
		out.WriteByte('\n')
	}
	return out.String()
}

// show writes a statement that shows a term, and so leaves alone which of the user's atoms are shown.
func show(out *bytes.Buffer, symbol string, literals []string) {
	fmt.Fprintf(out, "#show _aspex_hidden(%s)", symbol)
	if len(literals) > 0 {
		out.WriteString(": " + strings.Join(literals, ","))
	}
	out.WriteString(". ")
}

// declaredAtom holds for the names of statements. It is hidden even if all atoms are shown.
func declaredAtom(name string) string { return "_aspex_hidden(_aspex_declared(" + name + "))" }

// condition returns the body of the element, written or implicit.
func (e *element) condition() body {
	if len(e.body.literals) > 0 {
		return e.body
	}
	return e.domain
}

// checkSafety finds the variables that nothing binds. The grounder finds the subtler cases, but in our words for them.
func (d *declaration) checkSafety() error {
	check := func(offset int, variables, bound []string) error {
		for _, variable := range variables {
			if !slices.Contains(bound, variable) && !slices.Contains(d.body.bound, variable) {
				return d.errorf(offset, "%s: the variable %s is unsafe: no positive atom of the body binds it", d.title(), variable)
			}
		}
		return nil
	}
	if err := check(d.offset, slices.Concat(d.variables, d.body.telling), nil); err != nil {
		return err
	}
	for _, e := range d.elements {
		if err := check(e.offset, slices.Concat(e.variables, e.body.telling), e.condition().bound); err != nil {
			return err
		}
	}
	return nil
}
