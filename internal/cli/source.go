package cli

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"slices"

	"github.com/aspex-solver/aspex/internal/source"
	"github.com/aspex-solver/aspex/reified"
)

func (j *job) loadSource(ctx context.Context, inputs []source.Input, query []reified.NamedLit) (*reified.Program, []reified.Lit, error) {
	code, err := source.Load(ctx, inputs)
	if err != nil {
		return nil, nil, err
	}
	grounder, err := findGrounder(ctx, j.settings.Gringo)
	if err != nil {
		return nil, nil, fmt.Errorf("%s is not a ground program, and needs a grounder: %w", code.Name, err)
	}
	result, err := code.Ground(ctx, source.Request{
		Grounder:    grounder,
		Arguments:   j.settings.GringoOptions,
		Query:       query,
		Preferences: j.settings.Preferences,
		Messages:    j.console.messages,
		Printed:     j.printed,
		Running: func(pid int) {
			j.grounding.Store(pid != 0)
			j.watch.SetChild(pid)
		},
	})
	j.console.warn(result.Warnings...)
	j.formulas = result.Formulas
	return result.Program, result.Query, err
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
