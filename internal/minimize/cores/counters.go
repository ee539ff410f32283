package cores

import "github.com/aspex-solver/aspex/internal/sat"

// A counter bounds how many literals of a core fail.
type counter interface {
	// AtMost returns a literal that implies that no more than k do, and can be true whenever that is so.
	AtMost(builder sat.Builder, k int) sat.Lit
}

// widestTotalizer is the largest core that gets a totalizer. A wider one would have thousands of
// variables, which slow every later call and teach little.
const widestTotalizer = 500

func (c *oll) newCounter(failures []sat.Lit) counter {
	if len(failures) <= int(min(widestTotalizer, c.search.Turn)) { // tiny turns let tests reach the other counter
		return sat.NewTotalizer(failures)
	}
	terms, offset := sat.Normalize(sat.Ones(failures))
	return &sumCounter{sum: c.search.Scope.NewSum(terms), size: len(failures), offset: offset}
}

// A sumCounter has a PB constraint for each bound.
type sumCounter struct {
	sum    sat.Sum
	size   int
	offset sat.Weight
	guards []sat.Lit // for the bounds from 1 on
}

func (c *sumCounter) AtMost(builder sat.Builder, k int) sat.Lit {
	if k >= c.size {
		return sat.True
	}
	for len(c.guards) < k {
		guard := builder.NewVar().Pos()
		c.guards = append(c.guards, guard)
		builder.AddPB(c.sum, guard, sat.Weight(len(c.guards))-c.offset)
	}
	return c.guards[k-1]
}
