// Package cli is the aspex command: it loads the input, runs the search and reports on it.
//
// The work runs in a goroutine of its own. Whatever it is stuck in, such as a silent pipe or a
// call of gophersat, the main goroutine can still finish the output and let the process end.
package cli

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"os"
	"runtime/debug"
	"runtime/pprof"
	"slices"
	"strings"
	"time"

	"github.com/aspex-solver/aspex"
	"github.com/aspex-solver/aspex/internal/cli/flags"
	"github.com/aspex-solver/aspex/internal/cli/limits"
	"github.com/aspex-solver/aspex/internal/cli/output"
)

const (
	// stopGrace is the time that stopped work has to hand in what it has proved.
	stopGrace = 300 * time.Millisecond
	// bestDeadline is the time after that for making, and verifying, the answer sets that it has not proved.
	bestDeadline = 450 * time.Millisecond
	// signalDeadline ends the process after a signal even if nobody takes its output.
	signalDeadline = 900 * time.Millisecond
)

// Run runs the command of that name on the standard streams. The process must exit when it returns.
func Run(command string, arguments []string) ExitCode {
	tool, named, arguments := toolOf(command, arguments)
	if !named {
		return runAsItself(arguments)
	}
	if standIns[tool] == nil {
		return newConsole().fail(fmt.Errorf("--like %q: expected one of %s", tool, strings.Join(slices.Sorted(maps.Keys(standIns)), ", ")))
	}
	return standIns[tool](tool, arguments)
}

func startProfile(path string) error {
	file, err := os.Create(path)
	if err != nil {
		return fmt.Errorf("--cpu-profile %s: %w", path, systemError(err))
	}
	return pprof.StartCPUProfile(file)
}

func (j *job) run(d dialect) ExitCode {
	if j.settings.CPUProfile != "" {
		if err := startProfile(j.settings.CPUProfile); err != nil {
			return j.console.fail(err)
		}
		defer pprof.StopCPUProfile()
	}
	ctx, stop := context.WithCancelCause(context.Background())
	defer stop(nil)
	if j.settings.Limits.Memory == 0 { // huge pages would round the use up
		j.heap = prepareHeap(j.settings.Files)
	}
	j.collector.start(j.settings.Limits.Memory)
	stream := output.NewStream(j.console.out, j.console.interactive, func(err error) { stop(writeError(err)) })
	j.watch.Limits, j.watch.Output = j.settings.Limits, os.Stdout
	signals := make(chan os.Signal, 1)
	limits.NotifyOfStops(signals)
	go func() { stop(j.watch.Wait(ctx)) }()
	// The line would draw over a program that is being typed.
	if typing := slices.Contains(j.settings.Files, flags.Stdin) && isTerminal(os.Stdin); j.console.progress != nil && !typing {
		go j.console.progress.Follow(j.start, j.status)
	}

	exit := make(chan ExitCode, 1)
	go func() {
		d.begin(stream)
		exit <- j.finish(d, supervise(ctx, func(ctx context.Context) error { return j.work(ctx, d) }))
	}()
	select {
	case code := <-exit:
		return code
	case <-signals:
		stop(errInterrupted)
	}
	select {
	case code := <-exit:
		return code
	case <-time.After(signalDeadline):
		return exitStopped
	}
}

// supervise returns the error of work, or the cause of the context if that ends and work does not.
func supervise(ctx context.Context, work func(context.Context) error) error {
	done := make(chan error, 1)
	go func() {
		defer func() {
			if caught := recover(); caught != nil {
				done <- fault{fmt.Errorf("%v\n\n%s", caught, debug.Stack())}
			}
		}()
		done <- work(ctx)
	}()
	select {
	case err := <-done:
		return err
	case <-ctx.Done():
	}
	select {
	case err := <-done:
		return err
	case <-time.After(stopGrace):
		return context.Cause(ctx)
	}
}

// finish completes the output of a job that ended with err, and may still be running.
func (j *job) finish(d dialect, err error) ExitCode {
	if j.console.progress != nil {
		j.console.progress.Close()
	}
	if errors.Is(err, limits.ErrClosedOutput) {
		return exitClosedPipe
	}
	var unproven []aspex.Answer
	if endingOf(err).IsStop() {
		var failure error
		if unproven, failure = j.unproven(); failure != nil {
			err = failure
		}
	}
	summary := j.summary(err, unproven)
	code, writeErr := d.end(summary)
	switch {
	case writeErr != nil:
		return j.console.fail(writeError(writeErr))
	case summary.Ending == output.Failed:
		j.failure = err
		return j.console.fail(err)
	}
	return code
}
