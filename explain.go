package aspex

import (
	"cmp"
	"context"
	"errors"
	"math"
	"slices"
	"strings"
	"time"

	"github.com/aspex-solver/aspex/internal/explain"
	"github.com/aspex-solver/aspex/internal/halt"
	"github.com/aspex-solver/aspex/internal/solve"
	"github.com/aspex-solver/aspex/order"
	"github.com/aspex-solver/aspex/reified"
)

// A Conflict is requirements that cannot all be met.
type Conflict struct {
	// Requirements are sorted by file, line and bindings, and assumptions come last.
	// There are none if the rest of the program has no answer set by itself.
	Requirements []reified.Requirement
	// Minimal says that any fewer of them can be met. It is false only after a stop.
	Minimal bool
	// OddLoop is for an empty conflict. It names atoms that leave no answer set because they depend on their own negation.
	// One without a name is "#" and its number.
	OddLoop []string
}

// Explain says why a program has no answer set, and returns nil if it has one. The order and the question do not matter.
//
// The requirements are [Options.Assume] and the program's guards, which [Source.Guards] and [reified.Program.Guarded] make.
// When ctx ends, Explain returns the conflict that it has, if any, with the error.
func Explain(ctx context.Context, program *reified.Program, options Options) (*Conflict, error) {
	e, err := newExplainer(program, Options{
		Assume: options.Assume, Solver: options.Solver, Engine: options.Engine, Verify: options.Verify, Monitor: options.Monitor,
		Techniques: options.Techniques, Warn: options.Warn,
	})
	if err != nil {
		return nil, err
	}
	conflict, err := e.conflict(ctx)
	if conflict != nil && err == nil {
		e.Monitor.search.Conclude(solve.NoAnswerSet)
	}
	return conflict, err
}

// An explainer is one question about the requirements of a program. It asks many searches, each with a monitor of its own.
type explainer struct {
	Options
	program *reified.Program
	met     []reified.Lit // by item: the guards, and then the assumptions
}

func newExplainer(program *reified.Program, options Options) (*explainer, error) {
	if _, err := options.requestAboutAll(program); err != nil {
		return nil, err
	}
	e := &explainer{Options: options, program: program, met: append(guardsOf(program), options.Assume...)}
	if e.Monitor = cmp.Or(e.Monitor, new(Monitor)); e.Order == nil {
		e.Order, _ = order.New(program, order.Spec{}) // the request has had the same
	}
	e.Monitor.search.Begin("explaining")
	return e, nil
}

func guardsOf(program *reified.Program) []reified.Lit {
	met := make([]reified.Lit, len(program.Guards()))
	for i, guard := range program.Guards() {
		met[i] = guard.Met
	}
	return met
}

// refuteAmong returns a refuter for items that stand for the literals, beside the fixed ones.
func (e *explainer) refuteAmong(ctx context.Context, program *reified.Program, solver *Solver, lits, fixed []reified.Lit) (explain.Refuter, error) {
	request, err := Options{Solver: solver, Engine: e.Engine, Techniques: e.Techniques}.unordered(program)
	return func(items []explain.Item) (core []explain.Item, refuted bool, err error) {
		request.Assume = slices.Concat(fixed, pick(lits, items))
		failed, refuted, err := solve.Core(ctx, request)
		blamed := make(map[reified.Lit]bool, len(failed))
		for _, lit := range failed {
			blamed[lit] = !slices.Contains(fixed, lit)
		}
		for _, item := range items {
			if blamed[lits[item]] {
				core, blamed[lits[item]] = append(core, item), false
			}
		}
		return core, refuted, err
	}, err
}

// minimalAmong returns a minimal set of the literals that has no answer set beside the fixed ones, if all of them have none.
func (e *explainer) minimalAmong(
	ctx context.Context, program *reified.Program, solver *Solver, lits, fixed []reified.Lit, statementOf func(explain.Item) int,
) (items []explain.Item, found bool, err error) {
	refute, err := e.refuteAmong(ctx, program, cmp.Or(solver, new(Solver)), lits, fixed)
	if err != nil {
		return nil, false, err
	}
	for item := range explain.Item(len(lits)) {
		items = append(items, item)
	}
	if items, found, err = refute(items); found {
		items, err = explain.Shrink(items, statementOf, refute)
	}
	return items, found, err
}

// conflict returns the requirements that rule out the fixed literals, or nil if they do not.
func (e *explainer) conflict(ctx context.Context, fixed ...reified.Lit) (*Conflict, error) {
	guards := e.program.Guards()
	items, found, err := e.minimalAmong(ctx, e.program, e.Solver, e.met, fixed, func(item explain.Item) int {
		if int(item) < len(guards) {
			return guards[item].Statement
		}
		return math.MaxInt - int(item)
	})
	if !found {
		return nil, err
	}
	conflict := &Conflict{Requirements: e.describe(items), Minimal: err == nil}
	if err == nil && e.Verify {
		request, _ := e.request(e.program) // the options have been checked
		if err = solve.VerifyConflict(ctx, request, fixed, pick(e.met, items)); errors.Is(err, ErrVerify) {
			return nil, err
		}
	}
	if err == nil && len(items) == 0 {
		conflict.OddLoop, err = e.oddLoop(ctx)
	}
	return conflict, err
}

func (e *explainer) oddLoop(ctx context.Context) (names []string, err error) {
	var freed *reified.Program
	var atoms []reified.Atom
	var unfree []reified.Lit
	if err := halt.Catch(func() { freed, atoms, unfree = explain.FreeOddLoops(ctx, e.program) }); err != nil || len(atoms) == 0 {
		return nil, err
	}
	items, _, err := e.minimalAmong(ctx, freed, nil, unfree, nil, func(item explain.Item) int { return int(item) })
	if err != nil {
		return nil, err
	}
	nameOf := atomNames(e.program)
	for _, atom := range slices.Sorted(slices.Values(pick(atoms, items))) {
		names = append(names, nameOf(atom))
	}
	// An atom without a name tells the user nothing where others have one.
	if named := slices.DeleteFunc(slices.Clone(names), func(name string) bool { return strings.HasPrefix(name, "#") }); len(named) > 0 {
		return named, nil
	}
	return names, nil
}

func pick[T any](all []T, items []explain.Item) []T {
	picked := make([]T, len(items))
	for i, item := range items {
		picked[i] = all[item]
	}
	return picked
}

// first returns the first answer of a search under exactly the given assumptions, with no guards beside them.
// After a stop it returns the best answer set that the search has, if any.
func (e *explainer) first(ctx context.Context, options Options, ordered bool, assumed []reified.Lit) (found *Answer, err error) {
	options.Limit, options.Monitor = 1, new(Monitor)
	newRequest := options.unordered
	if ordered {
		newRequest = options.request
	}
	request, err := newRequest(e.program)
	if err != nil {
		return nil, err
	}
	request.Assume = assumed
	run(ctx, request, func(answer Answer, failure error) bool {
		if err = failure; err == nil {
			found = &answer
		}
		return true
	})
	if err != nil && ctx.Err() != nil {
		found = bestOf(ctx, options.Monitor)
	}
	e.adoptClaims(options.Monitor, "")
	return found, err
}

// anyAnswer is first without an order. It verifies nothing.
func (e *explainer) anyAnswer(ctx context.Context, assumed []reified.Lit) (*Answer, error) {
	return e.first(ctx, Options{Solver: e.Solver, Engine: e.Engine, Threads: e.Threads, Techniques: e.Techniques, Seed: e.Seed}, false, assumed)
}

// bestGrace bounds the time for putting the best answer set of a stopped search together.
const bestGrace = 150 * time.Millisecond

func bestOf(stopped context.Context, monitor *Monitor) *Answer {
	ctx, cancel := context.WithTimeout(context.WithoutCancel(stopped), bestGrace)
	defer cancel()
	if best, _ := monitor.Best(ctx); len(best) > 0 {
		return &best[0]
	}
	return nil
}

// adoptClaims takes over what an inner search has verified. A text, if given, says what that comes to for the caller.
func (e *explainer) adoptClaims(inner *Monitor, text string) {
	for _, claim := range inner.search.Claims() {
		claim.Text = cmp.Or(text, claim.Text)
		e.Monitor.search.Note(claim)
	}
}
