package completion

import (
	"fmt"
	"slices"

	"github.com/aspex-solver/aspex/internal/bitset"
	"github.com/aspex-solver/aspex/internal/halt"
	"github.com/aspex-solver/aspex/internal/sat"
)

// A rule such as "fits :- L = #sum { ... }, L <= 40" is ground to a rule for each value, and each value needs two thresholds of the sum.
// Together the values are a range, which needs two at most. This file joins such cases, in disjunctions and among the constraints.

// leastCases is the fewest cases that are joined, and the fewest thresholds that their number must have.
const leastCases = 4

// A group holds the cases that test one number under the same conditions.
type group struct {
	*number
	conditions []lit
	at         bitset.Set[point]
	cases      []int // their places among all cases
}

// A joiner sorts conjunctions into groups.
type joiner struct {
	*tracer
	groups []*group
	byKey  map[string]*group
}

// JoinRanges restates the rules that list values of a number, and returns how many cases it has replaced. It must be called before Theory.
func (c *Completion) JoinRanges() (replaced int) {
	if !c.hasManyThresholds() {
		return 0
	}
	t := c.numberTracer()
	c.equivalents = map[sat.Var]lit{}
	for v := sat.Var(1); int(v) < len(t.depends); v++ {
		halt.Every(c.ctx, int(v))
		operands := c.circuit.operandsOf(v)
		if !t.depends[v] || len(operands) < leastCases {
			continue
		}
		j := joiner{tracer: t}
		for i, l := range operands {
			j.add(i, []lit{l.Not()})
		}
		if gone, ranges := j.join(); len(gone) > 0 {
			var fewer []lit
			for i, l := range operands {
				if !gone[i] {
					fewer = append(fewer, l)
				}
			}
			for _, conjunction := range ranges {
				fewer = append(fewer, t.and(conjunction).Not())
			}
			c.equivalents[v], replaced = t.and(fewer), replaced+len(gone)
		}
	}
	return replaced + c.joinConstraints(t)
}

func (c *Completion) hasManyThresholds() bool {
	for _, s := range c.circuit.sums {
		if len(s.gates) >= leastCases {
			return true
		}
	}
	return false
}

func (c *Completion) joinConstraints(t *tracer) (replaced int) {
	j := joiner{tracer: t}
	var forbidden []lit
	for ref, clause := range c.clauses.All() {
		if halt.Every(c.ctx, int(ref)); slices.ContainsFunc(clause, t.dependsOnNumber) {
			forbidden = forbidden[:0]
			for _, l := range clause {
				forbidden = append(forbidden, l.Not())
			}
			j.add(int(ref), forbidden)
		}
	}
	gone, ranges := j.join()
	if len(gone) == 0 {
		return 0
	}
	left := c.clauses[:0]
	for ref := 0; ref < len(c.clauses); {
		clause := c.clauses[ref : ref+1+int(c.clauses[ref])]
		if !gone[ref] {
			left = append(left, clause...)
		}
		ref += len(clause)
	}
	c.clauses = left
	for _, conjunction := range ranges {
		c.forbid(conjunction)
	}
	return len(gone)
}

// add puts a conjunction into the group of the first number that it tests, if there is any.
func (j *joiner) add(place int, conjunction []lit) {
	var own group
	for _, l := range conjunction {
		switch x := j.testOf(l, maxGates); {
		case x.number == nil || len(x.bounds) < leastCases || own.number != nil && own.number != x.number:
			own.conditions = append(own.conditions, l)
		case own.number == nil:
			own.number, own.at, own.conditions = x.number, slices.Clone(x.at), append(own.conditions, x.condition)
		default:
			own.at.Keep(x.at)
			own.conditions = append(own.conditions, x.condition)
		}
	}
	conditions, possible := fold(own.conditions)
	if own.number == nil || !possible {
		return
	}
	key := fmt.Sprint(own.gates[own.bounds[0]], conditions)
	if j.byKey == nil {
		j.byKey = map[string]*group{}
	}
	if j.byKey[key] == nil {
		own.conditions = conditions
		j.byKey[key], j.groups = &own, append(j.groups, &own)
	}
	g := j.byKey[key]
	g.at.Unite(own.at)
	g.cases = append(g.cases, place)
}

// join returns the places of the cases that can go, and the conjunctions that stand for them.
func (j *joiner) join() (gone map[int]bool, ranges [][]lit) {
	for _, g := range j.groups {
		var ends []point // of the ranges: the first point of each, and the one after its last
		for p := range g.at.All() {
			if len(ends) > 0 && ends[len(ends)-1] == p {
				ends[len(ends)-1]++
			} else {
				ends = append(ends, p, p+1)
			}
		}
		if len(g.cases) < max(leastCases, len(ends)) {
			continue
		}
		if gone == nil {
			gone = map[int]bool{}
		}
		for _, place := range g.cases {
			gone[place] = true
		}
		for pair := range slices.Chunk(ends, 2) {
			conjunction := slices.Clone(g.conditions)
			if pair[0] > 0 {
				conjunction = append(conjunction, j.threshold(g.number, pair[0]))
			}
			if int(pair[1]) < len(g.points) {
				conjunction = append(conjunction, j.threshold(g.number, pair[1]).Not())
			}
			ranges = append(ranges, conjunction)
		}
	}
	return gone, ranges
}
