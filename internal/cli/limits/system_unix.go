//go:build unix

package limits

import (
	"errors"
	"os"
	"time"

	"golang.org/x/sys/unix"
)

// CPUTime returns the processor time that this process has used.
func CPUTime() time.Duration {
	var usage unix.Rusage
	if unix.Getrusage(unix.RUSAGE_SELF, &usage) != nil {
		return 0
	}
	return time.Duration(usage.Utime.Nano() + usage.Stime.Nano())
}

// ClosedPipe reports whether a write failed because its reader has gone.
func ClosedPipe(err error) bool { return errors.Is(err, unix.EPIPE) }

// readerGone notices "| head" without a write, which a hard search may not make for hours.
func readerGone(file *os.File) bool {
	request := []unix.PollFd{{Fd: int32(file.Fd())}}
	_, err := unix.Poll(request, 0)
	return err == nil && request[0].Revents&unix.POLLERR != 0
}

// stopSignals come from people, from a lost terminal, from a limit on CPU time, and from batch systems ahead of theirs.
var stopSignals = []os.Signal{os.Interrupt, unix.SIGTERM, unix.SIGHUP, unix.SIGXCPU, unix.SIGUSR1, unix.SIGUSR2}
