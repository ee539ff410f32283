package cdcl

import (
	"github.com/aspex-solver/aspex/internal/halt"
	"github.com/aspex-solver/aspex/internal/sat"
)

// reportEvery is how many steps pass between reports to the counters.
const reportEvery = 128

// search extends the trail to a model, or until an assumption fails or the budget is spent.
func (s *solver) search(budget sat.Conflicts) sat.Verdict {
	s.schedule.startCall()
	deadline := s.schedule.conflicts + budget
	for step := 1; !s.unsat; step++ {
		if step%reportEvery == 0 {
			s.report()
		}
		halt.IfDone(s.ctx)
		if !s.propagate() {
			s.work.conflicts++
			s.unsat = !s.learnFromConflict()
			continue
		}
		if s.schedule.conflicts > deadline {
			return sat.Undecided
		}
		if s.maintain() {
			continue
		}
		if l, pending := s.pendingAssumption(); pending {
			if s.values[l] == sat.Fails {
				return sat.Unsatisfiable
			}
			s.decide(l, true)
		} else if len(s.trail) < len(s.origins) {
			s.decide(s.choose(), false)
		} else if s.passesChecks() {
			return sat.Satisfiable
		}
	}
	return sat.Unsatisfiable
}

// maintain does what the schedule asks for, and reports whether that changed the trail.
func (s *solver) maintain() bool {
	if s.schedule.conflicts >= s.schedule.nextReduction {
		s.reduce()
	}
	switchMode := s.schedule.conflicts >= s.schedule.nextSwitch
	if !switchMode && !s.schedule.wantsRestart() {
		return false
	}
	s.work.restarts++
	s.rewind(int32(len(s.assumptions)))
	if switchMode {
		s.schedule.switchMode()
		if s.schedule.stable {
			s.heap.fill(s.queue.ranks)
		}
	}
	s.schedule.noteRestart()
	return true
}

// choose returns the next decision. Some variable must be open.
func (s *solver) choose() lit {
	var v variable
	if s.schedule.stable {
		v = s.heap.firstOpen(s.values)
	} else {
		v = s.queue.firstOpen(s.values)
	}
	if s.queue.ranks[v].tier() > 0 {
		return s.queue.forced[v]
	}
	for _, adviser := range s.hooks.advisers {
		if l, ok := adviser.Advise(s); ok {
			s.schedule.noteAdvice()
			return l
		}
	}
	return s.phases[v]
}

func (s *solver) bumpInvolved() {
	if s.schedule.stable {
		s.heap.bump(s.analysis.involved)
	} else {
		s.queue.bump(s.analysis.involved, s.schedule.callIsEasy())
	}
}

func (s *solver) passesChecks() bool {
	for _, check := range s.checks {
		if violated := check.Violated(s); len(violated) > 0 {
			for _, clause := range violated {
				s.AddClause(clause...)
			}
			return false
		}
	}
	return true
}
