package minimize

import (
	"slices"
	"sync"

	"github.com/aspex-solver/aspex/internal/dominance"
	"github.com/aspex-solver/aspex/internal/sat"
	"github.com/aspex-solver/aspex/internal/sat/theory"
)

// A team is several solvers at work on one problem, each in its own way and on its own thread.
//
// They work for a number of ticks, and then wait for each other to exchange short clauses, bounds and
// models. So nothing depends on which thread is faster, and every run takes the same steps (as in the
// interleaved search of CP-SAT). The leader is the solver that the others serve.
type team struct {
	members []*Minimizer // the leader first
	settled int          // the leading sums that the others have loaded
}

// A round lasts a fraction of the effort so far, since a result is noticed only at its end.
const (
	roundsPerDoubling = 12
	maxRoundTurns     = 64
)

// wantsTeam reports whether a search has gone on for longer than it takes to load more solvers.
func (m *Minimizer) wantsTeam(spent sat.Ticks) bool {
	return m.problem.Threads > 1 && !m.alone && spent > 4*m.turn+sat.Ticks(len(m.theory.Clauses))*m.turn/defaultTurn
}

// gather returns the team, with all members at the same settled sums.
func (m *Minimizer) gather() *team {
	if m.team == nil {
		m.team = &team{members: make([]*Minimizer, max(m.problem.Threads, 2))}
		m.team.members[0] = m
		m.team.inParallel(func(member int) {
			if member > 0 {
				m.team.members[member] = m.newHelper(member)
			}
		})
	}
	for ; m.team.settled < len(m.problem.Settled); m.team.settled++ {
		for _, helper := range m.team.members[1:] {
			helper.load(m.problem.Tree.Leading[m.team.settled].Cost, &m.problem.Settled[m.team.settled])
		}
	}
	return m.team
}

func (m *Minimizer) newHelper(member int) *Minimizer {
	helper := New(&dominance.Problem{Theory: m.theory, Tree: m.problem.Tree, Budgets: m.problem.Budgets, NewSolver: m.problem.NewHelper}, m.counters)
	helper.member = member
	if m.problem.Threads > 1 {
		helper.Guided.Diversify(member)
	}
	return helper
}

// inParallel runs work for each member, the leader's on this goroutine. It unwinds if any does, once all have ended.
func (t *team) inParallel(work func(member int)) {
	var helpers sync.WaitGroup
	caught := make([]any, len(t.members))
	run := func(member int) {
		defer func() { caught[member] = recover() }()
		work(member)
	}
	for member := 1; member < len(t.members); member++ {
		helpers.Go(func() { run(member) })
	}
	run(0)
	helpers.Wait()
	for _, reason := range caught {
		if reason != nil {
			panic(reason)
		}
	}
}

func (t *team) roundLength(spent sat.Ticks) sat.Ticks {
	leader := t.members[0]
	return max(min(spent/roundsPerDoubling, maxRoundTurns*defaultTurn), 2*leader.turn, leader.passTicks(16))
}

// exchange passes clauses on. While a sum is being settled, searches has a search by member.
func (t *team) exchange(searches []*sumSearch) {
	lemmas := make([]theory.Clauses, len(t.members))
	for member, m := range t.members {
		if searches == nil {
			lemmas[member] = m.export(nil)
		} else {
			lemmas[member] = m.export(searches[member].sum)
		}
	}
	t.inParallel(func(member int) {
		notCheaper := sat.False
		if searches != nil {
			notCheaper = searches[member].sum.Probe(searches[member].upper - 1).Not()
		}
		for sender := range lemmas {
			if sender != member {
				t.members[member].receive(lemmas[sender], notCheaper)
			}
		}
	})
}

// export returns the solver's good new clauses. Beyond the theory's variables each solver has its own, so
// a clause with one of those is left out, unless it is a bound on the given sum.
func (m *Minimizer) export(sum *sat.BoundedSum) (lemmas theory.Clauses) {
	var portable []sat.Lit
	m.Guided.Export(func(clause []sat.Lit) {
		portable = portable[:0]
		for _, l := range clause {
			if int(l.Var()) >= m.theory.Vars {
				if sum == nil || !sum.IsProbe(l.Not()) {
					return
				}
				l = sat.False // stands for "not cheaper than the best"
			}
			portable = append(portable, l)
		}
		lemmas.Add(portable...)
	})
	return lemmas
}

func (m *Minimizer) receive(lemmas theory.Clauses, notCheaper sat.Lit) {
	var own []sat.Lit
	for _, clause := range lemmas.All() {
		if own = append(own[:0], clause...); slices.Contains(own, sat.False) {
			own = append(own, notCheaper)
		}
		m.Guided.AddLemma(own...)
	}
}

// race looks for any model with the whole team. If there is one, the leader holds it.
// It is undecided if the leader has constraints that the others lack, and so rejects their model.
func (m *Minimizer) race() sat.Verdict {
	t := m.gather()
	verdicts := make([]sat.Verdict, len(t.members))
	for start := m.spent(); ; t.exchange(nil) {
		length := t.roundLength(m.spent() - start)
		t.inParallel(func(member int) { verdicts[member] = t.members[member].Guided.Try(length) })
		winner := slices.IndexFunc(verdicts, func(verdict sat.Verdict) bool { return verdict != sat.Undecided })
		if winner < 0 {
			continue
		}
		if winner == 0 || verdicts[winner] == sat.Unsatisfiable {
			return verdicts[winner]
		}
		if m.Solver.Solve(m.valuesOf(t.members[winner].Model())...) {
			return sat.Satisfiable
		}
		m.alone, m.team = true, nil
		return sat.Undecided
	}
}

// enlist starts a search for the same sum on every other member of the team.
func (s *sumSearch) enlist() {
	s.colleagues = []*sumSearch{s}
	for _, helper := range s.gather().members[1:] {
		s.colleagues = append(s.colleagues, helper.newSettling(s.objective, s.single))
		s.brief(s.colleagues[len(s.colleagues)-1])
	}
}

// brief gives a colleague the bounds and the best model.
func (s *sumSearch) brief(other *sumSearch) {
	other.lower, other.upper, other.Best = s.lower, s.upper, s.Best
}

// closeTogether goes on with a search that settles a sum, with the whole team.
func (s *sumSearch) closeTogether() {
	s.enlist()
	t := s.team
	for _, search := range s.colleagues {
		search.inTeam = true
	}
	for s.isOpen() {
		s.reportEffort()
		t.exchange(s.colleagues)
		s.divide()
		length := t.roundLength(s.accountsOf(s.sum).spent)
		t.inParallel(func(member int) { s.colleagues[member].work(length) })
		for _, other := range s.colleagues[1:] {
			s.offer(other.Best)
		}
		for _, other := range s.colleagues[1:] {
			s.raise(other.lower)
		}
		for _, other := range s.colleagues[1:] {
			s.brief(other)
		}
	}
}

// work takes turns for so long.
func (s *sumSearch) work(length sat.Ticks) {
	for deadline := s.spent() + length; s.isOpen() && s.spent() < deadline; {
		s.take(s.accountsOf(s.sum).next(), deadline-s.spent())
	}
}

// specializes reports whether a technique is among those that this member of a team puts first.
// Even members raise the lower bound, and odd ones come from above. Both branch while they have halves.
func (s *sumSearch) specializes(t technique) bool {
	return !s.inTeam || s.half.lit != sat.True && t >= byBranching || (t == byCores || t == byRelaxation) == (s.member%2 == 0)
}
