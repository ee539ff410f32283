package aspex

import (
	"context"
	"errors"
	"slices"

	"github.com/aspex-solver/aspex/internal/solve"
	"github.com/aspex-solver/aspex/reified"
)

// A Verdict says how a literal stands to the optimal answer sets.
type Verdict string

// The verdicts.
const (
	Optimal    Verdict = "optimal"    // it holds in an optimum
	Impossible Verdict = "impossible" // no answer set has it
	Dominated  Verdict = "dominated"  // some answer sets have it, but none of them is optimal
)

// A Judgement is a verdict with its evidence.
type Judgement struct {
	Verdict Verdict
	// Conflict is for Impossible: a minimal set of requirements that rules the literal out.
	Conflict *Conflict
	// With is an optimum among the answer sets that have the literal, or any of those if preferences run in a cycle so that none is.
	With *Answer
	// Better is for Dominated: an answer set that dominates With. It is optimal if the order is transitive.
	Better *Answer
}

// WhyNot says why a literal is in no optimal answer set, or that it is in one. [Explain] says what requirements are.
// When ctx ends, it returns what it has with the error. That may be a verdict without all its evidence, or no verdict.
func WhyNot(ctx context.Context, program *reified.Program, lit reified.Lit, options Options) (Judgement, error) {
	e, err := newOptimizingExplainer(program, options)
	if err != nil {
		return Judgement{}, err
	}
	queried := e.Options
	queried.Query, queried.Monitor = []reified.Lit{lit}, new(Monitor)
	request, err := queried.request(program)
	if err != nil {
		return Judgement{}, err
	}
	judgement, err := e.judge(ctx, queried, request)
	if err == nil && judgement.Verdict != Optimal {
		e.Monitor.search.Conclude(solve.Exhausted)
	}
	return judgement, err
}

// judge takes options whose query is the literal, and their request.
func (e *explainer) judge(ctx context.Context, queried Options, request solve.Request) (judgement Judgement, err error) {
	if possible, err := e.anyAnswer(ctx, slices.Concat(e.met, queried.Query)); err != nil {
		return Judgement{}, err
	} else if possible == nil {
		if judgement.Conflict, err = e.conflict(ctx, queried.Query...); err == nil && judgement.Conflict == nil {
			return Judgement{}, errors.New("two searches disagree on whether the literal is possible")
		}
		judgement.Verdict = Impossible
		return judgement, err
	}
	if with, err := e.first(ctx, queried, true, e.met); err != nil {
		return Judgement{}, err
	} else if with != nil {
		return Judgement{Verdict: Optimal, With: with}, nil
	}
	rivalry, err := solve.Rival(ctx, request)
	if e.adoptClaims(queried.Monitor, "the better answer set dominates the best one with the literal"); err != nil {
		return Judgement{Verdict: Dominated}, err
	}
	return Judgement{Verdict: Dominated, With: (*Answer)(&rivalry.With), Better: (*Answer)(&rivalry.Better)}, nil
}
