package reified

import (
	"context"
	"fmt"
	"io"

	"github.com/aspex-solver/aspex/internal/text"
)

// A Source is a file to read.
type Source struct {
	// Name stands for the file in errors. It has no say in the format.
	Name   string
	Reader io.Reader
}

// Read reads one ground program and any number of criteria files, in any order, each to its end.
// It closes none of them.
//
// Bad input gives an [*Error]. The errors of a reader and of ctx are wrapped, for [errors.Is].
// A reader that blocks is interrupted only if it has a working SetReadDeadline, as the ends of
// [os.Pipe] and network connections do.
func Read(ctx context.Context, sources ...Source) (*Program, error) {
	if len(sources) == 0 {
		return nil, &Error{Message: "no program: there is no input"}
	}
	steps, err := ReadSteps(ctx, sources...)
	if err != nil {
		return nil, err
	}
	return steps.Only(ctx)
}

// reading is the state of one call of ReadSteps.
type reading struct {
	*Steps
	ground *Source // the one with the program
	empty  *Source // an empty one, which is to blame if no program comes
}

func (r *reading) readAll(ctx context.Context, sources []Source) error {
	for i := range sources {
		if err := r.read(ctx, &sources[i]); err != nil {
			return inFile(sources[i].Name, err)
		}
	}
	switch {
	case r.ground != nil, len(sources) == 0:
		return nil
	case r.empty != nil:
		return &Error{File: r.empty.Name, Message: "expected a ground program, found empty input; if a grounder wrote it, look at its messages"}
	}
	return &Error{File: sources[0].Name, Message: "no program: the input holds only criteria and comments"}
}

func (r *reading) read(ctx context.Context, source *Source) error {
	if source.Reader == nil {
		return &text.Error{Message: "the source has no reader"}
	}
	stream, err := text.Open(source.Reader)
	if err != nil {
		return err
	}
	_, callers := source.Reader.(*text.Stream)
	defer func() {
		if r.stream == stream { // further steps may follow
			r.ownsStream = !callers
		} else if !callers {
			stream.Close()
		}
	}()
	defer stream.Watch(ctx)()

	format := stream.Format()
	switch {
	case ctx.Err() != nil:
		return ctx.Err()
	case stream.Reason() != nil:
		return stream.Reason()
	case format == text.Empty:
		r.empty = source
		return nil
	case format == text.Criteria:
		return readCriteria(r.program, stream)
	case r.ground != nil:
		return &text.Error{Message: fmt.Sprintf("two programs: %s holds one already; ground all source files in one call", r.ground.Name)}
	}
	r.ground, r.name = source, source.Name
	return r.first(ctx, stream)
}
