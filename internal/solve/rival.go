package solve

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/aspex-solver/aspex/internal/dominance"
	"github.com/aspex-solver/aspex/internal/halt"
	"github.com/aspex-solver/aspex/internal/minimize"
	"github.com/aspex-solver/aspex/internal/prepare"
	"github.com/aspex-solver/aspex/internal/sat"
	"github.com/aspex-solver/aspex/internal/sat/formula"
)

// A Rivalry is an answer set that passes a query, and one that dominates it.
type Rivalry struct {
	With, Better Answer
}

// Rival is for a query that some answer set passes, but no optimal one. With is an optimum among those that pass it, or any of them
// if preferences leave none. Better is optimal if the order is transitive.
//
// One answer set must dominate another as a whole, so the plan has all variables in one component.
func Rival(ctx context.Context, request Request) (rivalry Rivalry, err error) {
	request.admitsDominated, request.Limit = true, 1
	err = ask(ctx, request, compareAnswers, func(s *search) Outcome {
		id := len(s.plan.Components) - 1
		with, isBest := s.bestWithQuery(id)
		better := with
		// A defined order may find every answer set better than every other. It then lies with the constants, and leaves no optimum there.
		if s.loopOn(0, s.newProblem(s.ctx, 0)).nextOptimum() {
			better = s.dominatorOf(id, with)
		} else {
			isBest = false
		}
		assemblies := [2]*assembly{s.newAssembly(), s.newAssembly()}
		for i, model := range []sat.Assignment{with, better} {
			assemblies[i].put(s.partialMaker(0)(s.anyModel(s.newProblem(s.ctx, 0), nil)))
			assemblies[i].put(s.partialMaker(id)(model))
		}
		answers := [2]Answer{s.answerOf(assemblies[0]), s.answerOf(assemblies[1])}
		s.verifier.checkRivalry(assemblies, answers, isBest)
		rivalry = Rivalry{With: s.reported(answers[0]), Better: s.reported(answers[1])}
		return Open
	})
	return rivalry, err
}

// bestWithQuery solves a component as if constraints demanded its query.
func (s *search) bestWithQuery(id int) (model sat.Assignment, isBest bool) {
	assuming, plan := *s.prepared, *s.plan
	assuming.plan, plan.Components = &plan, slices.Clone(plan.Components)
	component := &plan.Components[id]
	component.Theory, component.Query = prepare.Demanding(component.Theory, component.Query), nil
	if l := assuming.loopOn(id, assuming.newProblem(s.ctx, id)); l.nextOptimum() {
		return l.Model().Clone(), true
	}
	return s.anyModel(assuming.newProblem(s.ctx, id), nil), false
}

func (s *search) dominatorOf(id int, model sat.Assignment) sat.Assignment {
	tree := s.plan.Components[id].Tree
	dominating := tree.Dominating(dominance.At(model))
	if l := s.loopOn(id, s.newProblem(s.ctx, id)); tree.Transitive {
		if l.Confine(dominating); l.nextOptimum() {
			return l.Model().Clone()
		}
	}
	return s.anyModel(s.newProblem(s.ctx, id), &dominating)
}

// anyModel returns a model within a region, or anywhere for nil. The caller knows that there is one.
func (s *search) anyModel(problem *dominance.Problem, region *formula.Formula) sat.Assignment {
	solver := minimize.New(problem, &s.Monitor.oracle)
	if region != nil {
		solver.Encoder.Require(*region)
	}
	if !solver.Exists(nil) {
		halt.With(errors.New("two searches disagree on whether an answer set is dominated"))
	}
	return solver.Model().Clone()
}

// checkRivalry proves both answer sets, and that the second dominates the first.
func (v *verifier) checkRivalry(assemblies [2]*assembly, answers [2]Answer, isBest bool) {
	if v == nil {
		return
	}
	s, with := v.search, assemblies[0].answerSet()
	if isBest {
		s.verifierOf(prepare.Constrained(s.Given, nil, s.Query)).check(assemblies[0], answers[0])
	} else {
		v.checkUnproven(s.ctx, assemblies[0], answers[0])
	}
	s.Query = nil // the better one does not pass it
	if s.plan.Tree.Transitive {
		v.check(assemblies[1], answers[1])
	} else {
		v.checkUnproven(s.ctx, assemblies[1], answers[1])
	}
	if err := v.proofs.CheckDominates(assemblies[1].answerSet(), with); err != nil {
		halt.With(fmt.Errorf("%w: %w", ErrVerify, err))
	}
}
