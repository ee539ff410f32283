package subset

import (
	"cmp"
	"slices"

	"github.com/aspex-solver/aspex/internal/bitset"
	"github.com/aspex-solver/aspex/internal/sat"
)

// A colouring divides the candidates of a packing into colours, within which all exclude each other.
// A packing has at most one of each colour, which bounds what it can save.
type colouring struct {
	uncoloured, joiners itemSet
	worths              []sat.Weight // by item: the most that it adds to a packing of the earlier colours
}

func (p *packing) begin(root *node) {
	items := len(p.lits)
	p.colouring, root.gains = colouring{bitset.New[item](items), bitset.New[item](items), make([]sat.Weight, items)}, p.savings
	p.colour(root, 0)
}

func (p *packing) expand(parent, child *node, best sat.Weight) (work int) {
	child.saving = parent.saving + parent.gains[parent.taken]
	child.candidates.Drop(p.excludes[parent.taken])
	if p.bonuses == nil {
		child.gains = parent.gains
		return p.colour(child, best)
	}
	child.gains = slices.Grow(child.gains[:0], len(p.lits))[:len(p.lits)]
	for i := range child.candidates.All() {
		child.gains[i] = parent.gains[i] + p.bonuses[parent.taken][i]
	}
	return p.colour(child, best)
}

// colour makes the branches that may beat best.
func (p *packing) colour(n *node, best sat.Weight) (work int) {
	copy(p.uncoloured, n.candidates)
	for i := range p.uncoloured.All() {
		p.worths[i] = n.gains[i]
	}
	for bound := n.saving; ; {
		start := len(n.branches)
		copy(p.joiners, p.uncoloured)
		for i, found := p.joiners.First(); found; i, found = p.joiners.First() {
			n.branches = append(n.branches, branch{i, bound + p.worths[i]})
			p.uncoloured.Remove(i)
			p.joiners.Keep(p.excludes[i])
		}
		colour := n.branches[start:]
		if len(colour) == 0 {
			return work
		}
		slices.SortStableFunc(colour, func(a, b branch) int { return cmp.Compare(a.bound, b.bound) })
		work += p.addBonuses(colour) + len(colour)*(5+len(p.joiners))
		if bound = colour[len(colour)-1].bound; bound <= best {
			n.branches = n.branches[:start]
		}
	}
}

// addBonuses raises the worth of each uncoloured item by its best bonus with one of a colour.
func (p *packing) addBonuses(colour []branch) (work int) {
	if p.bonuses == nil {
		return 0
	}
	for i := range p.uncoloured.All() {
		var most sat.Weight
		for _, member := range colour {
			most = max(most, p.bonuses[i][member.item])
		}
		p.worths[i] += most
		work += len(colour)
	}
	return work
}
