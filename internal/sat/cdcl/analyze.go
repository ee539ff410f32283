package cdcl

import (
	"github.com/aspex-solver/aspex/internal/sat"
)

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
	roots    []lit
	sorted   []uint64 // places on the trail, for shrinking
	block    []lit    // the literals of one level that shrinking has marked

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

	s.noteConsistentTrail()
	learnt := s.resolveToFirstUIP()
	s.stampLevels(learnt)
	learnt = learnt[:1+len(s.dropImplied(learnt[1:]))]
	if !s.isListing() {
		learnt = learnt[:1+len(s.shrink(learnt[1:]))]
	}
	glue := s.stampLevels(learnt)
	if s.schedule.stable && !s.countsRepeats() {
		s.involveReasons(learnt)
	}
	s.bump(s.analysis.involved)
	s.analysis.clear()
	s.schedule.noteConflict(glue)
	s.outbox.offer(learnt, glue)
	s.progress.Conflicts++
	s.progress.Glue += int64(glue)
	if s.sums.onlyGuards(learnt) {
		glue = keptGlue
	}

	var target level
	if len(learnt) > 1 {
		s.moveBestWatch(learnt[1:])
		target = s.level(learnt[1])
	}
	s.jumpAndAssert(learnt, learntFlag|usedFlag|lit(min(glue, maxGlue))<<glueShift, target)
	return true
}

// countsRepeats reports whether a variable gains activity for each reason of a conflict that it is in, and not just once.
// The few choices from which most of a cost follows then come first, and a refutation needs fewer conflicts.
// Other searches are slower with it.
func (s *solver) countsRepeats() bool { return s.schedule.stable && s.phases.refuting }

// isListing reports whether the solver has had many easy calls under a forced order. There the clauses that are
// learnt from blocking clauses serve the next calls best as they are: shortened ones block less.
func (s *solver) isListing() bool {
	return s.queue.forcing() && s.schedule.conflicts < conflicts(s.schedule.calls)*s.schedule.easyCall
}

// resolveToFirstUIP returns a false clause whose first literal is its only one at the current level.
func (s *solver) resolveToFirstUIP() []lit {
	a := &s.analysis
	a.learnt = append(a.learnt[:0], sat.False)
	open, place, current := 0, len(s.trail), s.currentLevel()
	pivot, countsRepeats := sat.True, s.countsRepeats()
	for clause, last := s.conflict, noReason; ; {
		s.ticks += 1 + sat.Ticks(len(clause)/4)
		if len(clause) > longReason && !s.isListing() {
			clause = s.condense(clause)
		}
		for _, l := range clause {
			v := l.Var()
			if a.marks[v] != unmarked {
				if countsRepeats && l != pivot {
					s.heap.bumpAgain(v)
				}
				continue
			}
			if s.origins[v].level == 0 {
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
		pivot = s.trail[place]
		a.scratch = a.scratch[:0]
		if open--; open == 0 {
			a.learnt[0] = pivot.Not()
			return a.learnt
		}
		from := &s.origins[pivot.Var()]
		if from.reason.kind() == byClause {
			s.noteUse(clauseRef(from.reason.index()))
		}
		// The literals that a propagator or a tally has implied at once lie together, and the reason of the last serves them all.
		if clause = nil; from.reason != last || from.entry < 0 {
			clause = s.antecedents(pivot)
		}
		if last = noReason; from.reason.kind() == byPropagator || from.reason.kind() == bySum && from.entry >= 0 {
			last = from.reason
		}
	}
}

// A reason beyond longReason literals is replaced if a few steps back make it so many times shorter.
const (
	longReason   = 40
	maxRootSteps = 3
	condensation = 4
)

// condense returns the binary roots of a long reason if they are far fewer, and else the reason itself.
// The reasons of sums often have few roots, and then the rest of the analysis is short.
func (s *solver) condense(clause []lit) []lit {
	a, most := &s.analysis, len(clause)/condensation
	a.roots = a.roots[:0]
	for i := 0; i < len(clause) && len(a.roots) <= most; i++ {
		if root := s.binaryRoot(clause[i]); !s.marked[root] {
			s.marked[root], a.roots = true, append(a.roots, root)
		}
	}
	for _, root := range a.roots {
		s.marked[root] = false
	}
	if len(a.roots) > most {
		return clause
	}
	return a.roots
}

// binaryRoot follows a false literal back through binary clauses on its level, up to one that is seen.
func (s *solver) binaryRoot(l lit) lit {
	for range maxRootSteps {
		from := &s.origins[l.Var()]
		if s.analysis.marks[l.Var()] != unmarked || from.reason.kind() != byBinary || s.level(lit(from.reason.index())) != from.level {
			break
		}
		l = lit(from.reason.index())
	}
	return l
}

// involveReasons adds the causes of the clause's literals to the variables that get bumped (Liang and
// others, 2016), unless they would drown those of the conflict itself.
func (s *solver) involveReasons(clause []lit) {
	a := &s.analysis
	most := 4 * len(a.involved)
	for _, l := range clause {
		why := s.origins[l.Var()].reason
		if why == noReason || why.kind() != byClause && why.kind() != byBinary || len(a.involved) > most {
			continue
		}
		for _, cause := range s.antecedents(l.Not()) {
			if v := cause.Var(); a.marks[v] != seen && s.origins[v].level > 0 {
				a.marks[v], a.involved = seen, append(a.involved, v)
			}
		}
	}
}

// decisionsBehind appends the negations of the decisions from which the values of the literals follow.
func (s *solver) decisionsBehind(clause []lit, lits ...lit) []lit {
	a := &s.analysis
	visit := func(l lit) {
		if v := l.Var(); a.marks[v] == unmarked && s.level(l) > 0 {
			a.marks[v], a.involved = seen, append(a.involved, v)
		}
	}
	for _, l := range lits {
		visit(l)
	}
	for i := 0; i < len(a.involved); i++ {
		v := a.involved[i]
		l := v.Pos().NotIf(!s.Holds(v.Pos()))
		if s.origins[v].reason == noReason {
			clause = append(clause, l.Not())
			continue
		}
		for _, cause := range s.antecedents(l) {
			visit(cause)
		}
		a.scratch = a.scratch[:0]
	}
	s.ticks += sat.Ticks(len(a.involved))
	a.clear()
	return clause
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
	if from := &s.origins[l.Var()]; from.reason.kind() == bySum {
		return s.sumFollowsFromSeen(tallyRef(from.reason.index()), from.entry, nesting)
	}
	follows, scratchSize := true, len(a.scratch)
	causes := s.antecedents(l)
	s.ticks += 1 + sat.Ticks(len(a.scratch)-scratchSize)/4
	for _, cause := range causes {
		if cause != l && !s.isImplied(cause, nesting+1) {
			follows = false
			break
		}
	}
	a.scratch = a.scratch[:scratchSize]
	return follows
}

// isImplied reports whether a false literal is in the clause, or is false whenever the clause is.
func (s *solver) isImplied(l lit, nesting int) bool {
	a, v := &s.analysis, l.Var()
	d, known := s.origins[v].level, a.marks[v]
	if d == 0 || known == seen || known == removable {
		return true
	}
	if known == needed || a.levelStamps[d] != a.stamp {
		return false
	}
	follows := s.followsFromSeen(l.Not(), nesting)
	if a.examined, a.marks[v] = append(a.examined, v), needed; follows {
		a.marks[v] = removable
	}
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
		for i := range s.sums.tallies {
			s.sums.tallies[i].judged = 0
		}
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
