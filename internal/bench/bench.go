// Package bench times aspex and its peers on the same tasks, one process at a time, and compares their answers.
//
// Tasks come from package generate or from a folder (package task). Package contestant turns a task into steps,
// which package process runs. Package answers reads the outputs, and package report presents the results.
package bench

import (
	"context"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"regexp"
	"slices"

	"github.com/aspex-solver/aspex/internal/bench/answers"
	"github.com/aspex-solver/aspex/internal/bench/contestant"
	"github.com/aspex-solver/aspex/internal/bench/process"
	"github.com/aspex-solver/aspex/internal/bench/task"
)

// A Benchmark is the rules under which tasks are run.
type Benchmark struct {
	Tools contestant.Tools
	// Rivals run after aspex, and are compared with it.
	Rivals []contestant.Contestant
	// Limits apply to each contestant on each task. The time covers all of its steps.
	Limits process.Limits
	// KeepIn, if not empty, is a folder in which each task's files stay.
	KeepIn string
	// Progress gets a line for each task, a run at a time.
	Progress io.Writer
}

// Run does the tasks in turn. With an error, it still returns the results of the tasks that were done.
func (b Benchmark) Run(ctx context.Context, tasks []task.Task) ([]Result, error) {
	var results []Result
	for i, t := range tasks {
		fmt.Fprintf(b.Progress, "[%d/%d] %s:", i+1, len(tasks), Printable(t.Name))
		result, err := inFolder(b.KeepIn, i+1, t.Name, func(dir string) (Result, error) { return b.runTask(ctx, t, dir) })
		if err != nil {
			fmt.Fprintln(b.Progress)
			return results, fmt.Errorf("stopped after %d of %d tasks: %w", i, len(tasks), err)
		}
		fmt.Fprintf(b.Progress, " %s\n", Printable(result.Verdict()))
		results = append(results, result)
	}
	return results, nil
}

var unsafeInFileName = regexp.MustCompile(`[^\w-]+`)

// inFolder runs a task in a folder of its own, which stays under keepIn unless that is empty.
func inFolder[R any](keepIn string, number int, name string, run func(dir string) (R, error)) (result R, err error) {
	if keepIn != "" {
		dir := filepath.Join(keepIn, fmt.Sprintf("%03d-%.100s", number, unsafeInFileName.ReplaceAllString(name, "-")))
		if err := os.MkdirAll(dir, 0o755); err != nil {
			return result, err
		}
		return run(dir)
	}
	dir, err := os.MkdirTemp("", "aspex-bench-")
	if err != nil {
		return result, err
	}
	defer os.RemoveAll(dir)
	return run(dir)
}

func (b Benchmark) runTask(ctx context.Context, t task.Task, dir string) (Result, error) {
	result := Result{Task: t.Name}
	sources, err := t.Sources(dir)
	if err != nil {
		return result, err
	}
	space := &workspace{dir: dir, limits: b.Limits, done: map[string]process.Usage{}}
	aspex := b.Tools.Aspex()
	input := contestant.Input{Question: t.Question, Sources: sources, Shape: new(task.Shape)}
	if t.Order != task.Stated {
		grounding, err := space.runSteps(ctx, b.Tools.Ground(sources))
		if err != nil {
			return result, err
		}
		if grounding.Status != Finished {
			// Without the ground program, nothing says which peers apply.
			b.record(&result, aspex, grounding)
			return result, nil
		}
		if input.Shape, err = readFile(space, contestant.GroundFile, task.ReadShape); err != nil {
			return result, err
		}
	}
	for _, c := range append([]contestant.Contestant{aspex}, b.Rivals...) {
		if plan := c.Plan(input); plan != nil {
			run, err := space.runPlan(ctx, plan, t.Question)
			if err != nil {
				return result, err
			}
			b.record(&result, c, run)
		}
	}
	compare(&result, input)
	err = b.checkMinimal(ctx, space, input, &result)
	return result, err
}

func (b Benchmark) record(result *Result, c contestant.Contestant, run Run) {
	run.Contestant, run.IsPeer = c.Name, c.IsPeer
	result.Runs = append(result.Runs, run)
	showProgress(b.Progress, run)
}

func showProgress(progress io.Writer, run Run) {
	switch run.Status {
	case Finished:
		fmt.Fprintf(progress, " %s %.2f s,", run.Contestant, run.Total().Seconds())
	case Failed:
		fmt.Fprintf(progress, " %s failed (%s),", run.Contestant, Printable(run.Detail))
	case TimedOut, OutOfMemory:
		fmt.Fprintf(progress, " %s %s,", run.Contestant, run.Status)
	}
}

// compare holds the answers of each finished run against aspex's.
func compare(result *Result, in contestant.Input) {
	ours := result.Runs[0]
	unitWeights := in.Shape.EveryLevel(func(weights []int) bool { return slices.Equal(weights, []int{1}) })
	costsAreFixed := !in.Pareto && !in.Shape.Steered && (in.Order == task.Sum || in.Order == task.Card && unitWeights)
	for _, theirs := range result.Runs[1:] {
		if ours.Status != Finished || theirs.Status != Finished {
			continue
		}
		agreement, err := answers.Compare(ours.Answers, theirs.Answers, costsAreFixed)
		if err != nil {
			result.Dispute = fmt.Sprintf("%s has %v", theirs.Contestant, err)
			return
		}
		result.Agreement = max(result.Agreement, agreement)
	}
}
