package simplify

import (
	"math"
	"slices"

	"github.com/aspex-solver/aspex/internal/halt"
	"github.com/aspex-solver/aspex/internal/sat"
)

// Bounded variable elimination (Eén and Biere, 2005) replaces the clauses of a variable by their
// resolvents when these are no more in number. The limits keep it about as cheap as reading.
const (
	maxPairs         = 64  // of clauses to resolve for one variable
	maxResolvent     = 100 // literals
	effortPerLiteral = 60
	freeEffort       = 2_000_000
)

// A theory of more than hugeTheory literals that can be solved at all needs little search, which could not pay for
// much elimination. There a pass must remove one part in payingPass of the literals to earn the next.
const hugeTheory, payingPass, fewPairs = 2_500_000, 10, 4

// eliminateVariables takes the cheapest variables first: they often take dearer ones with them.
// It reports whether there was any variable to try.
func (s *simplifier) eliminateVariables() (tried bool) {
	tried = len(s.touched) > 0
	deadline := s.effort + freeEffort + effortPerLiteral*len(s.clauses.arena)
	passes := []int{1, maxPairs}
	if s.clauses.size() > hugeTheory {
		passes = []int{1, fewPairs, maxPairs}
	}
	before := math.MaxInt
	for _, pairs := range passes {
		size := s.clauses.size()
		if size > hugeTheory && size > before-before/payingPass {
			break
		}
		before = size
		var postponed []variable
		s.eliminateTouched(deadline, func(v variable) bool {
			cheap := s.clauses.count(v.Pos())*s.clauses.count(v.Neg()) <= pairs
			if !cheap && pairs < maxPairs {
				postponed = append(postponed, v)
			}
			return cheap
		})
		for _, v := range postponed {
			s.touch(v)
		}
	}
	return tried
}

func (s *simplifier) eliminateTouched(deadline int, isCheap func(variable) bool) {
	var pass []variable
	for len(s.touched) > 0 && s.effort < deadline {
		// Gates come after their operands, so this order unwinds definitions from the top.
		pass, s.touched = s.touched, pass[:0]
		slices.Sort(pass)
		for i, v := range slices.Backward(pass) {
			halt.Every(s.ctx, i)
			s.isTouched[v] = false
			if s.unsat || s.effort >= deadline || s.current(v.Pos()) != v.Pos() {
				continue
			}
			s.clauses.makeRoom(s.ctx)
			if s.roles[v] != 0 {
				s.dropIfUseless(v)
			} else if isCheap(v) && (s.request.ComparesSets || !s.isValue(v.Pos()) && !s.isValue(v.Neg())) {
				s.tryToEliminate(v)
			}
			s.propagate()
		}
	}
}

// isValue reports whether a literal is a value of a short choice, and implies something beyond it. Eliminating it would put
// all the other values into the clause of each effect, which hides the choice from the ladders and the linear relaxation.
func (s *simplifier) isValue(l lit) bool {
	if s.clauses.count(l) != 1 || s.clauses.count(l.Not()) < 3 {
		return false
	}
	choice := s.clauses.arena.At(s.clauses.of(l)[0])
	if len(choice) < 3 || len(choice) > maxPairwise+1 { // one more literal may say that the choice is not made
		return false
	}
	s.mark(choice)
	defer s.unmark(choice)
	rivals, effects := 0, 0
	for implied := range s.implied(l) {
		if s.marked[implied.Not()] {
			rivals++
		} else {
			effects++
		}
	}
	return rivals >= len(choice)-2 && effects > 0
}

// dropIfUseless makes a penalized literal false if no constraint ever needs it.
func (s *simplifier) dropIfUseless(v variable) {
	for _, l := range [2]lit{v.Pos(), v.Neg()} {
		if s.roles[v] == kept|penalty(l) && s.clauses.count(l) == 0 {
			s.fix(l.Not())
			s.roles[v] |= waived
		}
	}
}

func (s *simplifier) tryToEliminate(v variable) {
	pivot := v.Pos().NotIf(s.clauses.count(v.Pos()) > s.clauses.count(v.Neg()))
	few, many := s.clauses.count(pivot), s.clauses.count(pivot.Not())
	if !s.resolve(pivot, few+many) {
		return
	}
	if s.roles[v] = eliminated; many == 0 {
		return
	}
	for _, l := range [2]lit{pivot, pivot.Not()} {
		for _, ref := range s.clauses.of(l) {
			s.record(l, s.clauses.arena.At(ref))
			s.delete(ref)
		}
	}
	for _, resolvent := range s.resolved.All() {
		if !s.subsume(resolvent) {
			s.add(resolvent)
		}
	}
}

// resolve puts the resolvents on the pivot into s.resolved, unless they are too many or too long.
func (s *simplifier) resolve(pivot lit, most int) bool {
	s.resolved = s.resolved[:0]
	if s.clauses.count(pivot) == 0 {
		return true
	}
	others := s.clauses.of(pivot.Not())
	for _, ref := range s.clauses.of(pivot) {
		clause := s.clauses.arena.At(ref)
		if len(clause) > maxResolvent {
			return false
		}
		s.mark(clause)
		s.marked[pivot] = false
		for _, other := range others {
			if most -= s.addResolvent(clause, s.clauses.arena.At(other), pivot); most < 0 {
				break
			}
		}
		s.unmark(clause)
		if most < 0 {
			return false
		}
	}
	return true
}

// addResolvent resolves the marked clause with another, and returns what that counts against the bound.
func (s *simplifier) addResolvent(marked, other []lit, pivot lit) int {
	const prohibitive = 1 << 20
	if len(other) > maxResolvent {
		return prohibitive
	}
	s.effort += len(marked) + len(other)
	start := len(s.resolved)
	resolvent := s.resolved
	resolvent = append(resolvent, sat.True) // room for the length
	for _, l := range other {
		if s.marked[l.Not()] {
			return 0
		}
		if !s.marked[l] && l != pivot.Not() {
			resolvent = append(resolvent, l)
		}
	}
	for _, l := range marked {
		if l != pivot {
			resolvent = append(resolvent, l)
		}
	}
	size := len(resolvent) - start - 1
	if size > maxResolvent {
		return prohibitive
	}
	resolvent[start], s.resolved = lit(size), resolvent
	return 1
}

// unwrapBodies eliminates the variables that occur once with each sign, such as a body that has one condition left.
func (s *simplifier) unwrapBodies() (tried bool) {
	for v := variable(1); int(v) < len(s.roles) && !s.unsat; v++ {
		if s.roles[v] == 0 && s.clauses.count(v.Pos()) == 1 && s.clauses.count(v.Neg()) == 1 {
			s.tryToEliminate(v)
			s.propagate()
			tried = true
		}
	}
	return tried
}
