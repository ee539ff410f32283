//go:build unix

package main

import (
	"bufio"
	"encoding/json"
	"fmt"
	"io"
	"os"
	"os/exec"
	"os/signal"
	"path/filepath"
	"strings"
	"syscall"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// The programs here never finish, so a test that returns has seen its run stopped.

// endless has 2^60 answer sets.
func endless() string {
	program := "asp 1 0 0\n"
	for atom := 10; atom < 70; atom++ {
		program += fmt.Sprintf("1 1 1 %d 0 0\n4 3 a%[1]d 1 %[1]d\n", atom)
	}
	return program + "0\n"
}

// pigeons puts 21 pigeons into 20 holes, which resolution takes ages to refute.
func pigeons() string {
	const holes = 20
	var program strings.Builder
	program.WriteString("asp 1 0 0\n")
	for pigeon := range holes + 1 {
		homeless := fmt.Sprintf("1 0 0 0 %d", holes)
		for hole := 1; hole <= holes; hole++ {
			atom := pigeon*holes + hole
			homeless += fmt.Sprintf(" -%d", atom)
			fmt.Fprintf(&program, "1 1 1 %d 0 0\n", atom)
			for other := range pigeon {
				fmt.Fprintf(&program, "1 0 0 0 2 %d %d\n", atom, other*holes+hole)
			}
		}
		program.WriteString(homeless + "\n")
	}
	return program.String() + "4 1 a 1 1\n0\n"
}

type run struct {
	*exec.Cmd
	messages strings.Builder
}

func newRun(t *testing.T, input string, arguments ...string) *run {
	t.Helper()
	t.Parallel()
	// If these tests were started with a signal ignored, the run would inherit that. It does not inherit a handler.
	if signal.Ignored(os.Interrupt) || signal.Ignored(syscall.SIGHUP) {
		signal.Notify(make(chan os.Signal, 1), os.Interrupt, syscall.SIGHUP)
	}
	r := &run{Cmd: exec.CommandContext(t.Context(), "aspex", arguments...)}
	r.Stdin, r.Stderr = strings.NewReader(input), &r.messages
	return r
}

// start returns the output of the run.
func (r *run) start(t *testing.T) io.ReadCloser {
	t.Helper()
	output, err := r.StdoutPipe()
	require.NoError(t, err)
	require.NoError(t, r.Start())
	return output
}

func (r *run) finish(t *testing.T, output io.Reader) (text string, code int) {
	t.Helper()
	rest, err := io.ReadAll(output)
	require.NoError(t, err)
	require.Error(t, r.Wait())
	return string(rest), r.ProcessState.ExitCode()
}

// readPast returns the lines up to the first that holds marker.
func readPast(t *testing.T, output *bufio.Reader, marker string) (text string) {
	t.Helper()
	for !strings.Contains(text, marker) {
		line, err := output.ReadString('\n')
		require.NoError(t, err)
		text += line
	}
	return text
}

func TestSignalLeavesAWholeDocument(t *testing.T) {
	for _, signal := range []os.Signal{os.Interrupt, syscall.SIGTERM, syscall.SIGHUP, syscall.SIGXCPU, syscall.SIGUSR1} {
		t.Run(signal.String(), func(t *testing.T) {
			r := newRun(t, endless(), "0", "--outf=2")
			output := bufio.NewReader(r.start(t))
			head := readPast(t, output, "Value")
			require.NoError(t, r.Process.Signal(signal))
			rest, code := r.finish(t, output)
			assert.Equal(t, 11, code)

			var document struct {
				Call   []struct{ Witnesses []struct{} }
				Models struct {
					Number int
					More   string
				}
			}
			require.NoError(t, json.Unmarshal([]byte(head+rest), &document))
			assert.Equal(t, len(document.Call[0].Witnesses), document.Models.Number)
			assert.Equal(t, "yes", document.Models.More)
		})
	}
}

func TestIgnoredSignalStaysIgnored(t *testing.T) {
	r := newRun(t, endless())
	r.Path, r.Args = "/bin/sh", []string{"sh", "-c", "trap '' HUP; exec aspex 0 -q --time-limit=0.5"}
	output := bufio.NewReader(r.start(t))
	readPast(t, output, "Solving")
	_ = r.Process.Signal(syscall.SIGHUP) // on a slow machine the run may be over
	text, _ := r.finish(t, output)
	assert.Contains(t, text, "TIME LIMIT")
}

func TestStoppedStandInHasBounds(t *testing.T) {
	r := newRun(t, excusedPigeons(), "--like=clasp", "--stats")
	output := bufio.NewReader(r.start(t))
	readPast(t, output, "Optimization")
	require.NoError(t, r.Process.Signal(syscall.SIGUSR1))
	text, code := r.finish(t, output)
	assert.Equal(t, 11, code)
	assert.Contains(t, text, "Optimization : 7\nBounds       : [0;7]\n")
}

func TestSignalDoesNotWaitForTheReader(t *testing.T) {
	r := newRun(t, endless(), "0")
	readPast(t, bufio.NewReader(r.start(t)), "Answer")
	require.NoError(t, r.Process.Signal(syscall.SIGTERM))
	require.Error(t, r.Wait())
	assert.Contains(t, []int{1, 11}, r.ProcessState.ExitCode())
}

func TestTimeLimitStopsEachEngine(t *testing.T) {
	for _, engine := range []string{"native", "gophersat"} {
		t.Run(engine, func(t *testing.T) {
			r := newRun(t, pigeons(), "--time-limit=0.2", "--engine", engine, "-e", "brave")
			text, code := r.finish(t, r.start(t))
			assert.Equal(t, 1, code)
			assert.Regexp(t, `(?s)\nUNKNOWN\n\nTIME LIMIT   : 1\n.*Models       : 0\+`, text)
			assert.NotContains(t, text, "Answer")
		})
	}
}

// excusedPigeons has an atom that excuses every pigeon, at a cost. No search can prove that it is needed.
func excusedPigeons() string {
	excused := strings.ReplaceAll(pigeons(), "1 0 0 0 20 ", "1 0 0 0 21 -999 ")
	return strings.TrimSuffix(excused, "0\n") + "1 1 1 999 0 0\n2 0 1 999 7\n4 6 excuse 1 999\n0\n"
}

func TestSignalLeavesTheBestAnswer(t *testing.T) {
	for _, engine := range []string{"native", "gophersat"} {
		t.Run(engine, func(t *testing.T) {
			r := newRun(t, excusedPigeons(), "--order=sum", "--improving", "--verify", "--query=excuse", "--engine", engine)
			output := bufio.NewReader(r.start(t))
			readPast(t, output, "Costs")
			require.NoError(t, r.Process.Signal(os.Interrupt))
			text, code := r.finish(t, output)
			assert.Equal(t, 1, code)
			assert.Regexp(t, `UNKNOWN\n\nINTERRUPTED  : 1\nBest .*\n  Atoms .*excuse\n  Costs      : 7\n  Lower      : 0\n`, text)
		})
	}
}

func TestTimeLimitStopsASilentPipe(t *testing.T) {
	r := newRun(t, "", "--time-limit=0.05", "--outf=2")
	r.Stdin = nil
	_, err := r.StdinPipe()
	require.NoError(t, err)
	text, code := r.finish(t, r.start(t))
	assert.Equal(t, 1, code)
	assert.True(t, json.Valid([]byte(text)), text)
}

func TestMemoryLimit(t *testing.T) {
	r := newRun(t, pigeons(), "--memory-limit=1")
	text, code := r.finish(t, r.start(t))
	assert.Equal(t, 33, code)
	assert.Contains(t, text, "MEMORY LIMIT")
}

func TestClosedPipeEndsQuietly(t *testing.T) {
	r := newRun(t, endless(), "0")
	output := r.start(t)
	readPast(t, bufio.NewReader(output), "Answer")
	require.NoError(t, output.Close())
	require.Error(t, r.Wait())
	assert.Empty(t, r.messages.String())
}

func TestFullDiskIsAnError(t *testing.T) {
	r := newRun(t, endless(), "0")
	full, err := os.OpenFile("/dev/full", os.O_WRONLY, 0)
	if err != nil {
		t.Skip("this system has no /dev/full")
	}
	defer full.Close()
	r.Stdout = full
	require.Error(t, r.Run())
	assert.Equal(t, 65, r.ProcessState.ExitCode())
	assert.Contains(t, r.messages.String(), "cannot write the output: no space left")
}

func TestGrounderEndsWithUs(t *testing.T) {
	// The grounder is a wrapper whose child holds a named pipe open, until it dies.
	folder := t.TempDir()
	grounder, lifeline := filepath.Join(folder, "grounder"), filepath.Join(folder, "lifeline")
	require.NoError(t, syscall.Mkfifo(lifeline, 0o600))
	require.NoError(t, os.WriteFile(grounder, []byte("#!/bin/sh\nsleep 3600 >\"$LIFELINE\" &\nwait\n"), 0o700))
	r := newRun(t, "a :- b.", "--gringo", grounder)
	r.Env = append(os.Environ(), "LIFELINE="+lifeline)
	output := r.start(t)
	held, err := os.Open(lifeline)
	require.NoError(t, err)
	defer held.Close()

	require.NoError(t, r.Process.Signal(syscall.SIGTERM))
	_, code := r.finish(t, output)
	assert.Equal(t, 1, code)
	assert.Empty(t, r.messages.String())
	_, err = io.ReadAll(held)
	assert.NoError(t, err)
}
