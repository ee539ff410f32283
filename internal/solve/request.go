// Package solve answers questions about the optimal answer sets of a program.
//
// loop.go holds the loop between the two solvers, which works on one component. Each question has a
// file that runs the loop on all components and puts their results together.
package solve

import (
	"errors"
	"slices"

	"github.com/aspex-solver/aspex/internal/dominance"
	"github.com/aspex-solver/aspex/internal/sat"
	"github.com/aspex-solver/aspex/order"
	"github.com/aspex-solver/aspex/reified"
)

// A Request is a valid question. The options of the root package say what the fields mean.
type Request struct {
	// Program is Given, or that with the derived literals of a preference statement.
	Given, Program *reified.Program
	Criteria       []order.Criterion
	Statement      *dominance.Statement
	// Report is nil unless a preference statement is in force. It turns the costs of the criteria into those of an answer.
	Report  func([]reified.Weight) []reified.Weight
	Limit   int
	Query   []reified.Lit
	Mode    Mode
	Project Projection
	Shard   Shard
	Engine  sat.Factory
	Threads int
	Verify  bool
	Gap     float64
	Monitor *Monitor
	Budgets Budgets
}

// LeadsWithSum reports whether the first criterion is a count or sum that decides before all others.
func (r *Request) LeadsWithSum() bool {
	first := r.Statement
	for first.Composite == dominance.Lexico && len(first.Parts) > 0 || len(first.Parts) == 1 {
		first = first.Parts[0]
	}
	// Under neg the reported cost is minus that of the criterion, and its bounds would mislead.
	if probe := make([]reified.Weight, len(r.Criteria)); r.Report != nil && len(probe) > 0 {
		if probe[0] = 1; !slices.Equal(r.Report(probe)[:min(1, len(r.Report(probe)))], probe[:1]) {
			return false
		}
	}
	return first.Composite == "" && first.Criterion == 0 && (r.Criteria[0].Kind == order.Card || r.Criteria[0].Kind == order.Sum)
}

func (r *Request) reported(answer Answer) Answer {
	if r.Report != nil {
		answer.Costs = r.Report(answer.Costs)
	}
	return answer
}

// A Mode is a question about the optimal answer sets.
type Mode uint8

// The modes.
const (
	Enumerate Mode = iota
	Brave
	Cautious
)

// A Projection says which optimal answer sets count as the same answer.
type Projection uint8

// The projections.
const (
	ProjectNone Projection = iota
	ProjectShow
	ProjectDirective
	ProjectOrder
)

// A Shard is the Index-th of Count disjoint subsets of the answers, with Index from 1.
type Shard struct {
	Index, Count int
}

// An Answer is an optimal answer set, or the consequences of all of them.
type Answer struct {
	Atoms []string
	Costs []reified.Weight
}

// ErrUnsupported is wrapped by the error for a question that does not fit the program.
var ErrUnsupported = errors.New("unsupported options")

// ErrVerify is wrapped by the error for an answer that failed its independent proof.
var ErrVerify = errors.New("verification failed")

// An UnfinishedError tells what a search for consequences had proved when it was stopped.
type UnfinishedError struct {
	Cause        error
	Proven, Open []string
}

func (e *UnfinishedError) Error() string { return e.Cause.Error() }
