package completion

import (
	"cmp"
	"maps"
	"math/big"
	"slices"

	"github.com/aspex-solver/aspex/internal/bitset"
	"github.com/aspex-solver/aspex/internal/halt"
	"github.com/aspex-solver/aspex/internal/sat"
)

// A rule such as "stock(2,S+P) :- stock(1,S), P = #sum { ... }" is ground to a rule for each pair of values. The result is a number
// too, whose terms are those of both. This file makes its atoms tests of that total, so that the table of pairs is not needed.
// The total may in turn be added to a further number, as a stock is from period to period.

// A table holds the conjunctions that each fix the values of the same two numbers, under one condition.
type table struct {
	tableKey
	used    [2]bitset.Set[point] // by number
	cells   int
	results []result
}

type tableKey struct {
	numbers   [2]*number
	condition lit
}

// A cell is a point of each of a table's numbers.
type cell [2]point

// A result is a literal that holds in some cells of a table, and nowhere else.
type result struct {
	lit   lit
	cells []cell
}

// A slant has a factor for each of a table's numbers. Their total is the sum of the two products.
type slant [2]sat.Weight

// A table is left alone if fewer than one in sparsest of the pairs of its points are cells.
const sparsest = 8

// AddUpNumbers restates the atoms that stand for a total of two numbers, and returns how many cells it has replaced.
// It must be called before the other methods that restate numbers.
func (c *Completion) AddUpNumbers() (replaced int) {
	if c.sumsWithManyThresholds() < 2 {
		return 0
	}
	t := c.numberTracer()
	open, credit := slices.Clone(t.depends), freeCases
	for l := range t.tests {
		open[l.Var()] = false
	}
	for more := true; more && credit > 0; {
		halt.IfDone(c.ctx)
		known := maps.Clone(t.tests)
		tables := t.findTables(open, &credit)
		t.tests, more = known, false // it forgets what it has traced, since a gate that was no test may now become one
		for _, tab := range tables {
			tests := t.addUp(tab)
			if tests == nil {
				continue
			}
			more, replaced, credit = true, replaced+tab.cells, credit+casesPerJoined*tab.cells
			for i, r := range tab.results {
				if open[r.lit.Var()] = false; tests[i].number == nil {
					continue
				}
				if t.note(r.lit, tests[i]); len(r.cells) >= leastCases {
					c.equivalents[r.lit.Var()] = t.litOf(tests[i]).Not()
				}
			}
		}
	}
	return replaced
}

// A place is a cell of a table. Through aliases, one conjunction may have several.
type place struct {
	*table
	cell
}

// findTables looks at the open gates, and pays for each from the credit.
// A cell counts as a result of its own, since the least and the greatest total have just one.
func (t *tracer) findTables(open []bool, credit *int) (tables []*table) {
	byKey, places := map[tableKey]*table{}, map[lit][]place{}
	for v := sat.Var(1); int(v) < len(open) && *credit > 0; v++ {
		operands := t.operandsOf(v)
		if !open[v] || t.isParity[v] || len(operands) == 0 {
			continue
		}
		*credit--
		if first := places[operands[0].Not()]; first != nil {
			for _, p := range first {
				p.addResult(output(v).Not(), operands, places)
			}
			continue
		}
		t.eachCell(operands, func(key tableKey, at cell) {
			tab := byKey[key]
			if tab == nil {
				tab = &table{tableKey: key}
				byKey[key], tables = tab, append(tables, tab)
			}
			tab.cells, tab.results = tab.cells+1, append(tab.results, result{output(v), []cell{at}})
			places[output(v)] = append(places[output(v)], place{tab, at})
		})
	}
	return tables
}

// addResult adds a literal that holds unless all the denials do, if each denies a cell of this table.
func (tab *table) addResult(l lit, denials []lit, places map[lit][]place) {
	r := result{lit: l}
	for _, denial := range denials {
		own := places[denial.Not()]
		i := slices.IndexFunc(own, func(p place) bool { return p.table == tab })
		if i < 0 {
			return
		}
		r.cells = append(r.cells, own[i].cell)
	}
	tab.results = append(tab.results, r)
}

// eachCell visits the ways in which a conjunction fixes the values of two numbers, with one operand each.
func (t *tracer) eachCell(operands []lit, visit func(tableKey, cell)) {
	if len(operands) > maxConditions+2 {
		return
	}
	var fixing [][]test
	var others []lit
	for _, l := range operands {
		if x := t.testOf(l, maxGates); x.fixes() {
			fixing = append(fixing, append([]test{x}, t.aliases[l]...))
		} else {
			others = append(others, l)
		}
	}
	for i := 0; len(fixing) == 2 && i < len(fixing[0])*len(fixing[1]); i++ {
		a, b := fixing[0][i/len(fixing[1])], fixing[1][i%len(fixing[1])]
		if a.id > b.id {
			a, b = b, a
		}
		if a.id != b.id && a.fixes() && b.fixes() {
			first, _ := a.at.First()
			second, _ := b.at.First()
			visit(tableKey{[2]*number{a.number, b.number}, t.and(append([]lit{a.condition, b.condition}, others...))}, cell{first, second})
		}
	}
}

// fixes reports whether a test holds at just one value of its number.
func (x test) fixes() bool { return x.number != nil && x.exact && x.at.Size() == 1 }

// addUp returns a test for each result of a table, which is the zero value unless the result depends on a total alone.
// It returns nil if the table is not one of a total.
func (t *tracer) addUp(tab *table) []test {
	if len(tab.results)-tab.cells < leastCases {
		return nil
	}
	for i, n := range tab.numbers {
		tab.used[i] = bitset.New[point](len(n.points))
		for _, r := range tab.results {
			tab.used[i].Add(r.cells[0][i]) // each cell is the first of its own result
		}
	}
	if tab.used[0].Size()*tab.used[1].Size() > sparsest*tab.cells {
		return nil
	}
	widest := slices.MaxFunc(tab.results, func(a, b result) int { return cmp.Compare(len(a.cells), len(b.cells)) })
	for _, s := range []slant{{1, 1}, {1, -1}, tab.slantThrough(widest.cells[0], widest.cells[1])} {
		if sizes := tab.diagonals(s); tab.isWhole(widest, s, sizes) {
			return t.testsOfTotal(tab, s, sizes)
		}
	}
	return nil
}

// slantThrough returns the least factors under which two cells have the same total.
func (tab *table) slantThrough(a, b cell) slant {
	s := slant{tab.totalAt(b, slant{0, 1}) - tab.totalAt(a, slant{0, 1}), tab.totalAt(a, slant{1, 0}) - tab.totalAt(b, slant{1, 0})}
	divisor := sat.Weight(max(new(big.Int).GCD(nil, nil, big.NewInt(int64(s[0])), big.NewInt(int64(s[1]))).Int64(), 1))
	return slant{s[0] / divisor, s[1] / divisor}
}

func (tab *table) totalAt(at cell, s slant) sat.Weight {
	return s[0]*tab.numbers[0].points[at[0]] + s[1]*tab.numbers[1].points[at[1]]
}

// diagonals returns how many pairs of the table's points have each total.
func (tab *table) diagonals(s slant) map[sat.Weight]int {
	sizes := map[sat.Weight]int{}
	for first := range tab.used[0].All() {
		for second := range tab.used[1].All() {
			sizes[tab.totalAt(cell{first, second}, s)]++
		}
	}
	return sizes
}

// isWhole reports whether a result has, with each of its cells, all others of the same total.
func (tab *table) isWhole(r result, s slant, sizes map[sat.Weight]int) bool {
	if len(r.cells) == 1 {
		return sizes[tab.totalAt(r.cells[0], s)] == 1
	}
	seen, counts := map[cell]bool{}, map[sat.Weight]int{}
	for _, at := range r.cells {
		if !seen[at] {
			seen[at] = true
			counts[tab.totalAt(at, s)]++
		}
	}
	for total, count := range counts {
		if count < sizes[total] {
			return false
		}
	}
	return true
}

// testsOfTotal makes the total a number, and returns the whole results as tests of it.
func (t *tracer) testsOfTotal(tab *table, s slant, sizes map[sat.Weight]int) []test {
	var terms []sat.Term
	for i, n := range tab.numbers {
		for _, term := range n.terms {
			terms = append(terms, sat.Term{Lit: term.Lit, Weight: s[i] * term.Weight})
		}
	}
	terms, offset := sat.Normalize(terms)
	total := t.numberFor(terms, len(sizes))
	if total == nil {
		return nil
	}
	// A program may have rules for only some values of the numbers, such as the stocks that fit into the store.
	condition := t.and([]lit{tab.condition, t.litOf(test{tab.numbers[0], sat.True, tab.used[0]}), t.litOf(test{tab.numbers[1], sat.True, tab.used[1]})})
	tests := make([]test, len(tab.results))
	for i, r := range tab.results {
		if !tab.isWhole(r, s, sizes) {
			continue
		}
		x := test{total, condition, bitset.New[point](len(total.points))}
		for _, at := range r.cells {
			// The two numbers may share literals, and then not every pair of values is possible.
			if p, possible := slices.BinarySearch(total.points, tab.totalAt(at, s)-offset); possible {
				x.at.Add(point(p))
			}
		}
		tests[i] = x
	}
	return tests
}

// numberFor returns an exact number with a threshold for each of its values, which must not be many more than expected. It may be nil.
func (t *tracer) numberFor(terms []sat.Term, expected int) *number {
	values := valuesOf(terms, expected)
	if len(values) > maxPoints {
		return nil
	}
	var s *sum
	for _, value := range values {
		if gate, isThreshold := t.thresholds[t.atLeast(slices.Clone(terms), value).Var()]; isThreshold && slices.Equal(gate.terms, terms) {
			s = gate.sum
		}
	}
	if s != nil && t.numbers[s] == nil {
		t.addNumber(s)
	}
	if n := t.numbers[s]; n != nil && n.exact {
		return n
	}
	return nil
}

// litOf returns a literal that holds where a test does.
func (t *tracer) litOf(x test) lit {
	var ranges []lit
	for pair := range slices.Chunk(endsOf(x.at), 2) {
		ranges = append(ranges, t.and(t.within(x.number, pair[0], pair[1])))
	}
	return t.and([]lit{x.condition, t.or(ranges)})
}
