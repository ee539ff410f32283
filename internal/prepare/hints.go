package prepare

import (
	"math"
	"slices"

	"github.com/aspex-solver/aspex/internal/sat"
	"github.com/aspex-solver/aspex/reified"
)

var kindsOfModifier = [...][]sat.HintKind{
	reified.ModifyLevel: {sat.HintLevel}, reified.ModifySign: {sat.HintSign}, reified.ModifyFactor: {sat.HintFactor},
	reified.ModifyInit: {sat.HintInit}, reified.ModifyTrue: {sat.HintLevel, sat.HintSign}, reified.ModifyFalse: {sat.HintLevel, sat.HintSign},
}

// heuristics returns the #heuristic directives that may steer the search.
func (b *builder) heuristics() []reified.Heuristic {
	if len(b.Binding) > 0 {
		return b.Binding
	}
	if !b.Control.Allows(stepHints) {
		return nil
	}
	return b.Program.Heuristics()
}

// hinted returns the literals of the completion that the directives name.
func (b *builder) hinted() (lits []sat.Lit) {
	for _, h := range b.heuristics() {
		lits = append(lits, b.completion.Lit(h.Atom.Pos()))
		for _, l := range h.Condition {
			lits = append(lits, b.completion.Lit(l))
		}
	}
	return lits
}

// conditioned returns, for each binding heuristic with a condition, the literals that must share a component.
func (b *builder) conditioned() (groups [][]sat.Lit) {
	for _, h := range b.Binding {
		if len(h.Condition) > 0 {
			group := []sat.Lit{b.lit(h.Atom.Pos())}
			for _, l := range h.Condition {
				group = append(group, b.lit(l))
			}
			groups = append(groups, group)
		}
	}
	return groups
}

// ownLiterals gives each atom of a binding heuristic a variable of its own. Equivalent atoms share one otherwise,
// and the priority of one's hint would then silence the other's.
type ownLiterals struct {
	byAtom map[reified.Atom]sat.Lit
	taken  map[sat.Var]bool // of the simplified theory
}

func (b *builder) ownLiteral(own ownLiterals, atom reified.Atom) sat.Lit {
	if l, known := own.byAtom[atom]; known {
		return l
	}
	shared := b.lit(atom.Pos())
	component, l := b.locate(shared)
	if own.taken[shared.Var()] {
		t := component.Theory
		twin := sat.Var(t.Vars).Pos()
		t.Vars++
		t.Clauses.Add(twin.Not(), l)
		t.Clauses.Add(twin, l.Not())
		l = twin
	}
	own.byAtom[atom], own.taken[shared.Var()] = l, true
	// With a level, even the lowest in priority, the atom is decided before the variables that no hint names.
	component.Hints = append(component.Hints, sat.Hint{Lit: l, Kind: sat.HintLevel, Priority: math.MinInt32})
	return l
}

// dealHints gives each component the hints on its variables. A condition on another component is never met.
func (b *builder) dealHints() {
	own := ownLiterals{map[reified.Atom]sat.Lit{}, map[sat.Var]bool{}}
	for i := 0; len(b.Binding) > 0 && i < len(b.plan.Components); i++ {
		t := b.plan.Components[i].Theory
		t.Clauses = slices.Clip(t.Clauses) // it may grow, and lie next to another's
	}
	for _, h := range b.heuristics() {
		component, l := b.locate(b.lit(h.Atom.Pos()))
		condition, possible := b.conditionIn(component, h.Condition)
		if l.Var() == 0 || !possible {
			continue
		}
		if len(b.Binding) > 0 {
			l = b.ownLiteral(own, h.Atom)
		}
		for _, kind := range kindsOfModifier[h.Modifier] {
			hint := sat.Hint{Lit: l, Kind: kind, Value: int32(h.Bias), Priority: int32(h.Priority), Condition: condition}
			if kind == sat.HintSign && h.Modifier != reified.ModifySign {
				hint.Lit, hint.Value = l.NotIf(h.Modifier == reified.ModifyFalse), 1
			}
			component.Hints = append(component.Hints, hint)
		}
	}
}

func (b *builder) conditionIn(component *Component, lits []reified.Lit) (condition []sat.Lit, possible bool) {
	for _, given := range lits {
		switch home, l := b.locate(b.lit(given)); {
		case l == sat.True:
		case home != component || l == sat.False:
			return nil, false
		case !slices.Contains(condition, l):
			condition = append(condition, l)
		}
	}
	return condition, true
}
