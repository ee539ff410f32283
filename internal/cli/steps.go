package cli

import (
	"cmp"
	"context"
	"slices"

	"github.com/aspex-solver/aspex"
	"github.com/aspex-solver/aspex/internal/source"
	"github.com/aspex-solver/aspex/reified"
)

// A step is a program to solve, with the literals that the command line names in it.
type step struct {
	program       *reified.Program
	query, assume []reified.Lit
	solver        *aspex.Solver // nil unless further steps of the same program may follow
	oneOfSeveral  bool
	assumedNames  []string // of the first assumptions; "" for one without a name
	// withGuards returns the step in a program with guards. It is nil if this one has them.
	withGuards func(context.Context) (*step, error)
}

// options returns the given ones, completed for the step.
func (s *step) options(options aspex.Options) aspex.Options {
	options.Query, options.Assume, options.Solver = s.query, s.assume, s.solver
	return options
}

// A feed returns the steps of a run one by one, and nil after the last. It is told whether the one before had an answer.
type feed func(ctx context.Context, satisfiable bool) (*step, error)

func only(s *step) feed {
	return func(context.Context, bool) (next *step, _ error) {
		next, s = s, nil
		return next, nil
	}
}

// feedGround gives the steps of a ground program.
func (j *job) feedGround(ctx context.Context, steps *reified.Steps, named names) (feed, error) {
	if len(j.settings.Blame) > 0 {
		return nil, errBlameNeedsSource
	}
	if !steps.Incremental() || j.singleStep {
		program := steps.Program()
		if err := named.setExternals(program); err != nil {
			return nil, err
		}
		program, err := steps.Only(ctx)
		if err != nil {
			return nil, err
		}
		s, missing := named.resolve(program)
		s.withGuards = j.guardedCopy(s)
		return only(s), missing
	}
	// An atom may come in a later step, so one that is missing is an error only at the end.
	var missing error
	solver, begun := new(aspex.Solver), false
	return func(ctx context.Context, _ bool) (s *step, err error) {
		if begun {
			if more, err := steps.Next(ctx); !more {
				return nil, cmp.Or(err, missing)
			}
		}
		begun = true
		s, missing = named.resolve(steps.Program())
		missing = cmp.Or(missing, named.setExternals(s.program))
		s.assume, s.solver, s.oneOfSeveral = append(s.assume, steps.Assumptions()...), solver, true
		s.withGuards = j.guardedCopy(s)
		return s, nil
	}, nil
}

// feedIncmode grounds one step more each time.
func (j *job) feedIncmode(code *source.Program, request source.Request, named names) feed {
	var last source.Result
	var missing error
	return func(ctx context.Context, satisfiable bool) (*step, error) {
		if request.Steps > 0 && !last.Limits.GoOn(request.Steps, satisfiable) {
			j.console.warn(last.Missing...)
			return nil, missing
		}
		request.Steps++
		result, err := code.Ground(ctx, request)
		if err != nil || !result.Limits.GoOn(0, false) {
			return nil, err
		}
		j.console.warn(slices.DeleteFunc(slices.Clone(result.Warnings), func(w string) bool { return slices.Contains(last.Warnings, w) })...)
		last, missing = result, named.setExternals(result.Program)
		s := named.stepOf(result)
		s.oneOfSeveral, s.withGuards = true, j.groundAgain(code, request, named, result.Warnings)
		return s, nil
	}
}
