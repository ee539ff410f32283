// Package boolean reads the problems of SAT, MaxSAT and pseudo-Boolean solvers as logic programs.
//
// Each variable becomes an atom that is freely chosen, and shown under its number. All other atoms are defined by
// those, so the answer sets are the models, one for one. What a model costs is on level 0.
package boolean

import (
	"context"
	"errors"
	"fmt"
	"strconv"

	"github.com/aspex-solver/aspex/internal/text"
	"github.com/aspex-solver/aspex/reified"
)

// A Problem is a formula as a program.
type Problem struct {
	Program *reified.Program
	// Variables is the greatest variable. They are numbered from 1.
	Variables int
	// Ceiling has the greatest cost that the file allows, if it gives one.
	Ceiling  []reified.Weight
	Warnings []string
}

// maxVariables keeps a mistyped header from taking all memory.
const maxVariables = 1 << 26

// Read reads a stream whose format is [text.DIMACS] or [text.OPB]. Under maxSAT, each clause of a plain CNF may be
// violated at a cost of 1. Bad input gives a [*reified.Error].
func Read(ctx context.Context, name string, stream *text.Stream, maxSAT bool) (*Problem, error) {
	defer stream.Watch(ctx)()
	r := &reader{Problem: Problem{Program: new(reified.Program)}, scanner: scanner{stream: stream}, name: name, most: maxVariables}
	if stream.Format() == text.OPB {
		r.readOPB()
	} else {
		r.readDIMACS(maxSAT)
	}
	r.finish()
	if fault, ok := errors.AsType[*text.Error](r.err); ok {
		return nil, &reified.Error{File: name, Line: fault.Line, Column: fault.Column, Message: fault.Message}
	} else if r.err != nil {
		return nil, fmt.Errorf("reading %s: %w", name, r.err)
	}
	return &r.Problem, nil
}

type reader struct {
	Problem
	scanner
	name  string
	most  int64 // the greatest variable that is allowed
	atoms map[int64]reified.Atom
	dense []reified.Atom // the atoms of the variables that a header has declared
}

// declare takes the number of variables from a header.
func (r *reader) declare() {
	r.most = r.integer("the number of variables, at most 67108864", 0, maxVariables)
	r.Variables = int(r.most)
	for range r.most {
		r.dense = append(r.dense, r.Program.NewAtom())
	}
}

func (r *reader) atom(variable int64) reified.Atom {
	if variable <= int64(len(r.dense)) {
		return r.dense[variable-1]
	}
	if r.atoms == nil {
		r.atoms = map[int64]reified.Atom{}
	}
	if r.atoms[variable] == 0 {
		r.atoms[variable], r.Variables = r.Program.NewAtom(), max(r.Variables, int(variable))
	}
	return r.atoms[variable]
}

// define returns a new literal that holds when the body of the rule does.
func (r *reader) define(rule reified.Rule) reified.Lit {
	rule.Head = []reified.Atom{r.Program.NewAtom()}
	r.Program.AddRule(rule)
	return rule.Head[0].Pos()
}

// conjunction returns a literal that holds when all of lits do.
func (r *reader) conjunction(lits []reified.Lit) reified.Lit {
	if len(lits) == 1 {
		return lits[0]
	}
	return r.define(reified.Rule{Body: lits})
}

// forbid rules out a conjunction or, with a weight above 0, charges for it.
func (r *reader) forbid(lits []reified.Lit, weight reified.Weight) {
	if weight > 0 {
		r.Program.AddTerm(reified.Term{Weight: weight, Lit: r.conjunction(lits)})
	} else {
		r.Program.AddRule(reified.Rule{Body: lits})
	}
	r.checkProgram()
}

func (r *reader) checkProgram() {
	if err := r.Program.Err(); err != nil {
		r.fail("%v", err)
	}
}

// checkCount warns of a file that has fewer constraints than its header says.
func (r *reader) checkCount(what string, declared, found int64) {
	if found < declared {
		r.Warnings = append(r.Warnings, fmt.Sprintf("%s declares %d %s, but has only %d; it may be truncated.", r.name, declared, what, found))
	}
}

func (r *reader) finish() {
	choice := reified.Rule{Choice: true}
	for variable := int64(1); variable <= int64(r.Variables) && r.err == nil; variable++ {
		choice.Head = append(choice.Head, r.atom(variable))
		r.Program.AddSymbol(reified.Symbol{Name: strconv.FormatInt(variable, 10), Lit: r.atom(variable).Pos()})
	}
	r.Program.AddRule(choice)
	r.checkProgram()
}
