// Package cli is the aspex command: it loads the input, runs the search and reports on it.
//
// The work runs in a goroutine of its own. Whatever it is stuck in, such as a silent pipe or a
// call of gophersat, the main goroutine can still finish the output and let the process end.
package cli

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/signal"
	"runtime/debug"
	"runtime/pprof"
	"slices"
	"syscall"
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

// Run runs the command on the standard streams. The process must exit when it returns.
func Run(arguments []string) ExitCode {
	start := time.Now()
	console := newConsole()
	settings, err := flags.Parse(arguments)
	switch {
	case err != nil:
		return console.fail(err)
	case settings.Help:
		return console.show(flags.Help)
	case settings.Version:
		return console.show(versionText())
	}
	console.warn(settings.Warnings...)
	if settings.CPUProfile != "" {
		if err := startProfile(settings.CPUProfile); err != nil {
			return console.fail(err)
		}
		defer pprof.StopCPUProfile()
	}
	job := &job{settings: settings, console: console, start: start}
	return job.run()
}

func startProfile(path string) error {
	file, err := os.Create(path)
	if err != nil {
		return fmt.Errorf("--cpu-profile %s: %w", path, systemError(err))
	}
	return pprof.StartCPUProfile(file)
}

func (j *job) run() ExitCode {
	ctx, stop := context.WithCancelCause(context.Background())
	defer stop(nil)
	if j.settings.Limits.Memory == 0 { // huge pages would round the use up
		prepareHeap(j.settings.Files)
	}
	j.collector.start(j.settings.Limits.Memory)
	j.printer = output.NewPrinter(j.console.out, j.settings.Style, j.console.interactive,
		func(err error) { stop(writeError(err)) })
	j.watch.Limits, j.watch.Output = j.settings.Limits, os.Stdout
	signals := make(chan os.Signal, 1)
	signal.Notify(signals, os.Interrupt, syscall.SIGTERM)
	go func() { stop(j.watch.Wait(ctx)) }()
	// The line would draw over a program that is being typed.
	if typing := slices.Contains(j.settings.Files, flags.Stdin) && isTerminal(os.Stdin); j.console.progress != nil && !typing {
		go j.console.progress.Follow(j.start, j.status)
	}

	exit := make(chan ExitCode, 1)
	go func() {
		j.printer.Header(version(), displayNames(j.settings.Files))
		exit <- j.finish(supervise(ctx, j.work))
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
func (j *job) finish(err error) ExitCode {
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
	answers, writeErr := j.printer.Finish(summary)
	switch {
	case writeErr != nil:
		return j.console.fail(writeError(writeErr))
	case summary.Ending == output.Failed:
		return j.console.fail(err)
	}
	if err := j.writePlot(summary.Complete()); err != nil {
		return j.console.fail(err)
	}
	return resultCode(summary, answers)
}
