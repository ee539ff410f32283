package source

import (
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"

	"github.com/aspex-solver/aspex/internal/text"
	"github.com/aspex-solver/aspex/reified"
)

// An Input is an open file of text whose format is known.
type Input struct {
	// Name is its path, or whatever else messages should call it.
	Name   string
	Stream *text.Stream
	file   *os.File // nil unless Name is a path
}

// Open opens the file at path.
func Open(ctx context.Context, path string) (Input, error) {
	file, err := os.Open(path)
	if err != nil {
		return Input{}, inFile(path, err)
	}
	in, err := OpenReader(ctx, path, file)
	if err != nil {
		file.Close()
		return Input{}, err
	}
	in.file = file
	return in, nil
}

// OpenReader opens text that lies in no folder, such as standard input.
func OpenReader(ctx context.Context, name string, r io.Reader) (Input, error) {
	stream, err := text.Open(r)
	if err != nil {
		return Input{}, inFile(name, err)
	}
	defer stream.Watch(ctx)()
	if stream.Format() == text.Unreadable {
		stream.Close()
		return Input{}, inFile(name, stream.Reason())
	}
	return Input{Name: name, Stream: stream}, nil
}

// Close closes the input, but not a reader given to [OpenReader].
func (in Input) Close() {
	in.Stream.Close()
	if in.file != nil {
		in.file.Close()
	}
}

func (in Input) readAll(ctx context.Context) ([]byte, error) {
	defer in.Stream.Watch(ctx)()
	content, err := io.ReadAll(in.Stream)
	if err != nil {
		return nil, inFile(in.Name, err)
	}
	return content, nil
}

// inFile names the file in an error met while reading it.
func inFile(name string, err error) error {
	if fault, ok := errors.AsType[*text.Error](err); ok {
		return &reified.Error{File: name, Line: fault.Line, Column: fault.Column, Message: fault.Message}
	}
	if failed, ok := errors.AsType[*fs.PathError](err); ok {
		err = failed.Err
	}
	return fmt.Errorf("%s: %w", name, err)
}

// Refusal returns an error if the input is neither a logic program nor a part of one.
func (in Input) Refusal() error {
	if in.Stream.Format() == text.SourceCode || in.Stream.Reason() == nil {
		return nil
	}
	return inFile(in.Name, in.Stream.Reason())
}
