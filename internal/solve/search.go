package solve

import (
	"context"

	"github.com/aspex-solver/aspex/internal/halt"
	"github.com/aspex-solver/aspex/internal/prepare"
	"github.com/aspex-solver/aspex/internal/solve/product"
)

// Run answers a request. An error is the last item that yield gets.
func Run(ctx context.Context, request Request, yield func(Answer, error) bool) {
	s := newSearch(ctx, request, giveOptima)
	defer s.close()
	if s.Mode == Enumerate {
		s.listAnswers(yield)
	} else {
		s.giveConsequences(yield)
	}
}

// A purpose is what a search does with the answers.
type purpose uint8

const (
	giveOptima purpose = iota // or their consequences
	countAnswers
	rankAnswers
)

func newSearch(ctx context.Context, request Request, purpose purpose) *search {
	s := &search{Request: request, purpose: purpose, caller: ctx, memory: product.Memory{Bytes: request.Budgets.ListBytes}}
	s.Monitor.reset()
	s.renewContext()
	return s
}

// A search is the state of one run.
type search struct {
	Request
	purpose purpose
	caller  context.Context
	ctx     context.Context
	cancel  context.CancelCauseFunc

	plan     *prepare.Plan
	bounds   *boundsTracker
	best     *bestTracker
	verifier *verifier
	memory   product.Memory
	lists    []*partialList // all that may hold a running search

	largeVars, largeTeam int // the least size of a large component, and the threads of each

	begun       []*loop // by component, from its first model until it is solved
	severalSlow bool    // more than one component may take long
}

// renewContext makes a context that the search can end by itself, to stop its threads.
func (s *search) renewContext() {
	if s.cancel != nil {
		s.cancel(nil)
	}
	s.ctx, s.cancel = context.WithCancelCause(s.caller)
}

func (s *search) close() {
	for _, list := range s.lists {
		list.Pause()
	}
	s.begun, s.lists = nil, nil // the monitor may hold on to the search, for its best answer
	s.cancel(nil)
}

// prepare makes the plan.
func (s *search) prepare() {
	halt.IfDone(s.ctx)
	s.Monitor.update(func(status *Status) { status.Phase = "simplifying" })
	s.plan = prepare.New(s.ctx, prepare.Request{
		Exclusions:     s.Budgets.Exclusions,
		Program:        s.Program,
		Criteria:       s.Criteria,
		Statement:      s.Statement,
		Query:          s.Query,
		Distinct:       s.distinction(),
		CombinesFronts: s.Mode == Enumerate && len(s.Query) == 0,
		Ranks:          s.purpose == rankAnswers,
		Restorable:     s.restores(),
		HidesShown:     s.wantsOne(),
	})
	s.planTeams()
	if s.verifier = s.newVerifier(); s.purpose == giveOptima {
		s.bounds = s.newBoundsTracker()
		s.best = s.newBestTracker()
	}
	s.Monitor.follow(s.best)
	s.Monitor.update(func(status *Status) {
		status.Phase, status.Components = "solving", len(s.plan.Components)-1
		status.Variables, status.Constraints = s.plan.Variables, s.plan.Constraints
	})
}

func (s *search) wantsOne() bool {
	return s.purpose == giveOptima && s.Mode == Enumerate && s.Limit == 1 && s.Shard.Count <= 1
}

// restores reports whether whole answer sets are computed from the components' models.
func (s *search) restores() bool { return s.Verify || s.wantsOne() }

// distinction asks for as little as the options allow, since what need not be told apart can be
// simplified away.
func (s *search) distinction() prepare.Distinction {
	switch {
	case s.Mode != Enumerate, s.Project == ProjectOrder, s.wantsOne():
		return prepare.ByPoint
	case s.Project == ProjectShow:
		return prepare.ByShown
	case s.Project == ProjectDirective:
		return prepare.ByProjection
	}
	return prepare.ByAnyAtom
}
