package reference

import (
	"pgregory.net/rapid"

	"github.com/aspex-solver/aspex/order"
	"github.com/aspex-solver/aspex/reified"
)

// Linear draws knapsack, covering, packing and partitioning problems with up to four sums.
func Linear() *rapid.Generator[Problem] {
	return rapid.Custom(func(t *rapid.T) Problem {
		program := new(reified.Program)
		items := newPool(program, Between(t, 4, 10))
		program.AddRule(reified.Rule{Choice: true, Head: items})
		// Costs pull against the constraints: profits against capacities, prices against demands.
		var sign reified.Weight
		switch Between(t, 0, 5) {
		case 0, 1:
			sign = items.addKnapsacks(t, program)
		case 2:
			sign = items.addRows(t, program, 1, atLeastOne)
		case 3:
			sign = items.addRows(t, program, -1, atMostOne)
		case 4:
			sign = items.addRows(t, program, 1, atLeastOne, atMostOne)
		default:
			items.addRows(t, program, 1, OneOf(t, atLeastOne, atMostOne))
			sign = items.addKnapsacks(t, program)
		}
		for level := range reified.Level(OneOf(t, 2, 2, 3, 4, 1)) {
			items.addCosts(t, program, level, sign*OneOf[reified.Weight](t, 1, 1, 1, 1, 1, -1))
		}
		items.addNames(t, program)
		return Problem{program, order.Spec{Default: order.Sum, Pareto: !OneIn(t, 4)}}
	})
}

// addKnapsacks adds capacities or demands, and returns the sign of the costs that oppose them.
func (p pool) addKnapsacks(t *rapid.T, program *reified.Program) (sign reified.Weight) {
	demand := OneIn(t, 3)
	for range OneOf(t, 1, 1, 2, 3) {
		var load reified.Rule
		for i, size := range p.amounts(t) {
			load.Body, load.Weights = append(load.Body, p[i].Pos()), append(load.Weights, size)
			load.Bound += size
		}
		load.Bound = load.Bound/reified.Weight(Between(t, 2, 3)) + 1
		if !demand && OneIn(t, 2) {
			program.AddRule(load)
			continue
		}
		// Grounders name the sum with an atom of its own.
		reached := program.NewAtom()
		load.Head = []reified.Atom{reached}
		program.AddRule(load)
		if demand {
			program.AddRule(atLeastOne(load.Head))
		} else {
			program.AddRule(reified.Rule{Body: []reified.Lit{reached.Pos()}})
		}
	}
	if demand {
		return 1
	}
	return -1
}

// addRows puts the constraints on a few random subsets, and returns the sign that it is given.
func (p pool) addRows(t *rapid.T, program *reified.Program, sign reified.Weight, constraints ...func([]reified.Atom) reified.Rule) reified.Weight {
	for _, row := range several(t, len(p)/len(constraints), func(t *rapid.T) []reified.Atom { return p.distinct(t, Between(t, 2, 4)) }) {
		for _, constraint := range constraints {
			program.AddRule(constraint(row))
		}
	}
	return sign
}

func (p pool) addCosts(t *rapid.T, program *reified.Program, level reified.Level, sign reified.Weight) {
	complemented := OneIn(t, 3)
	for i, amount := range p.amounts(t) {
		term := reified.Term{Level: level, Weight: sign * amount, Lit: p[i].Pos()}
		if complemented {
			term.Weight, term.Lit = -term.Weight, term.Lit.Not()
		}
		program.AddTerm(term)
	}
}

// amounts draws a number for each atom. Great ones differ in their last digits, where floating point is blind.
func (p pool) amounts(t *rapid.T) []reified.Weight {
	most, scale := OneOf(t, 3, 9, 30, 100), OneOf[reified.Weight](t, 1, 1, 1, 1, 1, 1, 1_000_003, 1<<48)
	amounts := make([]reified.Weight, len(p))
	for i := range amounts {
		amounts[i] = scale*reified.Weight(Between(t, 0, most)) + reified.Weight(Between(t, 0, 1))
	}
	return amounts
}
