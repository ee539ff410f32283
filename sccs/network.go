package sccs

import (
	"slices"

	"github.com/aspex-solver/aspex/internal/graph"
	"github.com/aspex-solver/aspex/internal/sat"
	"github.com/aspex-solver/aspex/internal/sat/theory"
)

type (
	// An atomID numbers the atoms of all SCCs of a theory in one row.
	atomID int32
	// A supportID numbers their supports likewise.
	supportID int32
)

// A network is the SCCs of a theory, indexed for search. It never changes, so solvers share it.
type network struct {
	vars     int
	atoms    []sat.Lit
	supports []support
	// These repeat what the search reads most of each support, in flat arrays.
	bodies           []sat.Lit
	isSum            []bool
	headsOf, innerOf graph.Lists[supportID, atomID]

	supportsOf graph.Lists[atomID, supportID]
	// blamableOf lacks the supports that are all constants, and so add nothing to a loop formula.
	blamableOf graph.Lists[atomID, supportID]
	usesOf     graph.Lists[atomID, use]
	lossesOf   graph.Lists[sat.Lit, loss]
	withBody   graph.Lists[sat.Lit, supportID]
	headCycles []span
}

type support struct {
	*theory.Support
	first atomID // the SCC's node 0
}

func (s support) atom(node theory.Node) atomID { return s.first + atomID(node) }

// A span is the atoms and supports of one SCC.
type span struct {
	firstAtom, endAtom       atomID
	firstSupport, endSupport supportID
}

// A use is an occurrence of an atom in the body of a support of its own SCC.
type use struct {
	support supportID
	weight  sat.Weight
}

// A loss is what the network loses when some literal becomes true: an atom if support is noSupport,
// else some weight of that support.
type loss struct {
	atom    atomID
	support supportID
	weight  sat.Weight
}

const noSupport supportID = -1

func newNetwork(t *theory.Theory) *network {
	n := &network{vars: t.Vars}
	for i := range t.SCCs {
		scc := &t.SCCs[i]
		place := span{firstAtom: atomID(len(n.atoms)), firstSupport: supportID(len(n.supports))}
		n.atoms = append(n.atoms, scc.Atoms...)
		for j := range scc.Supports {
			if s := &scc.Supports[j]; s.Body != sat.False {
				n.supports, n.bodies = append(n.supports, support{s, place.firstAtom}), append(n.bodies, s.Body)
				n.isSum = append(n.isSum, s.Sum != nil)
			}
		}
		if scc.HeadCycle {
			place.endAtom, place.endSupport = atomID(len(n.atoms)), supportID(len(n.supports))
			n.headCycles = append(n.headCycles, place)
		}
	}
	n.headsOf = n.atomsOf(func(s support) []theory.Node { return s.Heads })
	n.innerOf = n.atomsOf(func(s support) []theory.Node { return s.Inner })
	n.supportsOf = graph.Collect(len(n.atoms), n.listSupports)
	if n.blamableOf = n.supportsOf; slices.ContainsFunc(n.supports, n.isConstant) {
		n.blamableOf = graph.Collect(len(n.atoms), func(add func(atomID, supportID)) {
			n.listSupports(func(atom atomID, id supportID) {
				if !n.isConstant(n.supports[id]) {
					add(atom, id)
				}
			})
		})
	}
	n.usesOf = graph.Collect(len(n.atoms), n.listUses)
	n.withBody = graph.Collect(2*t.Vars, n.listBodies)
	n.lossesOf = graph.Collect(2*t.Vars, n.listLosses)
	return n
}

func (n *network) atomsOf(nodesOf func(support) []theory.Node) graph.Lists[supportID, atomID] {
	return graph.Collect(len(n.supports), func(add func(supportID, atomID)) {
		for id, s := range n.supports {
			for _, node := range nodesOf(s) {
				add(supportID(id), s.atom(node))
			}
		}
	})
}

func (n *network) isConstant(s support) bool {
	varies := func(node theory.Node) bool { return n.atoms[s.atom(node)].Var() != 0 }
	return s.Body == sat.True && s.Sum == nil && !slices.ContainsFunc(s.Inner, varies) && !slices.ContainsFunc(s.Heads, varies)
}

func (n *network) listSupports(add func(atomID, supportID)) {
	for id, s := range n.supports {
		for _, head := range s.Heads {
			add(s.atom(head), supportID(id))
		}
	}
}

func (n *network) listUses(add func(atomID, use)) {
	for id, s := range n.supports {
		for i, node := range s.Inner {
			weight := sat.Weight(1)
			if s.Sum != nil {
				weight = s.Sum.Weights[i]
			}
			add(s.atom(node), use{supportID(id), weight})
		}
	}
}

func (n *network) listBodies(add func(sat.Lit, supportID)) {
	for id, body := range n.bodies {
		add(body, supportID(id))
	}
}

func (n *network) listLosses(add func(sat.Lit, loss)) {
	for id, l := range n.atoms {
		add(l.Not(), loss{atom: atomID(id), support: noSupport})
	}
	for id, s := range n.supports {
		if s.Sum != nil {
			for _, term := range s.Sum.Outer {
				add(term.Lit.Not(), loss{support: supportID(id), weight: term.Weight})
			}
		}
	}
}

// losses returns what is lost when l becomes true. The solver has more variables than the theory.
func (n *network) losses(l sat.Lit) []loss {
	if int(l) >= n.lossesOf.Len() {
		return nil
	}
	return n.lossesOf.Of(l)
}
