package cdcl

import "github.com/aspex-solver/aspex/internal/sat"

// A mark is what the current analysis knows of a variable.
type mark uint8

const (
	unmarked  mark = iota
	seen           // in the clause, or resolved away on the way to it
	removable      // implied by the literals of the clause
	needed         // not implied by them
)

type analysis struct {
	marks    []mark
	involved []variable // those marked as seen
	examined []variable // those marked as removable or needed
	learnt   []lit
	scratch  []lit

	levelStamps []uint32 // by level: equal to stamp if the clause has a literal there
	stamp       uint32
}

// maxMinimizeDepth bounds the recursion that looks for redundant literals.
const maxMinimizeDepth = 200

// learnFromConflict adds the first-UIP clause of s.conflict and jumps back to where it implies a
// literal. It returns false if the conflict needs no decision.
func (s *solver) learnFromConflict() bool {
	var deepest level
	for _, l := range s.conflict {
		deepest = max(deepest, s.level(l))
	}
	if deepest == 0 {
		return false
	}
	s.backtrack(deepest) // propagators may notice a conflict late

	learnt := s.resolveToFirstUIP()
	s.stampLevels(learnt)
	learnt = learnt[:1+len(s.dropImplied(learnt[1:]))]
	glue := s.stampLevels(learnt)
	s.bumpInvolved()
	s.analysis.clear()
	s.schedule.noteConflict(glue)
	if s.sums.onlyGuards(learnt) {
		glue = keptGlue
	}

	var target level
	if len(learnt) > 1 {
		s.moveBestWatch(learnt[1:])
		target = s.level(learnt[1])
	}
	s.backtrack(target)
	s.assign(learnt[0], s.attach(learnt, learntFlag|usedFlag|lit(min(glue, maxGlue))<<glueShift))
	return true
}

// resolveToFirstUIP returns a false clause whose first literal is its only one at the current level.
func (s *solver) resolveToFirstUIP() []lit {
	a := &s.analysis
	a.learnt = append(a.learnt[:0], sat.False)
	open, place, current := 0, len(s.trail), s.currentLevel()
	for clause := s.conflict; ; {
		for _, l := range clause {
			v := l.Var()
			if a.marks[v] != unmarked || s.origins[v].level == 0 {
				continue
			}
			a.marks[v], a.involved = seen, append(a.involved, v)
			if s.origins[v].level == current {
				open++
			} else {
				a.learnt = append(a.learnt, l)
			}
		}
		place--
		for a.marks[s.trail[place].Var()] == unmarked {
			place--
		}
		pivot := s.trail[place]
		a.scratch = a.scratch[:0]
		if open--; open == 0 {
			a.learnt[0] = pivot.Not()
			return a.learnt
		}
		if why := s.origins[pivot.Var()].reason; why.kind() == byClause {
			s.noteUse(clauseRef(why.index()))
		}
		clause = s.antecedents(pivot)
	}
}

// shorten drops the literals of a false clause that the others make redundant.
func (s *solver) shorten(clause []lit) []lit {
	a := &s.analysis
	for _, l := range clause {
		a.marks[l.Var()], a.involved = seen, append(a.involved, l.Var())
	}
	s.stampLevels(clause)
	clause = s.dropImplied(clause)
	a.clear()
	return clause
}

// dropImplied filters false literals that are marked as seen and whose levels are stamped
// (Sörensson and Biere, 2009).
func (s *solver) dropImplied(lits []lit) []lit {
	kept := lits[:0]
	for _, l := range lits {
		if !s.followsFromSeen(l.Not(), 0) {
			kept = append(kept, l)
		}
	}
	return kept
}

func (s *solver) followsFromSeen(l lit, nesting int) bool {
	a := &s.analysis
	if s.origins[l.Var()].reason == noReason || nesting > maxMinimizeDepth {
		return false
	}
	follows, scratchSize := true, len(a.scratch)
	for _, cause := range s.antecedents(l) {
		v := cause.Var()
		d, known := s.origins[v].level, a.marks[v]
		if v == l.Var() || d == 0 || known == seen || known == removable {
			continue
		}
		if known == needed || a.levelStamps[d] != a.stamp {
			follows = false
			break
		}
		follows = s.followsFromSeen(cause.Not(), nesting+1)
		a.examined = append(a.examined, v)
		if !follows {
			a.marks[v] = needed
			break
		}
		a.marks[v] = removable
	}
	a.scratch = a.scratch[:scratchSize]
	return follows
}

// stampLevels marks the levels of the literals and returns how many there are: the clause's glue.
// Assumptions count as one, or their number would hide every other difference between clauses.
func (s *solver) stampLevels(lits []lit) (glue int) {
	a := &s.analysis
	for len(a.levelStamps) <= len(s.frames) {
		a.levelStamps = append(a.levelStamps, 0)
	}
	if a.stamp++; a.stamp == 0 {
		clear(a.levelStamps)
		a.stamp++
	}
	assumed := 0
	for _, l := range lits {
		if d := s.level(l); d > 0 && a.levelStamps[d] != a.stamp {
			a.levelStamps[d] = a.stamp
			if s.frames[d-1].assumed {
				assumed = 1
			} else {
				glue++
			}
		}
	}
	return glue + assumed
}

func (a *analysis) clear() {
	for _, v := range a.involved {
		a.marks[v] = unmarked
	}
	for _, v := range a.examined {
		a.marks[v] = unmarked
	}
	a.involved, a.examined, a.scratch = a.involved[:0], a.examined[:0], a.scratch[:0]
}
