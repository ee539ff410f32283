package solve

import (
	"sync"
	"sync/atomic"

	"github.com/aspex-solver/aspex/internal/sat"
	"github.com/aspex-solver/aspex/reified"
)

// A Monitor follows one search at a time. Its zero value is ready, and it may be read from any goroutine.
type Monitor struct {
	mutex  sync.Mutex
	status Status

	optima, counterexamples atomic.Int64
	candidate, oracle       sat.Counters
}

// A Status is the state of a search at one moment. The root package says what the fields mean.
type Status struct {
	Phase                              string
	Outcome                            Outcome
	Optima, Counterexamples            int64
	Bounds                             *Bounds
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
	status.Candidate, status.Oracle = workOf(&m.candidate), workOf(&m.oracle)
	return status
}

func (m *Monitor) reset() {
	m.update(func(status *Status) { *status = Status{} })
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
