package minimize

import (
	"slices"

	"github.com/aspex-solver/aspex/internal/sat"
)

// Where branch and bound has the best forecast, two members of a team gain little from taking different
// techniques. They divide the search space instead, by a literal on which one of them branches early.
// When one half is refuted, both learn that, and divide the other half again.

// A half is the side of the search space to which a member's branch and bound keeps.
type half struct {
	lit     sat.Lit // True for the whole
	refuted bool    // it has no cheaper model
	pivot   sat.Lit // the first decision of the last search, or True
}

// branchingLead is by how much the forecast of branch and bound must beat that of the cores.
const branchingLead = 2

// divide gives the pairs of the team their halves for the next round.
func (s *sumSearch) divide() {
	for pair := range slices.Chunk(s.colleagues, 2) {
		if len(pair) < 2 {
			break
		}
		low, high := pair[0], pair[1]
		for _, member := range pair {
			if member.half.refuted {
				s.ruleOut(member.half.lit)
			}
		}
		above := high.accountsOf(high.sum)
		branching := above.of[above.bestBranching()].forecast
		switch {
		case branching == 0 || branchingLead*branching > low.accountsOf(low.sum).of[byCores].forecast:
			low.half, high.half = half{}, half{}
		case high.half.lit == sat.True || low.half.refuted || high.half.refuted:
			if pivot := high.half.pivot; pivot != sat.True {
				low.half, high.half = half{lit: pivot.Not()}, half{lit: pivot}
			} else {
				low.half, high.half = half{}, half{}
			}
		}
	}
}

// ruleOut tells all members that no cheaper model has the literal.
func (s *sumSearch) ruleOut(l sat.Lit) {
	for _, member := range s.colleagues {
		member.Solver.AddClause(member.sum.Probe(s.upper-1).Not(), l.Not())
	}
}

// firstDecision returns the first literal of the theory that an unfinished search has decided by itself, or True.
func (s *sumSearch) firstDecision(assumptions []sat.Lit) sat.Lit {
	search, ok := s.Solver.(sat.Search)
	if !ok {
		return sat.True
	}
	var level sat.DecisionLevel
	for _, l := range search.Trail() {
		if search.Level(l) == level {
			continue
		}
		if level++; int(l.Var()) < s.theory.Vars && !slices.Contains(assumptions, l) {
			return l
		}
	}
	return sat.True
}
