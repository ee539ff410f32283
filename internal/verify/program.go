package verify

import (
	"context"
	"slices"

	"github.com/aspex-solver/aspex/internal/halt"
	"github.com/aspex-solver/aspex/internal/sat"
	"github.com/aspex-solver/aspex/reified"
)

// An indexedProgram knows where each atom occurs.
type indexedProgram struct {
	*reified.Program

	definitions [][]int32 // by atom: the rules with it in the head, each once
	uses        [][]use   // by atom: where it stands in a body, not negated
}

type use struct {
	rule, position int32
}

func index(ctx context.Context, program *reified.Program) *indexedProgram {
	p := &indexedProgram{program, make([][]int32, program.NumAtoms()+1), make([][]use, program.NumAtoms()+1)}
	for i := range program.NumRules() {
		halt.Every(ctx, i)
		rule := program.Rule(i)
		for _, atom := range distinct(rule.Head) {
			p.definitions[atom] = append(p.definitions[atom], int32(i))
		}
		for position, lit := range rule.Body {
			if !lit.Negative() {
				p.uses[lit.Atom()] = append(p.uses[lit.Atom()], use{int32(i), int32(position)})
			}
		}
	}
	return p
}

func distinct(atoms []reified.Atom) []reified.Atom {
	if len(atoms) < 2 {
		return atoms
	}
	return slices.Compact(slices.Sorted(slices.Values(atoms)))
}

// weightOf and boundOf read a conjunction as a count of all its literals.
func weightOf(rule reified.Rule, position int) reified.Weight {
	if rule.Weights == nil {
		return 1
	}
	return rule.Weights[position]
}

func boundOf(rule reified.Rule) reified.Weight {
	if rule.Weights == nil {
		return reified.Weight(len(rule.Body))
	}
	return rule.Bound
}

// An interpretation is a set of atoms, indexed by atom.
type interpretation []bool

func (p *indexedProgram) interpret(holds func(reified.Atom) bool) interpretation {
	x := make(interpretation, p.NumAtoms()+1)
	for atom := 1; atom < len(x); atom++ {
		x[atom] = holds(reified.Atom(atom))
	}
	return x
}

func (p *indexedProgram) read(model sat.Model) interpretation {
	return p.interpret(func(atom reified.Atom) bool { return model.Holds(variable(atom.Pos())) })
}

func (x interpretation) empty() bool { return !slices.Contains(x, true) }

func (x interpretation) contains(atom reified.Atom) bool { return x[atom] }

func (x interpretation) holds(lit reified.Lit) bool { return x[lit.Atom()] != lit.Negative() }

func (x interpretation) holdsAll(lits []reified.Lit) bool {
	return !slices.ContainsFunc(lits, func(lit reified.Lit) bool { return !x.holds(lit) })
}

func (x interpretation) atoms() (atoms []reified.Atom) {
	for atom, holds := range x {
		if holds {
			atoms = append(atoms, reified.Atom(atom))
		}
	}
	return atoms
}

func (x interpretation) violates(rule reified.Rule) bool {
	return !rule.Choice && !slices.ContainsFunc(rule.Head, x.contains) && shortfall(rule, x.holds) <= 0
}

func (x interpretation) sum(terms []reified.Term) (sum reified.Weight) {
	for _, term := range terms {
		if x.holds(term.Lit) {
			sum += term.Weight
		}
	}
	return sum
}

// shortfall is the weight that a body lacks when the given literals count. It holds if that is not positive.
func shortfall(rule reified.Rule, counts func(reified.Lit) bool) reified.Weight {
	lacking := max(boundOf(rule), 0)
	for position, lit := range rule.Body {
		if counts(lit) {
			lacking -= weightOf(rule, position)
		}
	}
	return lacking
}
