package cli

import (
	"context"
	"errors"
	"fmt"
	"os"
	"slices"
	"sync"
	"sync/atomic"
	"time"

	"github.com/aspex-solver/aspex"
	"github.com/aspex-solver/aspex/internal/cli/clasp"
	"github.com/aspex-solver/aspex/internal/cli/flags"
	"github.com/aspex-solver/aspex/internal/cli/output"
	"github.com/aspex-solver/aspex/internal/cli/request"
	"github.com/aspex-solver/aspex/reified"
)

// ask answers a request to solve. It is a job of its own, in aspex's dialect or in clingo's, whose output is framed as lines.
func (s *server) ask(c call) error {
	j := &job{start: time.Now(), console: console{messages: warningWriter{s, c.ID}}, orders: s.orders}
	frame := output.FrameFor(c.ID)
	d, err := j.dialectFor(c.Request, frame)
	if err != nil {
		return err
	}
	next, impossible, err := s.loaded.stepFor(c.ctx, c.Request, j)
	if err != nil {
		return err
	}
	next.withGuards = func(ctx context.Context) (*step, error) { return s.loaded.withGuards(ctx, c.Request, j, next) }
	if c.Whole {
		var holding atomic.Pointer[string]
		j.onAnswerSet = func(holds func(reified.Atom) bool) { holding.Store(new(s.loaded.encode(holds))) }
		frame.More = func(b []byte) []byte {
			if encoded := holding.Load(); encoded != nil {
				b = append(append(append(b, `, "Holds": "`...), *encoded...), '"')
			}
			return b
		}
	}
	ctx, stop := context.WithCancelCause(c.ctx)
	defer stop(nil)
	j.watch.Limits, j.watch.Output = j.settings.Limits, os.Stdout
	go func() { stop(j.watch.Wait(ctx)) }()

	stream := output.NewStream(s.out, false, stop)
	d.begin(stream)
	var working sync.WaitGroup
	defer working.Wait() // the next request may change the program
	working.Add(1)
	err = supervise(ctx, func(ctx context.Context) error {
		defer working.Done()
		satisfiable, err := d.solve(ctx, next)
		if err == nil {
			err = d.conclude(ctx, next, satisfiable)
		}
		if err == nil && !satisfiable && c.Core {
			err = s.sayCore(ctx, c, next, impossible, j)
		}
		return err
	})
	if endingOf(err) == output.Failed {
		return errors.Join(err, stream.Close(func(b []byte) []byte { return b }))
	}
	j.finish(d, err)
	return nil
}

// dialectFor reads the options of a request.
func (j *job) dialectFor(r request.Request, frame *output.Frame) (dialect, error) {
	if r.Like == string(clasp.Clingo) {
		call, err := clasp.Parse(clasp.Clingo, r.Options)
		if err != nil {
			return nil, err
		}
		call.Frame = frame
		j.adopt(&call.Settings)
		return &claspDialect{job: j, call: call}, checkServable(&call.Settings)
	}
	if r.Like != "" {
		return nil, fmt.Errorf("unknown Like %q; expected clingo, or none", r.Like)
	}
	settings, err := flags.Parse(r.Options)
	if err != nil {
		return nil, err
	}
	settings.Style.Format, settings.Style.Frame = output.JSON, frame
	j.adopt(&settings)
	return &ownDialect{job: j}, checkServable(&settings)
}

func checkServable(s *flags.Settings) error {
	switch {
	case s.Help, s.Version, s.Serve, s.CPUProfile != "", s.Plot != "", s.Start == flags.Stdin, len(s.Externals) > 0:
		return errors.New("a request cannot have --help, --version, --serve, --cpu-profile, --plot, --external or --start -")
	case !slices.Equal(s.Files, []string{flags.Stdin}), len(s.GringoOptions) > 0:
		return errors.New("a request takes no files and no options of the grounder; give those to aspex --serve")
	}
	return nil
}

// sayCore gives the assumptions of a request that are to blame, unless something else has left it without an answer.
func (s *server) sayCore(ctx context.Context, c call, asked *step, impossible *request.Literal, j *job) error {
	if impossible != nil {
		s.say(c.ID, "Core", []request.Literal{*impossible})
		return nil
	}
	options := asked.options(aspex.Options{Engine: j.settings.Solve.Engine})
	core, found, err := aspex.Core(ctx, asked.program, options)
	if found {
		blamed := []request.Literal{}
		for _, given := range c.Assume {
			if lit, known, _ := s.loaded.literal(given); known && slices.Contains(core, lit) {
				blamed = append(blamed, given)
			}
		}
		s.say(c.ID, "Core", blamed)
	}
	return err
}
