package minimize

import (
	"cmp"
	"slices"

	"github.com/aspex-solver/aspex/internal/sat"
)

// maxExclusions bounds the memory for the pairs of soft literals that exclude each other.
const maxExclusions = 2_000_000

// The probing goes on for probingTurns, and ticksPerExclusion longer for each pair that it has found.
const probingTurns, ticksPerExclusion = 4, 500

// mergeExclusive finds sets of soft literals of which unit propagation lets at most one hold.
// All but one of such a set fail, which would take a core and a counter for each to find out.
func (c *coreSearch) mergeExclusive() {
	excludes := c.findExclusions()
	seeds := make([]softID, 0, len(excludes))
	for id := range excludes {
		if len(excludes[id]) > 0 {
			seeds = append(seeds, softID(id))
		}
	}
	// Heavy literals are worth the most, and those with few exclusions are the hardest to place.
	slices.SortStableFunc(seeds, func(a, b softID) int {
		return cmp.Or(cmp.Compare(c.softs[b].weight, c.softs[a].weight), cmp.Compare(len(excludes[a]), len(excludes[b])))
	})
	for _, seed := range seeds {
		for c.softs[seed].weight > 0 {
			clique := c.growClique(seed, excludes)
			if len(clique) < 2 {
				break
			}
			c.merge(clique)
		}
	}
}

// A softID is a place among the soft literals.
type softID int32

// findExclusions probes the soft literals for as long as a few turns take, and returns sorted lists.
func (c *coreSearch) findExclusions() [][]softID {
	s, excludes := c.search, make([][]softID, len(c.softs))
	if s.softOf == nil {
		s.softOf = make([]softID, 2*s.theory.Vars)
	}
	idOf := s.softOf
	for id, soft := range c.softs {
		idOf[soft.lit.Not()] = softID(id + 1)
	}
	deadline, pairs := s.spent()+probingTurns*s.turnLength(), 0
	for id := softID(0); int(id) < len(excludes) && s.spent() < deadline+sat.Ticks(pairs)*ticksPerExclusion && pairs < maxExclusions; id++ {
		l := c.softs[id].lit
		consistent := s.Guided.Implications(l, func(implied sat.Lit) {
			if int(implied) < len(idOf) && idOf[implied] > 0 {
				other := idOf[implied] - 1
				excludes[id], excludes[other] = append(excludes[id], other), append(excludes[other], id)
				pairs++
			}
		})
		if !consistent {
			c.charge([]sat.Lit{l})
		}
	}
	for id := range excludes {
		idOf[c.softs[id].lit.Not()] = 0
		slices.Sort(excludes[id])
		excludes[id] = slices.Compact(excludes[id])
	}
	s.charge(4 * pairs)
	return excludes
}

// growClique adds the heaviest literal that excludes all members, until there is none.
func (c *coreSearch) growClique(seed softID, excludes [][]softID) []softID {
	clique := []softID{seed}
	joiners := slices.DeleteFunc(slices.Clone(excludes[seed]), func(id softID) bool { return c.softs[id].weight == 0 })
	for len(joiners) > 0 {
		c.search.charge(2 * len(joiners))
		next := slices.MaxFunc(joiners, func(a, b softID) int { return cmp.Compare(c.softs[a].weight, c.softs[b].weight) })
		clique = append(clique, next)
		joiners = slices.DeleteFunc(joiners, func(id softID) bool {
			_, found := slices.BinarySearch(excludes[next], id)
			return !found
		})
	}
	return clique
}

// merge takes weight off the members of a clique, in layers, until at most one has any left.
// For each layer, all but one of its members are paid for, and a new soft literal asks that one holds.
func (c *coreSearch) merge(clique []softID) {
	slices.SortStableFunc(clique, func(a, b softID) int { return cmp.Compare(c.softs[b].weight, c.softs[a].weight) })
	someHolds := c.softs[clique[0]].lit
	var layer []sat.Lit
	c.softs[clique[0]].weight -= c.softs[clique[1]].weight
	for size := 2; size <= len(clique); size++ {
		member := &c.softs[clique[size-1]]
		thickness := member.weight
		if size < len(clique) {
			thickness -= c.softs[clique[size]].weight
		}
		layer, member.weight = append(layer, member.lit), 0
		if thickness > 0 {
			wider := c.builder.NewVar().Pos()
			c.builder.AddClause(append(layer, someHolds, wider.Not())...)
			someHolds, layer = wider, layer[:0]
			c.addSoft(soft{lit: wider, weight: thickness})
			c.raise(sat.Weight(size-1) * thickness)
		}
	}
}
