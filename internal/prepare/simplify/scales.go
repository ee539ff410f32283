package simplify

import (
	"slices"

	"github.com/aspex-solver/aspex/internal/graph"
	"github.com/aspex-solver/aspex/internal/sat"
)

// A scale is a choice of at most one value, such as the start of a task. Its values have an order.
type scale struct {
	values    []lit
	positions map[lit]position
	exact     bool // some value holds
	arranged  bool // the values have their final order
	// atLeast says for each position that a value from there on holds, and ends in False. It is nil until a clause needs it.
	atLeast []lit
}

// A position is the place of a value on its scale.
type position int32

// A seat says where a literal is on a scale.
type seat struct {
	scale *scale
	at    position
}

func (s seat) value() lit { return s.scale.values[s.at] }

// A choice of fewer than leastValues gains nothing from being a scale.
const leastValues = 8

func newScale(values []lit, exact bool) *scale {
	c := &scale{values: values, positions: make(map[lit]position, len(values)), exact: exact}
	for at, l := range values {
		c.positions[l] = position(at)
	}
	return c
}

func (c *scale) size() position { return position(len(c.values)) }

// keepsPairs reports whether an overlap of two scales is better left in clauses of two literals. Where every start has a price,
// the linear relaxation does the proving. It makes one tight row of all starts that overlap at a time, which thresholds would hide.
func (r *tableReader) keepsPairs(a, b *scale) bool {
	return !r.request.ComparesSets && r.isPriced(a) && r.isPriced(b)
}

// isPriced reports whether a third of a scale's values or more have a price.
func (r *tableReader) isPriced(c *scale) bool {
	priced, known := r.priced[c]
	if !known {
		priced = 3*len(slices.DeleteFunc(slices.Clone(c.values), r.hasPrice)) <= 2*len(c.values)
		r.priced[c] = priced
	}
	return priced
}

// hasPrice reports whether a value costs something, or implies a cost that it shares with one other at most.
func (s *simplifier) hasPrice(value lit) bool {
	if s.roles[value.Var()]&(penalizedPos|penalizedNeg) != 0 {
		return true
	}
	for effect := range s.implied(value) {
		if s.roles[effect.Var()]&penalty(effect) != 0 && s.clauses.count(effect) <= 2 {
			return true
		}
	}
	return false
}

// findScales returns the at-most-one constraints and their projections, and the seats of each literal.
func (s *simplifier) findScales(deadline int) (scales []*scale, seats graph.Lists[lit, seat]) {
	for i := range s.pbs {
		if s.effort >= deadline || len(s.pbs[i].Terms) < leastValues || s.current(s.pbs[i].Guard) != sat.True {
			continue
		}
		if c := s.scaleOf(s.pbs[i].Exclusive()); c != nil {
			scales = append(scales, c)
		}
	}
	if len(scales) == 0 {
		return nil, seats
	}
	listSeats := func(add func(lit, seat)) {
		for _, c := range scales {
			for at, l := range c.values {
				add(l, seat{c, position(at)})
			}
		}
	}
	seats = graph.Collect(len(s.values), listSeats)
	choices := len(scales)
	for _, choice := range scales[:choices] {
		if s.effort < deadline {
			scales = append(scales, s.projectionsOf(choice, func(l lit) bool { return len(seats.Of(l)) > 0 })...)
		}
	}
	if len(scales) > choices {
		seats = graph.Collect(len(s.values), listSeats)
	}
	return scales, seats
}

// scaleOf takes literals that exclude each other. It returns nil if they are too few.
func (s *simplifier) scaleOf(values []lit) *scale {
	for i, l := range values {
		values[i] = s.current(l)
	}
	s.effort += len(values)
	values = slices.DeleteFunc(values, func(l lit) bool { return l.Var() == 0 })
	slices.Sort(values)
	size := len(values)
	if values = slices.CompactFunc(values, func(a, b lit) bool { return a.Var() == b.Var() }); len(values) < max(size, leastValues) {
		return nil
	}
	c := newScale(values, false)
	c.exact = slices.ContainsFunc(s.demands(c), func(rest []lit) bool { return len(rest) == 0 })
	return c
}

// demands returns the other literals of each clause that has all values of a scale.
func (s *simplifier) demands(c *scale) (rests [][]lit) {
	s.mark(c.values)
	defer s.unmark(c.values)
	rarest := slices.MinFunc(c.values, func(a, b lit) int { return s.clauses.count(a) - s.clauses.count(b) })
	for _, ref := range s.clauses.of(rarest) {
		if clause := s.clauses.arena.At(ref); len(clause) >= len(c.values) {
			s.effort += len(clause)
			if rest := slices.DeleteFunc(slices.Clone(clause), func(l lit) bool { return s.marked[l] }); len(rest)+len(c.values) == len(clause) {
				rests = append(rests, rest)
			}
		}
	}
	return rests
}

// literalsPerValue is the size of the clauses that defineThresholds adds.
const literalsPerValue = 9

// thresholds returns a scale's atLeast, and makes them on the first call.
func (s *simplifier) thresholds(c *scale) []lit {
	if c.atLeast == nil {
		for range c.size() - 1 {
			c.atLeast = append(c.atLeast, s.newVariable().Pos())
		}
		c.atLeast, c.arranged = append(c.atLeast, c.values[c.size()-1], sat.False), true
	}
	return c.atLeast
}

// defineThresholds ties a scale's thresholds to its values, in the order encoding of Tamura and others (2009).
// It comes after all replacing, which would otherwise restate these clauses in terms of themselves.
func (s *simplifier) defineThresholds(c *scale) {
	if c.atLeast == nil {
		return
	}
	if c.exact { // the clause that says so may have been replaced
		s.addRenamed(c.atLeast[:1])
	}
	for _, rest := range s.demands(c) {
		s.addRenamed(append(rest, c.atLeast[0]))
	}
	for at, value := range c.values[:c.size()-1] {
		from, beyond := c.atLeast[at], c.atLeast[at+1]
		s.addRenamed([]lit{value.Not(), from})
		s.addRenamed([]lit{value.Not(), beyond.Not()})
		s.addRenamed([]lit{beyond.Not(), from})
		s.addRenamed([]lit{from.Not(), value, beyond})
	}
}

// outside returns literals, one of which holds unless a scale has a value in the span.
func (s *simplifier) outside(c *scale, of span) []lit {
	atLeast := s.thresholds(c)
	return []lit{atLeast[of.from].Not(), atLeast[of.to]}
}

func (s *simplifier) newVariable() variable {
	v := variable(len(s.roles))
	s.roles, s.twins, s.isTouched = append(s.roles, 0), append(s.twins, v.Pos()), append(s.isTouched, false)
	s.values, s.marked = append(s.values, sat.Open, sat.Open), append(s.marked, false, false)
	s.clauses.lists = append(s.clauses.lists, occurrences{}, occurrences{})
	return v
}
