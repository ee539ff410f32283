package aspex

import (
	"context"

	"github.com/aspex-solver/aspex/internal/solve"
	"github.com/aspex-solver/aspex/reified"
)

// A Monitor follows one search at a time. Its zero value is ready, and it may be read from any goroutine.
type Monitor struct {
	search solve.Monitor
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
	// and solving has begun. They hold if there is an answer set.
	Bounds *Bounds
	// Points counts the undominated points that a listing under a partial order has in hand, proven or not.
	// PointsFound counts all that have been undominated when they were found. Both add up the components.
	Points      int
	PointsFound int64
	// Variables, Constraints and Parts measure the problem after simplification.
	// Parts counts its independent components.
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
	Open            = Outcome(solve.Open)            // there may be more answers
	Exhausted       = Outcome(solve.Exhausted)       // all answers were given; if there was none, the reason is not known
	NoAnswerSet     = Outcome(solve.NoAnswerSet)     // the program has no answer set
	QueryFails      = Outcome(solve.QueryFails)      // no optimal answer set passes the query
	PreferenceCycle = Outcome(solve.PreferenceCycle) // there are answer sets, but each is dominated
)

// Status returns the current state.
func (m *Monitor) Status() Status {
	s := m.search.Status()
	return Status{
		Phase:           s.Phase,
		Outcome:         Outcome(s.Outcome),
		Optima:          s.Optima,
		Counterexamples: s.Counterexamples,
		Bounds:          (*Bounds)(s.Bounds),
		Points:          s.Points,
		PointsFound:     s.PointsFound,
		Variables:       s.Variables,
		Constraints:     s.Constraints,
		Parts:           s.Components,
		Candidate:       Work(s.Candidate),
		Oracle:          Work(s.Oracle),
	}
}

// A Technique is what one search technique, or one step of preparation, has spent and gained.
type Technique struct {
	// Name is as in [Options.Techniques].
	Name string
	// Ticks measure effort. They are the same on every run and machine, and some tens of millions pass in a second.
	Ticks int64
	// Models counts the better answer sets that it has found, and Bounds how often it has raised a lower bound.
	Models, Bounds int64
}

// Techniques returns those that have run so far, in the order of their first turns.
func (m *Monitor) Techniques() (techniques []Technique) {
	for _, row := range m.search.Techniques() {
		techniques = append(techniques, Technique{string(row.Name), int64(row.Ticks), row.Models, row.Bounds})
	}
	return techniques
}

// A Claim is a part of a result that [Options.Verify] has proved, or has not.
type Claim struct {
	// Text is a clause for people, such as "no answer is missing". The words may change.
	Text   string
	Proved bool
	// Why says why it is not proved.
	Why string
}

// Claims returns those of the search so far. What is not among them has not been proved.
func (m *Monitor) Claims() (claims []Claim) {
	for _, claim := range m.search.Claims() {
		claims = append(claims, Claim(claim))
	}
	return claims
}

// Best returns answer sets that are not proven optimal, during a search or after it was stopped. With a query,
// they are the best ones found that satisfy it. A better one may exist that does not.
//
// Until the search gives an answer, the first is the best one found. A listing under a partial order adds the other
// undominated ones that it has not proved, and [Ranked] those that it has not ranked. There are none once the search is
// complete, and none without criteria but for a sample. [Monitor.LevelBounds] has lower bounds.
//
// Under [Options.Verify], their stability and costs are checked. That and adding up fronts take time, so
// ctx must not be the one that stopped the search. With an error, Best returns the answers made before it.
func (m *Monitor) Best(ctx context.Context) ([]Answer, error) {
	found, err := m.search.Best(ctx)
	var answers []Answer
	for _, answer := range found {
		answers = append(answers, Answer(answer))
	}
	return answers, err
}

// LevelBounds returns a pair for each count or sum that comes first in the order and has a level to itself. It bounds the
// least cost on that level, among the answer sets that are no worse than the best one on the levels above.
// It is nil if [Monitor.Best] has no best answer set.
func (m *Monitor) LevelBounds() (levels []Bounds) {
	for _, bounds := range m.search.LevelBounds() {
		levels = append(levels, Bounds(bounds))
	}
	return levels
}

// OnBest makes later searches call listen with each better answer set that they find before their first
// answer; nil ends that. The calls come one at a time, from any goroutine, and the search waits for them.
func (m *Monitor) OnBest(listen func(Answer)) {
	if listen == nil {
		m.search.OnBest(nil)
		return
	}
	m.search.OnBest(func(answer solve.Answer) { listen(Answer(answer)) })
}

// An Estimate is what is known of the consequences while their search goes on. [Options.Verify] has not checked it.
type Estimate struct {
	// Proven are consequences, and Open may be. No other atom is one.
	Proven, Open []string
}

// OnEstimate makes later searches for consequences call listen with ever closer estimates; nil ends that. The first comes once
// an optimal answer set is known, and the others at growing intervals. The calls are made as those of [Monitor.OnBest] are.
func (m *Monitor) OnEstimate(listen func(Estimate)) {
	if listen == nil {
		m.search.OnEstimate(nil)
		return
	}
	m.search.OnEstimate(func(estimate solve.Estimate) { listen(Estimate(estimate)) })
}
