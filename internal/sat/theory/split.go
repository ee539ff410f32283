package theory

import (
	"github.com/aspex-solver/aspex/internal/graph"
	"github.com/aspex-solver/aspex/internal/sat"
)

// A ComponentID numbers the independent components of a theory.
type ComponentID int32

// A Division is a theory cut into components that share no variable.
// Component 0 has no variables: it is the home of the constants, and of SCCs and graphs that hold nothing else.
type Division struct {
	Components  []Theory
	componentOf []ComponentID // by variable of the whole
	local       []sat.Var     // likewise
}

// Locate returns the component of a literal of the whole, and its name there.
func (d *Division) Locate(l sat.Lit) (ComponentID, sat.Lit) {
	return d.componentOf[l.Var()], d.rename(l)
}

func (d *Division) rename(l sat.Lit) sat.Lit { return d.local[l.Var()].Pos().NotIf(l.Negative()) }

// Split divides the theory, which it uses up. The literals of each given group stay together.
func Split(whole *Theory, together [][]sat.Lit) *Division {
	classes := connect(whole, together)
	d := &Division{Components: []Theory{{Vars: 1}}, componentOf: make([]ComponentID, whole.Vars), local: make([]sat.Var, whole.Vars)}
	for v := sat.Var(1); int(v) < whole.Vars; v++ {
		leader := classes.Leader(v)
		if leader == v {
			d.componentOf[v] = ComponentID(len(d.Components))
			d.Components = append(d.Components, Theory{Vars: 1})
		}
		d.componentOf[v] = d.componentOf[leader]
		component := &d.Components[d.componentOf[v]]
		d.local[v] = sat.Var(component.Vars)
		component.Vars++
		if int(v) <= whole.Choices {
			component.Choices++
		}
	}
	d.dealClauses(whole.Clauses)
	whole.Clauses = nil
	for _, pb := range whole.PBs {
		component := d.homeOf(pb.Each)
		pb.Rename(d.rename)
		component.PBs = append(component.PBs, pb)
	}
	for _, scc := range whole.SCCs {
		component := d.homeOf(scc.Each)
		scc.Rename(d.rename)
		component.SCCs = append(component.SCCs, scc)
	}
	for _, g := range whole.Graphs {
		component := d.homeOf(g.Each)
		g.Rename(d.rename)
		component.Graphs = append(component.Graphs, g)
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
	for i := range whole.PBs {
		leader = 0
		whole.PBs[i].Each(join)
	}
	for i := range whole.SCCs {
		leader = 0
		whole.SCCs[i].Each(join)
	}
	for i := range whole.Graphs {
		leader = 0
		whole.Graphs[i].Each(join)
	}
	return classes
}

func (d *Division) homeOf(each func(func(sat.Lit))) *Theory {
	var home ComponentID
	each(func(l sat.Lit) { home = max(home, d.componentOf[l.Var()]) })
	return &d.Components[home]
}

// dealClauses gives each component its stretch of one new slice. The clauses hold no constants.
func (d *Division) dealClauses(clauses Clauses) {
	homeOf := func(clause []sat.Lit) ComponentID {
		if len(clause) == 0 {
			return 0
		}
		return d.componentOf[clause[0].Var()]
	}
	sizes := make([]int, len(d.Components))
	for _, clause := range clauses.All() {
		sizes[homeOf(clause)] += 1 + len(clause)
	}
	if len(sizes) == 2 && sizes[0] == 0 { // one component with all variables, which keep their names
		d.Components[1].Clauses = clauses
		return
	}
	space := make(Clauses, len(clauses))
	for i, size := range sizes {
		d.Components[i].Clauses, space = space[:0:size], space[size:]
	}
	for _, clause := range clauses.All() {
		component := &d.Components[homeOf(clause)]
		for i, l := range clause {
			clause[i] = d.rename(l)
		}
		component.Clauses.Add(clause...)
	}
}
