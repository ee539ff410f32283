package order

import (
	"github.com/aspex-solver/aspex/internal/dominance"
	"github.com/aspex-solver/aspex/internal/sat"
)

// subset compares the sets of true literals by inclusion.
type subset struct {
	goal int
	lits []sat.Lit
}

// smallGroup is the most literals for which naming each beats counting them.
const smallGroup = 4

func (s subset) atLeastAsGood(y, x dominance.Point) bool {
	for i, holds := range y[s.goal].Holds {
		if holds && !x[s.goal].Holds[i] {
			return false
		}
	}
	return true
}

func (s subset) noWorse(_ *dominance.Encoder, p dominance.Point) dominance.Formula {
	return dominance.All(s.complements(p, false)...)
}

func (s subset) gains(_ *dominance.Encoder, p dominance.Point) dominance.Formula {
	return dominance.Any(s.complements(p, true)...)
}

// keepsUp counts: a superset that is no larger is the same set. All points share one sum for that,
// where naming the false literals would take a clause for each.
func (s subset) keepsUp(e *dominance.Encoder, p dominance.Point) dominance.Formula {
	if len(s.lits) <= smallGroup {
		return s.noWorse(e, p)
	}
	return amount{s.goal}.noWorse(e, p)
}

// complements negates the literals that have the given value at the point.
func (s subset) complements(p dominance.Point, value bool) []sat.Lit {
	lits := make([]sat.Lit, 0, 32)
	for i, holds := range p[s.goal].Holds {
		if holds == value {
			lits = append(lits, s.lits[i].Not())
		}
	}
	return lits
}
