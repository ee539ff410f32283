package solve

import (
	"fmt"
	"slices"

	"github.com/aspex-solver/aspex/internal/halt"
)

// Evidence is what is known of one symbol. A witness is an optimum in which the symbol holds, for
// brave consequences, or fails, for cautious ones.
type evidence uint8

const (
	undecided evidence = iota
	witnessed
	unwitnessed // for good
)

// An inquiry is the search for consequences. Each symbol belongs to one component, and so to one thread.
type inquiry struct {
	*search
	evidence  []evidence
	witnesses [][]*partial // by component, if they are to be verified
}

func (s *search) giveConsequences(yield func(Answer, error) bool) {
	q := &inquiry{search: s, evidence: make([]evidence, len(s.Program.Symbols()))}
	var outcome Outcome
	err := halt.Catch(func() { outcome = q.run() })
	switch {
	case err != nil && s.caller.Err() != nil:
		yield(Answer{}, &UnfinishedError{Cause: err, Proven: q.names(q.consequence()), Open: q.names(undecided)})
	case err != nil:
		yield(Answer{}, err)
	default:
		s.Monitor.conclude(outcome)
		if outcome == Exhausted && q.witnesses != nil {
			s.Monitor.optima.Add(1)
			yield(Answer{Atoms: q.names(q.consequence())}, nil)
		}
	}
}

// consequence returns the evidence of the symbols that are consequences.
func (q *inquiry) consequence() evidence {
	if q.Mode == Brave {
		return witnessed
	}
	return unwitnessed
}

func (q *inquiry) names(wanted evidence) []string {
	names := []string{}
	for id, symbol := range q.Program.Symbols() {
		if !symbol.Hidden && q.evidence[id] == wanted {
			names = append(names, symbol.Name)
		}
	}
	return names
}

func (q *inquiry) run() Outcome {
	q.prepare()
	q.witnesses = make([][]*partial, len(q.plan.Components))
	if empty, failed := q.solveComponents(q.componentsBySize(), q.decideComponent); failed {
		q.witnesses = nil
		return q.whyNoAnswer(empty)
	}
	if q.Verify {
		q.verifyWitnesses()
	}
	return Exhausted
}

// decideComponent settles the symbols of a component, and reports whether it has an optimum at all.
func (q *inquiry) decideComponent(id int) bool {
	p := &witnessSearch{inquiry: q, id: id, open: slices.Clone(q.plan.Components[id].Shown), makePartial: q.partialMaker(id)}
	p.decide()
	for _, symbol := range p.open {
		q.evidence[symbol.Symbol] = unwitnessed
	}
	return p.found
}

// verifyWitnesses proves the optima behind the result again, and that they witness what is claimed.
func (q *inquiry) verifyWitnesses() {
	a := q.newAssembly()
	rounds, holding := 0, map[string]int{}
	for more := true; more; rounds++ {
		more = false
		for _, partials := range q.witnesses {
			if rounds < len(partials) {
				a.put(partials[rounds])
				more = more || rounds+1 < len(partials)
			}
		}
		answer := q.answerOf(a)
		q.verifier.check(a, answer)
		for _, name := range answer.Atoms {
			holding[name]++
		}
	}
	for _, name := range q.names(witnessed) {
		if q.Mode == Brave && holding[name] == 0 || q.Mode == Cautious && holding[name] == rounds {
			halt.With(fmt.Errorf("%w: no optimal answer set bears out what is claimed of %s", ErrVerify, name))
		}
	}
}
