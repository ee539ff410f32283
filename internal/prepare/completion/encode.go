package completion

import (
	"slices"

	"github.com/aspex-solver/aspex/internal/halt"
	"github.com/aspex-solver/aspex/internal/sat"
	"github.com/aspex-solver/aspex/internal/sat/theory"
)

// Theory turns the circuit into constraints. It may be called once.
//
// In its models the inputs and the observed literals have the values of an answer set. Other gates
// are only bound in the directions that matter (Plaisted and Greenbaum, 1986), or not at all.
func (c *Completion) Theory(observed []sat.Lit) *theory.Theory {
	t := &theory.Theory{Vars: c.circuit.vars(), Clauses: c.clauses, SCCs: c.sccs}
	c.clauses, c.sccs = nil, nil
	relied := make([]bool, 2*t.Vars) // the literal must be true only if its gate says so
	rely := func(l lit) { relied[l] = true }
	observe := func(l lit) { relied[l], relied[l.Not()] = true, true }
	for _, l := range observed {
		observe(l)
	}
	for i := range t.SCCs {
		t.SCCs[i].Each(observe)
	}
	for _, clause := range t.Clauses.All() {
		for _, l := range clause {
			rely(l)
		}
	}

	t.Clauses = slices.Grow(t.Clauses, len(t.Clauses)/2+8*len(c.circuit.operands)) // and room to simplify in
	var clause []lit
	for v := sat.Var(t.Vars - 1); v > 0; v-- {
		halt.Every(c.ctx, int(v))
		operands := c.circuit.operandsOf(v)
		if len(operands) == 0 {
			if gate, ok := c.circuit.thresholds[v]; ok {
				for _, pb := range gate.pbs(v, relied) {
					for _, term := range pb.Terms {
						rely(term.Lit.Not())
					}
					t.PBs = append(t.PBs, pb)
				}
			}
			continue
		}
		if c.circuit.isParity[v] {
			for _, gate := range [2]lit{v.Pos(), v.Neg()} {
				if a, b := operands[0], operands[1].NotIf(gate.Negative()); relied[gate] {
					t.Clauses.Add(gate.Not(), a, b)
					t.Clauses.Add(gate.Not(), a.Not(), b.Not())
					observe(a)
					observe(b)
				}
			}
			continue
		}
		if relied[v.Pos()] {
			for _, l := range operands {
				t.Clauses.Add(v.Neg(), l)
				rely(l)
			}
		}
		if relied[v.Neg()] {
			clause = append(clause[:0], v.Pos())
			for _, l := range operands {
				clause = append(clause, l.Not())
				rely(l.Not())
			}
			t.Clauses.Add(clause...)
		}
	}
	return t
}

func (gate threshold) pbs(v sat.Var, relied []bool) (pbs []theory.PB) {
	if relied[v.Pos()] {
		pbs = append(pbs, theory.PB{Guard: v.Pos(), Terms: sat.Complement(gate.terms), Bound: sat.Total(gate.terms) - gate.bound})
	}
	if relied[v.Neg()] {
		pbs = append(pbs, theory.PB{Guard: v.Neg(), Terms: slices.Clone(gate.terms), Bound: gate.bound - 1})
	}
	return pbs
}
