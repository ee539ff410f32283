package technique

import (
	"slices"

	"github.com/aspex-solver/aspex/internal/minimize/bounds"
	"github.com/aspex-solver/aspex/internal/sat"
)

// A Search is one worker's part in minimizing one sum. A technique adds its constraints to the scope, and calls the
// solver through Try, so that it need not know under which assumptions the sum is minimized.
type Search struct {
	*Worker
	*bounds.Bounds
	Scope *bounds.Scope
	Sum   *sat.BoundedSum
	// Half is the part of the search space that a team has given to this member's branch and bound.
	Half Half

	assumptions []sat.Lit
	resumable   bool
	canonical   bool
}

// A Half is one side of the search space. The zero value is the whole.
type Half struct {
	// Lit holds throughout the half.
	Lit sat.Lit
	// Refuted says that the half has no model that is cheaper than the best.
	Refuted bool
	// Pivot is a literal by which the half could be divided again, or True.
	Pivot sat.Lit
}

// NewSearch returns a search on a worker.
func NewSearch(w *Worker, objective *sat.Objective, b *bounds.Bounds, scope *bounds.Scope) *Search {
	return &Search{Worker: w, Bounds: b, Scope: scope, Sum: w.Encoder.Sum(objective)}
}

// GoesOn reports whether a turn with this deadline should go on. It also notices a stop,
// so a technique that works outside the solver should ask it at least once in each [Worker.Turn] ticks.
func (s *Search) GoesOn(deadline sat.Ticks) bool {
	s.Guided.HaltIfStopped()
	return s.IsOpen() && s.Spent() < deadline
}

// Cheaper returns an assumption that asks for a model cheaper than the best.
// The bound is never made a fact, because conflicts with it would make cores large and useless.
func (s *Search) Cheaper() sat.Lit { return s.Sum.Probe(s.Upper() - 1) }

// Try calls the solver under the scope's assumptions and these. A model that it finds is offered to the bounds.
func (s *Search) Try(budget sat.Ticks, assumptions ...sat.Lit) sat.Verdict {
	s.assumptions = append(s.assumptions[:0], s.Scope.Assumptions()...)
	if s.Canonical != sat.True {
		s.assumptions = append(s.assumptions, s.Canonical.NotIf(!s.canonical))
	}
	s.assumptions = append(s.assumptions, assumptions...)
	return s.note(s.Guided.Try(budget, s.assumptions...))
}

// Core returns, after an unsatisfiable call, some assumptions of the caller that have no model within the scope.
func (s *Search) Core() []sat.Lit {
	core := s.Guided.Core()
	s.resumable = len(core) > 0 && !s.Assumes(core[0])
	return slices.DeleteFunc(core, s.Assumes)
}

// Assumes reports whether Try assumes the literal by itself.
func (s *Search) Assumes(l sat.Lit) bool {
	return s.Scope.Assumes(l) || s.Canonical != sat.True && l.Var() == s.Canonical.Var()
}

// TakeTurn lets a technique of some kind run until the deadline.
func (s *Search) TakeTurn(kind *Kind, t Technique, deadline sat.Ticks) {
	s.canonical = kind.Canonical
	t.Run(deadline)
}

// Resume goes on after Core, without the first literal of that core. It is undecided if the call failed
// on an assumption of the scope, since those must never be dropped.
func (s *Search) Resume(budget sat.Ticks) sat.Verdict {
	if !s.resumable {
		return sat.Undecided
	}
	return s.note(s.Guided.Resume(budget))
}

func (s *Search) note(verdict sat.Verdict) sat.Verdict {
	if verdict == sat.Satisfiable {
		s.Charge(sat.Ticks(len(s.Sum.Terms()) / 4))
		if s.Offer(s.Model()) {
			s.Charge(sat.Ticks(s.Theory.Vars / 8))
		}
	}
	return verdict
}
