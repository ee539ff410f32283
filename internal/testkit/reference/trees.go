package reference

import (
	"math/rand/v2"
	"slices"

	"github.com/aspex-solver/aspex/internal/dominance"
	"github.com/aspex-solver/aspex/reified"
)

// better and equal follow the definitions of asprin's composites word for word.
func (o Order) better(s *dominance.Statement, y, x Set) bool {
	better := func(part *dominance.Statement) bool { return o.better(part, y, x) }
	unequal := func(part *dominance.Statement) bool { return !o.equal(part, y, x) }
	switch s.Composite {
	case dominance.Pareto:
		return slices.ContainsFunc(s.Parts, better) &&
			!slices.ContainsFunc(s.Parts, func(part *dominance.Statement) bool { return !better(part) && unequal(part) })
	case dominance.Lexico:
		for i, part := range s.Parts {
			if better(part) && !slices.ContainsFunc(s.Parts[:i], unequal) {
				return true
			}
		}
		return false
	}
	return atLeastAsGood(o.Criteria[s.Criterion], y, x) && !atLeastAsGood(o.Criteria[s.Criterion], x, y)
}

func (o Order) equal(s *dominance.Statement, y, x Set) bool {
	if s.Composite != "" {
		return !slices.ContainsFunc(s.Parts, func(part *dominance.Statement) bool { return !o.equal(part, y, x) })
	}
	return atLeastAsGood(o.Criteria[s.Criterion], y, x) && atLeastAsGood(o.Criteria[s.Criterion], x, y)
}

// Tree returns the order's statement, or else that of its levels.
func (o Order) Tree() *dominance.Statement {
	if o.Statement != nil {
		return o.Statement
	}
	var levels []reified.Level
	for _, criterion := range o.Criteria {
		levels = append(levels, criterion.Level)
	}
	return dominance.ByLevels(levels, o.Pareto)
}

// RandomTree nests all of so many criteria in any way. Some parts are shared, and some composites are empty.
func RandomTree(random *rand.Rand, criteria int) *dominance.Statement {
	var loose, all []*dominance.Statement
	for _, criterion := range random.Perm(criteria) {
		loose = append(loose, &dominance.Statement{Criterion: criterion})
	}
	for all = slices.Clone(loose); len(loose) != 1 || random.IntN(3) == 0; {
		taken := min(len(loose), []int{2, 2, 2, 2, 3, 3, 1, 0}[random.IntN(8)])
		composite := &dominance.Statement{
			Composite: []dominance.Composite{dominance.Pareto, dominance.Lexico}[random.IntN(2)],
			Parts:     slices.Clone(loose[:taken]),
		}
		if len(all) > 0 && random.IntN(4) == 0 {
			composite.Parts = slices.Insert(composite.Parts, random.IntN(taken+1), all[random.IntN(len(all))])
		}
		loose, all = slices.Insert(loose[taken:], random.IntN(len(loose)-taken+1), composite), append(all, composite)
	}
	return loose[0]
}
