package cli

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"sync/atomic"

	"github.com/aspex-solver/aspex"
	"github.com/aspex-solver/aspex/internal/cli/flags"
	"github.com/aspex-solver/aspex/internal/cli/output"
	"github.com/aspex-solver/aspex/internal/cli/plot"
	"github.com/aspex-solver/aspex/order"
	"github.com/aspex-solver/aspex/reified"
)

// runAsItself runs with aspex's own options and output.
func runAsItself(arguments []string) ExitCode {
	j := newJob()
	settings, err := flags.Parse(arguments)
	switch {
	case err != nil:
		return j.console.fail(err)
	case settings.Help:
		return j.console.show(flags.Help)
	case settings.Version:
		return j.console.show(versionText())
	}
	j.adopt(&settings)
	if settings.Serve {
		j.console.interactive, j.console.progress = true, nil // a client waits for each line
		return j.run(&server{job: j, orders: map[string]*order.Order{}, pending: map[string][]context.CancelCauseFunc{}})
	}
	return j.run(&ownDialect{job: j})
}

type ownDialect struct {
	*job
	printer   *output.Printer
	starts    []aspex.Answer
	front     atomic.Pointer[plot.Front]      // nil without --plot
	selection atomic.Pointer[aspex.Selection] // nil until diverse answers have been chosen
	census    atomic.Pointer[output.Census]   // nil until a count has ended

	explanation atomic.Pointer[output.Explanation]
	explaining  aspex.Monitor // of the search for a conflict
}

func (d *ownDialect) begin(stream *output.Stream) {
	d.settings.Style.Hints = d.console.interactive && !d.settings.Explain && !d.settings.Question.Explains()
	d.printer = output.NewPrinter(stream, d.settings.Style)
	d.printer.Header(version(), displayNames(d.settings.Files))
}

// optionsFor completes the options with what depends on the program.
func (d *ownDialect) optionsFor(s *step) (options aspex.Options, err error) {
	options, spec, program := d.optionsOf(s), d.settings.Order, s.program
	if _, projects := program.Projection(); projects && d.settings.AutoProject {
		options.Project = aspex.ProjectDirective
	}
	if len(program.Terms()) > 0 {
		spec.Default = cmp.Or(spec.Default, d.settings.ImpliedKind)
	}
	if options.Order, err = d.orderOf(s, spec); err != nil {
		return options, err
	}
	if d.settings.OneOptimum && options.Order.Orders() {
		options.Limit = 1
	}
	return options, nil
}

func (d *ownDialect) solve(ctx context.Context, s *step) (satisfiable bool, err error) {
	if explains := d.settings.Question.Explains(); explains && s.oneOfSeveral { // only the last step is asked about
		_, refuted, err := aspex.Core(ctx, s.program, s.options(d.settings.Solve))
		return !refuted, searchError(err)
	} else if explains {
		return true, nil
	}
	options, err := d.optionsFor(s)
	if err != nil {
		return false, err
	}
	if d.search.Load() != nil {
		d.printer.NextStep(d.completed(d.summary(nil, nil)))
		d.selection.Store(nil)
		d.census.Store(nil)
	} else if d.starts, err = readStart(d.settings.Start); err != nil {
		return false, err
	}
	options.Start = d.starts
	if err = d.ask(ctx, s.program, options); errors.Is(err, aspex.ErrStrangeStart) {
		return false, fmt.Errorf("--start %s: it shares no shown atom with the program", displayName(d.settings.Start))
	}
	census := d.census.Load()
	return d.search.Load() != nil && d.search.Load().answers > 0 || d.selection.Load() != nil || census != nil && census.Count.Sign() > 0, err
}

// completed adds to a summary what only this dialect knows.
func (d *ownDialect) completed(summary output.Summary) output.Summary {
	summary.Census, summary.Selection = d.census.Load(), d.selection.Load()
	summary.Explanation, summary.Claims = d.explanation.Load(), append(summary.Claims, d.explaining.Claims()...)
	return summary
}

func readStart(path string) (answers []aspex.Answer, err error) {
	file := os.Stdin
	if path == "" {
		return nil, nil
	} else if path != flags.Stdin {
		if file, err = os.Open(path); err != nil {
			return nil, fmt.Errorf("--start %s: %w", path, systemError(err))
		}
		defer file.Close()
	}
	if answers, err = aspex.ReadAnswers(displayName(path), file); err != nil {
		return nil, fmt.Errorf("--start %w", err)
	}
	return answers, nil
}

func (d *ownDialect) ask(ctx context.Context, program *reified.Program, options aspex.Options) error {
	criteria := options.Order.Criteria()
	counts := d.settings.Question.Counts()
	if d.settings.Plot != "" && !counts {
		if len(criteria) == 0 {
			return errors.New("--plot has no costs to draw: no criterion is in force")
		}
		front := newFront(d.settings.Files, criteria)
		if err := front.NameAxes(d.settings.PlotAxes); err != nil {
			return fmt.Errorf("--plot-axes: %w", err)
		}
		d.front.Store(front)
	}
	s, front := d.startSearch(program), d.front.Load()
	d.printer.Order(criteria, options.Order.Orders())
	if d.settings.Improving {
		d.monitor.OnBest(d.printer.Improvement)
	}
	if counts {
		return d.count(ctx, program, options)
	}
	if d.settings.Question == flags.Diverse {
		return d.diversify(ctx, program, options)
	}
	for answer, err := range d.answers(ctx, program, options) {
		if err != nil {
			return searchError(err)
		}
		if front != nil {
			front.Add(answer.Costs)
		}
		d.printer.Answer(answer)
		d.noteAnswer(s)
	}
	return nil
}

func (d *ownDialect) end(summary output.Summary) (ExitCode, error) {
	summary = d.completed(summary)
	answers, err := d.printer.Finish(summary)
	if picture := d.picture(summary); picture != nil && err == nil && summary.Ending != output.Failed {
		if err := os.WriteFile(d.settings.Plot, picture, 0o666); err != nil {
			return d.console.fail(fmt.Errorf("cannot write %s: %w", d.settings.Plot, systemError(err))), nil
		}
	}
	if summary.Census != nil {
		answers = int64(summary.Census.Count.Sign())
	}
	return resultCode(summary, answers), err
}

func titleOf(files []string) string {
	names := displayNames(files)
	for i, name := range names {
		names[i] = filepath.Base(name)
	}
	return strings.Join(names, ", ")
}

func newFront(files []string, criteria []order.Criterion) *plot.Front {
	labels := make([]string, len(criteria))
	for i, criterion := range criteria {
		labels[i] = output.Label(criterion)
	}
	return plot.NewFront(titleOf(files), labels)
}
