package subset

import (
	"cmp"
	"slices"

	"github.com/aspex-solver/aspex/internal/bitset"
	"github.com/aspex-solver/aspex/internal/sat"
	"github.com/aspex-solver/aspex/internal/sat/theory"
)

// A covering problem asks for the cheapest items that hit some clauses. The search branches on the shortest clause
// that is not hit. It is for optima of few items: its only bound is how many clauses one item can hit.
type covering struct {
	lits            []sat.Lit // by item
	costs           []sat.Weight
	total, cheapest sat.Weight
	members         []itemSet // by clause
	hits            []itemSet // by item: its clauses
	counts          []int     // by candidate: the open clauses that it hits
}

// newCovering returns nil unless most of the theory's constraints are clauses of costly literals.
func newCovering(t *theory.Theory, terms []sat.Term) *covering {
	if len(terms) > maxItems || t.Size() > maxItems {
		return nil
	}
	c, itemOf := &covering{total: sat.Total(terms), cheapest: terms[0].Weight}, slices.Repeat([]item{-1}, 2*t.Vars)
	for i, term := range terms {
		c.lits, c.costs = append(c.lits, term.Lit), append(c.costs, term.Weight)
		itemOf[term.Lit], c.cheapest = item(i), min(c.cheapest, term.Weight)
	}
	clauses := t.Clauses.Within(func(l sat.Lit) bool { return itemOf[l] >= 0 })
	if len(clauses) == 0 || !isMost(len(clauses), t) {
		return nil
	}
	c.members, c.hits, c.counts = bitset.Matrix[item](len(clauses), len(terms)), bitset.Matrix[item](len(terms), len(clauses)), make([]int, len(terms))
	for place, clause := range clauses {
		for _, l := range clause {
			c.members[place].Add(itemOf[l])
			c.hits[itemOf[l]].Add(item(place))
		}
	}
	return c
}

func (c *covering) begin(root *node) {
	root.open = bitset.Full[item](len(c.members))
	c.branch(root, c.total/c.cheapest)
}

func (c *covering) expand(parent, child *node, best sat.Weight) (work int) {
	child.saving, child.cost = 0, parent.cost+c.costs[parent.taken]
	child.open = append(child.open[:0], parent.open...)
	child.open.Drop(c.hits[parent.taken])
	if _, isOpen := child.open.First(); !isOpen {
		child.saving = c.total - child.cost
		return len(child.open)
	}
	// So many more items could be paid for.
	switch more := (c.total - best - 1 - child.cost) / c.cheapest; {
	case more <= 0:
		return len(child.open)
	case more == 1:
		return c.branchOnLast(child)
	default:
		return c.branch(child, more)
	}
}

// branchOnLast takes the items that hit all open clauses.
func (c *covering) branchOnLast(n *node) (work int) {
	for clause := range n.open.All() {
		n.candidates.Keep(c.members[clause])
		work += 2 * len(n.candidates)
		if _, found := n.candidates.First(); !found {
			return work
		}
	}
	for i := range n.candidates.All() {
		n.branches = append(n.branches, branch{i, c.total - n.cost - c.cheapest})
	}
	return work
}

// branch takes the items of the shortest open clause with which so many more could hit all.
// Those that hit the most for their cost come first.
func (c *covering) branch(n *node, more sat.Weight) (work int) {
	open, most := n.open.Size(), 1
	for i := range n.candidates.All() {
		c.counts[i] = n.open.Common(c.hits[i])
		most, work = max(most, c.counts[i]), work+len(n.open)
	}
	needed := open - int(min(more-1, sat.Weight(open)))*most
	for i := range n.candidates.All() {
		if c.counts[i] < max(needed, 1) {
			n.candidates.Remove(i)
		}
	}
	var shortest itemSet
	fewest := len(c.lits) + 1
	for clause := range n.open.All() {
		if length := n.candidates.Common(c.members[clause]); length < fewest {
			shortest, fewest = c.members[clause], length
		}
	}
	for i := range shortest.All() {
		if n.candidates.Has(i) {
			n.branches = append(n.branches, branch{i, c.total - n.cost - c.cheapest})
		}
	}
	yield := func(b branch) float64 { return float64(c.counts[b.item]) / float64(c.costs[b.item]) }
	slices.SortStableFunc(n.branches, func(a, b branch) int { return cmp.Compare(yield(a), yield(b)) })
	return work + open*(2+len(n.candidates)) + 8*len(n.branches)
}
