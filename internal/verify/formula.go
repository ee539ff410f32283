package verify

import (
	"context"
	"slices"

	"github.com/aspex-solver/aspex/internal/sat"
	"github.com/aspex-solver/aspex/internal/sat/gophersat"
	"github.com/aspex-solver/aspex/reified"
)

// A formula is a new solver in which each atom is the variable of the same number.
type formula struct {
	sat.Solver

	ctx context.Context
}

func newFormula(ctx context.Context, atoms int) formula {
	return formula{gophersat.New(ctx, atoms+1, new(sat.Counters)), ctx}
}

// A valuation says what stands for a literal of the program: its variable, or its value in a fixed set.
type valuation func(reified.Lit) sat.Lit

func variable(lit reified.Lit) sat.Lit { return sat.Var(lit.Atom()).Pos().NotIf(lit.Negative()) }

func (x interpretation) constant(lit reified.Lit) sat.Lit { return sat.True.NotIf(!x.holds(lit)) }

func variables(atoms []reified.Atom) []sat.Lit {
	lits := make([]sat.Lit, len(atoms))
	for i, atom := range atoms {
		lits[i] = variable(atom.Pos())
	}
	return lits
}

func complements(lits []sat.Lit) []sat.Lit {
	opposite := make([]sat.Lit, len(lits))
	for i, lit := range lits {
		opposite[i] = lit.Not()
	}
	return opposite
}

// all returns a literal that is equivalent to the conjunction.
func (f formula) all(lits ...sat.Lit) sat.Lit {
	lits = slices.DeleteFunc(slices.Clone(lits), func(lit sat.Lit) bool { return lit == sat.True })
	switch {
	case len(lits) == 0:
		return sat.True
	case len(lits) == 1:
		return lits[0]
	case slices.Contains(lits, sat.False):
		return sat.False
	}
	conjunction := f.NewVar().Pos()
	for _, lit := range lits {
		f.AddClause(conjunction.Not(), lit)
	}
	f.AddClause(append(complements(lits), conjunction)...)
	return conjunction
}

// some returns a literal that is equivalent to the disjunction.
func (f formula) some(lits ...sat.Lit) sat.Lit { return f.all(complements(lits)...).Not() }

// onlyIfAtMost returns a new literal that implies the bound. It reorders the terms.
func (f formula) onlyIfAtMost(terms []sat.Term, bound sat.Weight) sat.Lit {
	guard := f.NewVar().Pos()
	terms, offset := sat.Normalize(terms)
	f.AddPB(f.NewSum(terms), guard, bound-offset)
	return guard
}

// body returns a literal that is equivalent to the rule's body.
func (f formula) body(rule reified.Rule, value valuation) sat.Lit {
	lits := make([]sat.Lit, len(rule.Body))
	for i, lit := range rule.Body {
		lits[i] = value(lit)
	}
	if rule.Weights == nil {
		return f.all(lits...)
	}
	if rule.Bound <= 0 {
		return sat.True
	}
	terms := make([]sat.Term, len(lits))
	for i, lit := range lits {
		terms[i] = sat.Term{Lit: lit, Weight: rule.Weights[i]}
	}
	holds := f.onlyIfAtMost(sat.Complement(terms), sat.Total(terms)-rule.Bound)
	fails := f.onlyIfAtMost(terms, rule.Bound-1)
	f.AddClause(holds, fails)
	f.AddClause(holds.Not(), fails.Not())
	return holds
}
