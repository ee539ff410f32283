package cdcl

import (
	"slices"

	"github.com/aspex-solver/aspex/internal/halt"
	"github.com/aspex-solver/aspex/internal/sat"
)

// So many steps pass between reports to the counters, and between looks at the context.
const (
	reportEvery = 128
	lookEvery   = 8
)

func (s *solver) HaltIfStopped() { halt.IfDone(s.ctx) }

// search extends the trail to a model, or until an assumption fails or the budget is spent.
func (s *solver) search(budget sat.Ticks) sat.Verdict {
	deadline := s.ticks + budget
	for step := 1; !s.unsat; step++ {
		if step%reportEvery == 0 {
			s.report()
		}
		if step%lookEvery == 1 {
			halt.IfDone(s.ctx)
		}
		if !s.propagate() {
			s.work.conflicts++
			s.unsat = !s.learnFromConflict()
			continue
		}
		if s.ticks > deadline {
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
		} else {
			s.cold.over = true
			if s.passesChecks() {
				return sat.Satisfiable
			}
		}
	}
	return sat.Unsatisfiable
}

// startCall makes what follows a new search, and not the continuation of one.
func (s *solver) startCall() {
	s.queue.dropFacts(s.trail[:s.facts()])
	s.schedule.startCall(conflicts(len(s.origins) / varsPerConflict))
	s.schedule.stable = s.schedule.stable || s.steering != nil
	s.phases.startCall(s.schedule.conflicts + s.schedule.rephasing)
}

// maintain does what the schedule asks for, and reports whether that changed the trail.
func (s *solver) maintain() bool {
	c := &s.schedule
	if s.wantsDecomposition() && s.decomposeSums() {
		return true
	}
	if c.conflicts >= c.nextReduction {
		if !c.callIsEasy() && s.wantsInprocessing() {
			s.inprocess()
			s.reduce()
			return true
		}
		s.reduce()
	}
	switch {
	case s.steering == nil && s.wantsColdRestart():
		s.restartCold()
	case s.steering == nil && c.wantsSwitch(s.ticks):
		s.rewind(int32(len(s.assumptions)))
		if c.switchMode(s.ticks); c.stable {
			s.fillHeap()
		}
	case c.stable && c.conflicts >= s.phases.nextRephasing:
		s.rephase()
	case c.wantsRestart():
		s.restart()
	default:
		return false
	}
	s.work.restarts++
	c.noteRestart()
	return true
}

// restart undoes the decisions of the search, but for those that it would make again at once
// (van der Tak, Ramos and Heule, 2011).
func (s *solver) restart() {
	if len(s.trail) == len(s.origins) {
		return
	}
	next, kept := s.priority(s.nextVariable()), level(0)
	for kept < s.currentLevel() && (int(s.frames[kept].next) < len(s.assumptions) || s.priority(s.decisionAt(kept+1).Var()) >= next) {
		kept++
	}
	s.backtrack(kept)
}

func (s *solver) priority(v variable) rank {
	if s.schedule.stable {
		return s.heap.keyOf(v, s.heapRanks())
	}
	return s.queue.ranks[v]
}

// nextVariable returns the open variable of the highest priority. There must be one.
func (s *solver) nextVariable() variable {
	if !s.schedule.stable {
		return s.queue.firstOpen(s.values)
	}
	if s.steering != nil {
		s.readConditions()
	}
	v, dropped := s.heap.firstOpen(s.values)
	s.ticks += sat.Ticks(4 * dropped)
	if v != 0 && !s.queue.forcing() {
		return v
	}
	if first := s.queue.firstOpen(s.values); v == 0 || s.queue.ranks[first].tier() > s.queue.ranks[v].tier() {
		return first
	}
	return v
}

// choose returns the next decision. Some variable must be open.
func (s *solver) choose() lit {
	v := s.nextVariable()
	if s.queue.ranks[v].tier() > 0 {
		return s.queue.forced[v]
	}
	if s.steering != nil && s.steering.sign(v) != sat.True {
		return s.steering.sign(v)
	}
	for _, adviser := range s.hooks.advisers {
		if l, ok := adviser.Advise(s); ok {
			s.schedule.noteAdvice()
			return l
		}
	}
	return s.phaseOf(v)
}

func (s *solver) bump(vars []variable) {
	s.ticks += sat.Ticks(2 * len(vars))
	if s.steering != nil {
		s.bumpByFactors(vars)
	}
	if s.schedule.stable {
		s.heap.bump(vars, s.heapRanks(), s.schedule.decay)
	} else {
		s.queue.bump(vars, s.schedule.callIsEasy() && s.queue.forcing())
	}
}

func (s *solver) Prioritize(lits []lit) {
	s.backtrack(0)
	for _, l := range slices.Backward(lits) {
		if v := l.Var(); v != 0 {
			s.queue.moveToFront(v)
			s.queue.reopen(v)
		}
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
