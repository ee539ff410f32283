package preference

import (
	"slices"
	"strings"

	"github.com/aspex-solver/aspex/reified"
)

// A builder makes the statements of the library's types.
type builder struct {
	circuit
	built map[*statement]*reified.Statement
}

func newBuilder(program *reified.Program) *builder {
	return &builder{circuit{program, map[term]reified.Lit{}, map[reified.Lit]bool{}}, map[*statement]*reified.Statement{}}
}

// build passes over entries that do not fit the type, which are there only if the checks are off.
func (b *builder) build(s *statement) *reified.Statement {
	if built, ok := b.built[s]; ok {
		return built
	}
	built := &reified.Statement{Name: string(s.name), Origin: s.origin(), Type: reified.StatementType(strings.Replace(string(s.kind), "cardinality", "weight", 1))}
	b.built[s] = built
	switch s.kind {
	case "subset", "superset", "less(cardinality)", "more(cardinality)":
		if lits := b.each(s.formulas()); len(lits) > 0 {
			built.Elements = []reified.Element{{Lits: lits}}
		}
	case "less(weight)", "more(weight)":
		_, built.Elements = b.sums(s, 0, func(term) term { return emptyTuple })
	case "minmax", "maxmin":
		_, built.Elements = b.sums(s, 1, func(tuple term) term { return tuple.get(0) })
	case "clingo_minimize":
		built.Type = "lexico"
		levels, sums := b.sums(s, 0, func(tuple term) term { return tuple.get(1) })
		for i, level := range slices.Backward(levels) {
			built.Parts = append(built.Parts, &reified.Statement{Name: built.Name + "@" + string(level), Type: "less(weight)", Elements: sums[i : i+1]})
		}
	case "aso":
		built.Elements = b.options(s)
	case "poset":
		built.Elements = b.pairs(s)
	case "cp":
		for _, e := range s.elements {
			for _, lit := range b.each(e.at(1)) {
				built.Elements = append(built.Elements, reified.Element{Lits: []reified.Lit{lit}, Condition: b.each(e.at(0))})
			}
		}
	default:
		for _, part := range s.orderedParts() {
			built.Parts = append(built.Parts, b.build(part))
		}
	}
	return built
}

// orderedParts returns the parts of a composite; under lexico, that of the greatest weight is first.
func (s *statement) orderedParts() []*statement {
	if s.kind != "lexico" {
		return s.parts
	}
	// A part that comes again at a lesser weight is equal by then, and decides nothing.
	weights := map[term]term{}
	for _, one := range s.entries {
		if old, ok := weights[one.part]; !ok || compare(one.tuple, old) > 0 {
			weights[one.part] = one.tuple
		}
	}
	return slices.SortedStableFunc(slices.Values(s.parts), func(a, b *statement) int { return compare(weights[b.name], weights[a.name]) })
}

// sums returns the groups in rising order, and for each a sum with one term for each different tuple.
func (b *builder) sums(s *statement, weightAt int, groupOf func(tuple term) term) ([]term, []reified.Element) {
	var tuples, groups []term
	formulas := map[term][]term{}
	for _, one := range s.entries {
		if one.formula != "" {
			tuples, formulas[one.tuple] = append(tuples, one.tuple), append(formulas[one.tuple], one.formula)
		}
	}
	sums := map[term]reified.Element{}
	for _, tuple := range distinct(tuples) {
		group := groupOf(tuple)
		sum, ok := sums[group]
		if !ok {
			groups = append(groups, group)
		}
		sum.Lits = append(sum.Lits, b.some(distinct(formulas[tuple])))
		sum.Weights = append(sum.Weights, reified.Weight(tuple.get(weightAt).integer()))
		sums[group] = sum
	}
	slices.SortFunc(groups, compare)
	var elements []reified.Element
	for _, group := range groups {
		elements = append(elements, sums[group])
	}
	return groups, elements
}

// options returns the elements of aso.
func (b *builder) options(s *statement) []reified.Element {
	var elements []reified.Element
	for _, e := range s.elements {
		last := 0
		for _, one := range e.entries {
			last = max(last, one.position)
		}
		rule := reified.Element{Condition: b.each(e.at(0))}
		for position := 1; position <= last; position++ {
			rule.Lits = append(rule.Lits, b.some(e.at(position)))
		}
		if last > 0 {
			elements = append(elements, rule)
		}
	}
	return elements
}

// pairs returns the elements of poset.
func (b *builder) pairs(s *statement) []reified.Element {
	var elements []reified.Element
	members, taken := map[term]reified.Lit{}, map[reified.Lit]bool{}
	for _, formula := range s.formulas() {
		lit := b.lit(formula)
		if taken[lit] { // as by a, if this is "not not a"
			lit = b.all(lit)
		}
		members[formula], taken[lit] = lit, true
		elements = append(elements, reified.Element{Lits: []reified.Lit{lit}})
	}
	for _, e := range s.elements {
		for _, upper := range e.at(1) {
			for _, lower := range e.at(2) {
				elements = append(elements, reified.Element{Lits: []reified.Lit{members[upper], members[lower]}})
			}
		}
	}
	return elements
}
