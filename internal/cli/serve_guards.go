package cli

import (
	"context"
	"io"
	"slices"

	"github.com/aspex-solver/aspex/internal/cli/request"
)

// withGuards returns the step of a request in the program with guards. That is made when a request first needs it,
// and stays loaded beside the program until the program grows or other places are blamed.
func (l *loadedProgram) withGuards(ctx context.Context, r request.Request, j *job, plain *step) (*step, error) {
	if l.steps != nil {
		return l.guardGround(j, plain)
	}
	if l.guarded == nil || !slices.Equal(l.blamed, j.settings.Blame) {
		grounding := l.grounding
		grounding.Guards, grounding.Blame, grounding.Messages = true, j.settings.Blame, io.Discard
		guarded := &loadedProgram{code: l.code, grounding: grounding}
		warnings, err := guarded.ground(ctx)
		if err != nil {
			return nil, err
		}
		j.console.warn(slices.DeleteFunc(warnings, func(warning string) bool { return slices.Contains(l.warned, warning) })...)
		l.guarded, l.blamed = guarded, j.settings.Blame
	}
	// The two groundings number their atoms differently, but every external has a name.
	for _, symbol := range l.program.Symbols() {
		value, external := l.program.External(symbol.Lit.Atom())
		if !external {
			continue
		}
		lit, known := l.guarded.program.Lookup(symbol.Name)
		if _, external = l.guarded.program.External(lit.Atom()); known && external {
			l.guarded.program.SetExternal(lit.Atom(), value)
		}
	}
	s, _, err := l.guarded.stepFor(ctx, r, j)
	return s, err
}

func (l *loadedProgram) guardGround(j *job, plain *step) (*step, error) {
	if len(j.settings.Blame) > 0 {
		return nil, errBlameNeedsSource
	}
	s := *plain
	if plain.solver == nil { // the request has clauses of its own
		s.program = plain.program.Guarded(l.name)
		return &s, nil
	}
	if l.guarded == nil {
		l.guarded = &loadedProgram{program: plain.program.Guarded(l.name)}
	}
	for _, e := range plain.program.Externals() {
		l.guarded.program.SetExternal(e.Atom, e.Value)
	}
	s.program, s.solver = l.guarded.program, &l.guarded.solver
	return &s, nil
}
