package order

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/aspex-solver/aspex/reified"
)

// A label names a group.
type label struct {
	level  reified.Level
	weight reified.Weight
}

func (l label) String() string { return fmt.Sprintf("level %d, weight %d", l.level, l.weight) }

// A weightedCriterion names the one criterion that the groups of a level form under a weighted kind.
type weightedCriterion struct {
	level reified.Level
	kind  Kind
}

// A group is the terms that share a label.
type group struct {
	label
	terms []reified.Term
}

// New returns the order on the answer sets of a program, which must not change afterwards.
//
// A group takes its kinds from the program's directives if any names it, else from spec.Levels,
// else from spec.Default, else it is compared by [Card]. Where the spec chooses Card or [Incl]
// for a negative weight, the group's literals are complemented, as #maximize means them.
//
// A program's preference statement takes the place of all that, unless spec.Default is [None].
func New(program *reified.Program, spec Spec) (*Order, error) {
	if err := cmp.Or(program.Err(), spec.validate()); err != nil {
		return nil, err
	}
	o := &Order{program: program, inputs: inputsOf(program), pareto: spec.Pareto, optimized: program.Optimized()}
	if o.optimized != nil && spec.Default != None {
		return o.followStatement(spec)
	}
	byDirective := map[label][]Kind{}
	for _, d := range program.Directives() {
		if l := (label{d.Level, d.Weight}); !slices.Contains(byDirective[l], d.Kind) {
			byDirective[l] = append(byDirective[l], d.Kind)
		}
	}
	groups := groupsOf(program)
	var minimizedNegatives, unchosen []label
	sums := map[weightedCriterion]int{} // their places among the criteria
	for _, g := range groups {
		kinds, maximize := byDirective[g.label], false
		if chosen := cmp.Or(spec.Levels[g.level], spec.Default); kinds == nil {
			kinds, maximize = []Kind{cmp.Or(chosen, Card)}, chosen != "" && g.weight < 0
			if chosen == "" {
				unchosen = append(unchosen, g.label)
			}
		}
		if g.weight < 0 && !maximize && slices.ContainsFunc(kinds, isDirected) {
			minimizedNegatives = append(minimizedNegatives, g.label)
		}
		for _, kind := range kinds {
			o.add(g, kind, maximize, sums)
		}
	}
	o.warnOfUnusedChoices(groups, spec)
	o.warnOfNegativeWeights(minimizedNegatives)
	o.warnOfWeightsAsLabels(unchosen)
	o.dealPreferences()
	return o, nil
}

func (s Spec) validate() error {
	for _, kind := range append(slices.Sorted(maps.Values(s.Levels)), s.Default) {
		if _, known := criterionTypes[kind]; !known && kind != "" && kind != None {
			return fmt.Errorf("unknown kind of order %q: %w", kind, expectedKinds())
		}
	}
	return nil
}

// expectedKinds lists the kinds. The command shows this part of the error alone.
func expectedKinds() error {
	var names []string
	for kind := range criterionTypes {
		names = append(names, string(kind))
	}
	slices.Sort(names)
	return fmt.Errorf("expected %s or none", strings.Join(names, ", "))
}

func isDirected(kind Kind) bool { return criterionTypes[kind].directed }

// groupsOf returns the groups, greater levels first, then by weight.
func groupsOf(program *reified.Program) (groups []group) {
	compare := func(a, b reified.Term) int {
		return cmp.Or(cmp.Compare(b.Level, a.Level), cmp.Compare(a.Weight, b.Weight))
	}
	terms := program.Terms()
	if !slices.IsSortedFunc(terms, compare) {
		terms = slices.Clone(terms)
		slices.SortFunc(terms, func(a, b reified.Term) int { return cmp.Or(compare(a, b), cmp.Compare(a.Lit, b.Lit)) })
	}
	for len(terms) > 0 {
		size := 1
		for size < len(terms) && compare(terms[0], terms[size]) == 0 {
			size++
		}
		groups, terms = append(groups, group{label{terms[0].Level, terms[0].Weight}, terms[:size]}), terms[size:]
	}
	return groups
}

func (o *Order) add(g group, kind Kind, maximize bool, sums map[weightedCriterion]int) {
	switch {
	case kind == None:
	case criterionTypes[kind].weighted:
		key := weightedCriterion{g.level, kind}
		place, exists := sums[key]
		if !exists {
			place, sums[key] = len(o.criteria), len(o.criteria)
			o.criteria = append(o.criteria, Criterion{Level: g.level, Kind: kind})
		}
		o.criteria[place].Terms = append(o.criteria[place].Terms, g.terms...)
	default:
		terms := slices.Clone(g.terms)
		for i := range terms {
			if terms[i].Weight = 1; maximize && isDirected(kind) {
				terms[i].Lit = terms[i].Lit.Not()
			}
		}
		o.criteria = append(o.criteria, Criterion{Level: g.level, Weight: g.weight, Kind: kind, Terms: terms})
	}
}
