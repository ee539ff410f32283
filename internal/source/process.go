package source

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os/exec"
	"time"
)

// pipeDelay bounds the wait for the pipes of a grounder that has ended: its children may hold them.
const pipeDelay = 200 * time.Millisecond

// child returns a call of the grounder that ends with the context, and with us.
func (g Grounder) child(ctx context.Context, arguments ...string) *exec.Cmd {
	command := g.Command(ctx, arguments...)
	command.WaitDelay = pipeDelay
	tieToParent(command)
	return command
}

// A process is a running grounder. Reading it gives the ground program.
type process struct {
	grounder Grounder
	command  *exec.Cmd
	output   io.Reader
	messages *messageWriter
	kill     context.CancelFunc
	ended    bool // the output was read to its end
}

func (g Grounder) start(ctx context.Context, arguments []string, messages *messageWriter) (*process, error) {
	ctx, kill := context.WithCancel(ctx)
	p := &process{grounder: g, command: g.child(ctx, arguments...), messages: messages, kill: kill}
	p.command.Stdin, p.command.Stderr = messages.pipe.reader(), p.messages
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

func (p *process) Read(buffer []byte) (int, error) {
	n, err := p.output.Read(buffer)
	p.ended = p.ended || err == io.EOF
	return n, err
}

// finish ends the grounder, and returns an error if it failed. One whose output was
// abandoned is killed, and that is no failure of its own.
func (p *process) finish() error {
	defer p.kill()
	if !p.ended {
		p.kill()
	}
	err := p.command.Wait()
	p.messages.flush()
	switch {
	case p.ended && err != nil && !errors.Is(err, exec.ErrWaitDelay):
		return fmt.Errorf("%s failed (%w)", p.grounder, err)
	case p.ended && p.messages.sawError: // Python's module exits with 0 whatever happens
		return fmt.Errorf("%s failed", p.grounder)
	}
	return nil
}
