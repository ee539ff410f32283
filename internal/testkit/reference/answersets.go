// Package reference solves small programs by brute force, straight from the definitions,
// and makes random ones. It is for tests, and shares no code with the solver.
package reference

import (
	"math/bits"
	"slices"

	"github.com/aspex-solver/aspex/reified"
)

// A Set is an interpretation of a program with at most 63 atoms: a bit for each atom.
type Set uint64

// SetOf returns the set of the given atoms.
func SetOf(atoms ...reified.Atom) (set Set) {
	for _, atom := range atoms {
		set |= 1 << atom
	}
	return set
}

// Contains reports whether the atom is true.
func (s Set) Contains(atom reified.Atom) bool { return s>>atom&1 == 1 }

// Holds reports whether the literal is true.
func (s Set) Holds(lit reified.Lit) bool { return s.Contains(lit.Atom()) != lit.Negative() }

// AllAtoms returns the greatest interpretation of the program.
func AllAtoms(program *reified.Program) Set { return 1<<(program.NumAtoms()+1) - 2 }

// AnswerSets returns all answer sets of the program.
func AnswerSets(program *reified.Program) (sets []Set) {
	rules := rulesOf(program)
	someModel(slices.Concat(rules, againstUnsupported(program, rules)), AllAtoms(program), func(x Set) bool {
		if isAcyclic(program.Edges(), x) && isMinimal(rules, x) {
			sets = append(sets, x)
		}
		return false
	})
	return sets
}

// againstUnsupported only saves time. Where each rule for an atom has one body literal, no answer set has the atom without one of those.
func againstUnsupported(program *reified.Program, rules []reified.Rule) (constraints []reified.Rule) {
	for atom := reified.Atom(1); int(atom) <= program.NumAtoms(); atom++ {
		body, simple := []reified.Lit{atom.Pos()}, true
		for _, rule := range rules {
			if !slices.Contains(rule.Head, atom) {
				continue
			}
			if simple = simple && len(rule.Body) == 1 && rule.Weights == nil; simple {
				body = append(body, rule.Body[0].Not())
			}
		}
		if simple {
			constraints = append(constraints, reified.Rule{Body: body})
		}
	}
	return constraints
}

func rulesOf(program *reified.Program) []reified.Rule {
	rules := make([]reified.Rule, program.NumRules())
	for i := range rules {
		rules[i] = program.Rule(i)
	}
	return rules
}

// isMinimal reports whether no proper subset of x is a model of the reduct.
func isMinimal(rules []reified.Rule, x Set) bool {
	return !someModel(reduct(rules, x), x, func(y Set) bool { return y != x })
}

func reduct(rules []reified.Rule, x Set) (reduced []reified.Rule) {
	for _, rule := range rules {
		if !bodyHolds(rule, x) {
			continue
		}
		positive := reified.Rule{Head: rule.Head, Weights: []reified.Weight{}, Bound: boundOf(rule)}
		for i, lit := range rule.Body {
			if !lit.Negative() {
				positive.Body, positive.Weights = append(positive.Body, lit), append(positive.Weights, weightOf(rule, i))
			} else if x.Holds(lit) {
				positive.Bound -= weightOf(rule, i)
			}
		}
		if !rule.Choice {
			reduced = append(reduced, positive)
			continue
		}
		for i, atom := range rule.Head {
			if x.Contains(atom) {
				positive.Head = rule.Head[i : i+1]
				reduced = append(reduced, positive)
			}
		}
	}
	return reduced
}

// someModel reports whether accept takes one of the subsets of within that satisfy the rules.
// It decides the atoms in order, and tests each rule as soon as its atoms are decided.
func someModel(rules []reified.Rule, within Set, accept func(Set) bool) bool {
	last := reified.Atom(max(bits.Len64(uint64(within))-1, 0))
	due := make([][]reified.Rule, last+1)
	for _, rule := range rules {
		atom := min(greatestAtom(rule), last)
		due[atom] = append(due[atom], rule)
	}
	var extend func(x Set, decided reified.Atom) bool
	extend = func(x Set, decided reified.Atom) bool {
		if slices.ContainsFunc(due[decided], func(rule reified.Rule) bool { return violates(x, rule) }) {
			return false
		}
		if decided == last {
			return accept(x)
		}
		next := decided + 1
		return extend(x, next) || within.Contains(next) && extend(x|SetOf(next), next)
	}
	return extend(0, 0)
}

func greatestAtom(rule reified.Rule) (greatest reified.Atom) {
	for _, atom := range rule.Head {
		greatest = max(greatest, atom)
	}
	for _, lit := range rule.Body {
		greatest = max(greatest, lit.Atom())
	}
	return greatest
}

func violates(x Set, rule reified.Rule) bool {
	return !rule.Choice && SetOf(rule.Head...)&x == 0 && bodyHolds(rule, x)
}

func bodyHolds(rule reified.Rule, x Set) bool {
	var total reified.Weight
	for i, lit := range rule.Body {
		if x.Holds(lit) {
			total += weightOf(rule, i)
		}
	}
	return total >= boundOf(rule)
}

// weightOf and boundOf read a conjunction as a count of all its literals.
func weightOf(rule reified.Rule, i int) reified.Weight {
	if rule.Weights == nil {
		return 1
	}
	return rule.Weights[i]
}

func boundOf(rule reified.Rule) reified.Weight {
	if rule.Weights == nil {
		return reified.Weight(len(rule.Body))
	}
	return rule.Bound
}
