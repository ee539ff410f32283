package solve

import (
	"slices"

	"github.com/aspex-solver/aspex/internal/prepare"
	"github.com/aspex-solver/aspex/internal/sat"
)

// eachAnswer visits one optimal model for each of the component's answers, until visit returns false.
func (l *loop) eachAnswer(visit func(sat.Assignment) bool) {
	p := l.component
	tieless := pointFixes(p, p.Projection)
	var given [][]sat.Lit // the answers of this point, if another point might give them again
	record := visit
	if p.Ambiguous && !l.OnePoint() {
		record = func(model sat.Assignment) bool {
			differs := make([]sat.Lit, len(p.Projection))
			for i, v := range p.Projection {
				differs[i] = model.Lit(v).Not()
			}
			given = append(given, differs)
			return visit(model)
		}
	}
	for l.nextOptimum() {
		if tieless && !record(l.Model()) || !tieless && !l.EachTie(p.Projection, record) || l.OnePoint() {
			return
		}
		l.Retire()
		for _, differs := range given {
			l.Restrict(differs...)
		}
		given = given[:0]
	}
}

// pointFixes reports whether all models at one point agree on the variables.
func pointFixes(p *prepare.Component, vars []sat.Var) bool {
	fixed := varsFixedByPoint(p)
	return !slices.ContainsFunc(vars, func(v sat.Var) bool {
		_, found := slices.BinarySearch(fixed, v)
		return !found
	})
}

// varsFixedByPoint returns, in order, the variables on which ties agree for certain.
func varsFixedByPoint(p *prepare.Component) (vars []sat.Var) {
	for _, leaf := range p.Leaves {
		for _, member := range leaf.Lits {
			vars = append(vars, member.Var())
		}
	}
	slices.Sort(vars)
	return slices.Compact(vars)
}
