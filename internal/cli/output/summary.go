package output

import (
	"time"

	"github.com/aspex-solver/aspex"
)

// An Ending says why a run ended before its search did.
type Ending uint8

// The endings.
const (
	Regular Ending = iota // the search is complete, or gave as many answers as were asked for
	TimeLimit
	MemoryLimit
	Interrupted
	WithinGap
	Failed
)

// IsStop reports whether a limit, a signal or the gap ended the run.
func (e Ending) IsStop() bool { return e != Regular && e != Failed }

// Label returns the key under which a stop is reported. It is clasp's, where clasp has one.
func (e Ending) Label() string {
	switch e {
	case TimeLimit:
		return "TIME LIMIT"
	case MemoryLimit:
		return "MEMORY LIMIT"
	case Interrupted:
		return "INTERRUPTED"
	case WithinGap:
		return "GAP"
	default:
		return ""
	}
}

// A Summary is what is known at the end of a run.
type Summary struct {
	Ending     Ending
	Status     aspex.Status
	Techniques []aspex.Technique
	Mode       aspex.Mode
	// Ranked says that ranks were asked for.
	Ranked bool
	// Sampled says that the optima in the status may only have been counted.
	Sampled bool
	// Sharded says that only one shard of the answers was asked for.
	Sharded bool
	// Unfinished is the state of a search for consequences that was stopped.
	Unfinished *aspex.UnfinishedError
	// Census is nil unless the answers were counted.
	Census *Census
	// Unproven is what [aspex.Monitor.Best] gives after a stop.
	Unproven []aspex.Answer
	// Levels has bounds for the first of those.
	Levels []aspex.Bounds
	// Selection is nil unless diverse answers were found.
	Selection *aspex.Selection
	// Explanation is nil unless one was asked for.
	Explanation  *Explanation
	Claims       []aspex.Claim
	Atoms, Rules int
	Times        Times
}

// Times are the durations of a run.
type Times struct {
	Total, Solve time.Duration
	// FirstAnswer runs from the start of solving, and AfterLast from the last answer to the end.
	FirstAnswer, AfterLast time.Duration
	CPU                    time.Duration
}

// Complete reports whether all answers were printed. A search that is cut off may have got
// further than its output, so its own word is not enough.
func (s Summary) Complete() bool {
	return s.Ending == Regular && s.Status.Outcome != aspex.Open
}

// ExactCount returns the census of a count that has come to its end, or else nil.
func (s Summary) ExactCount() *Census {
	if !s.Complete() {
		return nil
	}
	return s.Census
}

// unproven returns the best answer set of a run without an optimum, and the other points of a front.
func (s Summary) unproven(seen tally) (best *aspex.Answer, others []aspex.Answer) {
	if seen.answers > 0 || s.Status.Optima > 0 && !s.Sampled || len(s.Unproven) == 0 {
		return nil, s.Unproven
	}
	return &s.Unproven[0], s.Unproven[1:]
}

func (s Summary) result(seen tally) string {
	if s.Census != nil && s.Census.Count.Sign() > 0 {
		seen.answers, seen.optima = 1, 1
	}
	switch {
	case s.Ending != Failed && s.Explanation != nil && s.Explanation.Refuted:
		return "UNSATISFIABLE"
	case s.Ending == Failed, seen.answers == 0 && !s.Complete():
		return "UNKNOWN"
	case seen.answers == 0:
		return "UNSATISFIABLE"
	case seen.ordered && seen.optima > 0:
		return "OPTIMUM FOUND"
	default:
		return "SATISFIABLE"
	}
}

// reason says why there is no answer, where that is known.
func (s Summary) reason(seen tally) string {
	if seen.answers > 0 || !s.Complete() {
		return ""
	}
	switch outcome := s.Status.Outcome; {
	case outcome == aspex.NoAnswerSet:
		return "the program has no answer set"
	case s.Sharded:
		return "this shard holds no answer; others may"
	case outcome == aspex.QueryFails:
		return "no optimal answer set passes the query"
	case outcome == aspex.PreferenceCycle:
		return "preferences run in a cycle, so every answer set is dominated"
	default:
		return ""
	}
}

// hint names an option that may give what the user was after.
func (s Summary) hint(seen tally) string {
	if s.reason(seen) != "" && s.Status.Outcome == aspex.QueryFails && seen.ordered {
		return "--assume LITERAL gives the best answer sets among those that have the literal"
	}
	return ""
}

type counter struct {
	name  string
	value int64
}

type section struct {
	name     string
	counters []counter
}

func (s Summary) statistics() []section {
	return []section{
		{"Program", []counter{{"Atoms", int64(s.Atoms)}, {"Rules", int64(s.Rules)}}},
		{"Problem", []counter{
			{"Variables", int64(s.Status.Variables)},
			{"Constraints", int64(s.Status.Constraints)},
			{"Parts", int64(s.Status.Parts)},
		}},
		{"Search", []counter{{"Optima", s.Status.Optima}, {"Counterexamples", s.Status.Counterexamples}}},
		{"Candidate", workCounters(s.Status.Candidate)},
		{"Oracle", workCounters(s.Status.Oracle)},
	}
}

func workCounters(work aspex.Work) []counter {
	return []counter{
		{"Calls", work.Calls},
		{"Decisions", work.Decisions},
		{"Conflicts", work.Conflicts},
		{"Propagations", work.Propagations},
		{"Restarts", work.Restarts},
	}
}
