package reified

import (
	"fmt"
	"slices"
)

// An External gives a value to an atom, unless a rule can derive that.
type External struct {
	Atom  Atom
	Value ExternalValue
}

// An ExternalValue says whether an external atom holds.
type ExternalValue uint8

// The values, with the numbers that aspif gives them.
const (
	ExternalFree ExternalValue = iota // it may hold or not
	ExternalTrue
	ExternalFalse
	ExternalReleased // it is false for good
)

// SetExternal declares an atom external, or gives it another value. One that has been released stays so.
// This does not count as a change of the program: its orders still fit.
func (p *Program) SetExternal(atom Atom, value ExternalValue) {
	switch place, known := p.externalPlaces[atom]; {
	case !p.checkAtoms([]Atom{atom}):
	case value > ExternalReleased:
		p.fail(fmt.Errorf("there is no external value %d", value))
	case !known:
		if p.externalPlaces == nil {
			p.externalPlaces = map[Atom]int{}
		}
		p.externalPlaces[atom], p.externals = len(p.externals), append(p.externals, External{atom, value})
	case p.externals[place].Value != ExternalReleased:
		p.externals[place].Value = value
	}
}

// Externals returns all that have been declared, with their latest values. A program from [Read] has none, since rules stand for them.
func (p *Program) Externals() []External { return p.externals }

// External returns the value of an atom, and whether it has been declared external.
func (p *Program) External(atom Atom) (ExternalValue, bool) {
	if place, known := p.externalPlaces[atom]; known {
		return p.externals[place].Value, true
	}
	return ExternalReleased, false
}

func (p *Program) indexExternals() {
	p.externalPlaces = make(map[Atom]int, len(p.externals))
	for place, e := range p.externals {
		p.externalPlaces[e.Atom] = place
	}
}

// FreeExternals returns the externals whose values count: those that are not released, and that no rule can derive.
// It takes a pass over the rules.
func (p *Program) FreeExternals() []External {
	if len(p.externals) == 0 {
		return nil
	}
	pending := make([]bool, p.atoms+1)
	for _, e := range p.externals {
		pending[e.Atom] = e.Value != ExternalReleased
	}
	var body bodyTally
	for i := range p.NumRules() {
		tallied := false
		for _, atom := range p.Head(i) {
			if !pending[atom] {
				continue
			}
			if !tallied {
				body, tallied = tally(p.Rule(i)), true
			}
			pending[atom] = !body.canDerive(atom)
		}
	}
	return slices.DeleteFunc(slices.Clone(p.externals), func(e External) bool { return !pending[e.Atom] })
}

// resolveExternals replaces the externals by rules.
func (p *Program) resolveExternals() {
	for _, e := range slices.Backward(p.FreeExternals()) {
		if e.Value != ExternalFalse {
			p.appendRule(e.Value == ExternalFree, []Atom{e.Atom}, nil)
		}
	}
	p.externals, p.externalPlaces = nil, nil
}

// A bodyTally says how much weight a body can gather in an answer set where its rule derives something.
// A conjunction counts as a sum that needs all its literals.
type bodyTally struct {
	weights map[Lit]Weight
	spare   Weight // the most that it can have, less its bound
}

func tally(rule Rule) bodyTally {
	t := bodyTally{weights: map[Lit]Weight{}, spare: -rule.Bound}
	for i, lit := range rule.Body {
		if rule.Weights == nil {
			t.weights[lit]++
			t.spare--
		} else {
			t.weights[lit] += rule.Weights[i]
		}
	}
	if !rule.Choice {
		// A disjunction derives one of its atoms only where the others are false.
		for _, atom := range rule.Head {
			delete(t.weights, atom.Pos())
		}
	}
	for lit := range t.weights {
		if _, both := t.weights[lit.Not()]; !both || !lit.Negative() {
			t.spare += t.most(lit.Atom())
		}
	}
	return t
}

func (t bodyTally) most(atom Atom) Weight { return max(t.weights[atom.Pos()], t.weights[atom.Neg()]) }

// canDerive reports whether the body can hold without a head atom, which can help it in neither sign:
// it cannot support itself, and its negation fails once it is derived.
func (t bodyTally) canDerive(atom Atom) bool { return t.spare >= t.most(atom) }
