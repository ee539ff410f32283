package solve

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/aspex-solver/aspex/internal/halt"
	"github.com/aspex-solver/aspex/internal/verify"
	"github.com/aspex-solver/aspex/reified"
)

// A verifier proves answers again. The nil verifier accepts all.
type verifier struct {
	search *search
	proofs *verify.Verifier

	hasOptimum bool // check has accepted one
}

func (s *search) newVerifier() *verifier {
	if !s.Verify {
		return nil
	}
	return s.verifierOf(s.Given)
}

func (s *search) verifierOf(program *reified.Program) *verifier {
	if s.Report == nil && program.Optimized() != nil { // the statement is not in force
		program = program.Clone()
		program.Optimize(nil)
	}
	return &verifier{search: s, proofs: verify.New(s.caller, program, s.Criteria, s.Statement)}
}

// check unwinds with an ErrVerify unless the answer is that of an optimal answer set that passes the query.
func (v *verifier) check(a *assembly, answer Answer) {
	if v == nil {
		return
	}
	if v.checkBy(v.proofs.Check, a, answer); !v.hasOptimum {
		v.hasOptimum = true
		v.search.Monitor.Note(Claim{Text: claimOptimal, Proved: true})
	}
}

// checkUnproven is check without the proof of optimality. Any goroutine may call it, under a context of its own.
func (v *verifier) checkUnproven(ctx context.Context, a *assembly, answer Answer) {
	if v != nil {
		v.checkBy(func(holds func(reified.Atom) bool) error { return v.proofs.CheckStable(ctx, holds) }, a, answer)
		v.search.Monitor.Note(Claim{Text: claimStable, Proved: true})
	}
}

func (v *verifier) checkBy(prove func(holds func(reified.Atom) bool) error, a *assembly, answer Answer) {
	answerSet := a.answerSet()
	err := v.compare(answer, func(l reified.Lit) bool { return answerSet(l.Atom()) != l.Negative() })
	if err == nil {
		err = v.proofs.CheckCosts(answerSet, v.search.reported(answer).Costs)
	}
	if err == nil {
		err = prove(answerSet)
	}
	if err != nil {
		halt.With(fmt.Errorf("%w: %w", ErrVerify, err))
	}
}

// compare reads the shown atoms off the answer set anew.
func (v *verifier) compare(answer Answer, holds func(reified.Lit) bool) error {
	if slices.ContainsFunc(v.search.Query, func(l reified.Lit) bool { return !holds(l) }) {
		return errors.New("the answer set does not pass the query")
	}
	var atoms []string
	for _, symbol := range v.search.Program.Symbols() {
		if !symbol.Hidden && holds(symbol.Lit) {
			atoms = append(atoms, symbol.Name)
		}
	}
	if !slices.Equal(atoms, answer.Atoms) {
		return fmt.Errorf("the answer set shows %v, not %v", atoms, answer.Atoms)
	}
	return nil
}
