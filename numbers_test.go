package aspex_test

import (
	"maps"
	"slices"
	"strconv"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/aspex-solver/aspex"
	"github.com/aspex-solver/aspex/internal/testkit/expect"
	"github.com/aspex-solver/aspex/internal/testkit/reference"
	"github.com/aspex-solver/aspex/internal/testkit/seeded"
	"github.com/aspex-solver/aspex/order"
	"github.com/aspex-solver/aspex/reified"
)

// A pricing is a program of free choices whose aggregates have prices. It is written as a grounder would, with an atom for each value.
type pricing struct {
	t       *rapid.T
	program *reified.Program
	choices []reading
}

// A reading is a literal, with its value by the set of the true choices.
type reading struct {
	lit   reified.Lit
	holds func(chosen int) bool
}

const pricedChoices = 6

// newPricing names each choice by its bit.
func newPricing(t *rapid.T) *pricing {
	p := &pricing{t: t, program: new(reified.Program)}
	for i := range pricedChoices {
		atom := p.program.Atom(strconv.Itoa(1 << i))
		p.program.AddRule(reified.Rule{Choice: true, Head: []reified.Atom{atom}})
		p.choices = append(p.choices, reading{atom.Pos(), func(chosen int) bool { return chosen>>i&1 == 1 }})
	}
	return p
}

func chosenIn(answer aspex.Answer) (chosen int) {
	for _, term := range answer.Terms() {
		chosen |= int(term.Number)
	}
	return chosen
}

func hasRestated(monitor *aspex.Monitor) bool {
	return slices.ContainsFunc(monitor.Techniques(), func(row aspex.Technique) bool { return row.Name == "numbers" && row.Ticks > 0 })
}

func (p *pricing) define(rule reified.Rule) reified.Lit {
	rule.Head = []reified.Atom{p.program.NewAtom()}
	p.program.AddRule(rule)
	return rule.Head[0].Pos()
}

func (p *pricing) literal(place int) reading {
	if c := p.choices[place]; reference.OneIn(p.t, 4) {
		return reading{c.lit.Not(), func(chosen int) bool { return !c.holds(chosen) }}
	}
	return p.choices[place]
}

// number adds an aggregate, and returns a reading for each value that it can have.
func (p *pricing) number(members []reading, weights []reified.Weight) map[reified.Weight]reading {
	sum, values := reified.Rule{Weights: weights}, map[reified.Weight]bool{0: true}
	for i, member := range members {
		sum.Body = append(sum.Body, member.lit)
		for _, value := range slices.Collect(maps.Keys(values)) {
			values[value+weights[i]] = true
		}
	}
	atLeast := func(bound reified.Weight) reified.Lit {
		sum.Bound = bound
		return p.define(sum)
	}
	readings := map[reified.Weight]reading{}
	for _, value := range slices.Sorted(maps.Keys(values)) {
		readings[value] = reading{p.define(reified.Rule{Body: []reified.Lit{atLeast(value), atLeast(value + 1).Not()}}), func(chosen int) bool {
			left := value
			for i, member := range members {
				if member.holds(chosen) {
					left -= weights[i]
				}
			}
			return left == 0
		}}
	}
	return readings
}

// drawNumber sometimes adds up the values of another number.
func (p *pricing) drawNumber(nested bool) map[reified.Weight]reading {
	var members []reading
	var weights []reified.Weight
	heaviest := reference.OneOf(p.t, 1, 3, 9)
	for place := range reference.Between(p.t, 3, len(p.choices)-1) {
		members, weights = append(members, p.literal(place)), append(weights, reified.Weight(reference.Between(p.t, 1, heaviest)))
	}
	inner := p.number(members, weights)
	if !nested {
		return inner
	}
	members, weights = []reading{p.literal(len(p.choices) - 1)}, []reified.Weight{2}
	for _, value := range slices.Sorted(maps.Keys(inner))[1:] {
		members, weights = append(members, inner[value]), append(weights, value)
	}
	return p.number(members[:min(len(members), 7)], weights[:min(len(members), 7)])
}

// addPrices gives a number's values prices of a usual form, and returns what they cost by the set of the true choices.
func (p *pricing) addPrices() func(chosen int) reified.Weight {
	t, readings := p.t, p.drawNumber(reference.OneIn(p.t, 4))
	slope, target, last := reified.Weight(reference.Between(t, -2, 3)), reified.Weight(reference.Between(t, 0, 6)), reified.Weight(reference.OneOf(t, 3, 7, 1000, 1000))
	price := reference.OneOf(t,
		func(v reified.Weight) reified.Weight { return slope*v + target },
		func(v reified.Weight) reified.Weight { return max(v-target, target-v) },
		func(v reified.Weight) reified.Weight { return max(v-target, 0) * slope },
		func(v reified.Weight) reified.Weight { return (v*v + target) % 5 })
	var conditions []reading
	if reference.OneIn(t, 3) {
		conditions = append(conditions, p.literal(reference.Between(t, 0, len(p.choices)-1)))
	}
	paying := map[reified.Weight]reified.Atom{} // values of one price share their atom
	for _, value := range slices.Sorted(maps.Keys(readings)) {
		if value > last {
			delete(readings, value)
			continue
		}
		if paying[price(value)] == 0 {
			paying[price(value)] = p.program.NewAtom()
			p.program.AddTerm(reified.Term{Weight: price(value), Lit: paying[price(value)].Pos()})
		}
		rule := reified.Rule{Head: []reified.Atom{paying[price(value)]}, Body: []reified.Lit{readings[value].lit}}
		for _, condition := range conditions {
			rule.Body = append(rule.Body, condition.lit)
		}
		p.program.AddRule(rule)
	}
	return func(chosen int) reified.Weight {
		for value, r := range readings {
			if r.holds(chosen) && (conditions == nil || conditions[0].holds(chosen)) {
				return price(value)
			}
		}
		return 0
	}
}

// The ranks give every answer set with its cost, and the optima go through the steps that a single answer allows.
func TestPricesOfAggregatesAreRestatedExactly(t *testing.T) {
	restated := 0
	seeded.Check(t, 300, func(t *rapid.T) {
		p := newPricing(t)
		first, second := p.addPrices(), p.addPrices()
		costOf := func(answer aspex.Answer) []reified.Weight {
			return []reified.Weight{first(chosenIn(answer)) + second(chosenIn(answer))}
		}
		sum, err := order.New(p.program, order.Spec{Default: order.Sum})
		require.NoError(t, err)
		var all []aspex.Answer
		options := aspex.Options{Order: sum, Monitor: new(aspex.Monitor)}
		for answer, err := range aspex.Ranked(t.Context(), p.program, options, 0) {
			require.NoError(t, err)
			require.Equal(t, costOf(answer.Answer), answer.Costs)
			all = append(all, answer.Answer)
		}
		require.Len(t, all, 1<<pricedChoices)
		options.Limit = 1
		best := expect.SolveAll(t, p.program, options)[0]
		require.Equal(t, all[0].Costs, best.Costs)
		require.Equal(t, costOf(best), best.Costs)
		if hasRestated(options.Monitor) {
			restated++
		}
	})
	require.Greater(t, restated, 150)
}

// addCases adds a rule for each of some values of a number, which may be compared with another. It returns whether any body holds.
// The head of each rule may depend on the value.
func (p *pricing) addCases(headOf func(reified.Weight) []reified.Atom) func(chosen int) bool {
	t, readings := p.t, p.drawNumber(reference.OneIn(p.t, 4))
	target := reified.Weight(reference.Between(t, 1, 9))
	accepts := reference.OneOf(t,
		func(v reified.Weight) bool { return v > target },
		func(v reified.Weight) bool { return v <= target },
		func(v reified.Weight) bool { return v > target && v < 2*target+4 },
		func(v reified.Weight) bool { return v != target },
		func(v reified.Weight) bool { return v%7 > 0 })
	others := map[reified.Weight][]reading{0: nil}
	switch reference.Between(t, 0, 3) {
	case 0:
		others[0] = []reading{p.literal(0), p.literal(5)}[:reference.Between(t, 1, 2)]
	case 1:
		clear(others)
		for value, r := range p.drawNumber(false) {
			others[value] = []reading{r}
		}
	}
	var bodies [][]reading
	for _, value := range slices.Sorted(maps.Keys(readings)) {
		for _, other := range slices.Sorted(maps.Keys(others)) {
			if value < other || !accepts(value-other) {
				continue
			}
			rule, body := reified.Rule{Head: headOf(value)}, append(slices.Clone(others[other]), readings[value])
			for _, r := range body {
				rule.Body = append(rule.Body, r.lit)
			}
			p.program.AddRule(rule)
			bodies = append(bodies, body)
		}
	}
	return func(chosen int) bool { return someHolds(bodies, chosen) }
}

func someHolds(bodies [][]reading, chosen int) bool {
	fails := func(r reading) bool { return !r.holds(chosen) }
	return slices.ContainsFunc(bodies, func(body []reading) bool { return !slices.ContainsFunc(body, fails) })
}

// An atom has the cases of two numbers, and must hold, must fail, or must equal a choice. Further cases are constraints.
func TestValuesOfAggregatesAreJoinedExactly(t *testing.T) {
	joined := 0
	seeded.Check(t, 300, func(t *rapid.T) {
		p := newPricing(t)
		atom, guard := p.program.NewAtom(), p.literal(reference.Between(t, 0, pricedChoices-1))
		heads, nested := map[reified.Weight][]reified.Atom{}, reference.OneIn(t, 2)
		headOf := func(value reified.Weight) []reified.Atom {
			if !nested {
				return []reified.Atom{atom}
			}
			if heads[value] == nil { // #max has an atom for each value
				heads[value] = []reified.Atom{p.program.NewAtom()}
				p.program.AddRule(reified.Rule{Head: []reified.Atom{atom}, Body: []reified.Lit{heads[value][0].Pos()}})
			}
			return heads[value]
		}
		first, second, forbidden := p.addCases(headOf), p.addCases(headOf), p.addCases(func(reified.Weight) []reified.Atom { return nil })
		demanded, refused := reference.OneIn(t, 2), reference.OneIn(t, 2)
		if demanded {
			p.program.AddRule(reified.Rule{Body: []reified.Lit{guard.lit, atom.Neg()}})
		}
		if refused {
			p.program.AddRule(reified.Rule{Body: []reified.Lit{guard.lit.Not(), atom.Pos()}})
		}
		var expected, found []int
		for chosen := range 1 << pricedChoices {
			holds, guarded := first(chosen) || second(chosen), guard.holds(chosen)
			if broken := forbidden(chosen) || demanded && guarded && !holds || refused && !guarded && holds; !broken {
				expected = append(expected, chosen)
			}
		}
		options := aspex.Options{Monitor: new(aspex.Monitor)}
		for _, answer := range expect.SolveAll(t, p.program, options) {
			found = append(found, chosenIn(answer))
		}
		require.ElementsMatch(t, expected, found)
		if hasRestated(options.Monitor) {
			joined++
		}
	})
	require.Greater(t, joined, 150)
}
