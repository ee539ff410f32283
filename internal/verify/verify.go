// Package verify proves an answer again, from the program as it was read.
//
// It shares no translation, simplification or order constraint with the search. Answers are proved on the gophersat engine, so that one
// fault is unlikely to mislead both. That no answer is missing takes far more search, and is proved on the native engine within a budget.
package verify

import (
	"context"
	"fmt"

	"github.com/aspex-solver/aspex/internal/dominance"
	"github.com/aspex-solver/aspex/internal/halt"
	"github.com/aspex-solver/aspex/order"
	"github.com/aspex-solver/aspex/reified"
)

// cacheBytes bounds the memory for remembered proofs, each of which is charged entryBytes beside its key.
const (
	cacheBytes = 8 << 20
	entryBytes = 64
	// acceptedBytes bounds the memory for the answers, which the proof that none is missing needs.
	acceptedBytes = 32 << 20
)

// A Verifier checks answers to one program under one order, from one goroutine at a time.
type Verifier struct {
	ctx       context.Context
	program   *indexedProgram
	criteria  []order.Criterion
	statement *dominance.Statement
	basics    []*reified.Statement // those that have a cost
	rivals    *indexedProgram      // the program, beside that of the order's definition if there is one

	view          view
	optimalValues map[string]bool
	cached        int

	accepted  []interpretation
	forgetful bool // some did not fit
}

// New returns a verifier. If the program has an optimized statement, that is the order, and the last two arguments
// are ignored. New and Check unwind through package halt when ctx ends, and Check when a cp statement is too large.
func New(ctx context.Context, program *reified.Program, criteria []order.Criterion, statement *dominance.Statement) *Verifier {
	v := &Verifier{ctx: ctx, program: index(ctx, program), optimalValues: map[string]bool{}}
	v.rivals = v.program
	root := program.Optimized()
	if root == nil {
		v.criteria, v.statement, v.view = criteria, statement, viewOfCriteria(criteria)
		return v
	}
	v.view = viewOfStatement(root)
	if root.Definition != nil {
		v.rivals = index(ctx, sideBySide(ctx, program, root.Definition.Program))
	} else {
		v.basics = basicsOf(root)
	}
	return v
}

// Check returns nil if the atoms that hold are an optimal answer set, and else says why they are not.
func (v *Verifier) Check(holds func(reified.Atom) bool) error {
	x := v.program.interpret(holds)
	if err := v.checkStable(v.ctx, x); err != nil {
		return err
	}
	if err := v.checkOptimal(x); err != nil {
		return err
	}
	if v.forgetful = len(v.accepted)*(len(x)+entryBytes) > acceptedBytes; !v.forgetful {
		v.accepted = append(v.accepted, x)
	}
	return nil
}

// CheckDominates returns nil if the first of two answer sets dominates the second.
func (v *Verifier) CheckDominates(better, worse func(reified.Atom) bool) error {
	y, x := v.program.interpret(better), v.program.interpret(worse)
	fixed := func() formula {
		f := newFormula(v.ctx, v.rivals.NumAtoms())
		for atom := reified.Atom(1); int(atom) < len(y); atom++ {
			f.AddClause(variable(atom.Pos()).NotIf(!y[atom]))
		}
		return f
	}
	if v.dominator(fixed, x) == nil {
		return fmt.Errorf("the answer set {%s} does not dominate {%s}", v.program.shownText(y), v.program.shownText(x))
	}
	return nil
}

// CheckStable returns nil if the atoms that hold are an answer set, optimal or not.
// Unlike Check, any goroutine may call it at any time. It unwinds when ctx ends.
func (v *Verifier) CheckStable(ctx context.Context, holds func(reified.Atom) bool) error {
	return v.checkStable(ctx, v.program.interpret(holds))
}

func (v *Verifier) checkStable(ctx context.Context, x interpretation) error {
	halt.IfDone(ctx)
	if err := v.checkRules(ctx, x); err != nil {
		return err
	}
	if cycles := v.program.cycles(ctx, x, 1); len(cycles) > 0 {
		return fmt.Errorf("not an answer set: the edges %s form a cycle", edgesText(cycles[0]))
	}
	if unfounded := v.program.unfounded(ctx, x); !unfounded.empty() {
		return fmt.Errorf("not an answer set: the atoms {%s} are unfounded", v.program.atomsText(unfounded))
	}
	return nil
}

func (v *Verifier) checkRules(ctx context.Context, x interpretation) error {
	for i := range v.program.NumRules() {
		halt.Every(ctx, i)
		if rule := v.program.Rule(i); x.violates(rule) {
			return fmt.Errorf("not an answer set: rule %d is violated: %s", i+1, v.program.ruleText(rule))
		}
	}
	return nil
}

func (v *Verifier) checkOptimal(x interpretation) error {
	values := v.view.of(x)
	if v.optimalValues[values] {
		return nil
	}
	if rival := v.dominator(func() formula { return newFormula(v.ctx, v.rivals.NumAtoms()) }, x); rival != nil {
		return fmt.Errorf("not optimal: the answer set {%s} dominates it", v.program.shownText(rival))
	}
	if v.cached > cacheBytes {
		clear(v.optimalValues)
		v.cached = 0
	}
	v.optimalValues[values] = true
	v.cached += len(values) + entryBytes
	return nil
}

// dominator returns an answer set that dominates x, or nil. It takes a new formula over the atoms of the rivals.
func (v *Verifier) dominator(fresh func() formula, x interpretation) interpretation {
	root := v.program.Optimized()
	if root == nil && len(v.criteria) == 0 {
		return nil
	}
	f := fresh()
	f.demandAnswerSet(v.rivals)
	switch {
	case root == nil:
		f.demandDominance(v.criteria, v.statement, x)
	case root.Definition != nil:
		f.against(x).demandDefined(root.Definition)
	default:
		f.AddClause(f.against(x).is(better, root))
	}
	if !f.Solve() {
		return nil
	}
	return v.program.read(f)
}
