package sccs

import "github.com/aspex-solver/aspex/internal/sat"

// A minimalityProblem asks a SAT solver for an unfounded set among the true atoms of an SCC with a
// head cycle. There the question is NP-complete (Koch, Leone and Pfeifer, 2003).
type minimalityProblem struct {
	*network
	scc    span
	values []sat.Truth
	solver sat.Solver
}

// unfounded is the solver's literal for "the atom is in the set".
func (p minimalityProblem) unfounded(atom atomID) sat.Lit {
	return sat.Var(atom - p.scc.firstAtom + 1).Pos()
}

func (p minimalityProblem) holds(atom atomID) bool { return p.values[p.atoms[atom]] == sat.Holds }

// findUnfounded fills the formula and returns true if the model is not minimal on the SCC.
func (f *formula) findUnfounded(scc span, values []sat.Truth, newSolver func(vars int) sat.Solver) bool {
	p := minimalityProblem{f.network, scc, values, newSolver(int(scc.endAtom-scc.firstAtom) + 1)}
	var some []sat.Lit
	for atom := scc.firstAtom; atom < scc.endAtom; atom++ {
		if p.holds(atom) {
			some = append(some, p.unfounded(atom))
		} else {
			p.solver.AddClause(p.unfounded(atom).Not())
		}
	}
	p.solver.AddClause(some...)
	for _, s := range f.supports[scc.firstSupport:scc.endSupport] {
		if values[s.Body] == sat.Holds {
			p.disable(s)
		}
	}
	if !p.solver.Solve() {
		return false
	}
	f.start()
	for atom := scc.firstAtom; atom < scc.endAtom; atom++ {
		if p.solver.Holds(p.unfounded(atom)) {
			f.include(atom)
		}
	}
	f.finish(values)
	return true
}

// disable demands that a support with a true body does not derive the set from outside.
func (p minimalityProblem) disable(s support) {
	clause := p.needsSet(s)
	for _, head := range s.Heads {
		switch atom := s.atom(head); {
		case !p.holds(atom):
		case s.Disjunctive:
			clause = append(clause, p.unfounded(atom).Not())
		default:
			p.solver.AddClause(append(clause, p.unfounded(atom).Not())...)
		}
	}
	if s.Disjunctive {
		p.solver.AddClause(clause...)
	}
}

// needsSet returns literals, any of which means that the body fails without the atoms of the set.
func (p minimalityProblem) needsSet(s support) (lits []sat.Lit) {
	if s.Sum == nil {
		for _, node := range s.Inner {
			lits = append(lits, p.unfounded(s.atom(node)))
		}
		return lits
	}
	needed := s.Sum.Bound
	for _, term := range s.Sum.Outer {
		if p.values[term.Lit] == sat.Holds {
			needed -= term.Weight
		}
	}
	var left []sat.Term
	for i, node := range s.Inner {
		if atom := s.atom(node); p.holds(atom) {
			left = append(left, sat.Term{Lit: p.unfounded(atom).Not(), Weight: s.Sum.Weights[i]})
		}
	}
	left, _ = sat.Normalize(left)
	fails := p.solver.NewVar().Pos()
	p.solver.AddPB(p.solver.NewSum(left), fails, needed-1)
	return []sat.Lit{fails}
}
