package sccs

import "github.com/aspex-solver/aspex/internal/sat"

// An earlyCheck tests head cycles on partial assignments, which saves completing those that are doomed.
//
// It starts once a whole model has been tested. A test that finds a set is followed by another soon.
// After each that finds none the search goes on for twice as long, so a useless check costs next to nothing.
type earlyCheck struct {
	*stabilityCheck
	next     sat.Ticks
	patience sat.Ticks // the search's effort between two tests, in tests
}

const maxPatience = 256

// Propagate implements [sat.Propagator]. Whole models are left to the stability check.
func (c *earlyCheck) Propagate(search sat.Search) bool {
	values := search.Values()
	if c.testers == nil || search.Spent() < c.next || 2*len(search.Trail()) == len(values) {
		return true
	}
	// The test may take as long as the search has since the last one.
	found := c.testHeadCycles(values, (c.patience+2)*(c.testEffort+1))
	search.Charge(c.testEffort)
	if c.patience = min(2*c.patience+1, maxPatience); found {
		c.patience /= 4
	}
	c.next = search.Spent() + c.patience*c.testEffort
	f := &c.sources.formula
	return !found || search.Learn(f.consequences[0], f.reason)
}

// Undo implements [sat.Propagator].
func (c *earlyCheck) Undo([]sat.Lit, int) {}
