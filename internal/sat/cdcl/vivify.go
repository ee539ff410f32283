package cdcl

import (
	"cmp"
	"slices"

	"github.com/aspex-solver/aspex/internal/halt"
	"github.com/aspex-solver/aspex/internal/sat"
)

// vivify shortens the learnt clauses that are worth keeping (Luo and others, 2017). It supposes the
// literals of a clause false one by one. If that ends early, the suppositions that it took are a shorter clause.
//
// Literals are taken by their frequency and clauses in lexicographic order, so that neighbours share
// their first suppositions.
func (s *solver) vivify(deadline sat.Ticks) {
	for _, c := range s.vivificationCandidates() {
		if s.ticks >= deadline || s.unsat {
			break
		}
		halt.IfDone(s.ctx)
		*s.clauses.info(c.ref) |= vivifiedFlag
		if shorter := s.vivifyClause(c); shorter != nil {
			s.replace(c.ref, shorter)
		}
	}
	s.retract(0)
}

// A vivification is a clause with its literals in the order in which to try them.
type vivification struct {
	ref  clauseRef
	lits []lit
}

func (s *solver) vivificationCandidates() (candidates []vivification) {
	store, counts := &s.clauses, make([]int32, len(s.values))
	for _, ref := range store.learnts {
		if info := *store.info(ref); info&(vivifiedFlag|deadFlag) == 0 && info&(usedFlag|usedLateFlag) != 0 && store.glue(ref) <= usefulGlue {
			candidates = append(candidates, vivification{ref, slices.Clone(store.lits(ref))})
			for _, l := range store.lits(ref) {
				counts[l]++
			}
		}
	}
	frequentFirst := func(a, b lit) int { return cmp.Or(cmp.Compare(counts[b], counts[a]), cmp.Compare(a, b)) }
	for _, c := range candidates {
		slices.SortFunc(c.lits, frequentFirst)
		s.ticks += sat.Ticks(len(c.lits))
	}
	slices.SortFunc(candidates, func(a, b vivification) int { return slices.CompareFunc(a.lits, b.lits, frequentFirst) })
	return candidates
}

// vivifyClause returns an entailed proper subset of the clause, or nil.
func (s *solver) vivifyClause(c vivification) (shorter []lit) {
	if slices.ContainsFunc(c.lits, s.Fixed) {
		return nil
	}
	var depth level // the suppositions that belong to this clause
	for _, l := range c.lits {
		if s.values[l] == sat.Fails && s.level(l) <= depth {
			continue
		}
		if depth < s.currentLevel() && s.decisionAt(depth+1) == l.Not() {
			depth++
			continue
		}
		s.retract(depth)
		if s.Holds(l) {
			if s.origins[l.Var()].reason == because(byClause, uint32(c.ref)) {
				break
			}
			shorter = append(s.decisionsBehind(nil, l), l)
			break
		}
		if depth++; !s.suppose(l.Not()) {
			shorter = s.decisionsBehind(nil, s.conflict...)
			s.retract(depth - 1)
			break
		}
	}
	if shorter == nil {
		// The false literals are needed only as far as the suppositions behind them are.
		shorter = slices.DeleteFunc(c.lits, func(l lit) bool {
			return s.values[l] == sat.Fails && s.level(l) <= depth && (s.level(l) == 0 || s.origins[l.Var()].reason != noReason)
		})
	}
	if len(shorter) == len(s.clauses.lits(c.ref)) {
		return nil
	}
	return shorter
}

// replace puts a subset of a learnt clause in its place. The old one goes with the next reduction.
func (s *solver) replace(ref clauseRef, shorter []lit) {
	info := *s.clauses.info(ref)
	*s.clauses.info(ref) |= deadFlag
	s.retract(0)
	s.addAtRoot(shorter, info&(1<<glueShift-1)|lit(min(s.clauses.glue(ref), max(len(shorter)-1, 1)))<<glueShift)
}

// addAtRoot adds an entailed clause at level 0, and propagates it.
func (s *solver) addAtRoot(lits []lit, info lit) {
	switch clause, needed := s.withoutFacts(lits); {
	case !needed:
	case len(clause) == 0:
		s.unsat = true
	case len(clause) == 1:
		s.assign(clause[0], noReason)
		s.unsat = !s.propagateConstraints()
	default:
		s.attach(clause, info)
	}
}
