package unfold

import (
	"github.com/aspex-solver/aspex/internal/sat/formula"
	"github.com/aspex-solver/aspex/reified"
)

// An unfolding gives atoms their formulas, as they are asked for.
type unfolding struct {
	*Program
	derived, guesses []formula.Formula // by atom
	known            []bool
}

// Formula holds, for some values of its guesses, if the program has an answer set with the goal in which
// the inputs have these values.
func (p *Program) Formula(inputs []formula.Formula) formula.Formula {
	u := unfolding{p, make([]formula.Formula, len(p.isGuessed)), make([]formula.Formula, len(p.isGuessed)), make([]bool, len(p.isGuessed))}
	for i, a := range p.inputs {
		u.derived[a], u.known[a] = inputs[i], true
	}
	for _, a := range p.guessed {
		u.guesses[a] = formula.Guess()
	}
	conditions := []formula.Formula{u.literal(p.goal)}
	for _, id := range p.constraints {
		conditions = append(conditions, u.body(p.rules.Rule(int(id))).Not())
	}
	for _, a := range p.guessed {
		guess, derived := u.guesses[a], u.atom(a)
		conditions = append(conditions, formula.Or(guess.Not(), derived), formula.Or(guess, derived.Not()))
	}
	return formula.And(conditions...)
}

func (u *unfolding) literal(l reified.Lit) formula.Formula {
	if l.Negative() && u.isGuessed[l.Atom()] {
		return u.guesses[l.Atom()].Not()
	}
	return u.atom(l.Atom()).NotIf(l.Negative())
}

// atom starts the members of a cycle at false. Each round derives one more of them, if any is left.
func (u *unfolding) atom(a atom) formula.Formula {
	if u.known[a] {
		return u.derived[a]
	}
	members := u.cycleOf[a]
	if members == nil {
		members = []atom{a}
	}
	for _, member := range members {
		u.derived[member], u.known[member] = formula.Constant(false), true
	}
	for range members {
		for _, member := range members {
			u.derived[member] = u.supports(member)
		}
	}
	return u.derived[a]
}

func (u *unfolding) supports(a atom) formula.Formula {
	var ways []formula.Formula
	for _, id := range u.rulesOf.Of(a) {
		rule := u.rules.Rule(int(id))
		conditions := []formula.Formula{u.body(rule)}
		if rule.Choice {
			conditions = append(conditions, u.guesses[a])
		}
		for _, other := range rule.Head {
			if !rule.Choice && other != a {
				conditions = append(conditions, u.literal(other.Neg()))
			}
		}
		ways = append(ways, formula.And(conditions...))
	}
	return formula.Or(ways...)
}

func (u *unfolding) body(rule reified.Rule) formula.Formula {
	parts := make([]formula.Formula, len(rule.Body))
	for i, l := range rule.Body {
		parts[i] = u.literal(l)
	}
	if rule.Weights == nil {
		return formula.And(parts...)
	}
	return formula.AtLeast(parts, rule.Weights, rule.Bound)
}
