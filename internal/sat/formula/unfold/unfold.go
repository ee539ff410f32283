// Package unfold states as one formula that a ground program has an answer set in which a literal holds.
//
// A stratified program is a circuit over its inputs. Elsewhere the atoms that choices, disjunctions and
// cycles through negation leave open are guessed, and each guess must equal what the rules then derive.
// Positive recursion is unrolled.
package unfold

import (
	"context"
	"errors"
	"fmt"

	"github.com/aspex-solver/aspex/internal/graph"
	"github.com/aspex-solver/aspex/reified"
)

type (
	atom   = reified.Atom
	ruleID int32
)

// A Program is ready to be unfolded. It never changes.
type Program struct {
	rules  *reified.Program
	inputs []atom
	goal   reified.Lit

	rulesOf     graph.Lists[atom, ruleID] // none for an input
	constraints []ruleID
	guessed     []atom
	isGuessed   []bool
	cycleOf     [][]atom // by atom: those on a positive cycle with it, or nil
}

// maxUnrolled bounds the rules of all cycles, each counted once for each atom of its cycle.
const maxUnrolled = 1 << 22

// New analyses a program. Its rules for the inputs are ignored.
func New(rules *reified.Program, inputs []atom, goal reified.Lit) (*Program, error) {
	p := &Program{rules: rules, inputs: inputs, goal: goal, isGuessed: make([]bool, rules.NumAtoms()+1)}
	if err := p.index(); err != nil {
		return nil, err
	}
	p.findGuesses()
	return p, p.findCycles()
}

// Guesses reports whether the formulas have guesses, and so must not be negated.
func (p *Program) Guesses() bool { return len(p.guessed) > 0 }

func (p *Program) index() error {
	if err := p.rules.Err(); err != nil {
		return err
	}
	if len(p.rules.Edges()) > 0 {
		return errors.New("#edge is not supported in a preference program")
	}
	isInput := make([]bool, len(p.isGuessed))
	for i, a := range append([]atom{p.goal.Atom()}, p.inputs...) {
		if a <= 0 || int(a) >= len(isInput) {
			return fmt.Errorf("its definition has no atom %d", a)
		}
		isInput[a] = isInput[a] || i > 0
	}
	p.rulesOf = graph.Collect(len(isInput), func(add func(atom, ruleID)) {
		for id := range p.rules.NumRules() {
			for _, head := range p.rules.Head(id) {
				if !isInput[head] {
					add(head, ruleID(id))
				}
			}
		}
	})
	for id := range p.rules.NumRules() {
		if rule := p.rules.Rule(id); len(rule.Head) == 0 && !rule.Choice {
			p.constraints = append(p.constraints, ruleID(id))
		}
	}
	return nil
}

// cycles returns, by atom, the atoms on a cycle with it through the body literals that count.
func (p *Program) cycles(counts func(reified.Lit) bool) [][]atom {
	cycleOf := make([][]atom, len(p.isGuessed))
	edges := graph.Collect(len(cycleOf), func(add func(atom, atom)) {
		p.eachDependency(func(head atom, l reified.Lit) {
			if counts(l) {
				add(head, l.Atom())
			}
			if counts(l) && l.Atom() == head {
				cycleOf[head] = []atom{head}
			}
		})
	})
	graph.EachCycle(context.Background(), &edges, func(members []atom) {
		members = append([]atom(nil), members...)
		for _, member := range members {
			cycleOf[member] = members
		}
	})
	return cycleOf
}

func (p *Program) eachDependency(visit func(head atom, l reified.Lit)) {
	for head := range atom(len(p.isGuessed)) {
		for _, id := range p.rulesOf.Of(head) {
			for _, l := range p.rules.Body(int(id)) {
				visit(head, l)
			}
		}
	}
}

func together(cycleOf [][]atom, a, b atom) bool {
	return cycleOf[a] != nil && cycleOf[b] != nil && cycleOf[a][0] == cycleOf[b][0]
}

func (p *Program) findGuesses() {
	cycleOf := p.cycles(func(reified.Lit) bool { return true })
	p.eachDependency(func(head atom, l reified.Lit) {
		p.isGuessed[l.Atom()] = p.isGuessed[l.Atom()] || l.Negative() && together(cycleOf, head, l.Atom())
	})
	for a := range atom(len(p.isGuessed)) {
		for _, id := range p.rulesOf.Of(a) {
			rule := p.rules.Rule(int(id))
			p.isGuessed[a] = p.isGuessed[a] || rule.Choice || len(rule.Head) > 1
		}
		if p.isGuessed[a] {
			p.guessed = append(p.guessed, a)
		}
	}
}

func (p *Program) findCycles() error {
	p.cycleOf = p.cycles(func(l reified.Lit) bool { return !l.Negative() })
	unrolled := 0
	for a := range atom(len(p.isGuessed)) {
		if unrolled += len(p.cycleOf[a]) * len(p.rulesOf.Of(a)); unrolled > maxUnrolled {
			return fmt.Errorf("the positive recursion of its rules unrolls to more than %d rules", maxUnrolled)
		}
		for _, id := range p.rulesOf.Of(a) {
			rule := p.rules.Rule(int(id))
			for _, other := range rule.Head {
				if !rule.Choice && other != a && together(p.cycleOf, a, other) {
					return errors.New("its rules have a head cycle, or recursion through an aggregate that is not monotone, which is not supported")
				}
			}
		}
	}
	return nil
}
