package diagram

import (
	"slices"

	"github.com/aspex-solver/aspex/internal/sat"
	"github.com/aspex-solver/aspex/internal/sat/theory"
)

// Positive recursion and acyclicity forbid that something exists: an unfounded set, a cycle. Flaw variables guess
// such a thing. They may always all be false, and a model is refuted if any of them can be true.

func one(l sat.Lit) sat.Term { return sat.Term{Lit: l, Weight: 1} }

func (s *system) newFlaws(count int) []sat.Lit {
	flaws := make([]sat.Lit, count)
	for i := range flaws {
		flaws[i] = sat.Var(s.vars + i).Pos()
	}
	s.vars += count
	return flaws
}

// guessUnfounded adds a set of true atoms that no rule supports from outside.
func (s *system) guessUnfounded(scc *theory.SCC) {
	unfounded := s.newFlaws(len(scc.Atoms))
	for node, atom := range scc.Atoms {
		s.addClause(unfounded[node].Not(), atom)
	}
	for _, support := range scc.Supports {
		// The body is missing what these terms add up to, and fails if that is at least the need.
		var missing []sat.Term
		need := sat.Weight(1)
		for i, node := range support.Inner {
			if support.Sum == nil {
				missing = append(missing, one(unfounded[node]))
			} else {
				weight := support.Sum.Weights[i]
				missing = append(missing, sat.Term{Lit: unfounded[node], Weight: weight}, sat.Term{Lit: scc.Atoms[node].Not(), Weight: weight})
			}
		}
		if sum := support.Sum; sum != nil {
			need = sat.Total(missing)/2 + sat.Total(sum.Outer) - sum.Bound + 1
			missing = append(missing, sat.Complement(sum.Outer)...)
		}
		for _, head := range support.Heads {
			excuses := []sat.Term{{Lit: unfounded[head].Not(), Weight: need}, {Lit: support.Body.Not(), Weight: need}}
			for _, other := range support.Heads {
				if support.Disjunctive && other != head { // it is true, and outside the set
					excuses = append(excuses, sat.Term{Lit: scc.Atoms[other], Weight: need}, sat.Term{Lit: unfounded[other], Weight: -need})
				}
			}
			if need > 0 {
				s.add(append(excuses, missing...), need)
			}
		}
	}
}

// guessCycle adds a set of true edges, each of which leads on to another.
func (s *system) guessCycle(g *theory.Graph) {
	visited, taken := s.newFlaws(g.Vertices), s.newFlaws(len(g.Edges))
	leaving := make([][]sat.Lit, g.Vertices)
	for i, edge := range g.Edges {
		s.addClause(taken[i].Not(), edge.Lit)
		s.addClause(taken[i].Not(), visited[edge.To])
		leaving[edge.From] = append(leaving[edge.From], taken[i])
	}
	for vertex, edges := range leaving {
		s.addClause(append(edges, visited[vertex].Not())...)
	}
}

// flawless keeps the assignments to the variables below a number in which no other variable can be true.
//
// A state is the node that is reached with no flaw, and the nodes that are reached with some.
func (d *Diagram) flawless(firstFlaw sat.Var, budget *Budget) *Diagram {
	isKept := func(v sat.Var) bool { return v < firstFlaw }
	vars, levels := d.levelsOf(isKept)
	var own, flawed, spare []ref
	// pass goes through the flaw variables from a level on, and appends the state.
	pass := func(level int, next []byte) ([]byte, bool) {
		for ; level < len(d.vars) && !isKept(d.vars[level]); level++ {
			budget.Work -= int64(2 * len(flawed))
			flawed, spare = distinct(d.children(d.children(d.children(spare[:0], level, flawed, 0), level, flawed, 1), level, own, 1)), flawed
			own[0] = d.levels[level][own[0]][0]
		}
		return appendRefs(appendRefs(next, own...), flawed...), own[0] != dead && !slices.Contains(flawed, own[0])
	}
	own = []ref{d.root}
	start, alive := pass(0, nil)
	if !alive {
		return new(Diagram)
	}
	return build(vars, start, func(place int, state []byte, value int, next []byte) ([]byte, bool) {
		own, state = readRefs(state, own)
		spare, _ = readRefs(state, spare)
		own[0], flawed = d.levels[levels[place]][own[0]][value], distinct(d.children(flawed[:0], levels[place], spare, value))
		return pass(levels[place]+1, next)
	}, budget)
}
