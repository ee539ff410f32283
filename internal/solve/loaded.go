package solve

import (
	"context"
	"maps"
	"reflect"
	"slices"
	"sync"

	"github.com/aspex-solver/aspex/internal/effort"
	"github.com/aspex-solver/aspex/internal/prepare"
	"github.com/aspex-solver/aspex/internal/sat"
	"github.com/aspex-solver/aspex/order"
	"github.com/aspex-solver/aspex/reified"
)

// A Loaded keeps prepared programs from one question to the next. Its zero value is ready.
//
// A plan leaves the externals open, and keeps the atoms that may be assumed. A call sees it with the assumptions as a further
// constraint, and searches as any other does. What outlasts the call is in the memory of each component (memory.go).
type Loaded struct {
	busy sync.Mutex

	version version
	calls   int // on this version
	// settled says that the version before served several calls, or that there was none and the program is small.
	// Otherwise a first call is likely to be the only one, and does better with all that it assumes as facts.
	settled   bool
	free      []reified.External    // the externals that no rule can derive, with stale values
	assumable map[reified.Atom]bool // beside those and the shown atoms
	widened   int                   // how often an atom was missing from those
	plans     []*loadedPlan         // the latest first

	// These set the budget for cores (core.go).
	lastAlone     sat.Ticks
	plainFailures int
}

// A version tells whether a program has changed. It can only grow.
type version struct {
	program *reified.Program
	sizes   [7]int
}

func versionOf(p *reified.Program) version {
	projected, _ := p.Projection()
	return version{p, [...]int{p.NumAtoms(), p.NumRules(), len(p.Symbols()), len(p.Heuristics()), len(p.Edges()), len(projected), len(p.Externals())}}
}

// A loadedPlan serves the questions with one order and the same needs.
type loadedPlan struct {
	input    Input // as it was asked for
	needs    prepare.Needs
	switches effort.Switches
	prepared *prepared
	memories []memory // by component
}

const (
	// maxPlans is enough for the usual mix: a best answer, a listing, consequences and cores.
	maxPlans = 4
	// A program with more rules than largeProgram takes so long to prepare that its first call is not worth slowing down.
	largeProgram = 300_000
	// After so many widenings all atoms may be assumed, so that preparing again comes to an end.
	maxWidenings = 2
)

// take reserves the Loaded for one call. It returns false if that should do without: there is none, it is in use,
// or the call is likely to be the only one on this program.
func (l *Loaded) take(program *reified.Program, always bool) bool {
	if l == nil || !l.busy.TryLock() {
		return false
	}
	if now := versionOf(program); now != l.version {
		l.settled = l.calls > 1 || l.calls == 0 && program.NumRules() <= largeProgram
		if now.program != l.version.program || l.assumable == nil {
			l.assumable, l.widened = map[reified.Atom]bool{}, 0
		}
		l.version, l.calls, l.plans, l.free = now, 0, nil, program.FreeExternals()
	}
	if l.calls++; l.calls == 1 && !l.settled && !always {
		l.busy.Unlock()
		return false
	}
	return true
}

// externalValues returns the literals that say what the externals are now.
func (l *Loaded) externalValues() (lits []reified.Lit) {
	free := l.free // in the same order
	for _, e := range l.version.program.Externals() {
		if len(free) == 0 || free[0].Atom != e.Atom {
			continue
		}
		if free = free[1:]; e.Value == reified.ExternalTrue {
			lits = append(lits, e.Atom.Pos())
		} else if e.Value != reified.ExternalFree {
			lits = append(lits, e.Atom.Neg())
		}
	}
	return lits
}

// planFor returns a plan that fits, and in which the literals may be assumed. If any order will do, the needs are only a default.
func (l *Loaded) planFor(ctx context.Context, request *Request, needs prepare.Needs, lits []reified.Lit, anyOrder bool) *loadedPlan {
	needs.Query = nil
	place := slices.IndexFunc(l.plans, func(p *loadedPlan) bool {
		return slices.Equal(p.input.Ceiling, request.Ceiling) && (len(request.Ceiling) == 0 || p.input.Terms == request.Terms) &&
			(anyOrder || p.input.ordersLike(&request.Input) && reflect.DeepEqual(p.needs, needs) && reflect.DeepEqual(p.switches, request.Switches))
	})
	var plan *loadedPlan
	if place >= 0 {
		plan = l.plans[place]
		l.plans = slices.Delete(l.plans, place, place+1)
	}
	if plan != nil && slices.ContainsFunc(lits, func(lit reified.Lit) bool { return !plan.prepared.plan.MayAssume(lit) }) {
		plan, l.widened = nil, l.widened+1
	}
	for _, lit := range lits {
		l.assumable[lit.Atom()] = true
	}
	if plan == nil {
		l.plans = l.plans[:min(len(l.plans), maxPlans-1)]
		plan = &loadedPlan{input: request.Input, needs: needs, switches: request.Switches}
		needs.Assumable = l.assumableAtoms()
		open := slices.Clone(l.free)
		for i := range open {
			open[i].Value = reified.ExternalFree
		}
		plan.prepared = newPrepared(ctx, request.constrained(open, nil), request.Means, needs)
		plan.memories = make([]memory, len(plan.prepared.plan.Components))
	}
	l.plans = slices.Insert(l.plans, 0, plan)
	return plan
}

func (l *Loaded) assumableAtoms() []reified.Atom {
	program, atoms := l.version.program, slices.Collect(maps.Keys(l.assumable))
	for _, e := range l.free {
		atoms = append(atoms, e.Atom)
	}
	for _, symbol := range program.Symbols() {
		atoms = append(atoms, symbol.Lit.Atom())
	}
	for atom := 1; l.widened >= maxWidenings && atom <= program.NumAtoms(); atom++ {
		atoms = append(atoms, reified.Atom(atom))
	}
	return slices.Compact(slices.Sorted(slices.Values(atoms)))
}

// ordersLike reports whether two inputs of one version have the same order. A preference statement has a program of its own,
// and must be the very same.
func (in *Input) ordersLike(other *Input) bool {
	if in.Report != nil || other.Report != nil {
		return in.Order == other.Order
	}
	return in.Measured == other.Measured && reflect.DeepEqual(in.Statement, other.Statement) &&
		slices.EqualFunc(in.Criteria, other.Criteria, func(a, b order.Criterion) bool {
			return a.Level == b.Level && a.Kind == b.Kind && slices.Equal(a.Terms, b.Terms) && slices.Equal(a.Prefers, b.Prefers)
		})
}

// prepare returns the program as one call sees it, and a function that ends the call.
func (r *Request) prepare(ctx context.Context, needs prepare.Needs) (p *prepared, done func()) {
	l := r.Loaded
	if !l.take(r.Given, false) {
		return newPrepared(ctx, r.constrained(r.Given.FreeExternals(), r.Assume), r.Means, needs), func() {}
	}
	defer func() {
		if done == nil { // preparing was stopped
			l.busy.Unlock()
		}
	}()
	assumed := slices.Concat(l.externalValues(), r.Assume)
	plan := l.planFor(ctx, r, needs, slices.Concat(assumed, r.Query), false)
	if p = plan.under(r, assumed); r.Verify {
		p.Given = r.constrained(r.Given.FreeExternals(), r.Assume).Given
	}
	return p, l.busy.Unlock
}

// under returns the plan for one call.
func (l *loadedPlan) under(request *Request, assumed []reified.Lit) *prepared {
	p := &prepared{Input: l.prepared.Input, Means: request.Means, control: request.control(), memories: l.memories, open: l.prepared.plan}
	p.plan = l.prepared.plan.Under(assumed, request.Query)
	p.planTeams()
	return p
}
