package solve

import (
	"slices"

	"github.com/aspex-solver/aspex/internal/prepare"
	"github.com/aspex-solver/aspex/internal/sat"
)

// eachAnswer visits one optimal model for each of the component's answers, until visit returns false.
func (l *loop) eachAnswer(room tieRoom, visit func(sat.Assignment) bool) {
	p := l.component
	tieless := pointFixes(p, p.Projection)
	var repeats *repeatFilter
	visitNew := visit
	if p.Ambiguous && !l.OnePoint() {
		repeats = &repeatFilter{loop: l, room: room}
		visitNew = func(tie sat.Assignment) bool { return !repeats.admits(tie) || visit(tie) }
	}
	for l.nextOptimum() {
		if tieless && !visitNew(l.Model()) || !tieless && !l.EachTie(p.Projection, visitNew) || l.OnePoint() {
			return
		}
		if l.Retire(); repeats != nil {
			repeats.endPoint()
		}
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
	return sortedVars(vars)
}
