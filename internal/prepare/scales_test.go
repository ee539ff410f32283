package prepare_test

import (
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/aspex-solver/aspex/internal/prepare"
	"github.com/aspex-solver/aspex/internal/testkit/reference"
	"github.com/aspex-solver/aspex/internal/testkit/seeded"
	"github.com/aspex-solver/aspex/order"
	"github.com/aspex-solver/aspex/reified"
)

func TestComparedScalesKeepTheAnswerSets(t *testing.T) {
	problems := reference.Schedules()
	seeded.Check(t, 150, func(t *rapid.T) { checkAnswerSets(t, rulesOf(problems.Draw(t, "problem").Program)) })
}

// newStarts chooses one machine and time, and returns the atoms that tell the time. The choice's atoms are numbered at random.
func newStarts(program *reified.Program, machines, times int) []reified.Atom {
	places, starts := make([]reified.Atom, machines*times), make([]reified.Atom, times)
	for _, i := range rand.New(rand.NewPCG(uint64(program.NumAtoms()), 0)).Perm(len(places)) {
		places[i] = program.NewAtom()
	}
	program.AddRule(reified.Rule{Head: places})
	for time := range starts {
		starts[time] = program.NewAtom()
		for _, place := range places[machines*time : machines*(time+1)] {
			program.AddRule(reified.Rule{Head: starts[time : time+1], Body: []reified.Lit{place.Pos()}})
		}
	}
	return starts
}

func TestAnOverlapOfPricedStartsKeepsItsPairs(t *testing.T) {
	const times, length = 60, 10
	for _, priced := range []bool{true, false} {
		program := new(reified.Program)
		a, b := newStarts(program, 1, times), newStarts(program, 1, times)
		pairs := 0
		for i := range times {
			for j := max(0, i-length+1); j < min(times, i+length); j++ {
				program.AddRule(reified.Rule{Body: []reified.Lit{a[i].Pos(), b[j].Pos()}})
				pairs++
			}
			if program.AddTerm(reified.Term{Lit: a[i].Pos(), Weight: reified.Weight(i)}); priced {
				program.AddTerm(reified.Term{Lit: b[i].Pos(), Weight: reified.Weight(i)})
			}
		}
		r, _ := request(t, reference.Problem{Program: program, Spec: order.Spec{Default: order.Sum}}, prepare.ByAnyAtom)
		require.Equal(t, priced, prepare.New(t.Context(), r).Constraints > pairs)
	}
}

func TestComparisonsTakeClausesInProportionToTheTimes(t *testing.T) {
	const times = 120
	for name, forbids := range map[string]func(i, j int) bool{
		"precedence": func(i, j int) bool { return j < i+5 },
		"overlap":    func(i, j int) bool { return j < i+20 && i < j+15 },
		"window":     func(i, j int) bool { return j < i-9 || j > i+9 },
		"sum":        func(i, j int) bool { return i+j > times },
	} {
		for machines := 1; machines <= 2; machines++ {
			program := new(reified.Program)
			a, b := newStarts(program, machines, times), newStarts(program, machines, times)
			for i, start := range a {
				for j, other := range b {
					if forbids(i, j) {
						program.AddRule(reified.Rule{Body: []reified.Lit{start.Pos(), other.Pos()}})
					}
				}
			}
			r, _ := request(t, reference.Problem{Program: program}, prepare.ByAnyAtom)
			require.Less(t, prepare.New(t.Context(), r).Constraints, 16*times, "%s on %d machines", name, machines)
		}
	}
}
