package cli

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"slices"

	"github.com/aspex-solver/aspex/internal/source"
)

// loadSource returns the code in the inputs, and how to ground it.
func (j *job) loadSource(ctx context.Context, inputs []source.Input, named names) (*source.Program, source.Request, error) {
	code, err := source.Load(ctx, inputs)
	if err != nil {
		return nil, source.Request{}, err
	}
	grounder, err := findGrounder(ctx, j.settings.Gringo)
	if err != nil {
		return nil, source.Request{}, fmt.Errorf("%s is not a ground program, and needs a grounder: %w", code.Name, err)
	}
	return code, source.Request{
		Grounder:      grounder,
		Arguments:     j.settings.GringoOptions,
		Query:         named.query,
		Assumed:       named.assume,
		KeepExternals: len(named.externals) > 0,
		Guards:        j.settings.Question.Explains(),
		Blame:         j.settings.Blame,
		Preferences:   j.settings.Preferences,
		Messages:      j.console.messages,
		Printed:       j.printed,
		Running: func(pid int) {
			j.grounding.Store(pid != 0)
			j.watch.SetChild(pid)
		},
	}, nil
}

func (j *job) feedSource(ctx context.Context, inputs []source.Input, named names) (feed, error) {
	code, request, err := j.loadSource(ctx, inputs, named)
	if err != nil {
		return nil, err
	}
	if code.Stepwise() && !j.singleStep {
		return j.feedIncmode(code, request, named), nil
	}
	result, err := code.Ground(ctx, request)
	if j.console.warn(slices.Concat(result.Warnings, result.Missing)...); err != nil {
		return nil, err
	}
	j.formulas = result.Formulas
	s := named.stepOf(result)
	s.withGuards = j.groundAgain(code, request, named, result.Warnings)
	return only(s), named.setExternals(result.Program)
}

// findGrounder is [source.Find], with errors in the terms of the command line.
func findGrounder(ctx context.Context, name string) (source.Grounder, error) {
	grounder, err := source.Find(ctx, name)
	switch {
	case errors.Is(err, source.ErrNoGrounder):
		err = fmt.Errorf("%w, or name it with --gringo PATH", err)
	case err != nil && name != "":
		err = fmt.Errorf("--gringo %w", err)
	}
	return grounder, err
}

// passToGrounder lets the grounder do a job that needs no solver, on our standard streams.
func (j *job) passToGrounder() ExitCode {
	ctx := context.Background()
	grounder, err := findGrounder(ctx, j.settings.Gringo)
	if err != nil {
		return j.console.fail(err)
	}
	command := grounder.Command(ctx, slices.Concat(grounder.AspifOptions(), grounder.PythonOptions(ctx), j.settings.GringoOptions, j.settings.Files)...)
	command.Stdin, command.Stdout, command.Stderr = os.Stdin, os.Stdout, os.Stderr
	err = command.Run()
	if exit, ran := errors.AsType[*exec.ExitError](err); ran && exit.Exited() {
		return ExitCode(exit.ExitCode())
	} else if err != nil {
		return j.console.fail(fmt.Errorf("%s: %w", grounder, err))
	}
	return exitOK
}
