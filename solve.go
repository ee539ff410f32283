// Package aspex finds the optimal answer sets of a logic program.
//
// [Ground] source code, or read or build a ground program with package [github.com/aspex-solver/aspex/reified].
// Choose an order with package [github.com/aspex-solver/aspex/order], and range over [Solve].
package aspex

import (
	"cmp"
	"context"
	"fmt"
	"iter"
	"math"
	"slices"

	"github.com/aspex-solver/aspex/internal/sat/cdcl"
	"github.com/aspex-solver/aspex/internal/sat/gophersat"
	"github.com/aspex-solver/aspex/internal/solve"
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
		if request, err := options.request(program); err != nil {
			yield(Answer{}, err)
		} else {
			run(ctx, request, yield)
		}
	}
}

func run(ctx context.Context, request solve.Request, yield func(Answer, error) bool) {
	solve.Run(ctx, request, func(answer solve.Answer, err error) bool { return yield(Answer(answer), publicError(err)) })
}

// request checks the options, and fills in their defaults.
func (o Options) request(program *reified.Program) (request solve.Request, err error) {
	if program == nil {
		return request, fmt.Errorf("%w: the program is nil", ErrUnsupported)
	}
	if err := cmp.Or(program.Err(), o.validate(program)); err != nil {
		return request, err
	}
	if o.Order == nil {
		if o.Order, err = order.New(program, order.Spec{}); err != nil {
			return request, err
		}
	}
	solved, criteria, statement, report := order.Expand(o.Order)
	request = solve.Request{
		Given:     program,
		Program:   solved,
		Criteria:  criteria,
		Statement: statement,
		Report:    report,
		Limit:     o.Limit,
		Query:     slices.Concat(o.Query, program.Queries()),
		Mode:      solve.Mode(o.Mode),
		Project:   solve.Projection(o.Project),
		Shard:     solve.Shard(o.Share),
		Engine:    cdcl.New,
		Threads:   o.Threads,
		Verify:    o.Verify,
		Gap:       o.Gap,
		Monitor:   &cmp.Or(o.Monitor, new(Monitor)).search,
		Budgets:   solve.DefaultBudgets,
	}
	if o.Gap > 0 && len(request.Criteria) > 0 && !request.LeadsWithSum() {
		return request, fmt.Errorf("%w: a gap needs a single count or sum that comes first in the order", ErrUnsupported)
	}
	if o.Engine == Gophersat {
		request.Engine = gophersat.New
	}
	return request, nil
}

func (o Options) validate(program *reified.Program) error {
	_, projects := program.Projection()
	unknownAtom := func(l reified.Lit) bool { return l.Atom() <= 0 || int(l.Atom()) > program.NumAtoms() }
	var problem string
	switch share := o.Share; {
	case o.Order != nil && !o.Order.Fits(program):
		problem = "the order was made for another program, or before its last change"
	case o.Limit < 0 || o.Threads < 0:
		problem = "the limit and the number of threads cannot be negative"
	case o.Gap < 0 || math.IsNaN(o.Gap):
		problem = "the gap must be a percentage from 0 up"
	case o.Gap > 0 && o.Mode != Enumerate:
		problem = "consequences have no costs, and so no gap"
	case o.Mode > Cautious || o.Project > ProjectOrder || o.Engine > Gophersat:
		problem = "unknown mode, projection or engine"
	case o.Project == ProjectDirective && !projects && o.Mode == Enumerate:
		problem = "the program has no #project statement to project on"
	case slices.ContainsFunc(o.Query, unknownAtom):
		problem = "the query names an atom that the program does not have"
	case share != Share{} && (share.Index < 1 || share.Index > share.Count):
		problem = fmt.Sprintf("there is no shard %d of %d", share.Index, share.Count)
	case share.Count > 1 && o.Mode != Enumerate:
		problem = "consequences cannot be divided into shards"
	default:
		return nil
	}
	return fmt.Errorf("%w: %s", ErrUnsupported, problem)
}
