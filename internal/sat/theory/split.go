package theory

import (
	"github.com/aspex-solver/aspex/internal/graph"
	"github.com/aspex-solver/aspex/internal/sat"
)

// A PartID numbers the independent parts of a theory.
type PartID int32

// A Division is a theory cut into parts that share no variable.
// Part 0 has no variables: it is the home of the constants, and of loops that hold nothing else.
type Division struct {
	Parts  []Theory
	partOf []PartID  // by variable of the whole
	local  []sat.Var // likewise
}

// Locate returns the part of a literal of the whole, and its name there.
func (d *Division) Locate(l sat.Lit) (PartID, sat.Lit) { return d.partOf[l.Var()], d.rename(l) }

func (d *Division) rename(l sat.Lit) sat.Lit { return d.local[l.Var()].Pos().NotIf(l.Negative()) }

// Split divides the theory, which it uses up. The literals of each given group stay together.
func Split(whole *Theory, together [][]sat.Lit) *Division {
	classes := connect(whole, together)
	d := &Division{Parts: []Theory{{Vars: 1}}, partOf: make([]PartID, whole.Vars), local: make([]sat.Var, whole.Vars)}
	for v := sat.Var(1); int(v) < whole.Vars; v++ {
		leader := classes.Leader(v)
		if leader == v {
			d.partOf[v] = PartID(len(d.Parts))
			d.Parts = append(d.Parts, Theory{Vars: 1})
		}
		d.partOf[v] = d.partOf[leader]
		part := &d.Parts[d.partOf[v]]
		d.local[v] = sat.Var(part.Vars)
		part.Vars++
	}
	d.dealClauses(whole.Clauses)
	for _, limit := range whole.Limits {
		part := d.homeOf(limit.Each)
		limit.Rename(d.rename)
		part.Limits = append(part.Limits, limit)
	}
	for _, loop := range whole.Loops {
		part := d.homeOf(loop.Each)
		loop.Rename(d.rename)
		part.Loops = append(part.Loops, loop)
	}
	return d
}

func connect(whole *Theory, together [][]sat.Lit) graph.Partition[sat.Var] {
	classes := graph.NewPartition[sat.Var](whole.Vars)
	var leader sat.Var // of the constraint at hand; 0 until it has a variable
	join := func(l sat.Lit) {
		if v := l.Var(); leader == 0 {
			leader = v
		} else if v != 0 {
			leader = classes.Join(leader, v)
		}
	}
	joinAll := func(lits []sat.Lit) {
		leader = 0
		for _, l := range lits {
			join(l)
		}
	}
	for _, clause := range whole.Clauses.All() {
		joinAll(clause)
	}
	for _, group := range together {
		joinAll(group)
	}
	for i := range whole.Limits {
		leader = 0
		whole.Limits[i].Each(join)
	}
	for i := range whole.Loops {
		leader = 0
		whole.Loops[i].Each(join)
	}
	return classes
}

func (d *Division) homeOf(each func(func(sat.Lit))) *Theory {
	var home PartID
	each(func(l sat.Lit) { home = max(home, d.partOf[l.Var()]) })
	return &d.Parts[home]
}

// dealClauses gives each part its stretch of one new slice. The clauses hold no constants.
func (d *Division) dealClauses(clauses Clauses) {
	homeOf := func(clause []sat.Lit) PartID {
		if len(clause) == 0 {
			return 0
		}
		return d.partOf[clause[0].Var()]
	}
	sizes := make([]int, len(d.Parts))
	for _, clause := range clauses.All() {
		sizes[homeOf(clause)] += 1 + len(clause)
	}
	space := make(Clauses, len(clauses))
	for i, size := range sizes {
		d.Parts[i].Clauses, space = space[:0:size], space[size:]
	}
	for _, clause := range clauses.All() {
		part := &d.Parts[homeOf(clause)]
		for i, l := range clause {
			clause[i] = d.rename(l)
		}
		part.Clauses.Add(clause...)
	}
}
