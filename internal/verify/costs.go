package verify

import (
	"fmt"
	"slices"

	"github.com/aspex-solver/aspex/reified"
)

// CheckCosts returns nil if the costs are those of the atoms that hold: one for each criterion, or for each
// basic statement under the optimized one. Any goroutine may call it at any time.
func (v *Verifier) CheckCosts(holds func(reified.Atom) bool, costs []reified.Weight) error {
	x := v.program.interpret(holds)
	if want := len(v.criteria) + len(v.basics); len(costs) != want {
		return fmt.Errorf("the answer has %d costs, not %d", len(costs), want)
	}
	for i, criterion := range v.criteria {
		if cost := x.sum(criterion.Terms); cost != costs[i] {
			return fmt.Errorf("the answer set costs %d on level %d, not %d", cost, criterion.Level, costs[i])
		}
	}
	for i, s := range v.basics {
		if cost := x.cost(s); cost != costs[i] {
			return fmt.Errorf("the answer set costs %d under the statement %q, not %d", cost, s.Name, costs[i])
		}
	}
	return nil
}

func (x interpretation) cost(s *reified.Statement) (cost reified.Weight) {
	switch s.Type {
	case "subset", "superset", "poset":
		for _, member := range literalsOf(s) {
			if x.holds(member) == (s.Type == "subset") {
				cost++
			}
		}
	case "aso":
		for _, element := range s.Elements {
			cost += reified.Weight(x.degree(element) - 1)
		}
	case "cp":
		var improvable []reified.Atom
		for _, element := range s.Elements {
			if x.holdsAll(element.Condition) && !slices.ContainsFunc(element.Lits, x.holds) {
				improvable = append(improvable, element.Lits[0].Atom())
			}
		}
		cost = reified.Weight(len(distinct(improvable)))
	default:
		cost = x.greatest(groupsOf(s))
	}
	return cost
}
