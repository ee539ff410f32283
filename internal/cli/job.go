package cli

import (
	"context"
	"errors"
	"fmt"
	"io"
	"maps"
	"slices"
	"sync/atomic"
	"time"

	"github.com/aspex-solver/aspex"
	"github.com/aspex-solver/aspex/internal/cli/flags"
	"github.com/aspex-solver/aspex/internal/cli/limits"
	"github.com/aspex-solver/aspex/internal/cli/output"
	"github.com/aspex-solver/aspex/order"
	"github.com/aspex-solver/aspex/reified"
)

// A job is one run of the command. What its work finds out is atomic,
// because the job may be finished while the work goes on.
type job struct {
	settings  flags.Settings
	console   console
	start     time.Time
	watch     limits.Watch
	monitor   aspex.Monitor
	collector collector
	heap      heapRange
	// unsteered takes the steering atoms for ordinary ones, as other tools do.
	unsteered bool
	// singleStep refuses a program in steps.
	singleStep   bool
	lastWarnings []string // to be given if no further step comes
	warned       []string
	// A server lends its orders to the job of each request, and may want whole answer sets.
	orders      map[string]*order.Order
	onAnswerSet func(holds func(reified.Atom) bool)

	printed  io.Writer     // for what scripts print, or nil if that goes with the messages
	formulas []reified.Lit // of all preference statements
	failure  error         // that ended the run, or nil

	grounding atomic.Bool
	search    atomic.Pointer[search] // nil until the input is accepted
}

// search is what the end of a job needs to know about its solving.
type search struct {
	atoms, rules int
	start        time.Time
	answers      int
	// firstAnswer and lastAnswer are durations since start.
	firstAnswer, lastAnswer atomic.Int64
}

func newJob() *job { return &job{console: newConsole(), start: time.Now()} }

// adopt makes the settings the job's. The warnings of searches under them go to the console.
func (j *job) adopt(settings *flags.Settings) {
	settings.Solve.Warn = func(text string) { j.console.warn(text) }
	j.settings = *settings
	j.console.warn(settings.Warnings...)
}

func (j *job) work(ctx context.Context, d dialect) error {
	inputs, err := j.open(ctx)
	defer func() {
		for _, in := range inputs {
			in.Close()
		}
	}()
	var next feed
	if err == nil {
		next, err = d.load(ctx, inputs)
	}
	var last *step
	satisfiable := false
	for err == nil {
		var s *step
		if s, err = next(ctx, satisfiable); s == nil || err != nil {
			break
		}
		if satisfiable, err = d.solve(ctx, s); err != nil {
			return err
		}
		if j.settings.Explain || j.settings.Question.Explains() { // otherwise its program may be collected
			last = s
		}
	}
	if err == nil && last != nil {
		err = d.conclude(ctx, last, satisfiable)
	}
	if err != nil && ctx.Err() != nil && !errors.Is(err, aspex.ErrVerify) { // then err may be only the echo of a killed grounder
		return context.Cause(ctx)
	} else if err != nil {
		return d.explain(err)
	}
	j.console.warn(j.lastWarnings...)
	return nil
}

func (*job) conclude(context.Context, *step, bool) error { return nil }

// optionsOf returns those of the settings, completed for a step.
func (j *job) optionsOf(s *step) aspex.Options {
	options := s.options(j.settings.Solve)
	options.Monitor, options.OnAnswerSet = &j.monitor, j.onAnswerSet
	return options
}

// orderOf makes an order and gives its warnings, unless an earlier request has one that still fits.
func (j *job) orderOf(s *step, spec order.Spec) (*order.Order, error) {
	key, program := fmt.Sprint(spec), s.program
	if known := j.orders[key]; known != nil && known.Fits(program) {
		return known, nil
	}
	made, err := order.New(program, spec)
	if err != nil {
		return nil, err
	}
	if s.oneOfSeveral { // an early step may lack what the order speaks of
		j.lastWarnings = made.Warnings()
	} else {
		j.console.warn(made.Warnings()...)
	}
	if j.orders != nil {
		maps.DeleteFunc(j.orders, func(_ string, old *order.Order) bool { return !old.Fits(program) || len(j.orders) > maxOrders })
		j.orders[key] = made
	}
	return made, nil
}

const maxOrders = 8

// hasWarned reports whether an earlier step has had the warning.
func (j *job) hasWarned(warning string) bool {
	had := slices.Contains(j.warned, warning)
	if !had {
		j.warned = append(j.warned, warning)
	}
	return had
}

// startSearch says that the input is accepted.
func (j *job) startSearch(program *reified.Program) *search {
	s := &search{atoms: program.NumAtoms(), rules: program.NumRules(), start: time.Now()}
	if before := j.search.Load(); before != nil {
		s.start = before.start
	}
	j.search.Store(s)
	return s
}

func (j *job) noteAnswer(s *search) {
	elapsed := int64(time.Since(s.start))
	s.firstAnswer.CompareAndSwap(0, elapsed)
	s.lastAnswer.Store(elapsed)
	s.answers++
	j.collector.answered(s.answers)
}

// status is the monitor's, with the phases that come before the search.
func (j *job) status() aspex.Status {
	status := j.monitor.Status()
	switch {
	case j.grounding.Load():
		status.Phase = "grounding"
	case status.Phase == "":
		status.Phase = "reading"
	}
	return status
}

// unproven returns the best answer sets of a stopped search, as far as they can be made in time.
func (j *job) unproven() ([]aspex.Answer, error) {
	ctx, cancel := context.WithTimeout(context.Background(), bestDeadline)
	defer cancel()
	answers, err := j.monitor.Best(ctx)
	switch {
	case errors.Is(err, context.DeadlineExceeded):
		j.console.warn("some unproven answer sets are left out: there was no time to put them together and check them.")
	case err != nil:
		return nil, searchError(err)
	}
	return answers, nil
}

func (j *job) summary(err error, unproven []aspex.Answer) output.Summary {
	summary := output.Summary{
		Ending:     endingOf(err),
		Status:     j.monitor.Status(),
		Techniques: j.monitor.Techniques(),
		Claims:     j.monitor.Claims(),
		Unproven:   unproven,
		Levels:     j.monitor.LevelBounds(),
		Mode:       j.settings.Solve.Mode,
		Ranked:     j.settings.Question == flags.Ranked,
		Sampled:    j.settings.Question == flags.Sample,
		Sharded:    j.settings.Solve.Share.Count > 1,
		Times:      output.Times{CPU: limits.CPUTime()},
	}
	summary.Unfinished, _ = errors.AsType[*aspex.UnfinishedError](err)
	if s := j.search.Load(); s != nil {
		summary.Atoms, summary.Rules = s.atoms, s.rules
		last := time.Duration(s.lastAnswer.Load())
		summary.Times.FirstAnswer = time.Duration(s.firstAnswer.Load())
		summary.Times.Solve = time.Since(s.start)
		summary.Times.AfterLast = summary.Times.Solve - last
	}
	summary.Times.Total = time.Since(j.start)
	return summary
}
