package order

import (
	"slices"

	"github.com/aspex-solver/aspex/internal/dominance"
	"github.com/aspex-solver/aspex/internal/sat"
	"github.com/aspex-solver/aspex/internal/sat/formula"
)

// deciding returns the parts that can tell some models apart.
func deciding(parts []*dominance.Node) []*dominance.Node {
	return slices.DeleteFunc(parts, func(part *dominance.Node) bool { return part.Indifferent })
}

// inherited returns the properties that a Pareto or lexicographic combination has if all its parts do.
// It also reports whether all parts have steps.
func inherited(parts []*dominance.Node) (p dominance.Properties, descends bool) {
	p = dominance.Properties{
		Indifferent: len(parts) == 0, Transitive: true, EqualIsTie: true, Local: true, StepsDecide: true, Monotone: true, Additive: true,
		Separation: dominance.Distributive,
	}
	descends = true
	for _, part := range parts {
		p.Transitive = p.Transitive && part.Transitive
		p.EqualIsTie = p.EqualIsTie && part.EqualIsTie
		p.Local = p.Local && part.Local
		p.Costly = p.Costly || part.Costly
		p.StepsDecide = p.StepsDecide && part.StepsDecide
		p.Monotone = p.Monotone && part.Monotone
		p.Depth = max(p.Depth, part.Depth+1)
		p.Additive = p.Additive && part.Additive
		p.Separation = min(p.Separation, part.Separation)
		descends = descends && len(part.Steps) > 0
	}
	return p, descends
}

// withoutRepeats drops the sums and sets that an earlier step has settled. Shared parts bring them in,
// and would double the steps at each level of nesting.
func withoutRepeats(steps []dominance.Step) (distinct []dominance.Step) {
	seenSums, seenSets := map[*sat.Objective]bool{}, map[*sat.Lit]bool{}
	for _, step := range steps {
		var rest dominance.Step
		for _, sum := range step.Sums {
			if !seenSums[sum] {
				seenSums[sum], rest.Sums = true, append(rest.Sums, sum)
			}
		}
		for _, set := range step.Sets {
			if !seenSets[&set[0]] {
				seenSets[&set[0]], rest.Sets = true, append(rest.Sets, set)
			}
		}
		if rest.Sums != nil || rest.Sets != nil {
			distinct = append(distinct, rest)
		}
	}
	return distinct
}

// someStrict holds if some part is not equal. Where all that are asked are weak, that makes the whole strict.
func someStrict(parts []*dominance.Node, c *dominance.Comparison, d dominance.Direction) formula.Formula {
	ways := make([]formula.Formula, len(parts))
	for i, part := range parts {
		ways[i] = c.Strict(part, d)
	}
	return formula.Or(ways...)
}
