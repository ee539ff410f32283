package theory

import "github.com/aspex-solver/aspex/internal/sat"

// Load gives the clauses and PB constraints to a solver that has the theory's variables.
// The SCCs are left to package sccs, and the graphs to package acyclic.
//
// Constraints on the same terms share one sum.
func (t *Theory) Load(solver sat.Builder) {
	if reserver, ok := solver.(sat.Reserver); ok {
		reserver.Reserve(func(yield func([]sat.Lit) bool) {
			t.Clauses.All()(func(_ ClauseRef, clause []sat.Lit) bool { return yield(clause) })
		})
	}
	for _, clause := range t.Clauses.All() {
		solver.AddClause(clause...)
	}
	sums := map[string]sat.Sum{}
	var key []byte
	for _, pb := range t.PBs {
		key = key[:0]
		for _, term := range pb.Terms {
			key = sat.AppendKey(key, term)
		}
		sum, known := sums[string(key)]
		if !known {
			sum = solver.NewSum(pb.Terms)
			sums[string(key)] = sum
		}
		solver.AddPB(sum, pb.Guard, pb.Bound)
	}
}
