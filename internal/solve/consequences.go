package solve

import (
	"context"
	"fmt"
	"slices"

	"github.com/aspex-solver/aspex/internal/halt"
	"github.com/aspex-solver/aspex/internal/sat"
	"github.com/aspex-solver/aspex/reified"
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
	*findings
	estimator estimator
	witnesses [][]*partial // by component, if they are to be verified
}

// findings are what is known of the symbols. They can be read even if the search never began.
type findings struct {
	symbols  []reified.Symbol
	evidence []evidence
	// consequence is the evidence of the symbols that are consequences.
	consequence evidence
}

func giveConsequences(ctx context.Context, request Request, yield func(Answer, error) bool) {
	symbols := request.Program.Symbols()
	f := &findings{symbols: symbols, evidence: make([]evidence, len(symbols)), consequence: unwitnessed}
	if request.Mode == Brave {
		f.consequence = witnessed
	}
	q := &inquiry{findings: f}
	err := ask(ctx, request, giveOptima, func(s *search) Outcome {
		q.search = s
		return q.run()
	})
	switch {
	case err != nil && ctx.Err() != nil:
		yield(Answer{}, &UnfinishedError{Cause: err, Proven: f.names(f.consequence), Open: f.names(undecided)})
	case err != nil:
		yield(Answer{}, err)
	case q.witnesses != nil:
		request.Monitor.optima.Add(1)
		yield(Answer{Atoms: f.names(f.consequence)}, nil)
	}
}

func (f *findings) names(wanted evidence) []string {
	names := []string{}
	for id, symbol := range f.symbols {
		if !symbol.Hidden && f.evidence[id] == wanted {
			names = append(names, symbol.Name)
		}
	}
	return names
}

func (q *inquiry) run() Outcome {
	q.witnesses = make([][]*partial, len(q.plan.Components))
	q.estimator.listen, q.estimator.waiting = q.Monitor.estimateListener(), len(q.plan.Components)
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
	q.estimator.mutex.Lock()
	defer q.estimator.mutex.Unlock()
	for _, symbol := range p.open {
		q.evidence[symbol.Symbol] = unwitnessed
	}
	return p.found
}

// verifyWitnesses proves the optima behind the result again, that they witness what is claimed, and that no optimum witnesses more.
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
	var unseen []reified.Lit // what a witness would have
	for id, symbol := range q.symbols {
		if !symbol.Hidden && q.evidence[id] != witnessed && q.Mode == Brave {
			unseen = append(unseen, symbol.Lit)
		} else if !symbol.Hidden && q.evidence[id] != witnessed {
			unseen = append(unseen, symbol.Lit.Not())
		}
	}
	q.prove("the consequences are exactly these", func(ticks sat.Ticks) error { return q.verifier.proofs.CheckNoneHas(ticks, q.Query, unseen) })
}
