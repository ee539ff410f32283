// Package source runs the grounder on source files and streams its ground program.
package source

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"time"
)

// pipeDelay bounds the wait for the pipes of a grounder that has ended: its children may hold them.
const pipeDelay = 200 * time.Millisecond

// A Grounder is gringo, or clingo in its place.
type Grounder struct {
	path    string
	options []string
}

// Find returns the grounder at path or, if that is empty, the one on PATH. It will be run with options.
func Find(path string, options []string) (Grounder, error) {
	if path != "" {
		found, err := exec.LookPath(path)
		if err != nil {
			return Grounder{}, fmt.Errorf("--gringo %s: %w", path, errors.Unwrap(err))
		}
		return newGrounder(found, options), nil
	}
	for _, name := range []string{"gringo", "clingo"} {
		if found, err := exec.LookPath(name); err == nil {
			return newGrounder(found, options), nil
		}
	}
	return Grounder{}, errors.New("neither gringo nor clingo is on PATH; install one " +
		"(apt install gringo, brew install clingo, or conda install -c conda-forge clingo), or name it with --gringo PATH")
}

func newGrounder(path string, options []string) Grounder {
	if strings.HasPrefix(strings.ToLower(filepath.Base(path)), "clingo") {
		options = append([]string{"--mode=gringo"}, options...)
	}
	return Grounder{path, options}
}

// A Process is a running grounder. Reading it gives the ground program.
type Process struct {
	command  *exec.Cmd
	output   io.Reader
	messages *messageWriter
	kill     context.CancelFunc
	ended    bool // the output was read to its end
}

// Start grounds the files together with the statements of addition. The grounder's messages go to
// messages, in the names and lines of the files. It is killed when the context ends.
func (g Grounder) Start(ctx context.Context, files []File, addition string, messages io.Writer) (*Process, error) {
	ctx, kill := context.WithCancel(ctx)
	piped := newPipedInput(files, addition)
	p := &Process{messages: &messageWriter{writer: messages, input: piped}, kill: kill}
	p.command = exec.CommandContext(ctx, g.path, slices.Concat(g.options, fileArguments(files))...)
	p.command.Env = append(os.Environ(), "CLINGOPATH="+includePath(files))
	p.command.Stdin, p.command.Stderr = piped.reader(), p.messages
	p.command.WaitDelay = pipeDelay
	tieToParent(p.command)
	var err error
	if p.output, err = p.command.StdoutPipe(); err == nil {
		err = p.command.Start()
	}
	if err != nil {
		kill()
		return nil, fmt.Errorf("cannot run the grounder: %w", err)
	}
	return p, nil
}

// Pid returns the id of the process.
func (p *Process) Pid() int { return p.command.Process.Pid }

// Read reads the ground program.
func (p *Process) Read(buffer []byte) (int, error) {
	n, err := p.output.Read(buffer)
	p.ended = p.ended || err == io.EOF
	return n, err
}

// Close ends the grounder, and returns an error if it failed. One whose output was
// abandoned is killed, and that is no failure of its own.
func (p *Process) Close() error {
	defer p.kill()
	if !p.ended {
		p.kill()
	}
	err := p.command.Wait()
	p.messages.flush()
	if err == nil || !p.ended || errors.Is(err, exec.ErrWaitDelay) {
		return nil
	}
	return fmt.Errorf("%s failed (%w)", filepath.Base(p.command.Path), err)
}
