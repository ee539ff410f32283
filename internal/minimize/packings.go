package minimize

import (
	"github.com/aspex-solver/aspex/internal/minimize/packing"
	"github.com/aspex-solver/aspex/internal/sat"
)

// runPacking is branch and bound on the items that exclude each other, if the sum is mostly about those.
// The solver looks for a cheaper model with each packing that promises one. If none is left, the best model is least.
// That proof teaches the solver nothing, so it is of no use where the ties are wanted too.
func (s *sumSearch) runPacking(deadline sat.Ticks) {
	if s.packings == nil && s.single {
		s.packings = packing.New(s.theory, s.sum.Terms())
		deadline += probingTurns * s.turnLength() // the cores come next, and take that long to begin
	}
	p := s.packings
	if p == nil {
		s.accountsOf(s.sum).of[byPacking].unusable = true
		return
	}
	for s.isOpen() && s.spent() < deadline {
		switch saving := s.bestSaving(); {
		case p.Done():
			s.raise(s.upper)
		case !p.Beats(saving):
			s.ticks += p.Advance(saving, deadline-s.spent())
		default:
			switch s.Guided.Try(deadline-s.spent(), p.AppendPacking(s.cheaper())...) {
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
