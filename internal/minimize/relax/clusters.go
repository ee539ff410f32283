package relax

import (
	"slices"

	"github.com/aspex-solver/aspex/internal/sat"
	"github.com/aspex-solver/aspex/internal/sat/theory"
)

// A clusterSearch finds violated loop formulas among supports with several inner atoms. A set needs only one of
// those to block a support, which no flow can express. So a set is grown from each atom, by the atom that leaves it the
// least support from outside. On acyclic choices of parents these are known as cluster cuts.
type clusterSearch struct {
	scc    *theory.SCC
	active []activeSupport // those of which the relaxed solution has some
	open   []activeSupport // those without an inner atom in the set
	inSet  []bool
	saved  []float64 // by node: the support from outside that its joining would end
	added  []float64 // by node: its own support from outside
	work   int
}

type activeSupport struct {
	*theory.Support
	width float64
}

// maxClusterAtoms bounds the SCCs that are searched, since the time is cubic.
const maxClusterAtoms = 128

// newClusterSearch returns nil where the flows find all cuts, or the SCC is too large.
func newClusterSearch(scc *theory.SCC) *clusterSearch {
	size := len(scc.Atoms)
	if size > maxClusterAtoms || slices.ContainsFunc(scc.Supports, func(s theory.Support) bool { return s.Sum != nil || len(s.Heads) > 1 }) ||
		!slices.ContainsFunc(scc.Supports, func(s theory.Support) bool { return len(s.Inner) > 1 }) {
		return nil
	}
	return &clusterSearch{scc: scc, inSet: make([]bool, size), saved: make([]float64, size), added: make([]float64, size)}
}

// separate calls add with violated loop formulas, as clauses.
func (c *clusterSearch) separate(value func(sat.Lit) float64, add func(clause []sat.Lit)) {
	c.active = c.active[:0]
	for i := range c.scc.Supports {
		if s := &c.scc.Supports[i]; value(s.Body) >= minWidth {
			c.active = append(c.active, activeSupport{s, value(s.Body)})
		}
	}
	c.work += len(c.scc.Supports)
	var found [][]theory.Node
	for seed, atom := range c.scc.Atoms {
		set := c.grow(theory.Node(seed), value(atom)-minViolation)
		if slices.Sort(set); set == nil || slices.ContainsFunc(found, func(old []theory.Node) bool { return slices.Equal(old, set) }) {
			continue
		}
		clear(c.inSet)
		for _, node := range set {
			c.inSet[node] = true
		}
		found, c.work = append(found, set), c.work+len(c.scc.Supports)
		add(loopFormula(c.scc, atom, func(node theory.Node) bool { return c.inSet[node] }))
	}
}

// grow returns a set with the seed that has less support from outside than is wanted, or nil.
func (c *clusterSearch) grow(seed theory.Node, wanted float64) (best []theory.Node) {
	clear(c.inSet)
	c.open = append(c.open[:0], c.active...)
	var set []theory.Node
	for next, found := seed, wanted > 0; found; next, found = c.bestJoiner() {
		c.inSet[next], set = true, append(set, next)
		if outside := c.join(next); outside < wanted {
			best, wanted = set, outside-minViolation
		}
	}
	return best
}

// join takes note of a new member, and returns the support that the set has from outside.
func (c *clusterSearch) join(member theory.Node) (outside float64) {
	c.open = slices.DeleteFunc(c.open, func(s activeSupport) bool { return slices.Contains(s.Inner, member) })
	clear(c.saved)
	clear(c.added)
	for _, s := range c.open {
		if head := s.Heads[0]; !c.inSet[head] {
			c.added[head] += s.width
			continue
		}
		outside += s.width
		for _, node := range s.Inner {
			c.saved[node] += s.width
		}
	}
	c.work += 2*len(c.open) + len(c.inSet)
	return outside
}

func (c *clusterSearch) bestJoiner() (best theory.Node, found bool) {
	for node := range theory.Node(len(c.inSet)) {
		if c.saved[node] > 0 && (!found || c.saved[node]-c.added[node] > c.saved[best]-c.added[best]) {
			best, found = node, true
		}
	}
	return best, found
}
