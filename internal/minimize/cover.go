package minimize

import (
	"math"
	"slices"

	"github.com/aspex-solver/aspex/internal/sat"
	"github.com/aspex-solver/aspex/internal/sat/theory"
)

// A cover steers and prunes branch and bound by the clauses that hold nothing but costly literals.
// Every model pays for one literal of each, so they form a hitting set problem. Clause learning is
// poor at those, and the classical method does far better: branch on the shortest clause that is not
// hit yet, and bound by clauses that share no weight.
type cover struct {
	terms   []sat.Term
	clauses [][]sat.Lit

	guard sat.Lit // or False while it rests
	bound sat.Weight

	weights  []sat.Weight // by literal
	residual []sat.Weight // by literal: the weight that no clause of the bound has claimed
	scores   []float32    // by literal: how many open clauses it hits, short ones counting for more
	open     []uint64     // the clauses that are not hit: their open length, and below it their place
	reason   []sat.Lit
	implied  []sat.Lit
}

// newCover returns nil if fewer clauses are of that kind than the sum has terms. Then they say too little.
func newCover(t *theory.Theory, terms []sat.Term) *cover {
	c := &cover{terms: terms, guard: sat.False, weights: make([]sat.Weight, 2*t.Vars)}
	for _, term := range terms {
		c.weights[term.Lit] = term.Weight
	}
	c.clauses = t.Clauses.Within(func(l sat.Lit) bool { return c.weights[l] != 0 })
	if len(c.clauses) < len(terms) {
		return nil
	}
	c.residual, c.scores = make([]sat.Weight, len(c.weights)), make([]float32, len(c.weights))
	return c
}

// Propagate implements [sat.Propagator].
func (c *cover) Propagate(search sat.Search) bool {
	values := sat.Assignment(search.Values())
	if c.open = c.open[:0]; !values.Holds(c.guard) {
		return true
	}
	search.Charge(c.findOpen(values))
	room := c.claim(values, c.bound-values.Sum(c.terms))
	c.implied = c.implied[:0]
	if room < 0 {
		c.implied = append(c.implied, sat.False)
	}
	for _, term := range c.terms {
		if values.Holds(term.Lit) {
			c.reason = append(c.reason, term.Lit.Not())
		} else if room >= 0 && values[term.Lit] == sat.Open && c.residual[term.Lit] > room {
			c.implied = append(c.implied, term.Lit.Not())
		}
	}
	return len(c.implied) == 0 || search.Imply(c.implied, append(c.reason, c.guard.Not()))
}

// findOpen lists the clauses that are not hit, shortest first, and returns its effort.
func (c *cover) findOpen(values sat.Assignment) sat.Ticks {
	for place, clause := range c.clauses {
		var length uint64
		for _, l := range clause {
			if values[l] == sat.Holds {
				length = 0
				break
			}
			length += uint64(values[l] + 1)
		}
		if length > 0 {
			c.open = append(c.open, length<<32|uint64(place))
		}
	}
	slices.Sort(c.open)
	return sat.Ticks(len(c.clauses)/2 + 4*len(c.open) + len(c.terms)/2)
}

// claim lets each open clause take the least weight that its open literals have left, and returns the
// room that remains. The false literals of those clauses go into the reason.
func (c *cover) claim(values sat.Assignment, room sat.Weight) sat.Weight {
	c.reason = c.reason[:0]
	for _, term := range c.terms {
		c.residual[term.Lit] = term.Weight
	}
	for _, entry := range c.open {
		clause, least := c.clauses[uint32(entry)], sat.Weight(math.MaxInt64)
		for i := 0; i < len(clause) && least > 0; i++ {
			if values[clause[i]] == sat.Open {
				least = min(least, c.residual[clause[i]])
			}
		}
		if least == 0 {
			continue
		}
		for _, l := range clause {
			if values[l] == sat.Open {
				c.residual[l] -= least
			} else {
				c.reason = append(c.reason, l)
			}
		}
		if room -= least; room < 0 {
			break
		}
	}
	return room
}

// Undo implements [sat.Propagator].
func (c *cover) Undo([]sat.Lit, int) {}

// Advise implements [sat.Adviser]. It takes the literal of the shortest open clause that hits the most for its weight.
func (c *cover) Advise(search sat.Search) (best sat.Lit, found bool) {
	if len(c.open) == 0 {
		return 0, false
	}
	values, shortest := search.Values(), c.clauses[uint32(c.open[0])]
	for _, l := range shortest {
		c.scores[l] = 0
	}
	for _, entry := range c.open {
		share := 1 / float32(entry>>32)
		for _, l := range c.clauses[uint32(entry)] {
			c.scores[l] += share
		}
	}
	search.Charge(sat.Ticks(len(c.open)))
	var most float32
	for _, l := range shortest {
		if score := c.scores[l] / float32(c.weights[l]); values[l] == sat.Open && score > most {
			best, most, found = l, score, true
		}
	}
	return best, found
}

// runCovering is branch and bound with the cover, if the sum has one.
func (s *sumSearch) runCovering(deadline sat.Ticks) {
	a := s.accountsOf(s.sum)
	if a.cover == nil {
		if a.cover = newCover(s.theory, s.sum.Terms()); a.cover == nil {
			a.of[byCovering].unusable = true
			return
		}
		s.Guided.AddPropagator(a.cover)
	}
	s.branchAndBound(deadline, func(guard sat.Lit) { a.cover.guard, a.cover.bound = guard, s.upper-1 })
	a.cover.guard = sat.False
}
