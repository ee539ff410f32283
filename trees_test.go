package aspex_test

import (
	"context"
	"iter"
	"math/rand/v2"
	"testing"

	"pgregory.net/rapid"

	"github.com/aspex-solver/aspex"
	"github.com/aspex-solver/aspex/internal/solve"
	"github.com/aspex-solver/aspex/internal/testkit/expect"
	"github.com/aspex-solver/aspex/internal/testkit/reference"
	"github.com/aspex-solver/aspex/internal/testkit/seeded"
	"github.com/aspex-solver/aspex/reified"
)

// No option nests the criteria of minimize terms freely, so the tree is put into the request.
func TestRandomTrees(t *testing.T) {
	problems := reference.Problems()
	seeded.Check(t, 1000, func(t *rapid.T) {
		e := expect.Draw(t, problems, expect.ManyOptima)
		random := rand.New(rand.NewPCG(uint64(reference.Between(t, 0, 1<<30)), 0))
		statement := reference.RandomTree(random, len(e.Order.Criteria()))
		e = e.Nested(statement, func(ctx context.Context, program *reified.Program, options aspex.Options) iter.Seq2[aspex.Answer, error] {
			return aspex.SolveChanged(ctx, program, options, func(request *solve.Request) { request.Statement = statement })
		})
		if len(e.Optimal) > expect.ManyOptima {
			t.Skip("too many optima")
		}
		expect.CheckTasks(t, e)
	})
}
