package order

import (
	"slices"

	"github.com/aspex-solver/aspex/internal/dominance"
	"github.com/aspex-solver/aspex/internal/graph"
	"github.com/aspex-solver/aspex/internal/sat"
	"github.com/aspex-solver/aspex/internal/sat/formula"
)

func init() { criterionTypes[Pref] = criterionType{node: newPreference, members: true} }

// preference compares by preferences among literals (Sakama and Inoue, 2000). Y ≤ X if Y gains a
// literal that is preferred to one that it loses, and loses none that is strictly preferred to it.
// Y is better if Y ≤ X and not X ≤ Y, and the two are equal if both hold.
//
// This is neither reflexive nor transitive. A model is not even equal to itself, so a preference
// without members still ends a comparison.
type preference struct {
	lits  []sat.Lit
	beats graph.Lists[member, member] // the members that each is preferred to
	above graph.Lists[member, member] // those strictly preferred to it
}

type member = dominance.Member

func newPreference(o dominance.Operands) *dominance.Node {
	given := make(map[dominance.Pair]bool, len(o.Pairs))
	for _, pair := range o.Pairs {
		given[pair] = true
	}
	relation := &preference{
		lits: o.Lits,
		beats: graph.Collect(len(o.Lits), func(add func(member, member)) {
			for _, pair := range o.Pairs {
				add(pair.Better, pair.Worse)
			}
		}),
		above: graph.Collect(len(o.Lits), func(add func(member, member)) {
			for _, pair := range o.Pairs {
				if !given[dominance.Pair{Better: pair.Worse, Worse: pair.Better}] {
					add(pair.Worse, pair.Better)
				}
			}
		}),
	}
	return &dominance.Node{Type: newPreference, Operands: o, Relation: relation, Properties: dominance.Properties{Local: true}}
}

func (p *preference) Compare(y, x dominance.Point) dominance.Verdict {
	switch {
	case !p.atLeastAsGood(y.Model, x.Model):
		return dominance.Neither
	case p.atLeastAsGood(x.Model, y.Model):
		return dominance.Equal
	}
	return dominance.Better
}

func (p *preference) atLeastAsGood(y, x sat.Assignment) bool {
	lost := func(m member) bool { return x.Holds(p.lits[m]) && !y.Holds(p.lits[m]) }
	for g, l := range p.lits {
		gained := y.Holds(l) && !x.Holds(l)
		if gained && slices.ContainsFunc(p.beats.Of(member(g)), lost) && !slices.ContainsFunc(p.above.Of(member(g)), lost) {
			return true
		}
	}
	return false
}

// Weak lists the ways in which the better side can gain a member. On the way down that side is the
// model, and the member is false at the point. On the way up it is the point, and the member is true there.
func (p *preference) Weak(c *dominance.Comparison, d dominance.Direction) formula.Formula {
	var ways []formula.Formula
	for g, l := range p.lits {
		if c.Model.Holds(l) == (d == dominance.Worsening) {
			ways = append(ways, p.gains(member(g), c.Model))
		}
	}
	return formula.Or(ways...)
}

func (p *preference) Strict(c *dominance.Comparison, d dominance.Direction) formula.Formula {
	return p.Weak(c, !d).Not()
}

// gains holds if g changes its value, some member that it beats changes the other way, and none
// above it does. Only members whose value at the point differs from that of g can do that.
func (p *preference) gains(g member, point sat.Assignment) formula.Formula {
	value := point.Holds(p.lits[g])
	kept := []sat.Lit{p.lits[g].NotIf(value)}
	for _, m := range p.above.Of(g) {
		if l := p.lits[m]; point.Holds(l) != value {
			kept = append(kept, l.NotIf(value))
		}
	}
	var lost []sat.Lit
	for _, m := range p.beats.Of(g) {
		if l := p.lits[m]; point.Holds(l) != value {
			lost = append(lost, l.NotIf(!value))
		}
	}
	return formula.And(formula.All(kept...), formula.Any(lost...))
}
