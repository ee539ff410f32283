package simplify

import (
	"cmp"
	"slices"

	"github.com/aspex-solver/aspex/internal/graph"
	"github.com/aspex-solver/aspex/internal/halt"
	"github.com/aspex-solver/aspex/internal/sat"
)

// A constraint such as ":- start(a,S), start(b,T), T < S+3" is ground to a clause for each pair of values. A search then learns
// about one value at a time, and never that a task starts "no earlier than" some time. This step reads such clauses back as a table
// of forbidden pairs. Where that has the shape of a comparison, staircases.go states it in a few clauses on thresholds.
// The scales come from scales.go and projections.go, and get their order in arrange.go. What is left of their clauses goes to lines.go.

// A table holds the clauses that forbid pairs of values of two scales, and that have the same other literals.
type table struct {
	rows *scale
	heading
	entries []entry // by row
	listed  bool    // some clause lists the allowed columns
}

// A heading tells the tables of one scale apart.
type heading struct {
	columns *scale
	unless  [maxUnless]lit // the other literals in order, filled up with False
}

const maxUnless = 4

// An entry is a part of a row that a clause forbids. The entries of one clause are next to each other.
type entry struct {
	row position
	span
	ref clauseRef
}

// A span has the positions from one on, and before another.
type span struct{ from, to position }

func (a span) contains(b span) bool { return a.from <= b.from && b.to <= a.to }

type tableReader struct {
	*simplifier
	seats     graph.Lists[lit, seat]
	tables    []*table
	byHeading map[heading]*table
	last      *table // that got an entry
	allowed   []position
	sides     map[string]lit  // for staircases.go
	priced    map[*scale]bool // what isPriced has found
}

// The step may take scalesEffort and a share of the theory's size, and effortPerSaved more for each literal that it has saved.
const scalesEffort, effortPerSaved = 120_000, 40

// compareScales runs last, when elimination has removed the variables of the rules' bodies.
func (s *simplifier) compareScales() (changed bool) {
	budget := scalesEffort + s.clauses.size()/4
	scales, seats := s.findScales(s.effort + budget)
	deadline := s.effort + budget
	slices.SortStableFunc(scales, func(a, b *scale) int { return len(b.values) - len(a.values) }) // the largest have most to gain
	r := tableReader{simplifier: s, seats: seats, byHeading: map[heading]*table{}, sides: map[string]lit{}, priced: map[*scale]bool{}}
	for _, join := range []func(*scale) int{r.joinTables, r.joinLines} {
		for _, c := range scales {
			if halt.IfDone(s.ctx); !s.unsat && s.effort < deadline {
				saved := join(c)
				changed, deadline = changed || saved > 0, deadline+effortPerSaved*saved
			}
		}
	}
	for _, c := range scales {
		s.defineThresholds(c)
	}
	s.propagate()
	return changed
}

// joinTables restates the tables whose rows are a scale, and returns how many literals that has saved.
func (r *tableReader) joinTables(rows *scale) (saved int) {
	// A few rows show at little cost that most scales are compared with nothing.
	early, late := rows.size()/4, rows.size()-rows.size()/4
	r.read(rows, span{early - 1, early + 1}, span{late - 1, late + 1})
	compared := false
	for _, t := range r.tables {
		if t.isSolid(2) {
			compared = true
			r.arrange(t.columns)
		}
	}
	if !compared {
		return 0
	}
	r.arrange(rows)
	r.read(rows, span{0, rows.size()})
	solid := slices.DeleteFunc(slices.Clone(r.tables), func(t *table) bool { return !t.isSolid(leastWidth) })
	for _, t := range solid {
		if t.listed {
			r.readWholeRows(t)
		}
	}
	return r.restate(solid)
}

// isSolid reports whether so many rows each have several entries, or a list. Values that are on two scales give thin tables beside the true one.
func (t *table) isSolid(leastRows int) bool {
	rows, width := 0, 0
	for i, e := range t.entries {
		if i == 0 || e.row != t.entries[i-1].row {
			width = 0
		}
		if width++; width == leastWidth-1 || t.listed && width == 1 {
			rows++
		}
	}
	return rows >= leastRows
}

func (r *tableReader) forgetTables() {
	for _, t := range r.tables { // clearing the map would take as long as its largest use did
		delete(r.byHeading, t.heading)
	}
	r.tables, r.last = r.tables[:0], &table{}
}

func (r *tableReader) deleteIfLive(ref clauseRef) {
	if r.clauses.isLive(ref) {
		r.delete(ref)
	}
}

// read collects the tables of a scale from some of its rows.
func (r *tableReader) read(rows *scale, spans ...span) {
	r.forgetTables()
	for _, some := range spans {
		for row := some.from; row < some.to; row++ {
			for _, ref := range r.clauses.of(rows.values[row].Not()) {
				clause := r.clauses.arena.At(ref)
				r.effort += 2
				r.readPairs(seat{rows, row}, ref, clause)
				r.readList(seat{rows, row}, ref, clause)
			}
		}
	}
}

// readPairs takes a clause as forbidding one pair of values.
func (r *tableReader) readPairs(row seat, ref clauseRef, clause []lit) {
	if len(clause) > 2+maxUnless {
		return
	}
	for _, l := range clause {
		for _, column := range r.seatsOf(l.Not()) {
			if column.scale != row.scale && l != row.value().Not() {
				t := r.tableOf(row, column.scale, clause, func(other lit) bool { return other == l })
				t.entries = append(t.entries, entry{row.at, span{column.at, column.at + 1}, ref})
			}
		}
	}
}

// readList takes a clause as a list of the columns that a row allows. That forbids the others, if the columns' scale is exact.
func (r *tableReader) readList(row seat, ref clauseRef, clause []lit) {
	first := slices.IndexFunc(clause[:min(len(clause), 2+maxUnless)], func(l lit) bool { return len(r.seatsOf(l)) > 0 })
	if first < 0 {
		return
	}
	for _, column := range r.seatsOf(clause[first]) {
		if column.scale == row.scale || !column.scale.exact {
			continue
		}
		r.allowed = r.allowed[:0]
		t := r.tableOf(row, column.scale, clause, func(l lit) bool {
			r.effort++
			at, found := column.scale.positions[l]
			if found {
				r.allowed = append(r.allowed, at)
			}
			return found
		})
		if t == nil {
			continue
		}
		slices.Sort(r.allowed)
		from := position(0)
		for _, at := range append(r.allowed, column.scale.size()) {
			if from < at {
				t.entries = append(t.entries, entry{row.at, span{from, at}, ref})
			}
			from = at + 1
		}
		t.listed = t.listed || len(r.allowed) >= leastWidth && len(t.entries) > 0
	}
}

// readWholeRows adds the rows whose list is empty. Their clauses name no column, so they have gone into no table.
func (r *tableReader) readWholeRows(t *table) {
	hasEntry := make([]bool, t.rows.size())
	for _, e := range t.entries {
		hasEntry[e.row] = true
	}
	for row, value := range t.rows.values {
		if hasEntry[row] {
			continue
		}
		for _, ref := range r.clauses.of(value.Not()) {
			r.effort++
			if !slices.ContainsFunc(r.clauses.arena.At(ref), func(l lit) bool { return l != value.Not() && !slices.Contains(t.unless[:], l) }) {
				t.entries = append(t.entries, entry{position(row), span{0, t.columns.size()}, stays})
				break
			}
		}
	}
	slices.SortStableFunc(t.entries, func(a, b entry) int { return cmp.Compare(a.row, b.row) })
}

// stays is the ref of an entry whose clause may say more than the table does.
const stays = ^clauseRef(0)

// seatsOf has none for the variables that this step has added.
func (r *tableReader) seatsOf(l lit) []seat {
	if int(l) >= r.seats.Len() {
		return nil
	}
	return r.seats.Of(l)
}

// tableOf returns the table of a clause, or nil if that has too many literals beside those of its row and its columns.
func (r *tableReader) tableOf(row seat, columns *scale, clause []lit, isColumn func(lit) bool) *table {
	h, others := heading{columns, [maxUnless]lit{sat.False, sat.False, sat.False, sat.False}}, 0
	for _, l := range clause {
		if l == row.value().Not() || isColumn(l) {
			continue
		}
		if others == maxUnless {
			return nil
		}
		h.unless[others] = l
		others++
	}
	if slices.Sort(h.unless[:others]); h != r.last.heading {
		r.effort += 4
		if r.last = r.byHeading[h]; r.last == nil {
			r.last = &table{rows: row.scale, heading: h}
			r.byHeading[h], r.tables = r.last, append(r.tables, r.last)
		}
	}
	return r.last
}
