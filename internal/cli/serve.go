package cli

import (
	"context"
	"encoding/json"
	"fmt"
	"os"
	"strings"
	"sync"

	"github.com/aspex-solver/aspex/internal/cli/output"
	"github.com/aspex-solver/aspex/internal/cli/request"
	"github.com/aspex-solver/aspex/internal/source"
	"github.com/aspex-solver/aspex/order"
)

// A server keeps a program loaded, and answers requests about it. docs/serve.md describes the protocol.
// It is a dialect whose one step lasts until its input ends.
type server struct {
	*job
	out *output.Stream

	// These belong to the goroutine that serves.
	loaded *loadedProgram
	orders map[string]*order.Order

	mutex   sync.Mutex
	pending map[string][]context.CancelCauseFunc // by id: the requests that have been read and not answered
}

// protocolVersion rises only with a change that an older client could not follow.
const protocolVersion = 1

// A call is a request that waits for its turn, or the reason why a line is none.
type call struct {
	request.Request
	err error
	ctx context.Context
}

// maxWaiting bounds the requests that are read ahead, among which a cancellation is looked for.
const maxWaiting = 256

func (s *server) begin(stream *output.Stream) { s.out = stream }

func (s *server) load(ctx context.Context, inputs []source.Input) (feed, error) {
	var err error
	if s.loaded, err = s.loadForServing(ctx, inputs); err != nil {
		return nil, err
	}
	return only(&step{program: s.loaded.given()}), nil
}

func (s *server) solve(ctx context.Context, _ *step) (bool, error) {
	s.say(nil, "Ready", map[string]any{"Protocol": protocolVersion, "Solver": "aspex version " + version()})
	calls := make(chan call, maxWaiting)
	go s.read(ctx, calls)
	for {
		select {
		case <-ctx.Done():
			return false, context.Cause(ctx)
		case c, more := <-calls:
			if !more {
				return true, nil
			}
			if c.err == nil {
				c.err = s.handle(c)
				s.retire(c.ID)
			}
			if c.err != nil {
				s.say(c.ID, "Error", c.err.Error())
			}
		}
	}
}

// read passes the requests on, but acts on a cancellation at once.
func (s *server) read(ctx context.Context, calls chan<- call) {
	defer close(calls)
	for r, err := range request.Read(os.Stdin, request.MaxSize) {
		c := call{Request: r, err: err}
		if s.mutex.Lock(); err == nil && r.Op == request.Cancel {
			for _, cancel := range s.pending[string(r.ID)] {
				cancel(errInterrupted)
			}
			s.mutex.Unlock()
			continue
		} else if err == nil {
			var cancel context.CancelCauseFunc
			c.ctx, cancel = context.WithCancelCause(ctx)
			s.pending[string(r.ID)] = append(s.pending[string(r.ID)], cancel)
		}
		s.mutex.Unlock()
		calls <- c
	}
}

func (s *server) retire(id json.RawMessage) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	cancels := s.pending[string(id)]
	if cancels[0](nil); len(cancels) > 1 {
		s.pending[string(id)] = cancels[1:]
	} else {
		delete(s.pending, string(id))
	}
}

func (s *server) handle(c call) (err error) {
	done := map[string]string{}
	switch c.Op {
	case request.Solve:
		return s.ask(c)
	case request.Add:
		if info, err := os.Stat(c.File); err == nil {
			s.heap.expect(info.Size() - c.From)
		}
		err = s.loaded.add(c.ctx, c.Request)
	case request.External:
		err = s.loaded.setExternal(c.Request)
	case request.Translate:
		done["Text"], err = s.loaded.translate(c.ctx, c.Request)
	default:
		err = fmt.Errorf("unknown Op %q; expected solve, add, external, translate or cancel", c.Op)
	}
	if err == nil {
		s.say(c.ID, "Done", done)
	}
	return err
}

// say writes one line.
func (s *server) say(id json.RawMessage, key string, value any) {
	encoded, _ := json.Marshal(value) // it is made of strings and numbers
	_, _ = s.out.Write(append(append(output.FrameFor(id).Open(nil, key), encoded...), "}\n"...))
}

// A warningWriter turns each line that a call writes to its console into a warning.
type warningWriter struct {
	server *server
	id     json.RawMessage
}

func (w warningWriter) Write(text []byte) (int, error) {
	if warning := strings.TrimSpace(string(text)); warning != "" {
		w.server.say(w.id, "Warning", warning)
	}
	return len(text), nil
}

func (s *server) end(summary output.Summary) (ExitCode, error) {
	err := s.out.Close(func(b []byte) []byte { return b })
	switch summary.Ending {
	case output.Regular:
		return exitOK, err
	case output.MemoryLimit:
		return exitMemory, err
	}
	return exitStopped, err
}
