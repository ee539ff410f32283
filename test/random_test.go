package test

import (
	"fmt"
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/aspex-solver/aspex"
	"github.com/aspex-solver/aspex/internal/testkit/expect"
	"github.com/aspex-solver/aspex/internal/testkit/reference"
	"github.com/aspex-solver/aspex/internal/testkit/seeded"
)

func TestRandomPrograms(t *testing.T) {
	problems := reference.Problems()
	seeded.Check(t, 2000, func(t *rapid.T) { expect.CheckTasks(t, expect.Draw(t, problems, expect.ManyOptima)) })
}

func TestThreadsOverIndependentComponents(t *testing.T) {
	problems := reference.Unions()
	seeded.Check(t, 300, func(t *rapid.T) {
		e := expect.Draw(t, problems, expect.FewOptima)
		options := e.DrawOptions(t, e.Program.NumAtoms())
		options.Threads = reference.Between(t, 2, 5)
		t.Logf("options: %+v", options)
		e.Check(t, options)
	})
}

func TestOneThreadGivesTheSameOutputOnEveryRun(t *testing.T) {
	problems := reference.Problems()
	seeded.Check(t, 300, func(t *rapid.T) {
		e := expect.Draw(t, problems, expect.FewOptima)
		options := e.DrawOptions(t, e.Program.NumAtoms())
		options.Threads, options.Share.Index = 1, options.Share.Count
		t.Logf("options: %+v", options)
		first, _ := e.Solve(t, options)
		for range 2 {
			again, _ := e.Solve(t, options)
			require.Equal(t, first, again)
		}
	})
}

func TestNilOrderIsThatOfTheZeroSpec(t *testing.T) {
	problems := reference.Tangled(6)
	seeded.Check(t, 50, func(t *rapid.T) {
		e := expect.Of(t, reference.Problem{Program: problems.Draw(t, "problem").Program})
		e.Order = nil
		e.Check(t, aspex.Options{})
	})
}

func TestConcurrentSolvesShareAProgramAndAnOrder(t *testing.T) {
	problems := reference.Problems()
	seeded.Check(t, 100, func(t *rapid.T) {
		e := expect.Draw(t, problems, expect.FewOptima)
		var group sync.WaitGroup
		listings := make([][]aspex.Answer, 4)
		for i := range listings {
			options := aspex.Options{Order: e.Order, Engine: aspex.Engine(i % 2), Threads: i, Verify: i == 2, Monitor: new(aspex.Monitor)}
			group.Go(func() { options.Monitor.Status() })
			group.Go(func() {
				for answer, err := range aspex.Solve(t.Context(), e.Program, options) {
					assert.NoError(t, err)
					listings[i] = append(listings[i], answer)
				}
			})
		}
		group.Wait()
		for i, answers := range listings {
			e.CheckRepresentatives(t, answers, e.Classes(e.Optimal, aspex.ProjectNone))
			require.Len(t, answers, len(e.Optimal), fmt.Sprint("call ", i))
		}
	})
}

func TestRandomSchedules(t *testing.T) {
	problems := reference.Schedules()
	seeded.Check(t, 60, func(t *rapid.T) { expect.CheckTasks(t, expect.Draw(t, problems, expect.ManyOptima)) })
}
