package simplify

import (
	"math"
	"slices"

	"github.com/aspex-solver/aspex/internal/halt"
	"github.com/aspex-solver/aspex/internal/sat"
	"github.com/aspex-solver/aspex/internal/sat/theory"
)

// nameless stands for a variable that the new theory says nothing about.
const nameless lit = math.MaxUint32

// Lit returns the literal of the new theory that stands for a kept one.
func (r *Result) Lit(l sat.Lit) sat.Lit { return r.names[l.Var()].NotIf(l.Negative()) }

// IsWaived reports whether a kept literal is constant only because its other value would cost more.
func (r *Result) IsWaived(l sat.Lit) bool { return r.waived[l.Var()] }

// Restore extends a model of the new theory to one of the original, if the request was Restorable.
func (r *Result) Restore(model sat.Model) sat.Assignment {
	values := sat.NewAssignment(len(r.names))
	for v, name := range r.names {
		values.Set(variable(v).Neg().NotIf(name != nameless && model.Holds(name)))
	}
	for _, block := range slices.Backward(r.removed) {
		block.mend(values)
	}
	return values
}

// removedClauses lie end to end, and are read from the last to the first. Each begins with the literal
// that can mend it, and is followed by its length.
type removedClauses []lit

func (rest removedClauses) mend(values sat.Assignment) {
	for len(rest) > 0 {
		end := len(rest) - 1
		start := end - int(rest[end])
		next := start
		for next < end && !values.Holds(rest[next]) {
			next++
		}
		if next == end {
			values.Set(rest[start])
		}
		rest = rest[:start]
	}
}

// The removed clauses are kept in blocks, which double from firstBlock literals to largestBlock. One growing slice would be copied again and again.
const firstBlock, largestBlock = 64, 1 << 18

// record notes a clause that is about to go, and that can be mended later by making witness true.
func (s *simplifier) record(witness lit, clause []lit) {
	if !s.request.Restorable {
		return
	}
	last := len(s.removed) - 1
	if last < 0 || len(s.removed[last])+len(clause) >= cap(s.removed[last]) {
		size := min(firstBlock<<min(len(s.removed), 16), largestBlock)
		s.removed, last = append(s.removed, make(removedClauses, 0, size+len(clause))), last+1
	}
	start := len(s.removed[last])
	block := append(append(s.removed[last], clause...), lit(len(clause)))
	place := start + slices.Index(clause, witness)
	block[start], block[place] = witness, block[start]
	s.removed[last] = block
}

// result numbers the remaining variables without gaps, in their old order.
func (s *simplifier) result(choices int) *Result {
	r := &Result{Theory: &theory.Theory{Vars: 1}, names: make([]lit, len(s.roles)), waived: make([]bool, len(s.roles)), removed: s.removed}
	if s.unsat {
		r.Theory.Clauses.Add()
		return r
	}
	for v := range variable(len(s.roles)) {
		switch now := s.current(v.Pos()); {
		case now.Var() == 0:
			r.names[v], r.waived[v] = now, s.roles[v]&waived != 0 || r.waived[s.twins[v].Var()]
		case now.Var() != v: // a replacement is always a lesser variable
			if r.names[v] = r.names[now.Var()]; r.names[v] != nameless {
				r.names[v] = r.Lit(now)
			}
		case s.roles[v]&(kept|bound) != 0 || s.clauses.count(v.Pos())+s.clauses.count(v.Neg()) > 0:
			r.names[v] = variable(r.Theory.Vars).Pos()
			r.Theory.Vars++
			if int(v) <= choices {
				r.Theory.Choices++
			}
		default:
			r.names[v] = nameless
		}
	}
	r.Theory.Clauses = s.renamedClauses(r)
	for _, pb := range s.pbs {
		if s.update(&pb) {
			pb.Rename(r.Lit)
			r.Theory.PBs = append(r.Theory.PBs, pb)
		}
	}
	for i := range s.sccs {
		s.sccs[i].Rename(r.Lit)
	}
	r.Theory.SCCs, r.Theory.Graphs = s.sccs, s.renamedGraphs(r.Lit)
	return r
}

// renamedClauses lists each clause under its first literal, which keeps related clauses close.
func (s *simplifier) renamedClauses(r *Result) theory.Clauses {
	occurrences := 0
	for l := range lit(len(s.values)) {
		occurrences += s.clauses.count(l)
	}
	clauses := make(theory.Clauses, 0, occurrences+occurrences/2)
	for l := range lit(len(s.values)) {
		if halt.Every(s.ctx, int(l)); s.clauses.count(l) == 0 {
			continue
		}
		for _, ref := range s.clauses.of(l) {
			if clause := s.clauses.arena.At(ref); clause[0] == l {
				clauses = append(clauses, lit(len(clause)))
				for _, member := range clause {
					clauses = append(clauses, r.Lit(member))
				}
			}
		}
	}
	return clauses
}
