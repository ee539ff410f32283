package cli

import (
	"context"
	"errors"
	"io"
	"sync/atomic"
	"time"

	"github.com/aspex-solver/aspex"
	"github.com/aspex-solver/aspex/internal/cli/flags"
	"github.com/aspex-solver/aspex/internal/cli/limits"
	"github.com/aspex-solver/aspex/internal/cli/output"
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
	// unsteered takes the steering atoms for ordinary ones, as other tools do.
	unsteered bool
	printed   io.Writer     // for what scripts print, or nil if that goes with the messages
	formulas  []reified.Lit // of all preference statements
	failure   error         // that ended the run, or nil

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
	var program *reified.Program
	var query []reified.Lit
	if err == nil {
		program, query, err = d.load(ctx, inputs)
	}
	for _, in := range inputs {
		in.Close()
	}
	if err != nil && ctx.Err() != nil { // then err may be only the echo of a killed grounder
		return context.Cause(ctx)
	} else if err != nil {
		return d.explain(err)
	}
	return d.solve(ctx, program, query)
}

// startSearch says that the input is accepted.
func (j *job) startSearch(program *reified.Program) *search {
	s := &search{atoms: program.NumAtoms(), rules: program.NumRules(), start: time.Now()}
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
