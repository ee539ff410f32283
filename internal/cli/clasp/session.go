package clasp

import (
	"context"
	"errors"
	"slices"
	"sync/atomic"

	"github.com/aspex-solver/aspex"
	"github.com/aspex-solver/aspex/internal/boolean"
	"github.com/aspex-solver/aspex/internal/cli/output"
	"github.com/aspex-solver/aspex/internal/text"
	"github.com/aspex-solver/aspex/reified"
)

// A Session is one run in place of the tool. Any goroutine may finish it while another still solves.
type Session struct {
	call    *Call
	monitor *aspex.Monitor
	warn    func(...string)
	report  *report
	formula boolean.Problem // the zero value for a logic program
	plan    atomic.Pointer[plan]
}

// NewSession returns a session that prints to the stream. Its header names the solver and the inputs.
func NewSession(call *Call, stream *output.Stream, version string, inputs []string, monitor *aspex.Monitor, warn func(...string)) *Session {
	return &Session{call: call, monitor: monitor, warn: warn, report: newReport(call, stream, monitor, call.Tool.Title(version), inputs)}
}

// Begin prints the header for a logic program.
func (s *Session) Begin() { s.report.begin(ofPrograms) }

// ReadFormula takes the place of Begin for DIMACS and OPB. It reads the stream, and returns the program to solve.
func (s *Session) ReadFormula(ctx context.Context, name string, stream *text.Stream) (*reified.Program, error) {
	if stream.Format() == text.OPB {
		s.report.begin(ofPseudoBoolean)
	} else {
		s.report.begin(ofClauses)
	}
	if s.call.Extensions {
		s.warn("--parse-ext: the comments of a formula are not read, so what they state is missing.")
	}
	formula, err := boolean.Read(ctx, name, stream, s.call.maxSAT)
	if err != nil {
		return nil, err
	}
	s.warn(formula.Warnings...)
	s.formula = *formula
	return formula.Program, nil
}

// A Refusal is the error for options that do not go with the program.
type Refusal struct{ error }

// errEnough ends a descent that has printed as many answers as were asked for, or one that is good enough.
var errEnough = errors.New("enough answers")

// Solve answers the call's question about one step, and reports whether it had an answer. It calls each after every answer.
func (s *Session) Solve(ctx context.Context, program *reified.Program, options aspex.Options, each func()) (satisfiable bool, err error) {
	err = s.solve(ctx, program, options, each)
	return s.report.hasModels(), err
}

func (s *Session) solve(ctx context.Context, program *reified.Program, options aspex.Options, each func()) error {
	p, err := newPlan(ctx, s.call.question, program, options)
	if err != nil && ctx.Err() != nil {
		return context.Cause(ctx)
	} else if err != nil {
		return Refusal{err}
	}
	if ceiling := s.formula.Ceiling; ceiling != nil && (len(p.options.Ceiling) == 0 || ceiling[0] < p.options.Ceiling[0]) {
		p.options.Ceiling = ceiling
	}
	s.warn(p.warnings...)
	s.plan.Store(p)
	program = p.program
	s.report.start(p, s.formula.Variables)
	ctx, stop := context.WithCancelCause(ctx)
	defer stop(nil)
	s.listen(p, func() { stop(errEnough) })
	defer s.monitor.OnBest(nil)
	switch {
	case p.wantsConsequences():
		err = s.giveConsequences(ctx, program, p)
	case p.opt == oneOptimum:
		_, err = s.descend(ctx, program, p)
	default:
		err = s.list(ctx, program, p, each)
	}
	if errors.Is(err, errEnough) {
		return nil
	}
	return err
}

// listen prints better answers as they come, unless nobody would see or count them.
// Making one takes a pass over the program.
func (s *Session) listen(p *plan, enough func()) {
	limited := p.opt == oneOptimum && p.models > 0
	if !p.optimizes() || !limited && p.enough == nil && s.report.style.atoms != printAll && s.report.style.costs != printAll {
		return
	}
	s.monitor.OnBest(func(answer aspex.Answer) {
		m := s.modelOf(p, answer)
		if found := s.report.improve(m); limited && found >= int64(p.models) || p.isEnough(m.costs) {
			enough()
		}
	})
}

// descend finds one optimum, and returns its costs. They are nil if there is none within the bounds.
func (s *Session) descend(ctx context.Context, program *reified.Program, p *plan) (costs []reified.Weight, err error) {
	defer s.monitor.OnBest(nil)
	options := p.options
	options.Limit = 1
	for answer, err := range aspex.Solve(ctx, program, options) {
		if errors.Is(context.Cause(ctx), errEnough) {
			return nil, errEnough
		}
		if err != nil {
			return nil, err
		}
		m := s.modelOf(p, answer)
		costs = m.costs
		s.report.improve(m)
		s.report.prove()
	}
	if costs == nil || !p.wantsConsequences() {
		s.report.complete()
	}
	return costs, nil
}

// list gives the answer sets, or the optimal ones after those on the way to them.
func (s *Session) list(ctx context.Context, program *reified.Program, p *plan, each func()) error {
	options, given := p.options, 0
	options.Limit = p.models
	for answer, err := range aspex.Solve(ctx, program, options) {
		if err != nil {
			return err
		}
		m := s.modelOf(p, answer)
		if given++; given == 1 && p.opt == allOptima {
			s.report.improve(m)
			s.report.prove()
		}
		s.report.answer(m)
		each()
	}
	if s.monitor.Status().Outcome != aspex.Open || given == 1 && s.isDetermined(ctx, program, options) {
		s.report.complete()
	}
	return nil
}

// maxRecheckedRules bounds the programs that are simplified a second time, only to drop a plus sign.
const maxRecheckedRules = 100_000

// isDetermined reports whether the one answer that was asked for takes no choice. Then clasp says that
// there are no more. A search for one answer does not tell, since it simplifies choices away too.
func (s *Session) isDetermined(ctx context.Context, program *reified.Program, options aspex.Options) bool {
	if s.monitor.Status().Variables > 0 || program.NumRules() > maxRecheckedRules {
		return false
	}
	ctx, stop := context.WithCancel(ctx)
	defer stop()
	options.Monitor, options.Limit, options.Solver, options.OnAnswerSet = new(aspex.Monitor), 0, nil, nil
	for _, err := range aspex.Solve(ctx, program, options) {
		return err == nil && options.Monitor.Status().Variables == 0
	}
	return false
}

// giveConsequences prints the final ones alone, where the tool prints each estimate. Only a server gives estimates too.
func (s *Session) giveConsequences(ctx context.Context, program *reified.Program, p *plan) (err error) {
	var costs []reified.Weight
	if p.optimizes() {
		if costs, err = s.descend(ctx, program, p); costs == nil {
			return err
		}
	}
	options := p.options
	if options.Mode = aspex.Brave; p.enum == cautious {
		options.Mode = aspex.Cautious
	}
	if framed, isServed := s.report.layout.(*framedLayout); isServed {
		defer s.monitor.OnEstimate(nil)
		s.monitor.OnEstimate(func(e aspex.Estimate) {
			proven, _ := p.consequencesOf(e.Proven)
			open, _ := p.consequencesOf(e.Open)
			s.report.stream.Print(func(b []byte) []byte { return framed.estimate(b, s.visible(proven), s.visible(open), costs) })
		})
	}
	for answer, err := range aspex.Solve(ctx, program, options) {
		if err != nil {
			return err
		}
		atoms, counted := p.consequencesOf(answer.Atoms)
		s.report.answer(model{atoms: s.visible(atoms), costs: costs, consequences: true, counted: counted})
	}
	s.report.complete()
	return nil
}

func (s *Session) modelOf(p *plan, answer aspex.Answer) model {
	if p.options.LevelSums {
		answer.Costs = answer.Costs[len(p.options.Order.Criteria()):]
	}
	if !p.prefers {
		answer.Costs = answer.Costs[:len(p.priorities)]
	}
	return model{atoms: s.visible(answer.Atoms), costs: answer.Costs}
}

func (s *Session) visible(atoms []string) []string {
	if s.call.style.hideAuxiliary {
		return slices.DeleteFunc(atoms, isAuxiliary)
	}
	return atoms
}

// Finish prints the summary. It returns the number of answers, whether there are no more, and the first error in writing.
func (s *Session) Finish(summary output.Summary) (answers int64, complete bool, err error) {
	if p := s.plan.Load(); p != nil && p.optimizes() && len(summary.Unproven) > 0 {
		s.report.improve(s.modelOf(p, summary.Unproven[0]))
	}
	return s.report.finish(summary)
}
