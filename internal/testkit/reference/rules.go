package reference

import (
	"pgregory.net/rapid"

	"github.com/aspex-solver/aspex/reified"
)

// addRules adds a random program over the atoms.
func (p pool) addRules(t *rapid.T, program *reified.Program) {
	// Without some free atoms, most programs have one answer set or none.
	if !OneIn(t, 6) {
		program.AddRule(reified.Rule{Choice: true, Head: p[:Between(t, (len(p)+2)/3, len(p))]})
	}
	shapes := []func(*rapid.T) []reified.Rule{
		p.normal, p.normal, p.normal, p.choice, p.evenLoop, p.equivalence, p.positiveLoop,
		p.weightRule, p.weightRule, p.constraint, p.exactlyOne,
	}
	if OneIn(t, 2) {
		shapes = append(shapes, p.disjunction, p.disjunction, p.longDisjunction, p.headCycle, p.headCycle, p.saturation)
	}
	for _, rules := range several(t, len(p)+1, func(t *rapid.T) []reified.Rule { return OneOf(t, shapes...)(t) }) {
		for _, rule := range rules {
			program.AddRule(rule)
		}
	}
}

func derive(head reified.Atom, body ...reified.Lit) reified.Rule {
	return reified.Rule{Head: []reified.Atom{head}, Body: body}
}

func (p pool) normal(t *rapid.T) []reified.Rule {
	return []reified.Rule{derive(p.atom(t), p.lits(t, OneOf(t, 1, 1, 0), 3)...)}
}

func (p pool) choice(t *rapid.T) []reified.Rule {
	return []reified.Rule{{Choice: true, Head: p.atoms(t, 0, 3), Body: p.lits(t, 0, 2)}}
}

func (p pool) evenLoop(t *rapid.T) []reified.Rule {
	pair := p.distinct(t, 2)
	a, b := pair[0], pair[len(pair)-1]
	return []reified.Rule{derive(a, b.Neg()), derive(b, a.Neg())}
}

// equivalence aims at the last atom, which is the least likely to be free.
func (p pool) equivalence(t *rapid.T) []reified.Rule {
	return []reified.Rule{derive(p[len(p)-1], p.lit(t))}
}

func (p pool) positiveLoop(t *rapid.T) []reified.Rule {
	loop := p.distinct(t, Between(t, 1, 4))
	return append(p.cycle(t, loop), derive(loop[0], p.lit(t)))
}

func (p pool) cycle(t *rapid.T, loop []reified.Atom) (rules []reified.Rule) {
	for i, atom := range loop {
		rules = append(rules, derive(atom, append(p.lits(t, 0, OneOf(t, 0, 1)), loop[(i+1)%len(loop)].Pos())...))
	}
	return rules
}

func (p pool) weightRule(t *rapid.T) []reified.Rule {
	size := OneOf(t, 1, 1, 1, 1, 2, 0)
	rule := reified.Rule{Choice: OneIn(t, 4), Head: p.atoms(t, size, size), Body: p.lits(t, 0, 6), Weights: []reified.Weight{}}
	weights := drawPalette(t)
	for range rule.Body {
		weight := OneOf(t, weights...)
		rule.Weights = append(rule.Weights, weight)
		if OneIn(t, 2) {
			rule.Bound += weight
		}
	}
	rule.Bound += OneOf[reified.Weight](t, 0, 1, 1, -1)
	return []reified.Rule{rule}
}

func (p pool) constraint(t *rapid.T) []reified.Rule {
	return []reified.Rule{{Body: p.lits(t, OneOf(t, 2, 2, 1), 3)}}
}

func (p pool) exactlyOne(t *rapid.T) []reified.Rule {
	atoms := p.distinct(t, Between(t, 2, 4))
	return []reified.Rule{{Choice: true, Head: atoms}, atLeastOne(atoms), atMostOne(atoms)}
}

func atLeastOne(atoms []reified.Atom) (rule reified.Rule) {
	for _, atom := range atoms {
		rule.Body = append(rule.Body, atom.Neg())
	}
	return rule
}

func atMostOne(atoms []reified.Atom) reified.Rule {
	rule := reified.Rule{Bound: 2}
	for _, atom := range atoms {
		rule.Body, rule.Weights = append(rule.Body, atom.Pos()), append(rule.Weights, 1)
	}
	return rule
}

func (p pool) disjunction(t *rapid.T) []reified.Rule {
	return []reified.Rule{{Head: p.atoms(t, 2, 3), Body: p.lits(t, 0, 2)}}
}

func (p pool) longDisjunction(t *rapid.T) []reified.Rule {
	return []reified.Rule{{Head: append(p.distinct(t, Between(t, 4, 10)), p.atoms(t, 0, 1)...), Body: p.lits(t, 0, 1)}}
}

func (p pool) headCycle(t *rapid.T) []reified.Rule {
	loop := p.distinct(t, Between(t, 2, 3))
	return append(p.cycle(t, loop), reified.Rule{Head: append(p.atoms(t, 0, 1), loop...), Body: p.lits(t, 0, 1)})
}

func (p pool) saturation(t *rapid.T) []reified.Rule {
	top, guess := p.atom(t), p.distinct(t, 2)
	rules := []reified.Rule{{Head: guess}}
	for _, atom := range guess {
		rules = append(rules, derive(atom, top.Pos()), derive(top, atom.Pos(), p.lit(t)))
	}
	return rules
}

// distinct draws so many different atoms, or all if there are fewer.
func (p pool) distinct(t *rapid.T, count int) []reified.Atom {
	atoms := append([]reified.Atom(nil), p...)
	count = min(count, len(atoms))
	for i := range count {
		other := Between(t, i, len(atoms)-1)
		atoms[i], atoms[other] = atoms[other], atoms[i]
	}
	return atoms[:count]
}
