package order

import (
	"errors"
	"fmt"
	"maps"
	"slices"

	"github.com/aspex-solver/aspex/internal/dominance"
	"github.com/aspex-solver/aspex/internal/graph"
	"github.com/aspex-solver/aspex/internal/sat"
	"github.com/aspex-solver/aspex/internal/sat/formula"
	"github.com/aspex-solver/aspex/reified"
)

func init() { basicTypes["poset"] = lowerPoset }

// maxPairs bounds the transitive closure of a poset, which is quadratic in the length of a chain.
const maxPairs = 1 << 24

// lowerPoset makes a leaf for each connected set of members, since these compare independently,
// and one inclusion for the members without a pair.
func lowerPoset(l *lowering, s oriented) (*dominance.Statement, reading, error) {
	members := membersOf(s.Elements)
	below, classes, err := relatedMembers(members, s.Elements)
	if err != nil {
		return nil, nil, err
	}
	terms := counted(members, !s.reversed)
	criteria, pairs := map[member]*Criterion{}, 0
	for m := range member(len(members)) {
		leader := classes.Leader(m)
		if criteria[leader] == nil {
			criteria[leader] = &Criterion{Kind: Incl, node: newPoset}
		}
		c, lower := criteria[leader], reachable(&below, m)
		if pairs += len(lower); pairs > maxPairs {
			return nil, nil, fmt.Errorf("its order has more than %d pairs", maxPairs)
		}
		if slices.Contains(lower, m) {
			return nil, nil, errors.New("a formula is above itself")
		}
		c.Terms = append(c.Terms, terms[m])
		for _, other := range lower {
			c.Prefers = append(c.Prefers, [2]reified.Lit{terms[m].Lit, terms[other].Lit})
		}
	}
	var leaves []*dominance.Statement
	alone := Criterion{Kind: Incl}
	for _, leader := range slices.Sorted(maps.Keys(criteria)) {
		if c := criteria[leader]; len(c.Prefers) > 0 {
			leaves = append(leaves, l.leaf(*c))
		} else {
			alone.Terms = append(alone.Terms, c.Terms...)
		}
	}
	leaves = append(leaves, l.leaf(alone))
	return combine(dominance.Pareto, leaves...), countOf(len(members), s.reversed, leaves...), nil
}

func relatedMembers(members []reified.Lit, elements []reified.Element) (below graph.Lists[member, member], classes graph.Partition[member], err error) {
	placeOf := func(l reified.Lit) member {
		place, _ := slices.BinarySearch(members, l)
		return member(place)
	}
	classes = graph.NewPartition[member](len(members))
	below = graph.Collect(len(members), func(add func(member, member)) {
		for _, e := range elements {
			if len(e.Lits) == 2 {
				add(placeOf(e.Lits[0]), placeOf(e.Lits[1]))
				classes.Join(placeOf(e.Lits[0]), placeOf(e.Lits[1]))
			} else if len(e.Lits) > 2 {
				err = errors.New("an element has more than two literals")
			}
		}
	})
	return below, classes, err
}

// reachable returns the members at the end of a path from start.
func reachable(edges *graph.Lists[member, member], start member) (found []member) {
	seen := map[member]bool{}
	for next, from := 0, start; ; next++ {
		for _, m := range edges.Of(from) {
			if !seen[m] {
				seen[m], found = true, append(found, m)
			}
		}
		if next == len(found) {
			return found
		}
		from = found[next]
	}
}

// poset is inclusion in which a member may become true if one above it becomes false (Di Rosa,
// Giunchiglia and Maratea, 2010). Its pairs are closed under transitivity.
type poset struct {
	lits  []sat.Lit
	above graph.Lists[member, member]
}

func newPoset(o dominance.Operands) *dominance.Node {
	if len(o.Pairs) == 0 {
		return newSubset(o)
	}
	p := &poset{o.Lits, graph.Collect(len(o.Lits), func(add func(member, member)) {
		for _, pair := range o.Pairs {
			add(pair.Worse, pair.Better)
		}
	})}
	n := &dominance.Node{Type: newPoset, Operands: o, Relation: p}
	n.Properties = dominance.Properties{Transitive: true, EqualIsTie: true, Local: true, Steps: p.layers(), Monotone: true}
	n.KeepWhole()
	return n
}

// layers groups the members by how many are above them. In the first layer that differs, a better model
// can only have fewer.
func (p *poset) layers() (steps []dominance.Step) {
	byHeight := map[int][]sat.Lit{}
	for m, l := range p.lits {
		height := len(p.above.Of(member(m)))
		byHeight[height] = append(byHeight[height], l)
	}
	for _, height := range slices.Sorted(maps.Keys(byHeight)) {
		steps = append(steps, dominance.Step{Sets: [][]sat.Lit{byHeight[height]}})
	}
	return steps
}

func (p *poset) Compare(y, x dominance.Point) dominance.Verdict {
	drops := func(m member) bool { return x.Model.Holds(p.lits[m]) && !y.Model.Holds(p.lits[m]) }
	verdict := dominance.Equal
	for m, l := range p.lits {
		if drops(member(m)) {
			verdict = dominance.Better
		} else if y.Model.Holds(l) && !x.Model.Holds(l) && !slices.ContainsFunc(p.above.Of(member(m)), drops) {
			return dominance.Neither
		}
	}
	return verdict
}

// Weak lets a member move against the direction only if one above it moves along.
func (p *poset) Weak(c *dominance.Comparison, d dominance.Direction) formula.Formula {
	wanted := d == dominance.Worsening
	var conditions []formula.Formula
	for m, l := range p.lits {
		if c.Model.Holds(l) != wanted {
			continue
		}
		ways := []sat.Lit{l.NotIf(!wanted)}
		for _, other := range p.above.Of(member(m)) {
			if c.Model.Holds(p.lits[other]) != wanted {
				ways = append(ways, p.lits[other].NotIf(!wanted))
			}
		}
		conditions = append(conditions, formula.Any(ways...))
	}
	return formula.And(conditions...)
}

func (p *poset) Strict(c *dominance.Comparison, d dominance.Direction) formula.Formula {
	return subset{&dominance.Operands{Lits: p.lits}}.Weak(c, !d).Not()
}
