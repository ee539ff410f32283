// Package aspex finds the optimal answer sets of a ground logic program.
//
// Read a program or build one with package [github.com/aspex-solver/aspex/reified], choose an order
// with package [github.com/aspex-solver/aspex/order], and range over [Solve].
package aspex

import (
	"cmp"
	"context"
	"fmt"
	"iter"
	"slices"

	"github.com/aspex-solver/aspex/internal/halt"
	"github.com/aspex-solver/aspex/internal/prepare"
	"github.com/aspex-solver/aspex/internal/sat"
	"github.com/aspex-solver/aspex/internal/sat/cdcl"
	"github.com/aspex-solver/aspex/internal/sat/gophersat"
	"github.com/aspex-solver/aspex/internal/solve/product"
	"github.com/aspex-solver/aspex/order"
	"github.com/aspex-solver/aspex/reified"
)

// Solve returns the optimal answer sets of a program, each as soon as it is proven.
//
// An error is the last item of the sequence. When ctx ends, the error is its cause, wrapped in an
// [UnfinishedError] if consequences were asked for. The search runs only while the caller waits for
// an item, and nothing of it outlives the loop, except that a call into [Gophersat] cannot be
// interrupted and ends in the background.
//
// Any number of searches may run at once, on the same program too.
// The same arguments give the same answers in the same order.
func Solve(ctx context.Context, program *reified.Program, options Options) iter.Seq2[Answer, error] {
	return func(yield func(Answer, error) bool) {
		if s, err := newSearch(ctx, program, options); err != nil {
			yield(Answer{}, err)
		} else {
			s.run(yield)
		}
	}
}

func (s *search) run(yield func(Answer, error) bool) {
	defer s.close()
	if s.Mode == Enumerate {
		s.listAnswers(yield)
	} else {
		s.giveConsequences(yield)
	}
}

// A search is one run of Solve.
type search struct {
	Options
	caller    context.Context
	ctx       context.Context
	cancel    context.CancelCauseFunc
	program   *reified.Program
	newSolver sat.Factory

	plan   *prepare.Plan
	bounds *boundsTracker
	memory product.Memory
	lists  []*pieceList // all that may hold a running search
}

func newSearch(ctx context.Context, program *reified.Program, options Options) (*search, error) {
	if program == nil {
		return nil, fmt.Errorf("%w: the program is nil", ErrUnsupported)
	}
	if err := cmp.Or(program.Err(), options.validate(program)); err != nil {
		return nil, err
	}
	s := &search{Options: options, caller: ctx, program: program, newSolver: cdcl.New}
	if s.Order == nil {
		var err error
		if s.Order, err = order.New(program, order.Spec{}); err != nil {
			return nil, err
		}
	}
	if s.Engine == Gophersat {
		s.newSolver = gophersat.New
	}
	if s.Monitor == nil {
		s.Monitor = &Monitor{}
	}
	s.Monitor.reset()
	s.Query = slices.Concat(s.Query, program.Queries())
	s.renewContext()
	return s, nil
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
	s.cancel(nil)
}

func (o *Options) validate(program *reified.Program) error {
	_, projects := program.Projection()
	unknownAtom := func(l reified.Lit) bool { return l.Atom() <= 0 || int(l.Atom()) > program.NumAtoms() }
	var problem string
	switch share := o.Share; {
	case o.Order != nil && !o.Order.Fits(program):
		problem = "the order was made for another program, or before its last change"
	case o.Limit < 0 || o.Threads < 0:
		problem = "the limit and the number of threads cannot be negative"
	case o.Mode > Cautious || o.Project > ProjectOrder || o.Engine > Gophersat:
		problem = "unknown mode, projection or engine"
	case o.Project == ProjectDirective && !projects && o.Mode == Enumerate:
		problem = "the program has no #project statement to project on"
	case slices.ContainsFunc(o.Query, unknownAtom):
		problem = "the query names an atom that the program does not have"
	case share != Share{} && (share.Index < 1 || share.Index > share.Count):
		problem = fmt.Sprintf("there is no shard %d of %d", share.Index, share.Count)
	case share.Count > 1 && o.Mode != Enumerate:
		problem = "consequences cannot be divided into shares"
	default:
		return nil
	}
	return fmt.Errorf("%w: %s", ErrUnsupported, problem)
}

// prepare makes the plan.
func (s *search) prepare() {
	halt.IfDone(s.ctx)
	s.Monitor.update(func(status *Status) { status.Phase = "simplifying" })
	s.plan = prepare.New(s.ctx, prepare.Request{
		Program:        s.program,
		Order:          s.Order,
		Query:          s.Query,
		Distinct:       s.distinction(),
		CombinesFronts: s.Mode == Enumerate && len(s.Query) == 0,
		Restorable:     s.Verify,
	})
	s.bounds = newBoundsTracker(s.plan, s.Monitor)
	s.Monitor.update(func(status *Status) {
		status.Phase, status.Parts = "solving", len(s.plan.Parts)-1
		status.Variables, status.Constraints = s.plan.Variables, s.plan.Constraints
	})
}

// distinction asks for as little as the options allow, since what need not be told apart can be
// simplified away.
func (s *search) distinction() prepare.Distinction {
	switch {
	case s.Mode != Enumerate, s.Project == ProjectOrder, s.Limit == 1 && s.Share.Count <= 1:
		return prepare.ByPoint
	case s.Project == ProjectShow:
		return prepare.ByShown
	case s.Project == ProjectDirective:
		return prepare.ByProjection
	}
	return prepare.ByAnyAtom
}
