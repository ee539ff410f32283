package relax

import (
	"cmp"
	"math"
	"slices"

	"github.com/aspex-solver/aspex/internal/sat"
	"github.com/aspex-solver/aspex/internal/sat/theory"
)

// A separator finds loop formulas that the relaxed solution violates. On a path or tree they are the
// subtour and connectivity cuts, without which the relaxation of such a problem bounds very little.
//
// Each support is an edge to its head, from one of its inner atoms or from outside, as wide as its body
// is true. If less can flow to an atom than it is true, the atoms beyond the narrowest cut are nearly unfounded.
type separator struct {
	scc      *theory.SCC
	clusters *clusterSearch // or nil
	edges    []edge
	// edgesAt lists the edges at each node, in both directions. The last node is the outside.
	edgesAt [][]int32
	via     []int32 // by node: the edge by which the search came to it
	queue   []theory.Node
	work    int
}

// An edge's reverse has the neighbouring index.
type edge struct {
	to          theory.Node
	width, flow float64
}

const (
	unreached    = -1
	minViolation = 0.02
	minWidth     = 1e-4
)

// separate calls add with violated loop formulas, as clauses.
func (p *separator) separate(value func(sat.Lit) float64, add func(clause []sat.Lit)) {
	p.build(value)
	covered := make([]bool, len(p.scc.Atoms))
	for node, atom := range p.scc.Atoms {
		if covered[node] || p.flowTo(theory.Node(node), value(atom)-minViolation) {
			continue
		}
		clause := loopFormula(p.scc, atom, func(node theory.Node) bool { return p.via[node] != unreached })
		p.work += 4 * len(p.scc.Supports)
		var total float64
		for _, l := range clause {
			total += value(l)
		}
		if total < 1-minViolation {
			add(clause)
			for _, member := range p.queue {
				covered[member] = true
			}
		}
	}
}

func (p *separator) build(value func(sat.Lit) float64) {
	outside := theory.Node(len(p.scc.Atoms))
	if p.edgesAt == nil {
		p.edgesAt, p.via = make([][]int32, outside+1), make([]int32, outside+1)
	}
	for node := range p.edgesAt {
		p.edgesAt[node] = p.edgesAt[node][:0]
	}
	p.edges, p.work = p.edges[:0], p.work+4*len(p.scc.Supports)
	for i := range p.scc.Supports {
		s := &p.scc.Supports[i]
		width, from := value(s.Body), outside
		if width < minWidth {
			continue
		}
		if s.Sum == nil && len(s.Inner) > 0 {
			from = slices.MinFunc(s.Inner, func(a, b theory.Node) int { return cmp.Compare(value(p.scc.Atoms[a]), value(p.scc.Atoms[b])) })
		}
		for _, head := range s.Heads {
			p.edgesAt[from], p.edgesAt[head] = append(p.edgesAt[from], int32(len(p.edges))), append(p.edgesAt[head], int32(len(p.edges)+1))
			p.edges = append(p.edges, edge{to: head, width: width}, edge{to: from})
		}
	}
}

// flowTo reports whether so much can flow to the target. If not, the queue holds the nodes that can
// still reach it, which is the smallest set beyond a narrowest cut (Edmonds and Karp, 1972).
func (p *separator) flowTo(target theory.Node, wanted float64) bool {
	if wanted <= 0 {
		return true
	}
	for i := range p.edges {
		p.edges[i].flow = 0
	}
	outside := theory.Node(len(p.scc.Atoms))
	for ; wanted > 0 && p.searchBack(target, outside); p.work += len(p.edges) {
		more := math.Inf(1)
		for node := outside; node != target; node = p.edges[p.via[node]].to {
			more = min(more, p.edges[p.via[node]].width-p.edges[p.via[node]].flow)
		}
		for node := outside; node != target; node = p.edges[p.via[node]].to {
			p.edges[p.via[node]].flow += more
			p.edges[p.via[node]^1].flow -= more
		}
		wanted -= more
	}
	return wanted <= 0
}

// searchBack looks for a path with room, from its end to its start.
func (p *separator) searchBack(end, start theory.Node) bool {
	for node := range p.via {
		p.via[node] = unreached
	}
	p.work += len(p.via) / 4
	p.queue, p.via[end] = append(p.queue[:0], end), 0
	for i := 0; i < len(p.queue); i++ {
		for _, out := range p.edgesAt[p.queue[i]] {
			from, in := p.edges[out].to, p.edges[out^1]
			if p.via[from] == unreached && in.width-in.flow > minWidth {
				if p.via[from], p.queue = out^1, append(p.queue, from); from == start {
					return true
				}
			}
		}
	}
	return false
}

// loopFormula says that an atom of a set needs a support from outside the set. It is entailed whatever the set is.
func loopFormula(scc *theory.SCC, atom sat.Lit, inSet func(theory.Node) bool) []sat.Lit {
	clause := []sat.Lit{atom.Not()}
	for i := range scc.Supports {
		if s := &scc.Supports[i]; slices.ContainsFunc(s.Heads, inSet) && (s.Sum != nil || !slices.ContainsFunc(s.Inner, inSet)) {
			clause = append(clause, s.Body)
		}
	}
	slices.Sort(clause)
	return slices.Compact(clause)
}

// addCuts adds loop formulas that cut the relaxed solution off, and reports whether there were any.
func (r *Relaxation) addCuts() bool {
	rows := len(r.forms)
	add := func(clause []sat.Lit) { r.addCut(r.domains.rewrite(oneAtLeast(clause))) }
	for i := range r.separators {
		p, before := &r.separators[i], len(r.forms)
		if c := p.clusters; c != nil {
			c.separate(r.valueOf, add)
			r.work, c.work = r.work+c.work, 0
		}
		if len(r.forms) == before {
			p.separate(r.valueOf, add)
			r.work, p.work = r.work+p.work, 0
		}
	}
	return len(r.forms) > rows
}

// addCut adds a row, unless the cuts have used up their room.
func (r *Relaxation) addCut(cut inequality) {
	if r.cutEntries < maxCutEntries {
		r.addRow(cut)
		r.cutEntries += len(cut.terms)
	}
}

// valueOf returns how true a literal is in the relaxed solution.
func (r *Relaxation) valueOf(l sat.Lit) (x float64) {
	if r.domains.settled[l.Var()] {
		for _, value := range r.domains.sums[l] {
			x += r.valueOf(value)
		}
		return x
	}
	if x = r.simplex.Value(unknown(l.Var())); l.Var() == 0 {
		x = 1
	}
	if l.Negative() {
		return 1 - x
	}
	return x
}
