package theory

import (
	"slices"

	"github.com/aspex-solver/aspex/internal/sat"
)

// Under returns what the clauses and PB constraints still demand of the open variables, where the facts hold.
// The variables keep their numbers. SCCs and graphs stay as they are.
func (t *Theory) Under(facts sat.Assignment) *Theory {
	rest := &Theory{Vars: t.Vars, Choices: t.Choices, SCCs: t.SCCs, Graphs: t.Graphs}
	var open []sat.Lit
	for _, clause := range t.Clauses.All() {
		if !slices.ContainsFunc(clause, facts.Holds) {
			open = slices.DeleteFunc(append(open[:0], clause...), func(l sat.Lit) bool { return facts[l] == sat.Fails })
			rest.Clauses.Add(open...)
		}
	}
	for _, pb := range t.PBs {
		terms, certain := facts.Open(pb.Terms)
		if facts.Holds(pb.Guard) {
			pb.Guard = sat.True
		}
		if facts[pb.Guard] != sat.Fails && certain+sat.Total(terms) > pb.Bound {
			rest.PBs = append(rest.PBs, PB{Guard: pb.Guard, Terms: terms, Bound: pb.Bound - certain})
		}
	}
	return rest
}
