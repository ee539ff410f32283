package prepare

import (
	"context"

	"github.com/aspex-solver/aspex/internal/halt"
	"github.com/aspex-solver/aspex/internal/prepare/completion"
	"github.com/aspex-solver/aspex/internal/sat"
	"github.com/aspex-solver/aspex/internal/sat/cdcl"
	"github.com/aspex-solver/aspex/reified"
	"github.com/aspex-solver/aspex/sccs"
)

// Propagated tells what is plain about some literals without any search. For each it returns [sat.True] or [sat.False]
// if unit propagation settles it. Otherwise it returns a literal that it shares with those that are defined as the same.
func Propagated(ctx context.Context, program *reified.Program, lits []reified.Lit) (values []sat.Lit, err error) {
	program = Constrained(program, program.FreeExternals(), nil)
	err = halt.Catch(func() {
		completed := completion.New(ctx, program)
		for _, l := range lits {
			values = append(values, completed.Lit(l))
		}
		load := sccs.Solvers(completed.Theory(values), func(vars int, counters *sat.Counters) sat.Solver { return cdcl.New(ctx, vars, counters) })
		solver := load(new(sat.Counters)).(sat.Guided)
		solver.Try(0)
		for i, l := range values {
			if solver.Fixed(l) || solver.Fixed(l.Not()) {
				values[i] = sat.True.NotIf(!solver.Fixed(l))
			}
		}
	})
	return values, err
}
