// Package verify proves an answer again, from the program as it was read.
//
// It shares no translation, simplification or order constraint with the search, and runs on the
// gophersat engine, so that one fault is unlikely to mislead both. It cannot tell that an answer is missing.
package verify

import (
	"context"
	"encoding/binary"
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
)

// A Verifier checks answers to one program under one order, from one goroutine at a time.
type Verifier struct {
	ctx       context.Context
	program   *indexedProgram
	criteria  []order.Criterion
	statement *dominance.Statement

	// Dominance sees only the values under the criteria, so ties share a proof.
	optimalValues map[string]bool
	cached        int
}

// New returns a verifier. When ctx ends,
// New and Check unwind through package halt.
func New(ctx context.Context, program *reified.Program, criteria []order.Criterion, statement *dominance.Statement) *Verifier {
	return &Verifier{ctx: ctx, program: index(ctx, program), criteria: criteria, statement: statement, optimalValues: map[string]bool{}}
}

// Check returns nil if the atoms that hold are an optimal answer set, and else says why they are not.
func (v *Verifier) Check(holds func(reified.Atom) bool) error {
	x := v.program.interpret(holds)
	if err := v.checkStable(v.ctx, x); err != nil {
		return err
	}
	return v.checkOptimal(x)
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
	values := v.values(x)
	if len(v.criteria) == 0 || v.optimalValues[values] {
		return nil
	}
	f := newFormula(v.ctx, v.program.NumAtoms())
	f.demandAnswerSet(v.program)
	f.demandDominance(v.criteria, v.statement, x)
	if f.Solve() {
		return fmt.Errorf("not optimal: the answer set {%s} dominates it", v.program.shownText(v.program.read(f)))
	}
	if v.cached > cacheBytes {
		clear(v.optimalValues)
		v.cached = 0
	}
	v.optimalValues[values] = true
	v.cached += len(values) + entryBytes
	return nil
}

func (v *Verifier) values(x interpretation) string {
	var values []byte
	for _, criterion := range v.criteria {
		if criterion.Kind == order.Card || criterion.Kind == order.Sum {
			values = binary.AppendVarint(values, int64(x.cost(criterion)))
			continue
		}
		for i, term := range criterion.Terms {
			if x.holds(term.Lit) {
				values = binary.AppendUvarint(values, uint64(i+1))
			}
		}
		values = append(values, 0)
	}
	return string(values)
}
