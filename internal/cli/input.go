package cli

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"slices"

	"github.com/aspex-solver/aspex/internal/cli/flags"
	"github.com/aspex-solver/aspex/internal/source"
	"github.com/aspex-solver/aspex/internal/text"
	"github.com/aspex-solver/aspex/reified"
)

// An openError is about a file that does not exist, or may not be read.
type openError struct {
	error
	path string
}

func (e *openError) Unwrap() error { return e.error }

// open opens the files. Even with an error, the caller must close those that it returns.
func (j *job) open(ctx context.Context) (inputs []source.Input, err error) {
	for _, path := range j.settings.Files {
		in, err := open(ctx, path)
		if errors.Is(err, fs.ErrNotExist) || errors.Is(err, fs.ErrPermission) {
			return inputs, &openError{err, path}
		} else if err != nil {
			return inputs, err
		}
		in.Stream.Unsteered = j.unsteered
		if inputs = append(inputs, in); in.Refusal() != nil && !j.unsteered {
			return inputs, in.Refusal()
		}
	}
	return inputs, nil
}

func (*job) explain(err error) error { return err }

func (j *job) load(ctx context.Context, inputs []source.Input) (feed, error) {
	named, err := parseNames(&j.settings)
	if err != nil {
		return nil, err
	}
	if j.isSource(inputs) {
		return j.feedSource(ctx, inputs, named)
	}
	steps, err := j.readSteps(ctx, inputs)
	if err != nil {
		return nil, err
	}
	return j.feedGround(ctx, steps, named)
}

// isSource reports whether the inputs go to the grounder. In place of clingo all but aspif is source code.
// What is wrong with source code beside a ground program is for the reader to say.
func (j *job) isSource(inputs []source.Input) bool {
	return j.settings.Source && (!j.unsteered || !hasFormat(inputs, text.Aspif)) || source.OnlyComments(inputs) ||
		hasFormat(inputs, text.SourceCode) && !hasFormat(inputs, text.Aspif, text.Lparse, text.Facts)
}

func (j *job) readSteps(ctx context.Context, inputs []source.Input) (*reified.Steps, error) {
	if len(j.settings.GringoOptions) > 0 && !j.unsteered {
		j.console.warn("-c and -W are for gringo, and have no effect on a ground program.")
	}
	sources := make([]reified.Source, len(inputs))
	for i, in := range inputs {
		sources[i] = reified.Source{Name: in.Name, Reader: in.Stream}
	}
	steps, err := reified.ReadSteps(ctx, sources...)
	if err != nil {
		return nil, explainMixture(err, inputs)
	}
	for _, in := range inputs {
		j.warnIfEmpty(in)
	}
	return steps, nil
}

// explainMixture adds to an error of reading why source code among the inputs was not grounded.
func explainMixture(err error, inputs []source.Input) error {
	switch {
	case !hasFormat(inputs, text.SourceCode):
		return err
	case hasFormat(inputs, text.Facts):
		return fmt.Errorf("%w\nIf none of the files is a reified program, --source sends them all to gringo", err)
	default:
		return fmt.Errorf("%w\nSource code cannot be added to a ground program; give aspex all the source files instead", err)
	}
}

// warnIfEmpty speaks up because the generator of a criteria file may have failed.
func (j *job) warnIfEmpty(in source.Input) {
	if in.Stream.Format() == text.Empty {
		j.console.warn(in.Name + " is empty.")
	}
}

func hasFormat(inputs []source.Input, formats ...text.Format) bool {
	return slices.ContainsFunc(inputs, func(in source.Input) bool { return slices.Contains(formats, in.Stream.Format()) })
}

func open(ctx context.Context, path string) (source.Input, error) {
	if path == flags.Stdin {
		return source.OpenReader(ctx, displayName(path), os.Stdin)
	}
	return source.Open(ctx, path)
}

func displayName(path string) string {
	if path == flags.Stdin {
		return "stdin"
	}
	return path
}

func displayNames(paths []string) []string {
	names := make([]string, len(paths))
	for i, path := range paths {
		names[i] = displayName(path)
	}
	return names
}

// systemError drops the name of the system call and of the file, for messages that have their own.
func systemError(err error) error {
	if failed, ok := errors.AsType[*fs.PathError](err); ok {
		return failed.Err
	}
	return err
}
