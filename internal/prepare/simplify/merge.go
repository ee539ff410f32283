package simplify

import (
	"slices"

	"github.com/aspex-solver/aspex/internal/graph"
)

// mergeEquivalents replaces the literals on each cycle of binary clauses by the least of them, and
// reports whether there was such a cycle.
func (s *simplifier) mergeEquivalents() bool {
	if s.unsat {
		return false
	}
	implications := graph.Collect(len(s.values), func(add func(from, to lit)) {
		for _, clause := range s.clauses.live() {
			if len(clause) == 2 && s.clauses.count(clause[0].Not()) > 0 && s.clauses.count(clause[1].Not()) > 0 {
				add(clause[0].Not(), clause[1])
				add(clause[1].Not(), clause[0])
			}
		}
	})
	s.effort += len(s.clauses.arena) / 4
	var replaced []variable
	graph.EachCycle(s.ctx, &implications, func(cycle []lit) {
		leader := slices.Min(cycle)
		if leader.Negative() {
			return // its mirror image does the work
		}
		for _, l := range cycle {
			if l == leader.Not() {
				s.unsat = true
			} else if l != leader && !s.unsat {
				s.replace(l, leader)
				replaced = append(replaced, l.Var())
			}
		}
	})
	if s.unsat {
		return false
	}
	for _, v := range replaced {
		s.clauses.makeRoom(s.ctx)
		for _, l := range [2]lit{v.Pos(), v.Neg()} {
			for _, ref := range s.clauses.of(l) {
				clause := s.clauses.arena.At(ref)
				s.delete(ref)
				s.addRenamed(clause)
			}
		}
	}
	s.propagate()
	return len(replaced) > 0
}

func (s *simplifier) replace(l, leader lit) {
	s.twins[l.Var()] = leader.NotIf(l.Negative())
	s.record(l, []lit{l, leader.Not()})
	s.record(l.Not(), []lit{l.Not(), leader})
	old := s.roles[l.Var()]
	s.roles[leader.Var()] |= old & (kept | bound)
	if old&penalty(l) != 0 {
		s.roles[leader.Var()] |= penalty(leader)
	}
	if old&penalty(l.Not()) != 0 {
		s.roles[leader.Var()] |= penalty(leader.Not())
	}
}
