package aspex

import (
	"context"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/aspex-solver/aspex/internal/source"
	"github.com/aspex-solver/aspex/reified"
)

// Source is a program in gringo's language, and how to ground it.
type Source struct {
	// Files are the paths of source files and criteria files, in any encoding and compression that the command reads.
	Files []string
	// Text is one more file. Messages call it <text>, and its includes are sought from the working folder.
	Text string
	// Constants give each name a term, such as 3, north or "a string" with its quotes. They overrule #const.
	Constants map[string]string
	// Grounder is the name or path of gringo, clingo, or a Python that has the module clingo.
	// If it is empty, the first of those on PATH is run.
	Grounder string
	// KeepExternals leaves the externals open to [reified.Program.SetExternal], and lets [reified.Program.Lookup] find hidden ones.
	// Otherwise rules stand for their declared values.
	KeepExternals bool
	// Guards lets [Explain], [Relax] and [WhyNot] speak of the program's constraints and bounds. Other questions get the same answers.
	Guards bool
	// Blame, if not empty, gives guards only to the statements at these places: FILE, FILE:LINE or FILE:LINE-LINE.
	Blame []string
	// Steps is for a program with #include <incmode>, and says how many steps to ground. The last one's query is then true.
	Steps int
}

// Ground runs a grounder on source code. The warnings are its messages, what scripts print, and aspex's own.
//
// A fault that the grounder finds gives an error with its messages, and one found before or after it a
// [*reified.Error]; both name the file and line. When ctx ends, the grounder is killed and the error is the cause.
// The code is trusted: it can include any file, and its scripts run with the caller's rights.
func Ground(ctx context.Context, code Source) (program *reified.Program, warnings []string, err error) {
	var messages strings.Builder
	result, err := code.ground(ctx, &messages)
	printed := strings.TrimSpace(messages.String())
	switch {
	case err != nil && ctx.Err() != nil:
		return nil, nil, context.Cause(ctx)
	case err != nil && printed != "":
		return nil, nil, fmt.Errorf("%w\n%s", err, printed)
	case err != nil:
		return nil, nil, err
	case printed != "":
		warnings = strings.Split(printed, "\n\n")
	}
	return result.Program, slices.Concat(warnings, result.Warnings, result.Missing), nil
}

func (s Source) ground(ctx context.Context, messages *strings.Builder) (source.Result, error) {
	request := source.Request{Messages: messages, KeepExternals: s.KeepExternals, Steps: max(s.Steps, 0), Guards: s.Guards || len(s.Blame) > 0}
	for _, typed := range s.Blame {
		place, err := source.ParsePlace(typed)
		if request.Blame = append(request.Blame, place); err != nil {
			return source.Result{}, fmt.Errorf("%w: cannot blame %q: %w", ErrUnsupported, typed, err)
		}
	}
	for _, name := range slices.Sorted(maps.Keys(s.Constants)) {
		if name == "" || strings.TrimSpace(s.Constants[name]) == "" {
			return source.Result{}, fmt.Errorf("%w: the constant %q needs a name and a term", ErrUnsupported, name)
		}
		request.Arguments = append(request.Arguments, "--const="+name+"="+s.Constants[name])
	}
	code, err := s.load(ctx)
	if err != nil {
		return source.Result{}, err
	}
	if request.Grounder, err = source.Find(ctx, s.Grounder); err != nil {
		return source.Result{}, fmt.Errorf("no grounder: %w", err)
	}
	return code.Ground(ctx, request)
}

func (s Source) load(ctx context.Context) (*source.Program, error) {
	var inputs []source.Input
	for _, path := range s.Files {
		in, err := source.Open(ctx, path)
		if err != nil {
			return nil, err
		}
		defer in.Close()
		inputs = append(inputs, in)
	}
	if s.Text != "" {
		in, err := source.OpenReader(ctx, "<text>", strings.NewReader(s.Text))
		if err != nil {
			return nil, err
		}
		defer in.Close()
		inputs = append(inputs, in)
	}
	return source.Load(ctx, inputs)
}
