package sattest

import (
	"context"
	"math/rand/v2"
	"slices"

	"github.com/aspex-solver/aspex/internal/sat"
)

// Strained returns a factory of guided solvers that make small problems look hard: each call has a
// random price in ticks, and is undecided if its budget is less. That sends a search down the
// paths which otherwise only long runs take. It also decides assumptions out of order, as a kept trail can.
func Strained(factory sat.Factory, seed uint64) sat.Factory {
	return func(ctx context.Context, vars int, counters *sat.Counters) sat.Solver {
		solver := factory(ctx, vars, counters)
		return &strained{Guided: solver.(sat.Guided), Search: solver.(sat.Search), random: rand.New(rand.NewPCG(seed, 0)), easy: int(seed % 4)}
	}
}

type strained struct {
	sat.Guided
	sat.Search // so that views of the model share its memory, as they do without the strain

	random  *rand.Rand
	easy    int // of four calls, so many are free
	charged sat.Ticks
}

func (s *strained) Try(budget sat.Ticks, assumptions ...sat.Lit) sat.Verdict {
	if s.random.IntN(2) == 0 {
		assumptions = slices.Clone(assumptions)
		slices.Reverse(assumptions)
	}
	return s.charge(budget, func(budget sat.Ticks) sat.Verdict { return s.Guided.Try(budget, assumptions...) })
}

func (s *strained) Resume(budget sat.Ticks) sat.Verdict {
	return s.charge(budget, s.Guided.Resume)
}

func (s *strained) Spent() sat.Ticks { return s.Guided.Spent() + s.charged }

func (s *strained) charge(budget sat.Ticks, search func(sat.Ticks) sat.Verdict) sat.Verdict {
	var price sat.Ticks
	if s.random.IntN(4) >= s.easy {
		price = 1 << (10 + s.random.IntN(17))
	}
	if s.charged += min(price, budget); price <= budget {
		return search(budget)
	}
	search(20) // leaves the solver in the middle of something
	return sat.Undecided
}
