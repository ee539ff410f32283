package aspex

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

// A Status is the state of a search at one moment.
type Status struct {
	// Phase is a word for people, such as "simplifying" or "solving". The words may change.
	Phase string
	// Outcome says what is known about the answers not yet given.
	Outcome Outcome
	// Optima counts the answers given, and Counterexamples the candidates that proved dominated.
	Optima, Counterexamples int64
	// Bounds on the least cost of the first criterion are nil unless a single count or sum comes first
	// and work on it has begun. They hold if there is an answer set.
	Bounds *Bounds
	// Variables, Constraints and Parts measure the problem after simplification.
	Variables, Constraints, Parts int
	// Candidate and Oracle are the work of the two solvers.
	Candidate, Oracle Work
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
	Open            Outcome = iota // there may be more answers
	Exhausted                      // all answers were given; if there was none, the reason is not known
	NoAnswerSet                    // the program has no answer set
	QueryFails                     // no optimal answer set passes the query
	PreferenceCycle                // there are answer sets, but each is dominated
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
