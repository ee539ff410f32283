package reference

import (
	"slices"

	"github.com/aspex-solver/aspex/reified"
)

// A preference compares sets under a preference statement, by the definitions of its types.
type preference struct {
	root   *reified.Statement
	basics []*reified.Statement // those that have a cost
	atoms  Set                  // all that the statement looks at
	wins   map[Set]bool         // the true inputs with which the root's definition finds the challenger better
	flips  map[flipStart]map[Set]bool
}

type flipStart struct {
	cp *reified.Statement
	x  Set
}

func newPreference(root *reified.Statement) *preference {
	p := &preference{root: root, wins: map[Set]bool{}, flips: map[flipStart]map[Set]bool{}}
	for _, s := range statementsUnder(root) {
		p.atoms |= atomsOf(s)
		if root.Definition == nil && !slices.Contains(compositeTypes, s.Type) {
			p.basics = append(p.basics, s)
		}
	}
	if definition := root.Definition; definition != nil {
		var inputs Set
		for _, input := range definition.Inputs {
			inputs |= SetOf(input.Atom)
			p.atoms |= SetOf(input.Lit.Atom())
		}
		for _, model := range AnswerSets(definition.Program) {
			if model.Holds(definition.Better) {
				p.wins[model&inputs] = true
			}
		}
	}
	return p
}

var compositeTypes = []reified.StatementType{"pareto", "lexico", "and", "neg"}

// statementsUnder returns the root and all that it names, depth first and each once.
func statementsUnder(root *reified.Statement) (all []*reified.Statement) {
	var visit func(*reified.Statement)
	visit = func(s *reified.Statement) {
		if s == nil || slices.Contains(all, s) {
			return
		}
		all = append(all, s)
		for _, part := range s.Parts {
			visit(part)
		}
		if s.Definition != nil {
			for _, input := range s.Definition.Inputs {
				visit(input.Statement)
			}
		}
	}
	visit(root)
	return all
}

func atomsOf(s *reified.Statement) (atoms Set) {
	for _, element := range s.Elements {
		for _, lit := range element.Lits {
			atoms |= SetOf(lit.Atom())
		}
		for _, lit := range element.Condition {
			atoms |= SetOf(lit.Atom())
		}
	}
	return atoms
}

func (p *preference) better(s *reified.Statement, y, x Set) bool {
	if s.Definition != nil {
		return p.wins[p.trueInputs(s.Definition, y, x)]
	}
	better := func(part *reified.Statement) bool { return p.better(part, y, x) }
	equal := func(part *reified.Statement) bool { return p.equal(part, y, x) }
	switch s.Type {
	case "pareto":
		return every(s.Parts, func(part *reified.Statement) bool { return equal(part) || better(part) }) && slices.ContainsFunc(s.Parts, better)
	case "lexico":
		for i, part := range s.Parts {
			if better(part) && every(s.Parts[:i], equal) {
				return true
			}
		}
		return false
	case "and":
		return every(s.Parts, better)
	case "neg":
		return len(s.Parts) > 0 && p.better(s.Parts[0], x, y)
	case "subset":
		return !equal(s) && len(onlyIn(s, y, x)) == 0
	case "superset":
		return !equal(s) && len(onlyIn(s, x, y)) == 0
	case "aso":
		return !equal(s) && every(s.Elements, func(e reified.Element) bool { return degree(e, y) <= degree(e, x) })
	case "poset":
		gained := onlyIn(s, y, x)
		return len(gained) > 0 && every(onlyIn(s, x, y), func(lost reified.Lit) bool {
			return slices.ContainsFunc(gained, func(gain reified.Lit) bool { return isAbove(s, gain, lost) })
		})
	case "cp":
		return !equal(s) && p.reachedFrom(s, x&atomsOf(s))[y&atomsOf(s)]
	}
	return costUnder(s, y) < costUnder(s, x)
}

func (p *preference) equal(s *reified.Statement, y, x Set) bool {
	switch s.Type {
	case "pareto", "lexico", "and":
		return every(s.Parts, func(part *reified.Statement) bool { return p.equal(part, y, x) })
	case "neg":
		return len(s.Parts) > 0 && p.equal(s.Parts[0], y, x)
	case "subset", "superset", "poset", "cp":
		return (y^x)&atomsOf(s) == 0
	case "aso":
		return every(s.Elements, func(e reified.Element) bool { return degree(e, y) == degree(e, x) })
	}
	return costUnder(s, y) == costUnder(s, x)
}

func (p *preference) trueInputs(definition *reified.Definition, y, x Set) (inputs Set) {
	for _, input := range definition.Inputs {
		if input.Fact == reified.InChallenger && y.Holds(input.Lit) ||
			input.Fact == reified.InHolder && x.Holds(input.Lit) ||
			input.Fact == reified.IsBetter && p.better(input.Statement, y, x) ||
			input.Fact == reified.IsEqual && p.equal(input.Statement, y, x) ||
			input.Fact == reified.IsWorse && p.better(input.Statement, x, y) {
			inputs |= SetOf(input.Atom)
		}
	}
	return inputs
}

func every[T any](items []T, test func(T) bool) bool {
	return !slices.ContainsFunc(items, func(item T) bool { return !test(item) })
}

// membersIf returns the distinct members of the statement that pass the test.
func membersIf(s *reified.Statement, test func(reified.Lit) bool) (members []reified.Lit) {
	for _, element := range s.Elements {
		for _, lit := range element.Lits {
			if test(lit) && !slices.Contains(members, lit) {
				members = append(members, lit)
			}
		}
	}
	return members
}

func onlyIn(s *reified.Statement, in, notIn Set) []reified.Lit {
	return membersIf(s, func(lit reified.Lit) bool { return in.Holds(lit) && !notIn.Holds(lit) })
}

func isAbove(poset *reified.Statement, high, low reified.Lit) bool {
	return slices.ContainsFunc(poset.Elements, func(e reified.Element) bool {
		return len(e.Lits) > 1 && e.Lits[0] == high && (e.Lits[1] == low || isAbove(poset, e.Lits[1], low))
	})
}

func degree(element reified.Element, x Set) int {
	for i, option := range element.Lits {
		if x.Holds(option) && every(element.Condition, x.Holds) {
			return i + 1
		}
	}
	return 1
}

// flippable returns the atoms that an improving flip can change.
func flippable(cp *reified.Statement, x Set) (atoms []reified.Atom) {
	for _, element := range cp.Elements {
		if lit := element.Lits[0]; !x.Holds(lit) && every(element.Condition, x.Holds) && !slices.Contains(atoms, lit.Atom()) {
			atoms = append(atoms, lit.Atom())
		}
	}
	return atoms
}

func (p *preference) reachedFrom(cp *reified.Statement, x Set) map[Set]bool {
	if p.flips[flipStart{cp, x}] == nil {
		reached := map[Set]bool{}
		var walk func(Set)
		walk = func(step Set) {
			if !reached[step] {
				reached[step] = true
				for _, atom := range flippable(cp, step) {
					walk(step ^ SetOf(atom))
				}
			}
		}
		walk(x)
		p.flips[flipStart{cp, x}] = reached
	}
	return p.flips[flipStart{cp, x}]
}

// costUnder returns the number that an answer shows for a basic statement.
func costUnder(s *reified.Statement, x Set) reified.Weight {
	var total reified.Weight
	switch s.Type {
	case "subset":
		return reified.Weight(len(membersIf(s, x.Holds)))
	case "superset", "poset":
		return reified.Weight(len(membersIf(s, (^x).Holds)))
	case "cp":
		return reified.Weight(len(flippable(s, x)))
	case "aso":
		for _, element := range s.Elements {
			total += reified.Weight(degree(element, x) - 1)
		}
		return total
	}
	if len(s.Elements) == 0 {
		return 0
	}
	sums := make([]reified.Weight, len(s.Elements))
	for i, element := range s.Elements {
		for k, lit := range element.Lits {
			if x.Holds(lit) {
				sums[i] += weightOf(reified.Rule{Weights: element.Weights}, k)
			}
		}
		total += sums[i]
	}
	switch s.Type {
	case "less(weight)":
		return total
	case "more(weight)":
		return -total
	case "minmax":
		return slices.Max(sums)
	case "maxmin":
		return -slices.Min(sums)
	}
	panic("no type " + s.Type)
}
