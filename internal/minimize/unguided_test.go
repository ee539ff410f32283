package minimize_test

import (
	"testing"

	"pgregory.net/rapid"

	"github.com/aspex-solver/aspex/internal/dominance"
	"github.com/aspex-solver/aspex/internal/sat"
	"github.com/aspex-solver/aspex/internal/testkit/seeded"
	"github.com/aspex-solver/aspex/internal/testkit/theorytest"
)

// A plain solver hides all but what every engine can do.
type plain struct{ sat.Solver }

func TestDescentsWithoutGuidance(t *testing.T) {
	seeded.Check(t, 300, func(t *rapid.T) {
		source := theorytest.NewSource(t, 4, 8)
		problem := source.Problem(t.Context(), dominance.Amount, dominance.Subset)
		guided := problem.NewSolver
		problem.NewSolver = func(counters *sat.Counters) sat.Solver { return plain{guided(counters)} }
		checkProblem(t, source, problem)
	})
}
