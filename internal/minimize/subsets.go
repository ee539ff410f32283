package minimize

import (
	"github.com/aspex-solver/aspex/internal/minimize/subset"
	"github.com/aspex-solver/aspex/internal/sat"
)

// runOnSubsets is branch and bound on bit sets, if the theory is mostly a packing or covering problem.
// The solver looks for a cheaper model with each subset that promises one. If none is left, the best model is least.
// That proof teaches the solver nothing, so it is of no use where the ties are wanted too.
func (s *sumSearch) runOnSubsets(deadline sat.Ticks) {
	if s.subsets == nil && s.single {
		s.subsets = subset.New(s.theory, s.sum.Terms())
		// The cores come next, and may begin by probing all pairs of terms.
		terms := sat.Ticks(len(s.sum.Terms()))
		deadline += min(probingTurns*s.turnLength(), terms*terms/4)
	}
	p := s.subsets
	if p == nil {
		s.accountsOf(s.sum).of[bySubsets].unusable = true
		return
	}
	for s.isOpen() && s.spent() < deadline {
		switch saving := s.bestSaving(); {
		case p.Done():
			s.raise(s.upper)
		case !p.Beats(saving):
			s.ticks += p.Advance(saving, deadline-s.spent())
		default:
			switch s.Guided.Try(deadline-s.spent(), p.AppendSubset(s.cheaper())...) {
			case sat.Satisfiable:
				s.noteModel()
			case sat.Unsatisfiable:
				p.Reject()
			case sat.Undecided:
			}
		}
	}
}

func (s *sumSearch) bestSaving() sat.Weight { return sat.Total(s.sum.Terms()) - s.upper }
