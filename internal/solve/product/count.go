package product

import (
	"context"
	"math/big"

	"github.com/aspex-solver/aspex/internal/halt"
)

// A Count numbers the combinations that give a best sum, where each point stands for several choices.
type Count struct {
	front   *Front
	choices [][]*big.Int // by component and point
	upTo    [][]big.Int  // by layer and partial sum, after a layer for the empty sum
	total   big.Int
}

// Count takes the number of choices at each point of each component. With onePerSum, a sum is made in its first way only.
func (f *Front) Count(ctx context.Context, choices [][]*big.Int, onePerSum bool) *Count {
	c := &Count{front: f, choices: choices, upTo: [][]big.Int{{*big.NewInt(1)}}}
	var product big.Int
	for component, layer := range f.layers {
		upTo := make([]big.Int, len(layer))
		for i := range layer {
			if halt.IfDone(ctx); onePerSum {
				layer[i].ways = layer[i].ways[:1]
			}
			for _, w := range layer[i].ways {
				upTo[i].Add(&upTo[i], c.along(component, w, &product))
			}
		}
		c.upTo = append(c.upTo, upTo)
	}
	for i := range f.Len() {
		c.total.Add(&c.total, &c.upTo[len(f.layers)][i])
	}
	return c
}

// along computes how many combinations up to a component end in a way.
func (c *Count) along(component int, w way, into *big.Int) *big.Int {
	return into.Mul(&c.upTo[component][w.before], c.choices[component][w.point])
}

// Total returns the number of combinations.
func (c *Count) Total() *big.Int { return &c.total }

// Completions returns, by component and point, how many combinations hold any one choice of that point.
func (c *Count) Completions(ctx context.Context) [][]big.Int {
	completions, after := make([][]big.Int, len(c.choices)), make([]big.Int, c.front.Len())
	for i := range after {
		after[i].SetInt64(1)
	}
	var product big.Int
	for component := len(c.choices) - 1; component >= 0; component-- {
		own, before := make([]big.Int, len(c.choices[component])), make([]big.Int, len(c.upTo[component]))
		for i, sum := range c.front.layers[component] {
			halt.IfDone(ctx)
			for _, w := range sum.ways {
				own[w.point].Add(&own[w.point], product.Mul(&c.upTo[component][w.before], &after[i]))
				before[w.before].Add(&before[w.before], product.Mul(c.choices[component][w.point], &after[i]))
			}
		}
		completions[component], after = own, before
	}
	return completions
}

// At visits each component with its point and choice in the combination of a number, from 0 to below the total.
func (c *Count) At(number *big.Int, visit func(component, point int, choice *big.Int)) {
	rest, sum := new(big.Int).Set(number), 0
	for last := c.upTo[len(c.choices)]; rest.Cmp(&last[sum]) >= 0; sum++ {
		rest.Sub(rest, &last[sum])
	}
	var product big.Int
	for component := len(c.choices) - 1; component >= 0; component-- {
		ways := c.front.layers[component][sum].ways
		for rest.Cmp(c.along(component, ways[0], &product)) >= 0 {
			rest, ways = rest.Sub(rest, &product), ways[1:]
		}
		_, choice := rest.QuoRem(rest, c.choices[component][ways[0].point], new(big.Int))
		visit(component, ways[0].point, choice)
		sum = ways[0].before
	}
}
