package relax

import (
	"slices"

	"github.com/aspex-solver/aspex/internal/sat"
	"github.com/aspex-solver/aspex/internal/sat/theory"
)

// An atom may follow from a choice in several steps: the choice of a room and a day gives the day, and the day gives the nights in a bed.
// Each rule on its own lets the atom be as true as its truest cause. But the causes exclude each other, so it is as true as they are together.
// Probing finds such causes, and the cut is added where the relaxed solution violates it (implied bounds; Savelsbergh, 1994).

// A prober finds the effects of the members of cliques.
type prober struct {
	solver  sat.Guided
	cliques [][]sat.Lit
	matters []bool                // by literal: it is derived, and some row or sum would rather have it false
	effects map[sat.Lit][]sat.Lit // of the literals that have been probed, in order
	credit  sat.Ticks             // what is left for probing

	caused []float64 // by literal: the total value of its causes in the clique at hand
	listed []sat.Lit // those for which that is not 0
	work   int
}

// The prober may take effectsTicks in all. An effect gets a cut if its causes exceed it by leastExcess.
const effectsTicks, leastExcess = 4 * probingTicks, 0.1

// newProber takes the cliques among the rows. The forms are those of the rows and the sums.
func newProber(solver sat.Guided, t *theory.Theory, rows []inequality, forms []form) *prober {
	p := &prober{solver: solver, matters: make([]bool, 2*t.Vars), effects: map[sat.Lit][]sat.Lit{}, credit: effectsTicks, caused: make([]float64, 2*t.Vars)}
	for _, row := range rows {
		if row.isClique() && len(row.terms) > 2 {
			p.cliques = append(p.cliques, row.lits())
		}
	}
	for _, f := range forms {
		for _, e := range f.entries {
			p.matters[sat.Var(e.Other).Pos().NotIf(e.Coefficient < 0)] = int(e.Other) > t.Choices
		}
	}
	return p
}

// effectsOf returns what a literal implies and matters. That is nothing if it has not been probed before the credit ran out.
func (p *prober) effectsOf(cause sat.Lit) []sat.Lit {
	effects, known := p.effects[cause]
	if !known && p.credit > 0 {
		start := p.solver.Spent()
		p.solver.Implications(cause, func(l sat.Lit) {
			if int(l) < len(p.matters) && p.matters[l] && l != cause {
				effects = append(effects, l)
			}
		})
		slices.Sort(effects)
		p.effects[cause], p.credit = effects, p.credit-(p.solver.Spent()-start)
	}
	return effects
}

// separate calls add with violated cliques, each of an effect's negation and its causes.
func (p *prober) separate(value func(sat.Lit) float64, add func(clique []sat.Lit)) {
	done := map[sat.Lit]bool{}
	for _, clique := range p.cliques {
		for _, effect := range p.violatedEffects(clique, value) {
			if done[effect] {
				continue
			}
			cut := slices.DeleteFunc(slices.Clone(clique), func(cause sat.Lit) bool {
				_, found := slices.BinarySearch(p.effectsOf(cause), effect)
				return !found
			})
			done[effect], p.work = true, p.work+16*len(clique)
			add(append(cut, effect.Not()))
		}
	}
}

// violatedEffects returns those that are less true than their causes in a clique are together.
func (p *prober) violatedEffects(clique []sat.Lit, value func(sat.Lit) float64) (violated []sat.Lit) {
	causes := slices.DeleteFunc(slices.Clone(clique), func(l sat.Lit) bool { return value(l) < minViolation })
	if p.work += 2 * len(clique); len(causes) < 2 {
		return nil
	}
	for _, cause := range causes {
		effects, x := p.effectsOf(cause), value(cause)
		for _, l := range effects {
			if p.caused[l] == 0 {
				p.listed = append(p.listed, l)
			}
			p.caused[l] += x
		}
		p.work += 2 * len(effects)
	}
	for _, l := range p.listed {
		if p.caused[l] > value(l)+leastExcess {
			violated = append(violated, l)
		}
		p.caused[l] = 0
	}
	p.listed = p.listed[:0]
	return violated
}

// addEffects adds the cuts that probing finds, and reports whether there were any. No search may be under way.
func (r *Relaxation) addEffects() bool {
	defer func(aim int) { r.aim = aim }(r.aim)
	r.aim = -1 // or the relaxation would follow each probe
	rows := len(r.forms)
	r.prober.separate(r.valueOf, func(clique []sat.Lit) { r.addCut(oneAtMost(clique)) })
	r.work, r.prober.work = r.work+r.prober.work, 0
	return len(r.forms) > rows
}
