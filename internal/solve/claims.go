package solve

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/aspex-solver/aspex/internal/halt"
	"github.com/aspex-solver/aspex/internal/prepare"
	"github.com/aspex-solver/aspex/internal/sat"
	"github.com/aspex-solver/aspex/internal/verify"
	"github.com/aspex-solver/aspex/reified"
)

// A Claim is a part of a result that verification has proved, or has not. The root package says what the fields mean.
type Claim struct {
	Text   string
	Proved bool
	Why    string
}

// Claims returns those of the latest search.
func (m *Monitor) Claims() (claims []Claim) {
	m.update(func(*Status) {
		if m.claims != nil {
			claims = slices.Clone(*m.claims)
		}
	})
	return claims
}

// Note records a claim. One that is made several times counts as proved only if it always is.
func (m *Monitor) Note(claim Claim) {
	m.update(func(*Status) {
		if place := slices.IndexFunc(*m.claims, func(c Claim) bool { return c.Text == claim.Text }); place < 0 {
			*m.claims = append(*m.claims, claim)
		} else if !claim.Proved {
			(*m.claims)[place] = claim
		}
	})
}

// prove runs a check that has a budget, and records the claim. It unwinds with an ErrVerify if the claim is false.
func (m *Means) prove(claim string, check func(sat.Ticks) error) {
	var refutation error
	m.Monitor.update(func(status *Status) { status.Phase = "verifying" })
	switch err := halt.Catch(func() { refutation = check(cmp.Or(m.Budgets.Claim, DefaultBudgets.Claim)) }); {
	case refutation != nil:
		halt.With(fmt.Errorf("%w: %w", ErrVerify, refutation))
	case err == nil:
		m.Monitor.Note(Claim{Text: claim, Proved: true})
	case errors.Is(err, verify.ErrBudget), errors.Is(err, sat.ErrTooLarge):
		m.Monitor.Note(Claim{Text: claim, Why: verify.ErrBudget.Error()})
		m.Warn(fmt.Sprintf("it is not verified that %s: %v.", claim, verify.ErrBudget))
	default:
		m.Monitor.Note(Claim{Text: claim, Why: "the run was stopped"})
		halt.With(err)
	}
}

const (
	claimOptimal  = "each answer is an optimal answer set"
	claimStable   = "each one that is not called optimal is an answer set with those costs"
	claimComplete = "no answer is missing"
)

// checkEnd proves what the outcome of a search says beyond its answers.
func (v *verifier) checkEnd(purpose purpose, outcome Outcome) {
	if v == nil {
		return
	}
	s := v.search
	switch {
	case outcome == NoAnswerSet:
		s.prove("there is no answer set", v.proofs.CheckUnsatisfiable)
	case purpose == rankAnswers && outcome != QueryFails && outcome != PreferenceCycle:
		s.Monitor.Note(Claim{Text: "the ranks are right and whole", Why: "ranks are not covered"})
	case outcome == Open, s.Mode != Enumerate && v.hasOptimum: // consequences have had their own proof
	case s.Shard.Count > 1:
		s.Monitor.Note(Claim{Text: claimComplete, Why: "a shard does not know the others' answers"})
	case purpose == selectAnswers && outcome == Exhausted:
		s.Monitor.Note(Claim{Text: claimComplete, Why: "diverse answers are not covered"})
	case outcome == QueryFails:
		s.prove("no optimal answer set has the literals that were asked about", func(ticks sat.Ticks) error { return v.proofs.CheckComplete(ticks, s.Query, verify.Sameness{}) })
	default:
		s.prove(claimComplete, func(ticks sat.Ticks) error { return v.proofs.CheckComplete(ticks, s.Query, s.sameness()) })
	}
}

// sameness reads the projection off the program as it was given.
func (s *search) sameness() (same verify.Sameness) {
	switch s.Project {
	case ProjectOrder:
		same.ByOrder = true
	case ProjectShow:
		for _, symbol := range s.Given.Symbols() {
			if !symbol.Hidden {
				same.Lits = append(same.Lits, symbol.Lit)
			}
		}
	case ProjectDirective:
		atoms, _ := s.Given.Projection()
		for _, atom := range atoms {
			same.Lits = append(same.Lits, atom.Pos())
		}
	default:
		for atom := range reified.Atom(s.Given.NumAtoms()) {
			same.Lits = append(same.Lits, (atom + 1).Pos())
		}
	}
	return same
}

// VerifyConflict proves that no answer set has the fixed literals and those of a conflict, and that each of the latter is needed.
// It ignores the request's assumptions.
func VerifyConflict(ctx context.Context, request Request, fixed, conflict []reified.Lit) error {
	return halt.Catch(func() {
		program := prepare.Constrained(request.Given, request.Given.FreeExternals(), nil).Clone()
		program.Optimize(nil)
		proofs := verify.New(ctx, program, nil, nil)
		request.prove("the conflict cannot be met", func(ticks sat.Ticks) error { return proofs.CheckRefuted(ticks, slices.Concat(fixed, conflict)) })
		request.prove("the conflict is minimal", func(ticks sat.Ticks) error { return proofs.CheckMinimal(ticks, fixed, conflict) })
	})
}
