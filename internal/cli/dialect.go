package cli

import (
	"context"
	"path/filepath"
	"slices"
	"strings"

	"github.com/aspex-solver/aspex/internal/cli/output"
	"github.com/aspex-solver/aspex/internal/source"
)

// A dialect is the way in which a run asks and answers: aspex's own, or that of a tool which it stands in for.
type dialect interface {
	// begin starts the output.
	begin(stream *output.Stream)
	// load returns the steps of the program in the inputs.
	load(ctx context.Context, inputs []source.Input) (feed, error)
	// explain puts an error of opening or loading into the dialect's words.
	explain(err error) error
	// solve reports whether the step has an answer.
	solve(ctx context.Context, s *step) (satisfiable bool, err error)
	// conclude follows the last step, of which solve has said whether it has an answer.
	conclude(ctx context.Context, last *step, satisfiable bool) error
	// end completes the output, while solve may still be running. It returns the first error in writing.
	end(summary output.Summary) (ExitCode, error)
}

// standIns start a run in place of each tool.
var standIns = map[string]func(tool string, arguments []string) ExitCode{
	"asprin": runLikeAsprin,
	"clasp":  runLikeClasp,
	"clingo": runLikeClasp,
}

// toolOf returns the tool that --like names, or else the one in whose name the command ends, or nothing.
// It takes --like out of the arguments.
func toolOf(command string, arguments []string) (tool string, named bool, rest []string) {
	for i, word := range arguments {
		if word == "--" {
			break
		}
		if tool, named = strings.CutPrefix(word, "--like="); named {
			return tool, true, slices.Concat(arguments[:i], arguments[i+1:])
		}
		if word == "--like" && i+1 < len(arguments) {
			return arguments[i+1], true, slices.Concat(arguments[:i], arguments[i+2:])
		}
		if word == "--like" {
			return "", true, nil
		}
	}
	name := strings.TrimSuffix(strings.ToLower(filepath.Base(command)), ".exe")
	for tool := range standIns {
		if strings.HasSuffix(name, tool) {
			return tool, true, arguments
		}
	}
	return "", false, arguments
}
