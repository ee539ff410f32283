package solve

import (
	"context"
	"sync"
	"sync/atomic"

	"github.com/aspex-solver/aspex/internal/effort"
	"github.com/aspex-solver/aspex/internal/halt"
	"github.com/aspex-solver/aspex/internal/sat"
	"github.com/aspex-solver/aspex/reified"
)

// A Monitor follows one search at a time. Its zero value is ready, and it may be read from any goroutine.
type Monitor struct {
	mutex  sync.Mutex
	status Status
	best   unprovenSource
	claims *[]Claim      // behind a pointer, as onBest is
	onBest *func(Answer) // behind a pointer, so that a Monitor stays comparable

	onEstimate atomic.Pointer[func(Estimate)]

	optima, counterexamples atomic.Int64
	candidate, oracle       sat.Counters
	ledger                  *effort.Ledger
}

// A Status is the state of a search at one moment. The root package says what the fields mean.
type Status struct {
	Phase                              string
	Outcome                            Outcome
	Optima, Counterexamples            int64
	Bounds                             *Bounds
	Points                             int
	PointsFound                        int64
	Variables, Constraints, Components int
	Candidate, Oracle                  Work
}

// Bounds enclose a cost.
type Bounds struct {
	Lower, Upper reified.Weight
}

// Work counts the steps of a solver.
type Work struct {
	Calls, Decisions, Conflicts, Propagations, Restarts int64
}

// An Outcome says whether answers may remain and, if there was none at all, why.
type Outcome uint8

// The outcomes. With all but Open, the search is complete.
const (
	Open Outcome = iota
	Exhausted
	NoAnswerSet
	QueryFails
	PreferenceCycle
)

// Status returns the current state.
func (m *Monitor) Status() Status {
	m.mutex.Lock()
	status := m.status
	m.mutex.Unlock()
	status.Optima, status.Counterexamples = m.optima.Load(), m.counterexamples.Load()
	if best := m.followed(); best != nil {
		status.Points, status.PointsFound = best.growth()
	}
	status.Candidate, status.Oracle = workOf(&m.candidate), workOf(&m.oracle)
	return status
}

// Techniques returns what each technique and step of preparation has spent and gained.
func (m *Monitor) Techniques() []effort.Row { return m.currentLedger().Rows() }

func (m *Monitor) currentLedger() (ledger *effort.Ledger) {
	m.update(func(*Status) { ledger = m.ledger })
	return ledger
}

// Best returns the best answer sets that are not proven optimal. With an error it returns those made before it.
func (m *Monitor) Best(ctx context.Context) (answers []Answer, err error) {
	best := m.followed()
	if best == nil {
		return nil, nil
	}
	err = halt.Catch(func() { best.each(ctx, func(answer Answer) { answers = append(answers, answer) }) })
	return answers, err
}

// OnBest sets the function, or nil, that hears each better answer set of later searches.
func (m *Monitor) OnBest(listen func(Answer)) { m.update(func(*Status) { m.onBest = &listen }) }

func (m *Monitor) listener() (listen func(Answer)) {
	m.update(func(*Status) {
		if m.onBest != nil {
			listen = *m.onBest
		}
	})
	return listen
}

// OnEstimate sets the function, or nil, that hears the estimates of later searches for consequences.
func (m *Monitor) OnEstimate(listen func(Estimate)) { m.onEstimate.Store(&listen) }

func (m *Monitor) estimateListener() func(Estimate) {
	if listen := m.onEstimate.Load(); listen != nil {
		return *listen
	}
	return nil
}

// LevelBounds returns bounds for each leading sum of the best answer.
func (m *Monitor) LevelBounds() []Bounds {
	if best := m.followed(); best != nil {
		return best.levelBounds()
	}
	return nil
}

func (m *Monitor) followed() (best unprovenSource) {
	m.update(func(*Status) { best = m.best })
	return best
}

func (m *Monitor) follow(best unprovenSource) { m.update(func(*Status) { m.best = best }) }

// Conclude marks the search as complete, which leaves nothing unproven.
func (m *Monitor) Conclude(outcome Outcome) {
	m.update(func(status *Status) { status.Outcome, m.best = outcome, nil })
}

// Begin starts afresh, for a question that takes several searches with monitors of their own.
func (m *Monitor) Begin(phase string) {
	m.reset()
	m.update(func(status *Status) { status.Phase = phase })
}

func (m *Monitor) reset() {
	m.update(func(status *Status) {
		*status, m.best, m.ledger, m.claims = Status{}, nil, new(effort.Ledger), new([]Claim)
	})
	m.optima.Store(0)
	m.counterexamples.Store(0)
	for _, c := range []*sat.Counters{&m.candidate, &m.oracle} {
		for _, counter := range []*atomic.Int64{&c.Calls, &c.Decisions, &c.Conflicts, &c.Propagations, &c.Restarts} {
			counter.Store(0)
		}
	}
}

func (m *Monitor) update(change func(*Status)) {
	m.mutex.Lock()
	defer m.mutex.Unlock()
	change(&m.status)
}

func workOf(c *sat.Counters) Work {
	return Work{c.Calls.Load(), c.Decisions.Load(), c.Conflicts.Load(), c.Propagations.Load(), c.Restarts.Load()}
}
