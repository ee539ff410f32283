package cdcl

import (
	"slices"
	"sort"

	"github.com/aspex-solver/aspex/internal/sat"
)

// A long jump back undoes much that has nothing to do with the conflict, and the search then does it all again.
// So a jump over many assumptions stops at the last of them (Hickey and Bacchus, 2019), and a jump over a long
// part of the trail under hints goes back only one level (Nadel and Ryvchin, 2018).
//
// The learnt literal gets the level where the jump has stopped, although it follows on a lower one. That keeps the
// trail in the order of the levels. When a later jump undoes the literal but not its causes, it is implied again.

// A lateLit is on the trail above the level on which it follows.
type lateLit struct {
	lit   lit
	why   reason
	level level // on which it follows
}

// lateLits holds those that a jump may still undo too early.
type lateLits struct {
	all     []lateLit
	implied int // so many of them are true, on the given level or below
	level   level
}

// maxLateLits bounds the work of implying them again. Unit clauses are always noted, since nothing else holds them.
const maxLateLits = 256

// jumpAndAssert adds a learnt clause, whose first literal follows from the others on the target level.
func (s *solver) jumpAndAssert(learnt []lit, info lit, target level) {
	stop := s.endOfJump(target)
	s.backtrack(stop)
	why := s.attach(learnt, info)
	if stop > target {
		if len(learnt) == 1 {
			why = because(byBinary, uint32(sat.False))
		}
		if len(learnt) == 1 || len(s.late.all) < maxLateLits {
			s.late.all, s.late.level = append(s.late.all, lateLit{learnt[0], why, target}), stop
		}
	}
	s.assign(learnt[0], why)
}

// endOfJump returns the level to go back to, for a literal that follows on the target level.
func (s *solver) endOfJump(target level) level {
	last, longUndo := s.currentLevel()-1, s.schedule.longUndo
	if s.steering != nil {
		longUndo = s.schedule.longSteeredUndo
	}
	if s.frames[last].start-s.frames[target].start > longUndo && len(s.late.all) < maxLateLits {
		return last
	}
	assumed := level(sort.Search(len(s.frames), func(d int) bool { return int(s.frames[d].next) >= len(s.assumptions) }))
	if assumed <= last && assumed-target > s.schedule.longJump {
		return assumed
	}
	return target
}

// undo is told of a jump back to level d.
func (t *lateLits) undo(d level) {
	if d < t.level {
		t.all, t.implied, t.level = slices.DeleteFunc(t.all, func(l lateLit) bool { return l.level > d }), 0, d
	}
}

// forgetClauses drops the literals whose reasons are about to move. Their clauses still fail if they do.
func (t *lateLits) forgetClauses() {
	t.all, t.implied = slices.DeleteFunc(t.all, func(l lateLit) bool { return l.why.kind() == byClause }), 0
}

// implyLateLits makes them true again. If one is false, the jump that it was spared takes place after all.
func (s *solver) implyLateLits() (consistent bool) {
	t := &s.late
	for t.implied < len(t.all) {
		switch late := t.all[t.implied]; s.values[late.lit] {
		case sat.Fails:
			if s.level(late.lit) > late.level {
				s.backtrack(late.level)
				t.implied = 0
				continue
			}
			s.conflict = append(s.conflict[:0], late.lit)
			if late.why.kind() == byClause {
				s.conflict = append(s.conflict[:0], s.clauses.lits(clauseRef(late.why.index()))...)
			} else {
				s.conflict = append(s.conflict, lit(late.why.index()))
			}
			return false
		case sat.Open:
			s.assign(late.lit, late.why)
		}
		t.implied, t.level = t.implied+1, s.currentLevel()
	}
	t.all = slices.DeleteFunc(t.all, func(l lateLit) bool { return l.level == t.level })
	t.implied = len(t.all)
	return true
}
