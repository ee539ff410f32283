package aspex

import (
	"context"
	"slices"

	"github.com/aspex-solver/aspex/internal/dominance"
	"github.com/aspex-solver/aspex/internal/solve"
	"github.com/aspex-solver/aspex/order"
	"github.com/aspex-solver/aspex/reified"
)

// A Solver keeps a program loaded, so that later questions about it are quick. Give the same one to each call, as [Options.Solver].
// Its zero value is ready.
//
// Between calls the program may get further rules, and its externals other values. Each call may have its own order and
// assumptions. The solver keeps the prepared program and what it has learnt, and prepares again after new rules.
// A call that is stopped leaves it usable. It serves one call at a time; another call meanwhile does without it.
//
// Which answers come first, and which a seed draws, depends on the earlier calls. What is optimal does not.
type Solver struct {
	loaded solve.Loaded
}

// Core says why there is no answer set under [Options.Assume]: it returns some of those assumptions that have none either.
// The core is empty if the program has none by itself, with its externals as they are. It need not be minimal.
// If there is an answer set, found is false. The order and the question do not matter.
func Core(ctx context.Context, program *reified.Program, options Options) (core []reified.Lit, found bool, err error) {
	request, err := Options{
		Assume: options.Assume, Solver: options.Solver, Ceiling: options.Ceiling, Engine: options.Engine, Monitor: options.Monitor,
		Techniques: options.Techniques,
	}.unordered(program)
	if err != nil {
		return nil, false, err
	}
	core, found, err = solve.Core(ctx, request)
	if len(program.Guards()) > 0 { // they count as part of the program
		core = slices.DeleteFunc(core, func(lit reified.Lit) bool { return !slices.Contains(options.Assume, lit) })
	}
	return core, found, err
}

// unordered is request for the questions to which the order does not matter.
func (o Options) unordered(program *reified.Program) (request solve.Request, err error) {
	if program != nil {
		if o.Order, err = order.New(program, order.Spec{Default: order.None}); err != nil {
			return request, err
		}
	}
	// An optimize/3 fact overrules the default, so criteria may be left.
	request, err = o.request(program)
	request.Criteria, request.Statement = nil, dominance.ByLevels(nil, false)
	return request, err
}
