package sattest

import (
	"slices"

	"github.com/stretchr/testify/require"

	"github.com/aspex-solver/aspex/internal/sat"
)

// A Propagator enforces clauses during search, and fails the test if the trail shrinks without notice.
type Propagator struct {
	T       require.TestingT
	Clauses Clauses
	// Lazy waits for a total assignment, so that conflicts come long after their causes.
	Lazy bool
	// Learns hands its clauses over to the solver.
	Learns bool
	// Advice is decided first.
	Advice []sat.Lit

	seen []sat.Lit
}

// Propagate implies the last literal of each clause whose others fail.
func (p *Propagator) Propagate(search sat.Search) bool {
	trail, values := search.Trail(), search.Values()
	if len(trail) < len(p.seen) || !slices.Equal(p.seen, trail[:len(p.seen)]) {
		require.Fail(p.T, "the trail changed without an Undo", "from %v to %v", p.seen, trail)
	}
	p.seen = append(p.seen, trail[len(p.seen):]...)
	if p.Lazy && 2*len(trail) < len(values) {
		return true
	}
	for _, clause := range p.Clauses {
		var alive, failed []sat.Lit
		for _, lit := range clause {
			if values[lit] == sat.Fails {
				failed = append(failed, lit)
			} else {
				alive = append(alive, lit)
			}
		}
		if len(alive) == 0 {
			alive = append(alive, sat.False)
		}
		if len(alive) == 1 && !p.imply(search, alive[0], failed) {
			return false
		}
	}
	return true
}

func (p *Propagator) imply(search sat.Search, l sat.Lit, reason []sat.Lit) bool {
	if p.Learns {
		return search.Learn(l, reason)
	}
	return search.Imply([]sat.Lit{l}, reason)
}

// Undo forgets the end of the trail.
func (p *Propagator) Undo(_ []sat.Lit, kept int) { p.seen = p.seen[:min(kept, len(p.seen))] }

// Advise returns the first open literal of the advice.
func (p *Propagator) Advise(search sat.Search) (sat.Lit, bool) {
	for _, lit := range p.Advice {
		if search.Values()[lit] == sat.Open {
			return lit, true
		}
	}
	return 0, false
}
