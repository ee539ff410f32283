package reference

import (
	"slices"

	"pgregory.net/rapid"

	"github.com/aspex-solver/aspex/reified"
)

// A draft is a definition that is being drawn.
type draft struct {
	reified.Definition

	known   pool          // the atoms of the strata so far
	changes []reified.Lit // each holds only if the two sets differ, so that a set does not beat itself by it
}

// definition draws a relation on sets of the atoms. Nothing makes it transitive, acyclic or even irreflexive.
func (p pool) definition(t *rapid.T) *reified.Definition {
	d := draft{Definition: reified.Definition{Program: new(reified.Program)}}
	statements := OneOf(t, 0, 0, 1, 2)
	for range Between(t, 1-min(statements, 1), 3-statements) {
		d.watch(t, p.lit(t))
	}
	for range statements {
		d.consult(t, p.tree(t, OneOf(t, 1, 1, 2)))
	}
	guessing := OneIn(t, 2)
	for range Between(t, 0, 2) {
		d.addStratum(t, guessing)
	}
	better := d.Program.NewAtom()
	for range Between(t, 1, 3) {
		body := d.known[OneOf(t, 0, len(d.known)/2, len(d.known)-1):].lits(t, 0, 2)
		if !OneIn(t, 10) {
			body = append(body, OneOf(t, d.changes...))
		}
		if OneIn(t, 3) { // one change counts only without the others, which is seldom transitive
			alone := Between(t, 0, len(d.changes)-1)
			body = nil
			for i, change := range d.changes {
				if i != alone {
					change = change.Not()
				}
				body = append(body, change)
			}
		}
		d.Program.AddRule(derive(better, body...))
	}
	if d.Better = better.Pos(); OneIn(t, 12) {
		d.Better = append(d.known, better).lit(t)
	}
	return &d.Definition
}

func (d *draft) input(input reified.Input) reified.Atom {
	input.Atom = d.Program.NewAtom()
	d.Program.AddRule(reified.Rule{Choice: true, Head: []reified.Atom{input.Atom}})
	d.Inputs, d.known = append(d.Inputs, input), append(d.known, input.Atom)
	return input.Atom
}

// watch tells the program of a literal in the challenger, and of that or its complement in the holder.
func (d *draft) watch(t *rapid.T, lit reified.Lit) {
	now := d.input(reified.Input{Fact: reified.InChallenger, Lit: lit}).Pos()
	held := OneOf(t, lit, lit, lit, lit.Not())
	before := d.input(reified.Input{Fact: reified.InHolder, Lit: held}).Pos()
	if held != lit {
		before = before.Not()
	}
	changed := d.Program.NewAtom()
	d.Program.AddRule(derive(changed, now, before.Not()))
	if OneIn(t, 3) {
		d.Program.AddRule(derive(changed, now.Not(), before))
	}
	d.known, d.changes = append(d.known, changed), append(d.changes, changed.Pos())
}

func (d *draft) consult(t *rapid.T, s *reified.Statement) {
	facts := []reified.InputFact{reified.IsBetter, reified.IsEqual, reified.IsWorse}
	first := Between(t, 0, 2)
	for i := range Between(t, 1, 3) {
		fact := facts[(first+i)%3]
		change := d.input(reified.Input{Fact: fact, Statement: s}).Pos()
		if fact == reified.IsEqual {
			change = change.Not()
		}
		d.changes = append(d.changes, change)
	}
}

// addStratum defines new atoms from the known ones, with positive recursion. A guessing stratum may also
// have choices, disjunctions and recursion through negation.
func (d *draft) addStratum(t *rapid.T, guessing bool) {
	own := newPool(d.Program, Between(t, 1, 3))
	all := slices.Concat(d.known, own)
	recursive := func(t *rapid.T) []reified.Rule {
		return []reified.Rule{derive(own.atom(t), append(d.known.lits(t, 0, 1), own.atom(t).Pos())...)}
	}
	shapes := []func(*rapid.T) []reified.Rule{
		recursive,
		func(t *rapid.T) []reified.Rule {
			return append(d.known.cycle(t, own), derive(own[0], d.known.lit(t)))
		},
		func(t *rapid.T) []reified.Rule { return []reified.Rule{derive(own.atom(t), d.known.lits(t, 1, 3)...)} },
		func(t *rapid.T) []reified.Rule {
			rule := d.known.weightRule(t)[0]
			rule.Choice, rule.Head = guessing && rule.Choice, own.atoms(t, 1, 1)
			for _, atom := range own.atoms(t, 0, 2) {
				rule.Body, rule.Weights = append(rule.Body, atom.Pos()), append(rule.Weights, reified.Weight(Between(t, 1, 2)))
			}
			return []reified.Rule{rule}
		},
	}
	if guessing {
		shapes = append(shapes, own.evenLoop, all.constraint,
			func(t *rapid.T) []reified.Rule {
				return []reified.Rule{{Choice: true, Head: own.atoms(t, 1, 2), Body: all.lits(t, 0, 1)}}
			},
			func(t *rapid.T) []reified.Rule { return []reified.Rule{derive(own.atom(t), all.lits(t, 1, 2)...)} })
	} else if OneIn(t, 3) {
		shapes = append(shapes, all.constraint)
	}
	for _, rules := range several(t, 2*len(own)+1, func(t *rapid.T) []reified.Rule { return OneOf(t, shapes...)(t) }) {
		for _, rule := range rules {
			d.Program.AddRule(rule)
		}
	}
	if guessing && OneIn(t, 2) {
		// The other head is new, and no rule of this stratum depends on it, so the two lie on no common cycle.
		other := d.Program.NewAtom()
		d.Program.AddRule(reified.Rule{Head: []reified.Atom{own.atom(t), other}, Body: d.known.lits(t, 0, 2)})
		all = append(all, other)
	}
	d.known = all
}
