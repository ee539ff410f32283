package aspex

import (
	"context"
	"fmt"
	"iter"
	"slices"

	"github.com/aspex-solver/aspex/internal/explain"
	"github.com/aspex-solver/aspex/internal/solve"
	"github.com/aspex-solver/aspex/reified"
)

// A Relaxation is requirements to give up, and an answer set that there is without them.
type Relaxation struct {
	// Violated is sorted as in a [Conflict].
	Violated []reified.Requirement
	// Minimal says that giving up only a part of them is not enough. It is false only after a stop.
	Minimal bool
	// Answer is nil if the search was stopped before it had one.
	Answer *Answer
	// Optimal says that the answer is optimal without those requirements. It is false after a stop, and if preferences run in a cycle
	// so that no answer set is optimal. In that case the answer has no costs.
	Optimal bool
}

// Relax says what must be given up to get an answer set. It returns each minimal set of requirements without which there is one,
// the smallest first, up to [Options.Limit]. A program with an answer set has one, the empty set. [Explain] says what requirements are.
//
// An error is the last item. When ctx ends, it comes with the relaxation that the search was at, if Violated is not nil.
func Relax(ctx context.Context, program *reified.Program, options Options) iter.Seq2[Relaxation, error] {
	return func(yield func(Relaxation, error) bool) {
		e, err := newOptimizingExplainer(program, options)
		if err != nil {
			yield(Relaxation{}, err)
			return
		}
		r := &relaxing{explainer: e, violations: explain.ViolationsOf(program, e.met), yield: yield}
		for r.nextSize(ctx) {
		}
	}
}

// newOptimizingExplainer is for the questions that speak of optima. A query would hide some of those.
func newOptimizingExplainer(program *reified.Program, options Options) (*explainer, error) {
	e, err := newExplainer(program, options)
	if err == nil && len(options.Query)+len(program.Queries())+len(options.Ceiling) > 0 {
		return nil, fmt.Errorf("%w: relaxations and verdicts do not go with a query or a ceiling; assume the literal instead", ErrUnsupported)
	}
	return e, err
}

type relaxing struct {
	*explainer
	violations explain.Violations
	yield      func(Relaxation, error) bool
	given      int
}

// nextSize gives all relaxations of the least size that is left, and reports whether to go on.
func (r *relaxing) nextSize(ctx context.Context) bool {
	options := Options{
		Project: ProjectShow, Engine: r.Engine, Threads: r.Threads, Verify: r.Verify, Techniques: r.Techniques, Seed: r.Seed, Monitor: new(Monitor),
		Limit: max(r.Limit-r.given, 0),
	}
	defer r.adoptClaims(options.Monitor, "each set is minimal, and none is missing before the last")
	var found [][]explain.Item
	for answer, err := range Solve(ctx, r.violations.Program, options) {
		if err != nil {
			var partial Relaxation
			if best := bestOf(ctx, options.Monitor); best != nil && ctx.Err() != nil && len(found) == 0 {
				partial.Violated = r.describe(r.violations.Items(best.Atoms))
			}
			r.yield(partial, err)
			return false
		}
		found = append(found, r.violations.Items(answer.Atoms))
		relaxation, err := r.solveWithout(ctx, found[len(found)-1])
		if r.given++; !r.yield(relaxation, err) || err != nil || r.given == r.Limit && len(answer.Atoms) > 0 {
			return false
		}
	}
	if len(found) == 0 || len(found[0]) == 0 {
		if r.given == 0 {
			r.Monitor.search.Conclude(solve.NoAnswerSet)
		} else {
			r.Monitor.search.Conclude(solve.Exhausted)
		}
		return false
	}
	for _, items := range found {
		r.violations.Exclude(items)
	}
	return true
}

func (r *relaxing) solveWithout(ctx context.Context, violated []explain.Item) (relaxation Relaxation, err error) {
	relaxation = Relaxation{Violated: r.describe(violated), Minimal: true}
	assumed := slices.Clone(r.met)
	for _, item := range violated {
		assumed[item] = assumed[item].Not() // the set is minimal, so it is violated in any case
	}
	if relaxation.Answer, err = r.first(ctx, r.Options, true, assumed); relaxation.Answer != nil || err != nil {
		relaxation.Optimal = err == nil
		return relaxation, err
	}
	relaxation.Answer, err = r.anyAnswer(ctx, assumed)
	return relaxation, err
}
