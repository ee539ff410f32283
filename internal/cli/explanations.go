package cli

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/aspex-solver/aspex"
	"github.com/aspex-solver/aspex/internal/cli/flags"
	"github.com/aspex-solver/aspex/internal/cli/output"
	"github.com/aspex-solver/aspex/internal/source"
	"github.com/aspex-solver/aspex/reified"
)

// conclude gives the explanation that the options ask for. It is about the last step.
func (d *ownDialect) conclude(ctx context.Context, last *step, satisfiable bool) (err error) {
	switch {
	case d.settings.Question.Explains():
	case d.settings.Explain && !satisfiable:
		d.explanation.Store(&output.Explanation{Refuted: d.monitor.Status().Outcome == aspex.NoAnswerSet})
	default:
		return nil
	}
	if last.withGuards != nil {
		if last, err = last.withGuards(ctx); err != nil {
			return err
		}
	}
	if d.settings.Question.Explains() {
		if err := d.askOfRequirements(ctx, last); err != nil || d.monitor.Status().Outcome != aspex.NoAnswerSet {
			return err
		}
	}
	return searchError(d.findConflict(ctx, last))
}

func (d *ownDialect) askOfRequirements(ctx context.Context, s *step) error {
	options, err := d.optionsFor(s)
	if err == nil {
		options.Start, err = readStart(d.settings.Start)
	}
	if err != nil {
		return err
	}
	search := d.startSearch(s.program)
	if d.printer.Order(options.Order.Criteria(), options.Order.Orders()); d.settings.Question == flags.WhyNot {
		return searchError(d.judge(ctx, s, options))
	}
	for relaxation, err := range aspex.Relax(ctx, s.program, options) {
		if s.nameAssumptions(relaxation.Violated); err != nil && relaxation.Violated != nil {
			d.explanation.Store(&output.Explanation{Partial: &relaxation})
		}
		if err != nil {
			return searchError(err)
		}
		d.printer.Relaxation(relaxation)
		d.noteAnswer(search)
	}
	return nil
}

// judge takes the literal of --why-not, which has been looked up as the query.
func (d *ownDialect) judge(ctx context.Context, s *step, options aspex.Options) error {
	options.Query = nil
	judgement, err := aspex.WhyNot(ctx, s.program, s.query[0], options)
	if judgement.Conflict != nil {
		s.nameAssumptions(judgement.Conflict.Requirements)
	}
	if judgement.Verdict == aspex.Optimal {
		d.printer.Answer(aspex.RankedAnswer{Answer: *judgement.With})
	}
	d.explanation.Store(&output.Explanation{Literal: strings.TrimSpace(d.settings.Queries[0]), Judgement: judgement})
	return err
}

// findConflict has a monitor of its own, since the job's holds the result of the search.
func (d *ownDialect) findConflict(ctx context.Context, s *step) error {
	options, refuted := s.options(d.settings.Solve), d.monitor.Status().Outcome == aspex.NoAnswerSet
	options.Monitor = &d.explaining
	conflict, err := aspex.Explain(ctx, s.program, options)
	switch {
	case refuted && conflict == nil && err == nil:
		return errors.New("the program has an answer set once its requirements have guards; does a script ground it differently each time?")
	case refuted && conflict == nil && ctx.Err() != nil:
		conflict = everyRequirement(s)
	}
	if conflict != nil {
		s.nameAssumptions(conflict.Requirements)
	}
	d.explanation.Store(&output.Explanation{Refuted: refuted || conflict != nil, Conflict: conflict})
	return err
}

// maxUnshrunk is the most requirements that can be described in the time after a stop.
const maxUnshrunk = 50_000

// everyRequirement is the conflict of a run that was stopped before it had a smaller one.
func everyRequirement(s *step) *aspex.Conflict {
	if len(s.program.Guards()) > maxUnshrunk {
		return nil
	}
	var all []reified.Requirement
	for guard := range s.program.Guards() {
		all = append(all, s.program.Requirement(guard))
	}
	slices.SortStableFunc(all, func(a, b reified.Requirement) int { return cmp.Or(strings.Compare(a.File, b.File), a.Line-b.Line) })
	for _, lit := range s.assume {
		all = append(all, reified.Requirement{Text: fmt.Sprint(lit), Assumption: lit})
	}
	return &aspex.Conflict{Requirements: all}
}

// nameAssumptions gives them the names that the user has. Several may be one literal, and each is then used once.
func (s *step) nameAssumptions(requirements []reified.Requirement) {
	used := map[int]bool{}
	for i := range requirements {
		r := &requirements[i]
		for k, name := range s.assumedNames {
			if r.Assumption == s.assume[k] && !used[k] && name != "" {
				if used[k], r.Text = true, name; len(r.Underivable) > 0 {
					r.Underivable = []string{name}
				}
				break
			}
		}
	}
}

// guardedCopy is withGuards for a step of a ground program.
func (j *job) guardedCopy(s *step) func(context.Context) (*step, error) {
	return func(context.Context) (*step, error) {
		guarded := *s
		guarded.program, guarded.solver = s.program.Guarded(displayName(j.settings.Files[0])), nil
		return &guarded, nil
	}
}

// groundAgain is withGuards for source files. They have been ground once, with their messages and these warnings.
func (j *job) groundAgain(code *source.Program, request source.Request, named names, warned []string) func(context.Context) (*step, error) {
	if request.Guards {
		return nil
	}
	return func(ctx context.Context) (*step, error) {
		request.Guards, request.Messages, request.Printed = true, io.Discard, nil
		result, err := code.Ground(ctx, request)
		if err != nil {
			return nil, err
		}
		j.console.warn(slices.DeleteFunc(result.Warnings, func(warning string) bool { return slices.Contains(warned, warning) })...)
		_ = named.setExternals(result.Program) // the first grounding has had its errors
		return named.stepOf(result), nil
	}
}

var errBlameNeedsSource = errors.New("--blame needs source files: a ground program has no statements")
