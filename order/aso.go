package order

import (
	"slices"

	"github.com/aspex-solver/aspex/internal/dominance"
	"github.com/aspex-solver/aspex/reified"
)

func init() { basicTypes["aso"] = lowerASO }

// lowerASO is for answer set optimization (Brewka, Niemelä and Truszczyński, 2003). An element's degree is the
// place of its first true option, or 1 if it does not apply. No degree is greater exactly if the true
// literals "the degree exceeds k" are a subset, so the order is inclusion.
func lowerASO(l *lowering, s oriented) (*dominance.Statement, reading, error) {
	var exceeds []reified.Lit
	for _, e := range s.Elements {
		if len(e.Lits) < 2 {
			continue
		}
		// someLater[k] says that an option after the k-th holds.
		someLater := slices.Clone(e.Lits[1:])
		for k := len(someLater) - 2; k >= 0; k-- {
			someLater[k] = l.derive([]reified.Lit{someLater[k]}, []reified.Lit{someLater[k+1]})
		}
		before := e.Condition
		for k, later := range someLater {
			exceeds = append(exceeds, l.derive(slices.Concat(before, []reified.Lit{e.Lits[k].Not(), later})))
			before = exceeds[len(exceeds)-1:]
		}
	}
	leaf := l.leaf(Criterion{Kind: Incl, Terms: counted(exceeds, s.reversed)})
	return leaf, countOf(len(exceeds), s.reversed, leaf), nil
}
