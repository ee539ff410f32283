package solve

import (
	"context"

	"github.com/aspex-solver/aspex/internal/halt"
	"github.com/aspex-solver/aspex/internal/prepare"
	"github.com/aspex-solver/aspex/internal/sat"
)

// Run answers a request. An error is the last item that yield gets.
func Run(ctx context.Context, request Request, yield func(Answer, error) bool) {
	if request.Mode == Enumerate {
		listAnswers(ctx, request, yield)
	} else {
		giveConsequences(ctx, request, yield)
	}
}

// A purpose is what a search does with the answers.
type purpose uint8

const (
	giveOptima purpose = iota // or their consequences
	countAnswers
	sampleAnswers
	rankAnswers
	selectAnswers
	compareAnswers
)

// A search is one question, asked of a prepared program.
type search struct {
	*prepared
	Question
	crew

	bounds   *boundsTracker
	best     *bestTracker
	scouting *scouting
	verifier *verifier

	starts      []sat.Assignment // by component, or nil
	suggestions []sat.Assignment
	recalled    bool // the starts come from the memories

	begun       []*loop // by component, from its first model until it is solved
	beginsAll   bool    // every component gets a first model before anything else
	severalSlow bool    // more than one component may take long
}

// ask prepares the request's program, and runs a search on it. It returns the error that stopped either.
// Unless the outcome is open, the monitor is told that the search is complete.
func ask(ctx context.Context, request Request, purpose purpose, run func(*search) Outcome) error {
	monitor := request.Monitor
	monitor.reset()
	return halt.Catch(func() {
		halt.IfDone(ctx)
		monitor.update(func(status *Status) { status.Phase = "simplifying" })
		needs := request.needs(purpose, request.Seed != 0)
		needs.Restorable = needs.Restorable || request.OnAnswerSet != nil
		p, done := request.prepare(ctx, needs)
		defer done()
		s := newSearch(ctx, p, request.Question, purpose)
		defer s.close()
		outcome := NoAnswerSet
		if s.followStart(); s.recall() {
			outcome = run(s)
		}
		if s.verifier.checkEnd(purpose, outcome); outcome != Open {
			monitor.Conclude(outcome)
		}
	})
}

func newSearch(ctx context.Context, p *prepared, question Question, purpose purpose) *search {
	s := &search{prepared: p, Question: question, crew: crew{threads: p.Threads, caller: ctx}}
	s.renewContext()
	if s.verifier = s.newVerifier(); purpose != countAnswers && purpose != rankAnswers && purpose != compareAnswers {
		s.bounds = newBoundsTracker(p)
		s.best, s.beginsAll = s.newBestTracker(purpose), purpose == sampleAnswers
	}
	if s.scouting = s.newScouting(); s.best != nil {
		s.Monitor.follow(s.best)
	}
	s.Monitor.update(func(status *Status) {
		status.Phase, status.Components = "solving", len(s.plan.Components)-1
		status.Variables, status.Constraints = s.plan.Variables, s.plan.Constraints
	})
	return s
}

// close lets go of the solvers. The monitor may hold on to the search, for its best answer.
func (s *search) close() {
	s.begun, s.scouting = nil, nil
	s.cancel(nil)
}

// needs asks for as little as the question allows, since what need not be told apart can be simplified away.
// A search that is to vary with a seed keeps the shown atoms, or their values would be computed in the same way each time.
func (q *Question) needs(purpose purpose, varies bool) prepare.Needs {
	wantsOne := purpose == giveOptima && q.Mode == Enumerate && q.Limit == 1 && q.Shard.Count <= 1
	needs := prepare.Needs{
		Query:          q.Query,
		Distinct:       prepare.ByAnyAtom,
		CombinesFronts: purpose != selectAnswers && q.Mode == Enumerate && len(q.Query) == 0,
		Whole:          purpose == rankAnswers || purpose == selectAnswers || purpose == compareAnswers,
		Dominated:      purpose == rankAnswers || q.admitsDominated,
		Restorable:     q.Verify || wantsOne,
		HidesShown:     wantsOne && len(q.Start) == 0 && !varies,
		Binding:        q.Heuristics,
	}
	switch {
	case q.Mode != Enumerate, q.Project == ProjectOrder, wantsOne, purpose == selectAnswers, purpose == compareAnswers:
		needs.Distinct = prepare.ByPoint
	case q.Project == ProjectShow:
		needs.Distinct = prepare.ByShown
	case q.Project == ProjectDirective:
		needs.Distinct = prepare.ByProjection
	}
	return needs
}
