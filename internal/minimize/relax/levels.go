package relax

import (
	"sort"

	"github.com/aspex-solver/aspex/internal/minimize/technique"
	"github.com/aspex-solver/aspex/internal/sat"
)

// A level that has been settled helps the relaxation of those below it in two ways. It often fixes most variables, and what is
// left makes a far smaller relaxation. And its sum is now known exactly: if five items are the fewest, a lower level must pay for five.

// What a worker keeps: its relaxation, or nil if the theory is too large, and an estimate for each sum.
type kept struct {
	*Relaxation
	estimates map[*sat.BoundedSum]*estimate
	open      int // the variables that had no value when the relaxation was made
	levels    int // that were settled at the last look
}

// keptBy makes the relaxation anew whenever the settled levels have fixed half of its variables.
func keptBy(w *technique.Worker) *kept {
	k := technique.Kept(w, func() *kept { return &kept{estimates: map[*sat.BoundedSum]*estimate{}} })
	if k.open > 0 && k.levels == len(w.Limits) {
		return k
	}
	if open := openVars(w); k.open == 0 || 2*open <= k.open {
		if k.Relaxation, k.open, k.levels = New(w), open, 0; k.Relaxation != nil {
			w.Guided.AddPropagator(k.Relaxation)
		}
	}
	for ; k.levels < len(w.Limits); k.levels++ {
		if level := w.Limits[k.levels]; k.Relaxation != nil {
			k.addFloor(level.Terms, level.Bound)
		}
	}
	return k
}

// addFloor adds that a sum is at least its least cost.
func (r *Relaxation) addFloor(terms []sat.Term, least sat.Weight) {
	if open, certain := factsOf(r.solver).Open(terms); certain < least {
		r.addRow(r.domains.rewrite(newInequality(sat.Complement(open), sat.Total(open)+certain-least)))
	}
}

// openVars counts the theory's variables that the settled levels have left open. It counts them all unless half are fixed.
func openVars(w *technique.Worker) int {
	open := w.Theory.Vars
	if len(w.Limits) == 0 || !w.Guided.Implications(sat.True, nil) { // which propagates the facts
		return open
	}
	for _, l := range rootTrail(w.Guided) {
		if l.Var() > 0 && int(l.Var()) < w.Theory.Vars {
			open--
		}
	}
	if 2*open > w.Theory.Vars {
		return w.Theory.Vars
	}
	return open
}

// rootTrail returns the literals that the solver knows without a decision.
func rootTrail(solver sat.Guided) []sat.Lit {
	state := solver.(sat.Search)
	trail := state.Trail()
	return trail[:sort.Search(len(trail), func(i int) bool { return state.Level(trail[i]) > 0 })]
}

// factsOf returns those literals as an assignment.
func factsOf(solver sat.Guided) sat.Assignment {
	facts := make(sat.Assignment, len(solver.(sat.Search).Values()))
	facts.Set(sat.True)
	for _, l := range rootTrail(solver) {
		facts.Set(l)
	}
	return facts
}
