package cli

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"sync/atomic"
	"time"

	"github.com/aspex-solver/aspex"
	"github.com/aspex-solver/aspex/internal/cli/flags"
	"github.com/aspex-solver/aspex/internal/cli/limits"
	"github.com/aspex-solver/aspex/internal/cli/output"
	"github.com/aspex-solver/aspex/internal/cli/plot"
	"github.com/aspex-solver/aspex/order"
	"github.com/aspex-solver/aspex/reified"
)

// A job is one run of the command. What its work finds out is atomic,
// because the job may be finished while the work goes on.
type job struct {
	settings  flags.Settings
	console   console
	start     time.Time
	printer   *output.Printer
	watch     limits.Watch
	monitor   aspex.Monitor
	collector collector

	grounding atomic.Bool
	search    atomic.Pointer[search] // nil until the input is accepted
}

// search is what the end of a job needs to know about its solving.
type search struct {
	atoms, rules int
	start        time.Time
	front        *plot.Front // nil without --plot
	// firstAnswer and lastAnswer are durations since start.
	firstAnswer, lastAnswer atomic.Int64
}

func (j *job) work(ctx context.Context) error {
	program, query, err := j.load(ctx)
	if err != nil {
		if ctx.Err() != nil { // then err may be only the echo of a killed grounder
			return context.Cause(ctx)
		}
		return err
	}
	options := j.settings.Solve
	options.Query, options.Monitor = query, &j.monitor
	if _, projects := program.Projection(); projects && j.settings.AutoProject {
		options.Project = aspex.ProjectDirective
	}
	if options.Order, err = order.New(program, j.settings.Order); err != nil {
		return err
	}
	j.console.warn(options.Order.Warnings()...)
	return j.solve(ctx, program, options)
}

func (j *job) solve(ctx context.Context, program *reified.Program, options aspex.Options) error {
	criteria := options.Order.Criteria()
	s := &search{atoms: program.NumAtoms(), rules: program.NumRules(), start: time.Now()}
	if j.settings.Plot != "" {
		if len(criteria) == 0 {
			return errors.New("--plot has no costs to draw: no criterion is in force")
		}
		s.front = newFront(j.settings.Files, criteria)
		if err := s.front.NameAxes(j.settings.PlotAxes); err != nil {
			return fmt.Errorf("--plot-axes: %w", err)
		}
	}
	j.search.Store(s)
	j.printer.Order(criteria)
	if j.settings.Improving {
		j.monitor.OnBest(j.printer.Improvement)
	}
	answers := 0
	for answer, err := range aspex.Solve(ctx, program, options) {
		if err != nil {
			return searchError(err)
		}
		elapsed := int64(time.Since(s.start))
		s.firstAnswer.CompareAndSwap(0, elapsed)
		s.lastAnswer.Store(elapsed)
		if s.front != nil {
			s.front.Add(answer.Costs)
		}
		j.printer.Answer(answer)
		answers++
		j.collector.answered(answers)
	}
	return nil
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
		Ending:   endingOf(err),
		Status:   j.monitor.Status(),
		Unproven: unproven,
		Mode:     j.settings.Solve.Mode,
		Sharded:  j.settings.Solve.Share.Count > 1,
		Times:    output.Times{CPU: limits.CPUTime()},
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

func newFront(files []string, criteria []order.Criterion) *plot.Front {
	names := displayNames(files)
	for i, name := range names {
		names[i] = filepath.Base(name)
	}
	labels := make([]string, len(criteria))
	for i, criterion := range criteria {
		labels[i] = output.Label(criterion)
	}
	return plot.NewFront(strings.Join(names, ", "), labels)
}

func (j *job) writePlot(complete bool) error {
	s := j.search.Load()
	if s == nil || s.front == nil {
		return nil
	}
	if err := os.WriteFile(j.settings.Plot, s.front.SVG(complete), 0o666); err != nil {
		return fmt.Errorf("cannot write %s: %w", j.settings.Plot, systemError(err))
	}
	return nil
}
