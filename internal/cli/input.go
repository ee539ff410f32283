package cli

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"slices"

	"github.com/aspex-solver/aspex/internal/cli/flags"
	"github.com/aspex-solver/aspex/internal/source/text"
	"github.com/aspex-solver/aspex/reified"
)

// An input is an open file.
type input struct {
	name   string
	file   *os.File
	stream *text.Stream
}

// load returns the program in the files, and the literals of the query in it.
func (j *job) load(ctx context.Context) (*reified.Program, []reified.Lit, error) {
	query, err := parseQuery(j.settings.Queries)
	if err != nil {
		return nil, nil, err
	}
	var inputs []input
	for _, path := range j.settings.Files {
		in, err := open(path)
		if err != nil {
			return nil, nil, err
		}
		defer in.close()
		inputs = append(inputs, in)
	}
	// What is wrong with source code beside a ground program is for the reader to say.
	if j.settings.Source || hasFormat(inputs, text.SourceCode) && !hasFormat(inputs, text.Aspif, text.Lparse, text.Facts) {
		return j.loadSource(ctx, inputs, query)
	}
	if len(j.settings.GringoOptions) > 0 {
		j.console.warn("-c and -W are for gringo, and have no effect on a ground program.")
	}
	program, err := read(ctx, inputs)
	if err != nil {
		return nil, nil, explainMixture(err, inputs)
	}
	for _, in := range inputs {
		j.warnIfEmpty(in)
	}
	literals, err := resolveQuery(program, query)
	return program, literals, err
}

// explainMixture adds to an error of reading why source code among the inputs was not grounded.
func explainMixture(err error, inputs []input) error {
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
func (j *job) warnIfEmpty(in input) {
	if in.stream.Format() == text.Empty {
		j.console.warn(in.name + " is empty.")
	}
}

func read(ctx context.Context, inputs []input) (*reified.Program, error) {
	sources := make([]reified.Source, len(inputs))
	for i, in := range inputs {
		sources[i] = reified.Source{Name: in.name, Reader: in.stream}
	}
	return reified.Read(ctx, sources...)
}

func hasFormat(inputs []input, formats ...text.Format) bool {
	return slices.ContainsFunc(inputs, func(in input) bool { return slices.Contains(formats, in.stream.Format()) })
}

func open(path string) (in input, err error) {
	in = input{name: displayName(path), file: os.Stdin}
	if path != flags.Stdin {
		if in.file, err = os.Open(path); err != nil {
			return input{}, fileError(in.name, err)
		}
	}
	if in.stream, err = text.Open(in.file); err != nil {
		return input{}, fileError(in.name, err)
	}
	if format := in.stream.Format(); format == text.Unreadable || format == text.SolverOutput {
		return input{}, fileError(in.name, in.stream.Reason())
	}
	return in, nil
}

func (in input) close() {
	in.stream.Close()
	in.file.Close()
}

// fileError puts the name of a file before an error, and before its line and column if it has them.
func fileError(name string, err error) error {
	if located, ok := errors.AsType[*text.Error](err); ok && located.Line > 0 {
		return fmt.Errorf("%s:%w", name, err)
	}
	return fmt.Errorf("%s: %w", name, systemError(err))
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
