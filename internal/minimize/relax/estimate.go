package relax

import (
	"github.com/aspex-solver/aspex/internal/minimize/relax/simplex"
	"github.com/aspex-solver/aspex/internal/sat"
)

// Estimate works towards the least relaxed cost on one of the sums, with nothing decided but the facts, and adds cuts
// on the way. It returns about a lower bound on that cost, whether it has come to an end, and its effort.
// It goes on from where it was, and leaves the relaxation at rest. It probes for cuts only until it has reached the best known cost.
func (r *Relaxation) Estimate(sum *sat.BoundedSum, best sat.Weight, budget sat.Ticks) (cost float64, done bool, effort sat.Ticks) {
	r.Aim(sum)
	defer r.Aim(nil)
	if r.aim < 0 {
		return 0, true, 0
	}
	r.readFacts()
	r.boundSum(r.aim, r.forms[r.aim].most)
	for !done && effort <= budget {
		switch outcome, _ := r.simplex.Optimize(pivotsPerStep); outcome {
		case simplex.Optimal:
			r.cutRounds++
			done = r.cutRounds >= maxCutRounds || !r.addCuts() && (r.cost() > float64(best)-1 || !r.addEffects())
		case simplex.Infeasible, simplex.CutOff:
			return float64(best), true, effort + r.takeEffort()
		}
		effort += r.takeEffort()
	}
	if done {
		r.cutRounds = 0
	}
	return r.cost(), done, effort
}

// readFacts gives the simplex what the solver knows without a decision. That includes the least costs of higher levels.
func (r *Relaxation) readFacts() {
	values := factsOf(r.solver)
	r.readBounds(values)
	r.forget(0)
	r.read(rootTrail(r.solver))
	r.tell(r.simplex)
	r.work += len(values) / 16
}

// cost returns the sum that is aimed at in the relaxed solution.
func (r *Relaxation) cost() float64 {
	aimed := &r.forms[r.aim]
	return (r.simplex.Value(r.rowOf(r.aim))+aimed.shift)*aimed.unit + float64(aimed.offset)
}
