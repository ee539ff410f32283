package order

import (
	"slices"

	"github.com/aspex-solver/aspex/internal/dominance"
	"github.com/aspex-solver/aspex/internal/graph"
	"github.com/aspex-solver/aspex/internal/sat"
)

// preference compares by preferences among literals (Sakama and Inoue, 2000). Y ≤ X if Y gains a
// literal that is preferred to one that it loses, and loses none that is strictly preferred to it.
type preference struct {
	goal  int
	lits  []sat.Lit
	beats graph.Lists[int32, int32] // the literals that each is preferred to
	above graph.Lists[int32, int32] // those strictly preferred to it
}

func newPreference(place int, goal *dominance.Goal) *preference {
	given := make(map[[2]int32]bool, len(goal.Prefers))
	for _, pair := range goal.Prefers {
		given[pair] = true
	}
	return &preference{
		goal: place,
		lits: goal.Lits,
		beats: graph.Collect(len(goal.Lits), func(add func(int32, int32)) {
			for _, pair := range goal.Prefers {
				add(pair[0], pair[1])
			}
		}),
		above: graph.Collect(len(goal.Lits), func(add func(int32, int32)) {
			for _, pair := range goal.Prefers {
				if !given[[2]int32{pair[1], pair[0]}] {
					add(pair[1], pair[0])
				}
			}
		}),
	}
}

func (n *preference) atLeastAsGood(y, x dominance.Point) bool {
	inY, inX := y[n.goal].Holds, x[n.goal].Holds
	lost := func(l int32) bool { return inX[l] && !inY[l] }
	for g := range int32(len(n.lits)) {
		if inY[g] && !inX[g] && slices.ContainsFunc(n.beats.Of(g), lost) && !slices.ContainsFunc(n.above.Of(g), lost) {
			return true
		}
	}
	return false
}

// noWorse lets the model gain a literal that is false at the point.
func (n *preference) noWorse(_ *dominance.Encoder, p dominance.Point) dominance.Formula {
	var ways []dominance.Formula
	for g, holds := range p[n.goal].Holds {
		if !holds {
			kept, lost := n.witness(int32(g), p)
			ways = append(ways, dominance.And(dominance.All(kept...), dominance.Any(lost...)))
		}
	}
	return dominance.Or(ways...)
}

// gains denies that any literal which is true at the point makes the point as good as the model.
func (n *preference) gains(_ *dominance.Encoder, p dominance.Point) dominance.Formula {
	var denials []dominance.Formula
	for g, holds := range p[n.goal].Holds {
		if holds {
			excuses, unchanged := n.witness(int32(g), p)
			denials = append(denials, dominance.Or(dominance.Any(excuses...), dominance.All(unchanged...)))
		}
	}
	return dominance.And(denials...)
}

func (n *preference) keepsUp(e *dominance.Encoder, p dominance.Point) dominance.Formula {
	return n.noWorse(e, p)
}

// witness returns g with the literals strictly above it, and the negations of those that it beats.
// Only literals whose value at the point differs from that of g can be lost when g is gained.
func (n *preference) witness(g int32, p dominance.Point) (gAndAbove, notBeaten []sat.Lit) {
	holds := p[n.goal].Holds
	gAndAbove = append(gAndAbove, n.lits[g])
	for _, l := range n.above.Of(g) {
		if holds[l] != holds[g] {
			gAndAbove = append(gAndAbove, n.lits[l])
		}
	}
	for _, l := range n.beats.Of(g) {
		if holds[l] != holds[g] {
			notBeaten = append(notBeaten, n.lits[l].Not())
		}
	}
	return gAndAbove, notBeaten
}
