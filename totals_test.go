package aspex_test

import (
	"maps"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/aspex-solver/aspex"
	"github.com/aspex-solver/aspex/internal/prepare/completion"
	"github.com/aspex-solver/aspex/internal/testkit/expect"
	"github.com/aspex-solver/aspex/internal/testkit/reference"
	"github.com/aspex-solver/aspex/internal/testkit/seeded"
	"github.com/aspex-solver/aspex/order"
	"github.com/aspex-solver/aspex/reified"
)

// drawTotal adds a rule for each pair of values of a number and a new one, as in "stock(2,S+P) :- stock(1,S), made(2,P)".
// Some tables are no totals, have a condition, leave out the low results, or lack a single pair.
func (p *pricing) drawTotal(earlier map[reified.Weight]reading) map[reified.Weight]reading {
	t, added := p.t, p.drawNumber(false)
	combine := reference.OneOf(t,
		func(a, b reified.Weight) reified.Weight { return a + b },
		func(a, b reified.Weight) reified.Weight { return a - b },
		func(a, b reified.Weight) reified.Weight { return max(a-b, b-a) },
		func(a, b reified.Weight) reified.Weight { return a + 2*b },
		func(a, b reified.Weight) reified.Weight { return min(a+b, 6) },
		func(a, b reified.Weight) reified.Weight { return max(a, b) })
	var condition []reading
	if reference.OneIn(t, 4) {
		condition = append(condition, p.literal(reference.Between(t, 0, pricedChoices-1)))
	}
	least, missing := reified.Weight(reference.OneOf(t, -1000, -1000, 2)), reference.OneOf(t, -1, -1, 5, 11)
	heads, bodies := map[reified.Weight]reified.Atom{}, map[reified.Weight][][]reading{}
	for _, a := range slices.Sorted(maps.Keys(earlier)) {
		for _, b := range slices.Sorted(maps.Keys(added)) {
			value := combine(a, b)
			if missing--; missing == 0 || value < least {
				continue
			}
			if heads[value] == 0 {
				heads[value] = p.program.NewAtom()
			}
			rule, body := reified.Rule{Head: []reified.Atom{heads[value]}}, append([]reading{earlier[a], added[b]}, condition...)
			for _, r := range body {
				rule.Body = append(rule.Body, r.lit)
			}
			p.program.AddRule(rule)
			bodies[value] = append(bodies[value], body)
		}
	}
	readings := map[reified.Weight]reading{}
	for value, head := range heads {
		var truths [1 << pricedChoices]bool
		for chosen := range truths {
			truths[chosen] = someHolds(bodies[value], chosen)
		}
		readings[value] = reading{head.Pos(), func(chosen int) bool { return truths[chosen] }}
	}
	return readings
}

// The last of a chain of totals has a price for each value, and one of its values is forbidden.
func TestTotalsOfNumbersAreRestatedExactly(t *testing.T) {
	restated := 0
	seeded.Check(t, 300, func(t *rapid.T) {
		p := newPricing(t)
		readings := p.drawNumber(false)
		for range reference.Between(t, 1, 3) {
			readings = p.drawTotal(readings)
		}
		target, forbidden := reified.Weight(reference.Between(t, 0, 9)), reified.Weight(reference.Between(t, 0, 9))
		expected := map[int]reified.Weight{}
		for chosen := range 1 << pricedChoices {
			expected[chosen] = 0
		}
		p.program.AddTerm(reified.Term{Lit: p.choices[0].lit}) // there may be no value at all
		for _, value := range slices.Sorted(maps.Keys(readings)) {
			r, price := readings[value], 1+max(value-target, target-value)
			if p.program.AddTerm(reified.Term{Weight: price, Lit: r.lit}); value == forbidden {
				p.program.AddRule(reified.Rule{Body: []reified.Lit{r.lit, p.choices[1].lit}})
			}
			for chosen := range expected {
				if !r.holds(chosen) {
					continue
				}
				if expected[chosen] = price; value == forbidden && p.choices[1].holds(chosen) {
					delete(expected, chosen)
				}
			}
		}
		sum, err := order.New(p.program, order.Spec{Default: order.Sum})
		require.NoError(t, err)
		found := map[int]reified.Weight{}
		for answer, err := range aspex.Ranked(t.Context(), p.program, aspex.Options{Order: sum}, 0) {
			require.NoError(t, err)
			require.NotContains(t, found, chosenIn(answer.Answer))
			found[chosenIn(answer.Answer)] = answer.Costs[0]
		}
		require.Equal(t, expected, found)
		best := expect.SolveAll(t, p.program, aspex.Options{Order: sum, Limit: 1})[0]
		require.Equal(t, slices.Min(slices.Collect(maps.Values(expected))), expected[chosenIn(best)])
		if completion.New(t.Context(), p.program).AddUpNumbers() > 0 {
			restated++
		}
	})
	require.Greater(t, restated, 80)
}
