package minimize

import (
	"slices"

	"github.com/aspex-solver/aspex/internal/sat"
	"github.com/aspex-solver/aspex/internal/sat/theory"
)

// A recorder passes variables and constraints on to a solver, and keeps them as a theory that any other
// solver of the problem can load. There the new variables follow the problem's without gaps.
type recorder struct {
	sat.Builder
	theory theory.Theory
	names  map[sat.Var]sat.Var
	sums   map[sat.Sum][]sat.Term
	buffer []sat.Lit
}

func newRecorder(solver sat.Builder, vars int) *recorder {
	return &recorder{Builder: solver, theory: theory.Theory{Vars: vars}}
}

func (r *recorder) NewVar() sat.Var {
	if r.names == nil {
		r.names = map[sat.Var]sat.Var{}
	}
	v := r.Builder.NewVar()
	r.names[v] = sat.Var(r.theory.Vars)
	r.theory.Vars++
	return v
}

func (r *recorder) rename(l sat.Lit) sat.Lit {
	if name, isNew := r.names[l.Var()]; isNew {
		return name.Pos().NotIf(l.Negative())
	}
	return l
}

func (r *recorder) AddClause(lits ...sat.Lit) {
	r.buffer = r.buffer[:0]
	for _, l := range lits {
		r.buffer = append(r.buffer, r.rename(l))
	}
	r.theory.Clauses.Add(r.buffer...)
	r.Builder.AddClause(lits...)
}

func (r *recorder) NewSum(terms []sat.Term) sat.Sum {
	if r.sums == nil {
		r.sums = map[sat.Sum][]sat.Term{}
	}
	sum := r.Builder.NewSum(terms)
	r.sums[sum] = slices.Clone(terms)
	return sum
}

func (r *recorder) AddPB(sum sat.Sum, guard sat.Lit, bound sat.Weight) {
	pb := theory.PB{Guard: guard, Terms: slices.Clone(r.sums[sum]), Bound: bound}
	pb.Rename(r.rename)
	r.theory.PBs = append(r.theory.PBs, pb)
	r.Builder.AddPB(sum, guard, bound)
}

// bound demands that the terms add up to at most the bound. It uses them up.
func (r *recorder) bound(terms []sat.Term, bound sat.Weight) {
	terms = slices.DeleteFunc(terms, func(term sat.Term) bool {
		if term.Weight > bound {
			r.AddClause(term.Lit.Not())
		}
		return term.Weight > bound
	})
	if sat.Total(terms) > bound {
		r.AddPB(r.NewSum(terms), sat.True, bound)
	}
}
