package expect

import (
	"math/bits"

	"pgregory.net/rapid"

	"github.com/aspex-solver/aspex"
	"github.com/aspex-solver/aspex/internal/testkit/reference"
	"github.com/aspex-solver/aspex/reified"
)

// These limits on the number of optima keep a test from spending its time on listing ties.
const (
	ManyOptima = 600
	SomeOptima = 150
	FewOptima  = 40
)

// Draw draws a problem with at most so many optima.
func Draw(t *rapid.T, problems *rapid.Generator[reference.Problem], mostOptima int) Expectation {
	e := Of(t, problems.Draw(t, "problem"))
	if len(e.Optimal) > mostOptima {
		t.Skip("too many optima")
	}
	return e
}

// DrawOptions draws any task, with a query over the first so many atoms.
func (e Expectation) DrawOptions(t *rapid.T, atoms int) aspex.Options {
	options := aspex.Options{
		Mode:    reference.OneOf(t, aspex.Enumerate, aspex.Enumerate, aspex.Enumerate, aspex.Enumerate, aspex.Brave, aspex.Cautious),
		Project: reference.OneOf(t, aspex.ProjectNone, aspex.ProjectNone, aspex.ProjectShow, aspex.ProjectDirective, aspex.ProjectOrder),
		Engine:  reference.OneOf(t, aspex.Native, aspex.Native, aspex.Native, aspex.Gophersat),
		Threads: reference.OneOf(t, 0, 1, 2, 4),
		Verify:  reference.OneIn(t, 6),
	}
	if _, projects := e.Program.Projection(); !projects && options.Project == aspex.ProjectDirective {
		options.Project = aspex.ProjectShow
	}
	if options.Project == aspex.ProjectOrder && e.Program.Optimized() != nil {
		options.Project = aspex.ProjectNone
	}
	if e.IsSlowOnGophersat() {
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

// IsSlowOnGophersat reports whether there are many optima with great costs, each digit of which takes a new solver.
func (e Expectation) IsSlowOnGophersat() bool {
	digits := 0
	for _, criterion := range e.reference.Criteria {
		var total reified.Weight
		for _, term := range criterion.Terms {
			total += max(term.Weight, -term.Weight)
		}
		digits += bits.Len64(uint64(total))
	}
	for _, s := range e.reference.Basics() {
		var total reified.Weight
		for _, element := range s.Elements {
			for _, weight := range element.Weights {
				total += max(weight, -weight)
			}
		}
		digits += bits.Len64(uint64(total))
	}
	return digits*len(e.Optimal) > 600
}

// CheckTasks lists the optima, and then solves a few random tasks.
func CheckTasks(t *rapid.T, e Expectation) {
	e.Check(t, aspex.Options{})
	for range 3 {
		options := e.DrawOptions(t, e.Program.NumAtoms())
		t.Logf("options: %+v", options)
		e.Check(t, options)
	}
}
