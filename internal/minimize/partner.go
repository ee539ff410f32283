package minimize

import "github.com/aspex-solver/aspex/internal/sat"

// maxPartnerWords bounds the clauses of a theory that one thread loads twice. Beyond that the memory is not worth it.
const maxPartnerWords = 1 << 20

// runnerOf returns the search that takes a technique's turn.
//
// Cores and the techniques from above get in each other's way on one solver: each overwrites the other's
// activities, ages its clauses, and has to propagate its constraints. So a single thread gives those from
// above a solver of their own, the partner. The two form a team that never works at the same time.
func (s *sumSearch) runnerOf(t technique) *sumSearch {
	p := s.problem
	if t == byCores || t == bySubsets || !s.final || p.Threads > 1 || p.NewHelper == nil || len(s.theory.Clauses) > maxPartnerWords {
		return s
	}
	if s.colleagues == nil {
		s.enlist()
		partner := s.colleagues[1]
		partner.accounts[partner.sum] = s.accountsOf(s.sum)
		partner.listener = func(lower, _ sat.Weight) {
			s.offer(partner.Best)
			s.raise(lower)
		}
		partner.Imitate(s.Best)
	}
	s.colleagues[1].receive(s.export(nil), sat.False) // the cores do better without the partner's clauses
	s.brief(s.colleagues[1])
	return s.colleagues[1]
}
