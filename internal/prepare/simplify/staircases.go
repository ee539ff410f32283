package simplify

import (
	"cmp"
	"fmt"
	"slices"
)

// A staircase is a union of rectangles of a table that all reach one of its corners. One clause on thresholds forbids each.
type staircase struct {
	steps []rectangle
	rows  []span // what it has of each row
}

type rectangle struct{ rows, columns span }

// A shape is what can be restated of a table. It forbids all its staircases, as "a ends before b starts" does.
// A band, such as "a and b do not overlap", is where two staircases meet, and so forbids one of the two.
type shape struct {
	*table
	staircases []staircase
	isBand     bool
	replaced   []clauseRef
}

// A staircase must have leastWidth pairs for each of its steps, and a band for each step of one side.
const leastWidth = 4

// restate replaces the clauses of the tables of one scale, if that saves more literals than the thresholds take. It returns how many.
func (r *tableReader) restate(tables []*table) (saved int) {
	var shapes []shape
	for _, t := range tables {
		r.effort += len(t.entries)
		s := shapeOf(t)
		if s.isBand && t.unless[0].Var() == 0 && r.keepsPairs(t.rows, t.columns) {
			continue
		}
		if literals := r.saving(s); literals > 0 {
			shapes, saved = append(shapes, s), saved+literals
		}
	}
	if len(shapes) == 0 || shapes[0].rows.atLeast == nil && saved < literalsPerValue*len(shapes[0].rows.values) {
		return 0
	}
	for _, s := range shapes {
		if r.saving(s) > 0 { // a clause can be in several tables
			r.replace(s)
		}
	}
	return saved
}

func (r *tableReader) saving(s shape) (literals int) {
	for _, ref := range s.replaced {
		if r.clauses.isLive(ref) {
			literals += len(r.clauses.arena.At(ref))
		}
	}
	for _, stairs := range s.staircases {
		literals -= 3 * len(stairs.steps)
	}
	return literals
}

func (r *tableReader) replace(s shape) {
	for _, ref := range s.replaced {
		r.deleteIfLive(ref)
	}
	switch {
	case !s.isBand:
		for _, stairs := range s.staircases {
			r.forbid(s.table, stairs, s.unless[:]...)
		}
	case s.unless[0].Var() == 0:
		side := r.newVariable()
		r.forbid(s.table, s.staircases[0], side.Pos())
		r.forbid(s.table, s.staircases[1], side.Neg())
	default:
		r.addRenamed(append(s.unless[:], r.avoids(s.table, s.staircases[0]), r.avoids(s.table, s.staircases[1])))
	}
}

// avoids returns a literal that forbids a staircase. Tables that differ only in their conditions share it, as those of several machines do.
func (r *tableReader) avoids(t *table, stairs staircase) lit {
	key := fmt.Sprint(r.thresholds(t.rows)[0], r.thresholds(t.columns)[0], stairs.steps)
	side, known := r.sides[key]
	if !known {
		side = r.newVariable().Pos()
		r.sides[key] = side
		r.forbid(t, stairs, side.Not())
	}
	return side
}

func (r *tableReader) forbid(t *table, stairs staircase, unless ...lit) {
	for _, step := range stairs.steps {
		r.addRenamed(slices.Concat(r.outside(t.rows, step.rows), r.outside(t.columns, step.columns), unless))
	}
}

// shapeOf returns a band if the whole table is one, and otherwise the staircases in its corners.
func shapeOf(t *table) shape {
	s, width := shape{table: t}, t.columns.size()
	rows := t.spans()
	left, right := make([]span, len(rows)), make([]span, len(rows))
	if rises := isBand(rows, true, width, left, right); rises || isBand(rows, false, width, left, right) {
		s.isBand, s.staircases = true, []staircase{newStaircase(left, rises), newStaircase(right, !rises)}
		if area(left)+area(right)-len(rows)*int(width) < leastWidth*len(s.staircases[0].steps) {
			return shape{}
		}
	} else {
		for row, spans := range rows {
			left[row], right[row] = span{0, 0}, span{width, width}
			if len(spans) > 0 && spans[0].from == 0 {
				left[row] = spans[0]
			}
			if len(spans) > 0 && spans[len(spans)-1].to == width {
				right[row] = spans[len(spans)-1]
			}
		}
		forbidden := t.area()
		for _, stairs := range []staircase{newStaircase(left, true), newStaircase(left, false), newStaircase(right, true), newStaircase(right, false)} {
			if size := area(stairs.rows); size > 0 && size >= leastWidth*len(stairs.steps) && 4*size >= forbidden {
				s.staircases = append(s.staircases, stairs)
			}
		}
	}
	s.listReplaced()
	return s
}

// listReplaced finds the clauses that forbid nothing beyond the shape.
func (s *shape) listReplaced() {
	covered := true
	for i, e := range s.entries {
		covered = covered && (s.isBand || slices.ContainsFunc(s.staircases, func(stairs staircase) bool { return stairs.rows[e.row].contains(e.span) }))
		if i+1 == len(s.entries) || s.entries[i+1].ref != e.ref {
			if covered && e.ref != stays {
				s.replaced = append(s.replaced, e.ref)
			}
			covered = true
		}
	}
}

func (t *table) area() (pairs int) {
	for _, e := range t.entries {
		pairs += int(e.to - e.from)
	}
	return pairs
}

// spans returns what each row forbids, in order and with gaps between the spans.
func (t *table) spans() [][]span {
	rows := make([][]span, t.rows.size())
	for _, e := range t.entries {
		if spans := rows[e.row]; len(spans) > 0 && spans[len(spans)-1].to == e.from {
			spans[len(spans)-1].to = e.to
		} else {
			rows[e.row] = append(spans, e.span)
		}
	}
	for row, spans := range rows {
		slices.SortFunc(spans, func(a, b span) int { return cmp.Compare(a.from, b.from) })
		merged := spans[:min(1, len(spans))]
		for _, next := range spans {
			if last := &merged[len(merged)-1]; next.from <= last.to {
				last.to = max(last.to, next.to)
			} else {
				merged = append(merged, next)
			}
		}
		rows[row] = merged
	}
	return rows
}

// isBand reports whether each row forbids one span at most, which leaves room on both sides and moves right from row to row,
// or left unless the band rises. It then has filled left with each span and all before it, and right with each span and all after it.
func isBand(rows [][]span, rises bool, width position, left, right []span) bool {
	var first, last span
	for i := range rows {
		row := i
		if !rises {
			row = len(rows) - 1 - i
		}
		spans := rows[row]
		own := span{last.to, last.to}
		if len(spans) > 0 {
			own = spans[0]
		}
		if len(spans) > 1 || own.from < last.from || own.to < last.to {
			return false
		}
		left[row], right[row], last = span{0, own.to}, span{own.from, width}, own
		if i == 0 {
			first = own
		}
	}
	return last.from > 0 && first.to < width
}

// newStaircase returns the largest one within spans that all reach the same side of a table. It is widest in the last row, or else in the first.
func newStaircase(within []span, inLast bool) staircase {
	stairs, height := staircase{rows: make([]span, len(within))}, position(len(within))
	var columns span
	for i := range height {
		row, rows := i, span{0, i + 1}
		if inLast {
			row, rows = height-1-i, span{height - 1 - i, height}
		}
		narrows := i == 0 || !within[row].contains(columns)
		if narrows {
			columns = within[row]
		}
		if stairs.rows[row] = columns; columns.from == columns.to {
			break
		}
		if narrows {
			stairs.steps = append(stairs.steps, rectangle{})
		}
		stairs.steps[len(stairs.steps)-1] = rectangle{rows, columns}
	}
	return stairs
}

func area(rows []span) (pairs int) {
	for _, row := range rows {
		pairs += int(row.to - row.from)
	}
	return pairs
}
