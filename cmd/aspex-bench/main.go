// Command aspex-bench times aspex and its peers on the same tasks, and compares their answers.
package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"regexp"
	"slices"
	"syscall"

	"github.com/spf13/pflag"

	"github.com/aspex-solver/aspex/internal/bench"
	"github.com/aspex-solver/aspex/internal/bench/contestant"
	"github.com/aspex-solver/aspex/internal/bench/generate"
	"github.com/aspex-solver/aspex/internal/bench/process"
	"github.com/aspex-solver/aspex/internal/bench/report"
	"github.com/aspex-solver/aspex/internal/bench/task"
)

const (
	exitFault    = 1
	exitBadUsage = 65
)

func main() {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM, syscall.SIGHUP)
	code, err := run(ctx, os.Args[1:], os.Stdout, os.Stderr)
	stop()
	if err != nil {
		fmt.Fprintln(os.Stderr, "aspex-bench:", err)
	}
	os.Exit(code)
}

func run(ctx context.Context, args []string, stdout, stderr io.Writer) (exitCode int, err error) {
	s, err := parseFlags(args, stdout)
	if errors.Is(err, pflag.ErrHelp) {
		return 0, nil
	}
	if err != nil {
		return exitBadUsage, err
	}
	if s.ground != "" {
		return s.runGround(ctx, stdout, stderr)
	}
	tasks, err := s.tasks()
	if err != nil {
		return exitBadUsage, err
	}
	if s.list {
		for _, t := range tasks {
			fmt.Fprintln(stdout, bench.Printable(t.Name))
		}
		return 0, nil
	}
	benchmark, err := s.benchmark(stderr)
	if err != nil {
		return exitBadUsage, err
	}
	// A bad folder should fail now, not after hours of measuring.
	if err := os.MkdirAll(s.out, 0o755); err != nil {
		return exitBadUsage, err
	}
	results, err := benchmark.Run(ctx, tasks)
	if len(results) == 0 {
		return exitFault, err
	}
	return s.conclude(report.Report{Results: results, Limits: s.limits}, slices.ContainsFunc(results, bench.Result.IsFault), err, stdout)
}

// A presentation is a report of either kind.
type presentation interface {
	Summary() string
	Save(dir string) error
}

// conclude saves and prints the report of a benchmark that ended with err.
func (s settings) conclude(r presentation, faulty bool, err error, stdout io.Writer) (int, error) {
	err = errors.Join(err, r.Save(s.out))
	fmt.Fprintf(stdout, "\n%s\nThe full results are in %s\n", r.Summary(), s.out)
	if err == nil && faulty {
		err = errors.New("aspex failed, or the answers differ; --match and --keep give the files of a task")
	}
	if err != nil {
		return exitFault, err
	}
	return 0, nil
}

func (s settings) tasks() (tasks []task.Task, err error) {
	if s.folder != "" {
		tasks, err = task.FromFolder(s.folder, s.question)
	} else {
		tasks, err = generate.Suite(s.suite, s.full, s.seed)
	}
	if err != nil {
		return nil, err
	}
	return matching(tasks, s.match, func(t task.Task) string { return t.Name })
}

// matching keeps the tasks whose names match, and fails if there is none.
func matching[T any](tasks []T, match string, name func(T) string) ([]T, error) {
	pattern, err := regexp.Compile(match)
	if err != nil {
		return nil, fmt.Errorf("--match: %w", err)
	}
	tasks = slices.DeleteFunc(tasks, func(t T) bool { return !pattern.MatchString(name(t)) })
	if len(tasks) == 0 {
		return nil, fmt.Errorf("no task matches %q; --list prints the names", match)
	}
	return tasks, nil
}

func (s settings) benchmark(stderr io.Writer) (bench.Benchmark, error) {
	tools, err := contestant.Find(s.tools)
	if err != nil {
		return bench.Benchmark{}, err
	}
	rivals, warnings, err := tools.Peers(s.peers)
	if s.gophersat {
		rivals = slices.Insert(rivals, 0, tools.Gophersat())
	}
	if !process.MeasuresMemory && s.limits.Memory > 0 {
		warnings = append(warnings, "memory is neither measured nor limited on this system")
	}
	for _, warning := range warnings {
		fmt.Fprintln(stderr, "aspex-bench:", warning)
	}
	return bench.Benchmark{Tools: tools, Rivals: rivals, Limits: s.limits, KeepIn: s.keep, Progress: stderr}, err
}
