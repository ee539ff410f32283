package verify

import (
	"context"
	"slices"

	"github.com/aspex-solver/aspex/internal/halt"
	"github.com/aspex-solver/aspex/internal/sat"
	"github.com/aspex-solver/aspex/reified"
)

// unfounded returns atoms of the model x that some model of its reduct does without:
// none if x is an answer set.
func (p *indexedProgram) unfounded(ctx context.Context, x interpretation) interpretation {
	derived, least := p.derive(ctx, x)
	smaller := derived
	if !least && !slices.Equal(derived, x) {
		smaller = p.smallerModel(ctx, x, derived)
	}
	return p.interpret(func(atom reified.Atom) bool { return x[atom] && !smaller[atom] })
}

// derive returns atoms that every model of the reduct within x has, and whether they are such a model
// themselves. They are unless a disjunction is left with a choice among several atoms of x.
func (p *indexedProgram) derive(ctx context.Context, x interpretation) (derived interpretation, least bool) {
	derived = make(interpretation, len(x))
	var queue []reified.Atom
	var undecided [][]reified.Atom
	fire := func(rule reified.Rule) {
		if !rule.Choice && x.holdsSeveral(rule.Head) {
			undecided = append(undecided, rule.Head)
			return
		}
		for _, atom := range rule.Head {
			if x[atom] && !derived[atom] {
				derived[atom], queue = true, append(queue, atom)
			}
		}
	}
	// A rule outside the reduct never fires, since its body fails even with all of x.
	lacking := make([]reified.Weight, p.NumRules())
	for i := range lacking {
		halt.Every(ctx, i)
		rule := p.Rule(i)
		if lacking[i] = shortfall(rule, func(lit reified.Lit) bool { return lit.Negative() && x.holds(lit) }); lacking[i] <= 0 {
			fire(rule)
		}
	}
	for next := 0; next < len(queue); next++ {
		halt.Every(ctx, next)
		for _, use := range p.uses[queue[next]] {
			if lacking[use.rule] <= 0 {
				continue
			}
			rule := p.Rule(int(use.rule))
			if lacking[use.rule] -= weightOf(rule, int(use.position)); lacking[use.rule] <= 0 {
				fire(rule)
			}
		}
	}
	return derived, !slices.ContainsFunc(undecided, func(head []reified.Atom) bool { return !slices.ContainsFunc(head, derived.contains) })
}

func (x interpretation) holdsSeveral(atoms []reified.Atom) bool {
	first := slices.IndexFunc(atoms, x.contains)
	return first >= 0 && slices.ContainsFunc(atoms, func(atom reified.Atom) bool { return x[atom] && atom != atoms[first] })
}

// smallerModel returns a model of the reduct from derived up to a proper subset of x, or x if there is none.
func (p *indexedProgram) smallerModel(ctx context.Context, x, derived interpretation) interpretation {
	f := newFormula(ctx, p.NumAtoms())
	var dropsOne []sat.Lit
	for atom := reified.Atom(1); int(atom) < len(x); atom++ {
		if x[atom] == derived[atom] {
			f.AddClause(variable(atom.Pos()).NotIf(!x[atom]))
		} else {
			dropsOne = append(dropsOne, variable(atom.Neg()))
		}
	}
	f.AddClause(dropsOne...)
	reduced := func(lit reified.Lit) sat.Lit {
		if lit.Negative() {
			return x.constant(lit)
		}
		return variable(lit)
	}
	for i := range p.NumRules() {
		halt.Every(ctx, i)
		rule := p.Rule(i)
		if shortfall(rule, x.holds) > 0 {
			continue
		}
		body := f.body(rule, reduced)
		if !rule.Choice {
			f.AddClause(append(variables(rule.Head), body.Not())...)
			continue
		}
		for _, atom := range rule.Head {
			f.AddClause(body.Not(), x.constant(atom.Neg()), variable(atom.Pos()))
		}
	}
	if !f.Solve() {
		return x
	}
	return p.read(f)
}
