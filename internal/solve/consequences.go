package solve

import (
	"fmt"
	"slices"

	"github.com/aspex-solver/aspex/internal/halt"
)

// A standing is what is known of one symbol. A witness is an optimum in which the symbol holds, for
// brave consequences, or fails, for cautious ones.
type standing uint8

const (
	undecided standing = iota
	witnessed
	unwitnessed // for good
)

// An inquiry is the search for consequences. Each symbol belongs to one part, and so to one thread.
type inquiry struct {
	*search
	standings []standing
	witnesses [][]*piece // by part, if they are to be verified
}

func (s *search) giveConsequences(yield func(Answer, error) bool) {
	q := &inquiry{search: s, standings: make([]standing, len(s.Program.Symbols()))}
	var outcome Outcome
	err := halt.Catch(func() { outcome = q.run() })
	switch {
	case err != nil && s.caller.Err() != nil:
		yield(Answer{}, &UnfinishedError{Cause: err, Proven: q.names(q.consequence()), Open: q.names(undecided)})
	case err != nil:
		yield(Answer{}, err)
	default:
		s.Monitor.update(func(status *Status) { status.Outcome = outcome })
		if outcome == Exhausted && q.witnesses != nil {
			s.Monitor.optima.Add(1)
			yield(Answer{Atoms: q.names(q.consequence())}, nil)
		}
	}
}

// consequence returns the standing of the symbols that are consequences.
func (q *inquiry) consequence() standing {
	if q.Mode == Brave {
		return witnessed
	}
	return unwitnessed
}

func (q *inquiry) names(wanted standing) []string {
	names := []string{}
	for id, symbol := range q.Program.Symbols() {
		if !symbol.Hidden && q.standings[id] == wanted {
			names = append(names, symbol.Name)
		}
	}
	return names
}

func (q *inquiry) run() Outcome {
	q.prepare()
	q.witnesses = make([][]*piece, len(q.plan.Parts))
	if empty, failed := q.firstFailure(q.partsBySize(), q.decidePart); failed {
		q.witnesses = nil
		return q.whyNoAnswer(empty)
	}
	if q.Verify {
		q.verifyWitnesses()
	}
	return Exhausted
}

// decidePart settles the symbols of a part, and reports whether it has an optimum at all.
func (q *inquiry) decidePart(id int) bool {
	p := &partInquiry{inquiry: q, id: id, open: slices.Clone(q.plan.Parts[id].Shown), makePiece: q.pieceMaker(id)}
	p.decide()
	for _, symbol := range p.open {
		q.standings[symbol.Symbol] = unwitnessed
	}
	return p.found
}

// verifyWitnesses proves the optima behind the result again, and that they witness what is claimed.
func (q *inquiry) verifyWitnesses() {
	v, a := q.newVerifier(), q.newAssembly()
	rounds, holding := 0, map[string]int{}
	for more := true; more; rounds++ {
		more = false
		for _, pieces := range q.witnesses {
			if rounds < len(pieces) {
				a.put(pieces[rounds])
				more = more || rounds+1 < len(pieces)
			}
		}
		answer := q.answerOf(a)
		v.check(a, answer)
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
