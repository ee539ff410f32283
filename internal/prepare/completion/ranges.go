package completion

import (
	"slices"

	"github.com/aspex-solver/aspex/internal/bitset"
	"github.com/aspex-solver/aspex/internal/halt"
	"github.com/aspex-solver/aspex/internal/sat"
	"github.com/aspex-solver/aspex/internal/sat/theory"
)

// A rule such as "fits :- L = #sum { ... }, L <= 40" is ground to a rule for each value, and each value needs two thresholds of the sum.
// Together the values are a range, which needs two at most. This file joins such cases, in disjunctions and among the constraints.

// leastCases is the fewest cases that are joined, and the fewest thresholds that their number must have.
const leastCases = 4

// The joiner may look at freeCases, and at casesPerJoined more for each that it has joined.
const freeCases, casesPerJoined = 300_000, 8

// A case may have maxConditions beside its tests of one number.
const maxConditions = 4

// A group holds the cases that test one number under the same conditions.
type group struct {
	groupKey
	at    bitset.Set[point]
	cases []caseID
}

type groupKey struct {
	*number
	conditions [maxConditions]lit // in order, filled up with True
}

// A caseID is the place of a case among the operands of a disjunction, or among the words of the clauses.
type caseID uint32

// A joiner sorts conjunctions into groups.
type joiner struct {
	*tracer
	groups []*group
	byKey  map[groupKey]*group
	credit int // how many more cases it may look at

	// These serve add.
	parts  []test
	others []lit
}

// JoinRanges restates the rules that list values of a number, and returns how many cases it has replaced. It must be called before Theory.
func (c *Completion) JoinRanges() (replaced int) {
	if c.sumsWithManyThresholds() == 0 {
		return 0
	}
	j := joiner{tracer: c.numberTracer(), byKey: map[groupKey]*group{}, credit: freeCases}
	for v := sat.Var(1); int(v) < len(j.depends) && j.credit > 0; v++ {
		operands := c.circuit.operandsOf(v)
		if _, restated := c.equivalentOf(v); restated || !j.depends[v] || len(operands) < leastCases {
			continue
		}
		halt.IfDone(c.ctx)
		if fewer := j.joinOperands(operands); len(fewer) < len(operands) {
			c.equivalents[v], replaced = j.and(fewer), replaced+len(operands)
			j.credit += casesPerJoined * len(operands)
		}
	}
	return replaced + c.joinConstraints(&j)
}

// joinOperands takes a conjunction that denies cases, and returns the operands of an equivalent one.
func (j *joiner) joinOperands(operands []lit) (fewer []lit) {
	var denials []lit
	for _, l := range operands {
		// #max and #min have a disjunction for each value, over all that can have it.
		if inner := j.partsOf(l); len(inner) > 1 && len(denials)+len(inner) < j.credit && j.testOf(l, maxGates).number == nil {
			denials = append(denials, inner...)
		} else {
			denials = append(denials, l)
		}
	}
	for i, l := range denials {
		j.add(caseID(i), j.partsOf(l.Not()))
	}
	gone, ranges := j.join()
	for i, l := range denials {
		if !gone[caseID(i)] {
			fewer = append(fewer, l)
		}
	}
	for _, conjunction := range ranges {
		fewer = append(fewer, j.and(conjunction).Not())
	}
	return fewer
}

// partsOf returns the operands of a conjunction that depends on a number. It returns any other literal, and a known test, alone.
func (j *joiner) partsOf(l lit) []lit {
	if v := l.Var(); l == output(v) && j.dependsOnNumber(l) && !j.isParity[v] && len(j.operandsOf(v)) > 0 && j.tests[l].number == nil {
		return j.operandsOf(v)
	}
	return []lit{l}
}

func (c *Completion) sumsWithManyThresholds() (count int) {
	for _, s := range c.circuit.sums {
		if len(s.gates) >= leastCases {
			count++
		}
	}
	return count
}

func (c *Completion) joinConstraints(j *joiner) (replaced int) {
	var forbidden []lit
	j.credit = max(j.credit, 0) + freeCases + len(c.clauses)/8
	for ref, clause := range c.clauses.All() {
		if halt.Every(c.ctx, int(ref)); j.credit > 0 && slices.ContainsFunc(clause, j.dependsOnNumber) {
			forbidden = forbidden[:0]
			for _, l := range clause {
				forbidden = append(forbidden, l.Not())
			}
			j.add(caseID(ref), forbidden)
		}
	}
	gone, ranges := j.join()
	if len(gone) == 0 {
		return 0
	}
	c.clauses.Delete(func(ref theory.ClauseRef, _ []lit) bool { return gone[caseID(ref)] })
	for _, conjunction := range ranges {
		c.forbid(conjunction)
	}
	return len(gone)
}

// add puts a conjunction into a group for each number that it tests.
func (j *joiner) add(id caseID, conjunction []lit) {
	if j.credit--; len(conjunction) > maxConditions+2 {
		return
	}
	j.parts = j.parts[:0]
	for _, l := range conjunction {
		j.parts = append(j.parts, j.testOf(l, maxGates))
	}
	for i, x := range j.parts {
		isSame := func(other test) bool { return other.number == x.number }
		if x.number == nil || len(x.bounds) < leastCases || slices.ContainsFunc(j.parts[:i], isSame) {
			continue
		}
		j.others = j.others[:0]
		for k, other := range j.parts {
			if !isSame(other) {
				j.others = append(j.others, conjunction[k])
				continue
			}
			if j.others = append(j.others, other.condition); k != i {
				x.at = slices.Clone(x.at)
				x.at.Keep(other.at)
			}
		}
		if conditions, possible := fold(j.others); possible && len(conditions) <= maxConditions {
			g := j.groupOf(x.number, conditions)
			g.at.Unite(x.at)
			g.cases = append(g.cases, id)
		}
	}
}

func (j *joiner) groupOf(n *number, conditions []lit) *group {
	key := groupKey{number: n}
	copy(key.conditions[:], conditions)
	g := j.byKey[key]
	if g == nil {
		g = &group{groupKey: key, at: bitset.New[point](len(n.points))}
		j.byKey[key], j.groups = g, append(j.groups, g)
	}
	return g
}

// join returns the cases that can go, and the conjunctions that stand for them. It leaves the joiner empty.
func (j *joiner) join() (gone map[caseID]bool, ranges [][]lit) {
	groups := slices.DeleteFunc(j.groups, func(g *group) bool { return len(g.cases) < leastCases })
	slices.SortStableFunc(groups, func(a, b *group) int { return len(b.cases) - len(a.cases) })
	j.groups, j.byKey, gone = nil, map[groupKey]*group{}, map[caseID]bool{}
	for _, g := range groups {
		ends := endsOf(g.at)
		if len(ends) > len(g.cases) { // the values are too scattered
			continue
		}
		left := slices.DeleteFunc(g.cases, func(id caseID) bool { return gone[id] })
		if len(left) == 0 || len(left) < len(ends)/2 {
			continue
		}
		for _, id := range left {
			gone[id] = true
		}
		for pair := range slices.Chunk(ends, 2) {
			ranges = append(ranges, slices.Concat(g.conditions[:], j.within(g.number, pair[0], pair[1])))
		}
	}
	return gone, ranges
}

// endsOf returns the first point of each range of a set, and the one after its last.
func endsOf(set bitset.Set[point]) (ends []point) {
	for p := range set.All() {
		if len(ends) > 0 && ends[len(ends)-1] == p {
			ends[len(ends)-1]++
		} else {
			ends = append(ends, p, p+1)
		}
	}
	return ends
}

// within returns the literals that hold if a number is at a point from one on, and before another.
func (t *tracer) within(n *number, from, to point) (lits []lit) {
	if from > 0 {
		lits = append(lits, t.threshold(n, from))
	}
	if int(to) < len(n.points) {
		lits = append(lits, t.threshold(n, to).Not())
	}
	return lits
}
