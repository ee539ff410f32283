package test

import (
	"fmt"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/aspex-solver/aspex"
	"github.com/aspex-solver/aspex/internal/testkit/expect"
	"github.com/aspex-solver/aspex/internal/testkit/reference"
	"github.com/aspex-solver/aspex/internal/testkit/seeded"
	"github.com/aspex-solver/aspex/internal/testkit/theorytest"
	"github.com/aspex-solver/aspex/order"
	"github.com/aspex-solver/aspex/reified"
)

// baitedProblem asks for enough of some goods. Lures come only in sets of three or more, and seldom
// help. So most such sets are dominated, and each takes a move of its own to refute.
func baitedProblem(source theorytest.Source) reference.Problem {
	const goods, lures = 8, 6
	program := new(reified.Program)
	atoms := make([]reified.Atom, goods+lures)
	for i := range atoms {
		atoms[i] = program.Atom(fmt.Sprint("a", i+1))
		program.AddTerm(reified.Term{Weight: 1, Lit: atoms[i].Pos()})
	}
	program.AddRule(reified.Rule{Choice: true, Head: atoms})
	var lacking reified.Rule
	for _, good := range atoms[:goods] {
		lacking.Body, lacking.Weights = append(lacking.Body, good.Neg()), append(lacking.Weights, reified.Weight(source.Between(4, 5)))
	}
	for _, lure := range atoms[goods:] {
		lacking.Body, lacking.Weights = append(lacking.Body, lure.Neg()), append(lacking.Weights, reified.Weight(source.Between(-3, 2)))
		alone := reified.Rule{Bound: 2*lures - 2}
		for _, other := range atoms[goods:] {
			if other != lure {
				alone.Body, alone.Weights = append(alone.Body, other.Neg()), append(alone.Weights, 1)
			}
		}
		alone.Body, alone.Weights = append(alone.Body, lure.Pos()), append(alone.Weights, lures)
		program.AddRule(alone)
	}
	lacking.Bound = reified.Weight(source.Between(8, 24))
	program.AddRule(lacking)
	return reference.Problem{Program: program, Spec: order.Spec{Default: order.Incl}}
}

func TestConsequencesAfterManyRefutations(t *testing.T) {
	var most int64
	seeded.Check(t, 30, func(t *rapid.T) {
		e := expect.Of(t, baitedProblem(theorytest.NewSource(t, 0, 0)))
		for _, mode := range []aspex.Mode{aspex.Brave, aspex.Cautious} {
			e.Check(t, aspex.Options{Mode: mode, Verify: reference.OneIn(t, 4)})
			_, status := e.Solve(t, aspex.Options{Mode: mode})
			most = max(most, status.Counterexamples)
		}
	})
	require.Greater(t, most, int64(8), "too few to bring in the listing")
}
