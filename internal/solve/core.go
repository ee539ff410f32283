package solve

import (
	"context"
	"slices"

	"github.com/aspex-solver/aspex/internal/halt"
	"github.com/aspex-solver/aspex/internal/prepare"
	"github.com/aspex-solver/aspex/internal/sat"
	"github.com/aspex-solver/aspex/reified"
)

// Core returns some of the request's assumptions that have no answer set, or reports that all together have one.
// The request must have no order.
//
// Only a plain search gives cores, and it may be hopeless where a technique sees at once that demand exceeds supply.
// So it gets a budget. After that a usual search decides, which has the assumptions as facts, and then all of them are the core.
func Core(ctx context.Context, request Request) (core []reified.Lit, found bool, err error) {
	l := request.Loaded
	if !l.take(request.Given, true) {
		l = new(Loaded)
		l.take(request.Given, true)
	}
	defer l.busy.Unlock()
	request.Monitor.reset()
	request.Query = nil
	var verdict sat.Verdict
	if err = halt.Catch(func() { core, verdict = l.plainCore(ctx, &request) }); err != nil || verdict != sat.Undecided {
		if verdict == sat.Unsatisfiable {
			l.plainFailures = max(l.plainFailures-1, 0)
		}
		return core, err == nil && verdict == sat.Unsatisfiable, err
	}
	l.plainFailures = min(l.plainFailures+1, maxPlainFailures)
	request.Loaded, request.Limit, found = nil, 1, true
	Run(ctx, request, func(_ Answer, failure error) bool {
		found, err = false, failure
		return false
	})
	l.lastAlone = 0
	for _, row := range request.Monitor.Techniques() {
		l.lastAlone += row.Ticks
	}
	if found {
		core = slices.Clone(request.Assume)
	}
	return core, found, err
}

// The plain search of a component gets coreTurns, and the time to load it some hundreds of times. Each failure halves that, and each
// core doubles it again. It also gets as much as the usual search took last.
const coreTurns, coreTicksPerWord, maxPlainFailures = 10, 300, 4

func (l *Loaded) plainCore(ctx context.Context, request *Request) (core []reified.Lit, verdict sat.Verdict) {
	halt.IfDone(ctx)
	assumed := slices.Concat(l.externalValues(), request.Assume)
	p := l.planFor(ctx, request, prepare.Needs{}, assumed, true).under(request, assumed)
	// The components with assumptions come first, since a conflict there is the usual case.
	order := p.componentsBySize()
	slices.SortStableFunc(order, func(a, b int) int {
		return min(len(p.plan.Components[b].Assumed), 1) - min(len(p.plan.Components[a].Assumed), 1)
	})
	verdict = sat.Satisfiable
	for _, id := range order {
		budget := coreTurns*p.turn() + p.scaled(coreTicksPerWord*sat.Ticks(p.open.Components[id].Theory.Words()))
		switch its, failed := p.consult(ctx, id, budget>>l.plainFailures+l.lastAlone); its {
		case sat.Unsatisfiable:
			return p.plan.Blame(request.Assume, id, failed), its
		case sat.Undecided:
			verdict = its
		}
	}
	return nil, verdict
}
