package simplify

import "slices"

// A rule such as "runs(J,T) :- start(J,S), T = S..S+4" gives clauses that differ only in the value of a scale. Where these values
// are in a line, one clause on thresholds says the same. It also takes effect as soon as the bounds of the start are close enough.

// A line is the clauses that forbid a span of a scale, and that have the same other literals.
type line struct {
	*table
	span
	clauses []entry
}

// joinLines replaces the lines of a scale, if that saves more literals than the thresholds take. It returns how many.
func (r *tableReader) joinLines(c *scale) (saved int) {
	middle := c.size() / 2
	if c.atLeast == nil && len(r.linesIn(c, span{middle - 1, middle + 2}, 3)) == 0 {
		return 0
	}
	r.arrange(c)
	lines := r.linesIn(c, span{0, c.size()}, 2)
	for _, l := range lines {
		saved += (len(l.clauses)-1)*len(r.clauses.arena.At(l.clauses[0].ref)) - 1
	}
	if c.atLeast == nil && saved < literalsPerValue*len(c.values) {
		return 0
	}
	for _, l := range lines {
		for _, e := range l.clauses {
			r.deleteIfLive(e.ref)
		}
		r.addRenamed(slices.Concat(r.outside(c, l.span), l.unless[:]))
	}
	return saved
}

// linesIn returns the lines within some rows of a scale that have the least length or more.
func (r *tableReader) linesIn(c *scale, rows span, least position) (lines []line) {
	r.forgetTables()
	for row := rows.from; row < rows.to; row++ {
		for _, ref := range r.clauses.of(c.values[row].Not()) {
			r.effort++
			if t := r.tableOf(seat{c, row}, nil, r.clauses.arena.At(ref), func(lit) bool { return false }); t != nil {
				t.entries = append(t.entries, entry{row: row, ref: ref})
			}
		}
	}
	for _, t := range r.tables {
		if t.unless[1].Var() == 0 && slices.ContainsFunc(r.seatsOf(t.unless[0].Not()), func(other seat) bool { return r.keepsPairs(c, other.scale) }) {
			continue
		}
		for rest := t.entries; len(rest) > 0; {
			size := 1
			for size < len(rest) && rest[size].row <= rest[size-1].row+1 {
				size++
			}
			if l := (line{t, span{rest[0].row, rest[size-1].row + 1}, rest[:size]}); l.to-l.from >= least {
				lines = append(lines, l)
			}
			rest = rest[size:]
		}
	}
	return lines
}
