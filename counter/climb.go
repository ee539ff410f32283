package counter

import "github.com/aspex-solver/aspex/internal/sat"

// climbs reports whether counterexamples are improved to the top. Where the candidate solver has no
// steps to descend by, this is the only descent. Without transitivity a climb might run in a cycle,
// and its end need not dominate its start.
func (o *oracle) climbs() bool { return o.solver.Tree.Transitive && len(o.solver.Tree.Steps) == 0 }

// climb improves a model until it is optimal.
func (o *oracle) climb(model sat.Assignment) sat.Assignment {
	for {
		better, found := o.improve(model)
		if !found {
			return model
		}
		model = better
	}
}
