package solve

import (
	"cmp"
	"maps"
	"slices"

	"github.com/aspex-solver/aspex/order"
	"github.com/aspex-solver/aspex/reified"
)

// levelSums returns a sum for each level of minimize terms, greater levels first.
func levelSums(program *reified.Program) (sums []order.Criterion) {
	byLevel := map[reified.Level][]reified.Term{}
	for _, term := range program.Terms() {
		byLevel[term.Level] = append(byLevel[term.Level], term)
	}
	for _, level := range slices.SortedFunc(maps.Keys(byLevel), func(a, b reified.Level) int { return cmp.Compare(b, a) }) {
		sums = append(sums, order.Criterion{Level: level, Kind: order.Sum, Terms: byLevel[level]})
	}
	return sums
}

// MeasureLevels makes the answers report the sum of each level, after the costs of their criteria.
// No preference statement may be in force.
func (in *Input) MeasureLevels() {
	sums := levelSums(in.Program)
	in.Criteria, in.Measured = slices.Concat(in.Criteria, sums), len(sums)
}

// keepWithin replaces the program by one that lacks the answer sets whose level sums exceed the ceiling
// lexicographically. No preference statement may be in force.
func (in *Input) keepWithin() {
	program, sums := in.Program.Clone(), levelSums(in.Program)
	var tied []reified.Lit // every level so far has reached its bound
	for place, bound := range in.Ceiling[:min(len(in.Ceiling), len(sums))] {
		var sum reified.Rule
		var least, most reified.Weight
		for _, term := range sums[place].Terms {
			sum.Body, sum.Weights = append(sum.Body, term.Lit), append(sum.Weights, term.Weight)
			least, most = least+min(term.Weight, 0), most+max(term.Weight, 0)
		}
		reaches := func(total reified.Weight) reified.Lit {
			sum.Head, sum.Bound = []reified.Atom{program.NewAtom()}, total
			program.AddRule(sum)
			return sum.Head[0].Pos()
		}
		bound = min(max(bound, least-1), most+1) // any bound beyond these says the same, and could overflow
		program.AddRule(reified.Rule{Body: append(tied, reaches(bound+1))})
		tied = append(tied, reaches(bound))
	}
	in.Given, in.Program = program, program
}
