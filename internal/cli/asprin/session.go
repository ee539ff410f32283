package asprin

import (
	"context"
	"errors"

	"github.com/aspex-solver/aspex"
	"github.com/aspex-solver/aspex/internal/cli/output"
	"github.com/aspex-solver/aspex/order"
	"github.com/aspex-solver/aspex/reified"
)

// A Session is one run in place of asprin. Any goroutine may finish it while another still solves.
type Session struct {
	call    *Call
	monitor *aspex.Monitor
	warn    func(...string)
	report  report

	// These belong to the goroutine that solves.
	program  *reified.Program
	options  aspex.Options
	formulas *formulaReader
}

// NewSession returns a session that prints to the stream.
func NewSession(call *Call, stream *output.Stream, monitor *aspex.Monitor, warn func(...string)) *Session {
	return &Session{call: call, monitor: monitor, warn: warn, report: report{call: call, stream: stream}}
}

// Begin names the solver and its inputs.
func (s *Session) Begin(version string, inputs []string) { s.report.begin(Title(version), inputs) }

// Accept takes the program, which it may extend, and the formulas of all its statements.
// An error is the fault of the input.
func (s *Session) Accept(ctx context.Context, program *reified.Program, formulas, query []reified.Lit) (err error) {
	// Source code with these has been refused already, but a ground program may have them.
	if _, projects := program.Projection(); projects || len(program.Terms()) > 0 {
		return errors.New("asprin's language has no #minimize and no #project; for these, call aspex by its own name")
	}
	s.program, s.options = program, s.call.Solve
	s.options.Monitor, s.options.Query = s.monitor, query
	if err := s.call.clingo.Guide(ctx, program, &s.options); err != nil {
		return err
	}
	if s.call.nonOptimal {
		program.Optimize(nil)
	} else if program.Optimized() == nil && len(formulas) == 0 { // the reader has warned of unused statements
		s.warn("there is no #optimize statement, so all answer sets count")
	}
	switch {
	case s.call.project:
		projectOnFormulas(program, formulas)
		s.options.Project = aspex.ProjectDirective
	case program.Optimized() != nil && s.options.Limit != 1:
		s.formulas = newFormulaReader(program, formulas)
	}
	if s.options.Order, err = order.New(program, order.Spec{}); err != nil {
		return err
	}
	s.warn(s.options.Order.Warnings()...)
	return nil
}

// Solve lists the answers of the accepted program. It calls each after every one.
func (s *Session) Solve(ctx context.Context, each func()) error {
	optimizes := s.program.Optimized() != nil
	s.report.solving()
	// Making a step of the climb takes a pass over the program. Under a query, asprin has no climb.
	if optimizes && s.call.quiet == printAll && len(s.options.Query) == 0 {
		s.monitor.OnBest(func(answer aspex.Answer) { s.report.step(withoutFormulas(answer.Atoms)) })
	}
	for answer, err := range aspex.Solve(ctx, s.program, s.options) {
		if err != nil {
			return err
		}
		mark := modelFound
		if s.formulas.repeats(answer.Atoms) {
			mark = optimumRepeated
		} else if optimizes {
			mark = optimumFound
		}
		s.report.answer(withoutFormulas(answer.Atoms), mark)
		each()
	}
	return nil
}

// Finish prints the summary, and returns the first error in writing.
func (s *Session) Finish(summary output.Summary) error { return s.report.finish(summary) }
