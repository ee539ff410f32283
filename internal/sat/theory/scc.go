package theory

import "github.com/aspex-solver/aspex/internal/sat"

// An SCC is a strongly connected component of the positive dependency graph, with its rules.
// Its atoms keep their identity even where several of them share a literal.
type SCC struct {
	Atoms    []sat.Lit // by node
	Supports []Support
	// HeadCycle says that some disjunction has two heads here, so minimality takes a search.
	HeadCycle bool
}

// A Node is an atom's number within its SCC.
type Node int32

// A Support is a rule as seen from one SCC.
type Support struct {
	// Heads are the rule's heads in the SCC.
	Heads []Node
	// Disjunctive says that the rule derives a head only if no other one holds.
	Disjunctive bool
	// Body holds if the rule's body does and no disjunctive head outside the SCC does. After simplification that is
	// so only where a head is true. Elsewhere it may also hold without the rule's body.
	Body sat.Lit
	// Inner are the positive body atoms in the SCC.
	Inner []Node
	// Sum is nil if the body is a conjunction.
	Sum *SupportSum
}

// A SupportSum says how much of a weight body a support needs.
type SupportSum struct {
	Weights []sat.Weight // of the inner atoms
	Outer   []sat.Term   // the other literals
	Bound   sat.Weight
}

// Rename replaces each literal of the SCC.
func (l *SCC) Rename(rename func(sat.Lit) sat.Lit) {
	l.eachPlace(func(place *sat.Lit) { *place = rename(*place) })
}

// Each calls visit with each literal of the SCC.
func (l *SCC) Each(visit func(sat.Lit)) {
	l.eachPlace(func(place *sat.Lit) { visit(*place) })
}

func (l *SCC) eachPlace(visit func(*sat.Lit)) {
	for i := range l.Atoms {
		visit(&l.Atoms[i])
	}
	for i := range l.Supports {
		support := &l.Supports[i]
		visit(&support.Body)
		if support.Sum != nil {
			for j := range support.Sum.Outer {
				visit(&support.Sum.Outer[j].Lit)
			}
		}
	}
}
