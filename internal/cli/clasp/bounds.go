package clasp

import (
	"slices"
	"strconv"

	"github.com/aspex-solver/aspex/reified"
)

// levelsOf returns the levels of the terms, greater ones first.
func levelsOf(terms []reified.Term) []reified.Level {
	levels := make([]reified.Level, len(terms))
	for i, term := range terms {
		levels[i] = term.Level
	}
	slices.Sort(levels)
	levels = slices.Compact(levels)
	slices.Reverse(levels)
	return levels
}

// keepWithinBounds adds constraints against the answer sets that cost more than the bounds.
func (p *plan) keepWithinBounds(program *reified.Program, terms []reified.Term) {
	if len(p.bounds) == 0 {
		p.warn("opt-mode=enum: No bound given, optimize statement ignored.")
	}
	levels := levelsOf(terms)
	var tied []reified.Lit // every level so far has reached its bound
	for place, bound := range p.bounds[:min(len(p.bounds), len(levels))] {
		sum := reified.Rule{}
		for _, term := range terms {
			if term.Level == levels[place] {
				sum.Body, sum.Weights = append(sum.Body, term.Lit), append(sum.Weights, term.Weight)
			}
		}
		reaches := func(least reified.Weight) reified.Lit {
			sum.Head, sum.Bound = []reified.Atom{program.NewAtom()}, least
			program.AddRule(sum)
			return sum.Head[0].Pos()
		}
		program.AddRule(reified.Rule{Body: append(tied, reaches(bound+1))})
		tied = append(tied, reaches(bound))
	}
	if !p.wantsConsequences() {
		p.meter = newMeter(program, terms, levels)
	}
}

// A meter reads costs off an answer. It shows the literal of each term under a name of its own.
type meter struct {
	levels  int
	charges map[string]charge
}

type charge struct {
	place  int
	weight reified.Weight
}

func newMeter(program *reified.Program, terms []reified.Term, levels []reified.Level) *meter {
	m, places := &meter{len(levels), map[string]charge{}}, map[reified.Level]int{}
	for place, level := range levels {
		places[level] = place
	}
	for i, term := range terms {
		name := "_aspex_cost(" + strconv.Itoa(i) + ")"
		m.charges[name] = charge{places[term.Level], term.Weight}
		program.AddSymbol(reified.Symbol{Name: name, Lit: term.Lit})
	}
	return m
}

// read takes the meter's names out of the atoms.
func (m *meter) read(atoms []string) (rest []string, costs []reified.Weight) {
	costs = make([]reified.Weight, m.levels)
	return slices.DeleteFunc(atoms, func(name string) bool {
		c, charged := m.charges[name]
		costs[c.place] += c.weight
		return charged
	}), costs
}
