// Package limits watches for the reasons to stop a run: time, memory, and an output that nobody reads.
package limits

import (
	"context"
	"errors"
	"os"
	"os/signal"
	"sync/atomic"
	"time"
)

// The causes with which a run is stopped.
var (
	ErrTime         = errors.New("time limit reached")
	ErrMemory       = errors.New("memory limit reached")
	ErrClosedOutput = errors.New("output closed")
)

const (
	// memoryInterval is short because a reader can fill a gigabyte a second.
	memoryInterval = 10 * time.Millisecond
	outputInterval = 200 * time.Millisecond
)

// Limits bound a run. Zero is no limit.
type Limits struct {
	Time time.Duration
	// Memory is in bytes.
	Memory int64
}

// A Watch enforces limits on this process and one child.
type Watch struct {
	Limits
	// Output stops the run when it is a pipe whose reader has gone.
	Output *os.File
	child  atomic.Int64
}

// SetChild counts the memory of the process pid as ours, where the system tells it. 0 is no process.
func (w *Watch) SetChild(pid int) { w.child.Store(int64(pid)) }

// Wait returns the first reason to stop, or the cause of the context if that ends sooner.
func (w *Watch) Wait(ctx context.Context) error {
	var deadline, memoryTicks <-chan time.Time
	if w.Time > 0 {
		deadline = time.After(w.Time)
	}
	if w.Memory > 0 {
		memoryTicks = time.Tick(memoryInterval)
	}
	outputTicks := time.Tick(outputInterval)
	for {
		select {
		case <-ctx.Done():
			return context.Cause(ctx)
		case <-deadline:
			return ErrTime
		case <-memoryTicks:
			if memoryInUse(int(w.child.Load())) > w.Memory {
				return ErrMemory
			}
		case <-outputTicks:
			if readerGone(w.Output) {
				return ErrClosedOutput
			}
		}
	}
}

// NotifyOfStops sends the signals that end a run to the channel. One that was inherited as ignored, as under nohup, stays so.
// The Go runtime keeps that knowledge only for SIGHUP and SIGINT.
func NotifyOfStops(signals chan<- os.Signal) {
	for _, stop := range stopSignals {
		if !signal.Ignored(stop) {
			signal.Notify(signals, stop)
		}
	}
}
