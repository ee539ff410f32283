package aspex_test

import (
	"fmt"
	"math/bits"
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/aspex-solver/aspex"
	"github.com/aspex-solver/aspex/internal/testkit/reference"
	"github.com/aspex-solver/aspex/internal/testkit/seeded"
	"github.com/aspex-solver/aspex/reified"
)

// These limits on the number of optima keep a test from spending its time on listing ties.
const (
	manyOptima = 600
	fewOptima  = 40
)

func drawExpectation(t *rapid.T, problems *rapid.Generator[reference.Problem], mostOptima int) expectation {
	e := expect(t, problems.Draw(t, "problem"))
	if len(e.optimal) > mostOptima {
		t.Skip("too many optima")
	}
	return e
}

// drawOptions draws any task, with a query over the first so many atoms.
func (e expectation) drawOptions(t *rapid.T, atoms int) aspex.Options {
	options := aspex.Options{
		Mode:    reference.OneOf(t, aspex.Enumerate, aspex.Enumerate, aspex.Enumerate, aspex.Enumerate, aspex.Brave, aspex.Cautious),
		Project: reference.OneOf(t, aspex.ProjectNone, aspex.ProjectNone, aspex.ProjectShow, aspex.ProjectDirective, aspex.ProjectOrder),
		Engine:  reference.OneOf(t, aspex.Native, aspex.Native, aspex.Native, aspex.Gophersat),
		Threads: reference.OneOf(t, 0, 1, 2, 4),
		Verify:  reference.OneIn(t, 6),
	}
	if _, projects := e.program.Projection(); !projects && options.Project == aspex.ProjectDirective {
		options.Project = aspex.ProjectShow
	}
	if e.isSlowOnGophersat() {
		options.Engine = aspex.Native
	}
	for range reference.OneOf(t, 0, 0, 0, 1, 1, 2) {
		atom := reified.Atom(reference.Between(t, 1, atoms))
		options.Query = append(options.Query, reference.OneOf(t, atom.Pos(), atom.Neg()))
	}
	if options.Mode == aspex.Enumerate && reference.OneIn(t, 4) {
		options.Share.Count = reference.Between(t, 1, 5)
	} else {
		options.Limit = reference.OneOf(t, 0, 0, 0, 1, 2, 5)
	}
	return options
}

// isSlowOnGophersat reports whether there are many optima with great costs, each digit of which takes a new solver.
func (e expectation) isSlowOnGophersat() bool {
	digits := 0
	for _, criterion := range e.reference.Criteria {
		var total reified.Weight
		for _, term := range criterion.Terms {
			total += max(term.Weight, -term.Weight)
		}
		digits += bits.Len64(uint64(total))
	}
	return digits*len(e.optimal) > 600
}

// checkTasks lists the optima, and then solves a few random tasks.
func checkTasks(t *rapid.T, e expectation) {
	e.check(t, aspex.Options{})
	for range 3 {
		options := e.drawOptions(t, e.program.NumAtoms())
		t.Logf("options: %+v", options)
		e.check(t, options)
	}
}

func TestRandomPrograms(t *testing.T) {
	problems := reference.Problems()
	seeded.Check(t, 2000, func(t *rapid.T) { checkTasks(t, drawExpectation(t, problems, manyOptima)) })
}

func TestThreadsOverIndependentParts(t *testing.T) {
	problems := reference.Unions()
	seeded.Check(t, 300, func(t *rapid.T) {
		e := drawExpectation(t, problems, fewOptima)
		options := e.drawOptions(t, e.program.NumAtoms())
		options.Threads = reference.Between(t, 2, 5)
		t.Logf("options: %+v", options)
		e.check(t, options)
	})
}

func TestOneThreadGivesTheSameOutputOnEveryRun(t *testing.T) {
	problems := reference.Problems()
	seeded.Check(t, 300, func(t *rapid.T) {
		e := drawExpectation(t, problems, fewOptima)
		options := e.drawOptions(t, e.program.NumAtoms())
		options.Threads, options.Share.Index = 1, options.Share.Count
		t.Logf("options: %+v", options)
		first, _ := e.solve(t, options)
		for range 2 {
			again, _ := e.solve(t, options)
			require.Equal(t, first, again)
		}
	})
}

func TestNilOrderIsThatOfTheZeroSpec(t *testing.T) {
	problems := reference.Tangled(6)
	seeded.Check(t, 50, func(t *rapid.T) {
		e := expect(t, reference.Problem{Program: problems.Draw(t, "problem").Program})
		e.order = nil
		e.check(t, aspex.Options{})
	})
}

func TestConcurrentSolvesShareAProgramAndAnOrder(t *testing.T) {
	problems := reference.Problems()
	seeded.Check(t, 100, func(t *rapid.T) {
		e := drawExpectation(t, problems, fewOptima)
		var group sync.WaitGroup
		listings := make([][]aspex.Answer, 4)
		for i := range listings {
			options := aspex.Options{Order: e.order, Engine: aspex.Engine(i % 2), Threads: i, Verify: i == 2, Monitor: new(aspex.Monitor)}
			group.Go(func() { options.Monitor.Status() })
			group.Go(func() {
				for answer, err := range aspex.Solve(t.Context(), e.program, options) {
					assert.NoError(t, err)
					listings[i] = append(listings[i], answer)
				}
			})
		}
		group.Wait()
		for i, answers := range listings {
			e.checkRepresentatives(t, answers, e.classes(e.optimal, aspex.ProjectNone))
			require.Len(t, answers, len(e.optimal), fmt.Sprint("call ", i))
		}
	})
}
