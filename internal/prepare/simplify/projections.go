package simplify

import (
	"cmp"
	"slices"
)

// A rule such as "start(T,S) :- at(T,M,S)" projects a choice on one of its arguments. The derived atoms are a scale of their own,
// since different values of the choice derive them. No constraint says so.

// A projection is a literal, and the positions of the values that imply it.
type projection struct {
	derived lit
	sources []position
}

// A choice is projected on maxArguments at most.
const maxArguments = 3

// projectionsOf returns the scales that a choice is projected on. A value that derives nothing on a scale stands for itself.
func (s *simplifier) projectionsOf(choice *scale, isValue func(lit) bool) (scales []*scale) {
	mayBeDerived := func(l lit) bool { return !isValue(l.Not()) && !isValue(l) && s.clauses.count(l.Not()) >= leastWidth }
	if !slices.ContainsFunc(slices.Collect(s.implied(choice.values[choice.size()/2])), mayBeDerived) {
		return nil
	}
	var arguments [maxArguments][]lit // by position: what it derives, or the value itself
	for _, p := range s.consequencesOf(choice, mayBeDerived) {
		if len(p.sources) < 2 || len(p.sources)*leastValues > 2*len(choice.values) || !s.needsSource(choice, p) {
			continue
		}
		for i := range arguments {
			if arguments[i] == nil {
				arguments[i] = slices.Clone(choice.values)
			}
			if derived := arguments[i]; !slices.ContainsFunc(p.sources, func(at position) bool { return derived[at] != choice.values[at] }) {
				for _, at := range p.sources {
					derived[at] = p.derived
				}
				s.roles[p.derived.Var()] |= bound // its negation must not go on another scale
				break
			}
		}
	}
	for _, derived := range arguments {
		var values []lit
		for _, l := range derived {
			if !s.marked[l] {
				s.marked[l], values = true, append(values, l)
			}
		}
		if s.unmark(values); len(values) >= leastValues && 3*len(values) <= 2*len(derived) {
			scales = append(scales, newScale(values, choice.exact))
		}
	}
	return scales
}

// consequencesOf returns the accepted literals that values of a choice imply, in the order of their variables.
func (s *simplifier) consequencesOf(choice *scale, accept func(lit) bool) (all []projection) {
	placeOf := map[lit]int{}
	for at, value := range choice.values {
		for l := range s.implied(value) {
			if !accept(l) {
				continue
			}
			place, known := placeOf[l]
			if s.effort += 4; !known {
				place, placeOf[l], all = len(all), len(all), append(all, projection{derived: l})
			}
			all[place].sources = append(all[place].sources, position(at))
		}
	}
	slices.SortFunc(all, func(a, b projection) int { return cmp.Compare(a.derived, b.derived) })
	return all
}

// needsSource reports whether the literal is false without a source, or can be made so in every model.
func (s *simplifier) needsSource(choice *scale, p projection) bool {
	if s.roles[p.derived.Var()] == 0 && s.clauses.count(p.derived) == len(p.sources) {
		return true
	}
	isForeign := func(l lit) bool {
		at, isValue := choice.positions[l]
		return l != p.derived.Not() && (!isValue || !slices.Contains(p.sources, at))
	}
	return slices.ContainsFunc(s.clauses.of(p.derived.Not()), func(ref clauseRef) bool {
		s.effort++
		clause := s.clauses.arena.At(ref)
		return len(clause) == len(p.sources)+1 && !slices.ContainsFunc(clause, isForeign)
	})
}
