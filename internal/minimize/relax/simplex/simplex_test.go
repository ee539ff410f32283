package simplex_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/aspex-solver/aspex/internal/minimize/relax/simplex"
)

type row struct {
	entries []simplex.Entry
	most    float64
}

// A program is what the simplex has been told. Its first row measures the objective.
type program struct {
	*simplex.Simplex
	rows                []row
	costs, lower, upper []float64
}

func (p *program) add(r row) {
	p.rows = append(p.rows, r)
	p.AddRow(r.entries, -float64(len(r.entries))-10, r.most)
}

func (p *program) addRandomRow(random *rand.Rand, longest int) {
	var r row
	for _, v := range random.Perm(len(p.costs))[:2+random.IntN(longest-1)] {
		r.entries = append(r.entries, simplex.Entry{Other: simplex.Unknown(v), Coefficient: []float64{1, -1, 0.5, -0.25}[random.IntN(4)]})
		r.most += r.entries[len(r.entries)-1].Coefficient * (0.3 + 0.4*random.Float64())
	}
	r.most += 0.15
	p.add(r)
}

// least returns the least value of the costs plus the rows times their multipliers, within the bounds of the variables.
// By weak duality that is a lower bound on the costs of every solution.
func (p *program) least(costs []float64, multipliers func(func(simplex.Unknown, float64) bool)) (least float64) {
	combined := make([]float64, len(p.costs))
	copy(combined, costs)
	for u, multiplier := range multipliers {
		r := p.rows[int(u)-len(p.costs)]
		least -= max(multiplier, 0) * r.most
		for _, e := range r.entries {
			combined[e.Other] += max(multiplier, 0) * e.Coefficient
		}
	}
	for v, coefficient := range combined {
		least += min(coefficient*p.lower[v], coefficient*p.upper[v])
	}
	return least
}

// Each outcome comes with a certificate, which is checked here without the simplex.
func TestOutcomesAreCertifiedAsBoundsAndRowsChange(t *testing.T) {
	outcomes := map[simplex.Outcome]int{}
	for seed := range uint64(120) {
		random := rand.New(rand.NewPCG(seed, 0))
		columns := 6 + random.IntN(150)
		p := &program{Simplex: simplex.New(columns), costs: make([]float64, columns), lower: make([]float64, columns), upper: make([]float64, columns)}
		measure := row{most: 1e30}
		for v := range p.costs {
			p.costs[v], p.upper[v] = 2*random.Float64()-1, 1
			measure.entries = append(measure.entries, simplex.Entry{Other: simplex.Unknown(v), Coefficient: p.costs[v]})
		}
		p.add(measure)
		p.SetObjective(simplex.Unknown(columns), func(v simplex.Unknown) float64 { return p.costs[v] })
		// Half of the programs have few and long rows, and many of their variables get fixed.
		rows, longest, rarity := columns+random.IntN(columns), 5, columns
		if seed%2 == 1 {
			rows, longest, rarity = 3+columns/8, columns, 6
		}
		for range rows {
			p.addRandomRow(random, longest)
		}
		for range 20 {
			outcome, _ := p.Optimize(100_000)
			if outcomes[outcome]++; outcome == simplex.Infeasible {
				require.Positive(t, p.least(nil, p.Refutation()), "seed %d", seed)
			} else {
				p.requireOptimal(t, seed)
			}
			for v := range columns {
				if outcome == simplex.Infeasible || random.IntN(rarity) == 0 {
					fixed := outcome != simplex.Infeasible
					if p.lower[v], p.upper[v] = 0, 1; fixed {
						p.lower[v] = float64(random.IntN(2))
						p.upper[v] = p.lower[v]
					}
					p.SetBounds(simplex.Unknown(v), p.lower[v], p.upper[v])
				}
			}
			if random.IntN(4) == 0 {
				p.addRandomRow(random, longest)
			}
		}
	}
	require.Greater(t, outcomes[simplex.Optimal], 400)
	require.Greater(t, outcomes[simplex.Infeasible], 100)
}

// On a front, the row of one sum is tight under the other sum's objective. Then it becomes the measure itself.
func TestAChangeOfObjectiveCostsNoMoreThanAFreshStart(t *testing.T) {
	const columns, elements = 1500, 30
	random := rand.New(rand.NewPCG(1, 0))
	var sums [2]row
	covers := make([]row, elements)
	for v := range simplex.Unknown(columns) {
		for i := range sums {
			sums[i].entries = append(sums[i].entries, simplex.Entry{Other: v, Coefficient: 0.1 + 0.9*random.Float64()})
		}
		for _, element := range random.Perm(elements)[:1+random.IntN(5)] {
			covers[element].entries = append(covers[element].entries, simplex.Entry{Other: v, Coefficient: 1})
		}
	}
	partitioning := func() *simplex.Simplex {
		s := simplex.New(columns)
		for _, sum := range sums {
			s.AddRow(sum.entries, -1, columns)
		}
		for _, cover := range covers {
			negated := slices.Clone(cover.entries)
			for i := range negated {
				negated[i].Coefficient = -1
			}
			s.AddRow(cover.entries, -1, 1)
			s.AddRow(negated, -columns, -1)
		}
		return s
	}
	minimize := func(s *simplex.Simplex, sum int) (least float64, pivots int) {
		measure := simplex.Unknown(columns + sum)
		s.SetObjective(measure, func(v simplex.Unknown) float64 { return sums[sum].entries[v].Coefficient })
		for outcome := simplex.Unfinished; outcome != simplex.Optimal; pivots++ {
			outcome, _ = s.Optimize(1)
			require.Contains(t, []simplex.Outcome{simplex.Unfinished, simplex.Optimal}, outcome)
			require.Less(t, pivots, 5000)
		}
		return s.Value(measure), pivots
	}
	least, fresh := minimize(partitioning(), 1)
	s := partitioning()
	s.SetBounds(columns+1, -1, 1.5*least)
	minimize(s, 0)
	require.InDelta(t, 1.5*least, s.Value(columns+1), 1e-6, "the second sum's row is tight")
	again, pivots := minimize(s, 1)
	require.InDelta(t, least, again, 1e-6)
	require.LessOrEqual(t, pivots, fresh)
}

func (p *program) requireOptimal(t *testing.T, seed uint64) {
	const slack = 1e-5
	var cost float64
	for v := range p.costs {
		value := p.Value(simplex.Unknown(v))
		require.True(t, p.lower[v]-slack <= value && value <= p.upper[v]+slack, "seed %d", seed)
		cost += p.costs[v] * value
	}
	for _, r := range p.rows {
		var activity float64
		for _, e := range r.entries {
			activity += e.Coefficient * p.Value(e.Other)
		}
		require.LessOrEqual(t, activity, r.most+slack, "seed %d", seed)
	}
	require.InDelta(t, cost, p.least(p.costs, p.Duals()), slack, "seed %d", seed)
}
