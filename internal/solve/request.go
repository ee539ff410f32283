// Package solve answers questions about the optimal answer sets of a program.
//
// A program is prepared once (prepared.go), which divides it into components. A search (search.go) then asks one
// question of it. The loop between the two solvers (loop.go) works on one component. Each question has a file
// that runs the loop on all components and puts their results together.
package solve

import (
	"errors"
	"fmt"
	"slices"

	"github.com/aspex-solver/aspex/internal/dominance"
	"github.com/aspex-solver/aspex/internal/effort"
	"github.com/aspex-solver/aspex/internal/halt"
	"github.com/aspex-solver/aspex/internal/minimize"
	"github.com/aspex-solver/aspex/internal/prepare"
	"github.com/aspex-solver/aspex/internal/sat"
	"github.com/aspex-solver/aspex/order"
	"github.com/aspex-solver/aspex/reified"
)

// A Request is a valid call of the solver. The options of the root package say what the fields mean.
type Request struct {
	Input
	Question
	Means
}

// An Input is a program and an order on its answer sets.
type Input struct {
	// Program is Given, or that with the derived literals of a preference statement.
	Given, Program *reified.Program
	Order          *order.Order
	Criteria       []order.Criterion
	Statement      *dominance.Statement
	// Measured counts the criteria at the end that are only reported. The statement does not mention them.
	Measured int
	// Ceiling bounds the level sums of the first so many Terms.
	Ceiling []reified.Weight
	Terms   int
	// Report is nil unless a preference statement is in force. It turns the costs of the criteria into those of an answer.
	Report func([]reified.Weight) []reified.Weight
}

// A Question is what is asked of an input.
type Question struct {
	Limit   int
	Query   []reified.Lit
	Assume  []reified.Lit
	Mode    Mode
	Project Projection
	Shard   Shard
	Verify  bool
	Gap     float64
	// Start has the shown atoms of some known answers, the best first.
	Start [][]string
	// Heuristics decide the first model.
	Heuristics []reified.Heuristic

	admitsDominated bool
}

// Means say how the answers are found. They never change what is optimal.
type Means struct {
	Engine      sat.Factory
	Threads     int
	Seed        uint64
	Budgets     Budgets
	Switches    effort.Switches
	Warn        func(text string)
	Monitor     *Monitor
	Loaded      *Loaded // or nil
	OnAnswerSet func(holds func(reified.Atom) bool)
}

func (m *Means) control() effort.Control {
	return effort.Control{Switches: m.Switches, Ledger: m.Monitor.currentLedger(), Warn: m.Warn}
}

// constrained returns the input with rules for the externals, the assumptions and the ceiling.
func (in Input) constrained(externals []reified.External, assumed []reified.Lit) Input {
	same := in.Given == in.Program
	if in.Program = prepare.Constrained(in.Program, externals, assumed); same {
		in.Given = in.Program
	} else {
		in.Given = prepare.Constrained(in.Given, externals, assumed)
	}
	if len(in.Ceiling) > 0 {
		in.keepWithin()
	}
	if err := in.Program.Err(); err != nil {
		halt.With(fmt.Errorf("%w: %w", ErrUnsupported, err))
	}
	return in
}

// Techniques returns the names of the search techniques, and those of the steps of preparation.
func Techniques() (techniques, steps []effort.Name) {
	return minimize.Techniques(), slices.Concat(prepare.Steps(), minimize.Steps(), []effort.Name{stepScouts})
}

func (in *Input) reported(answer Answer) Answer {
	if in.Report != nil {
		answer.Costs = in.Report(answer.Costs)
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
