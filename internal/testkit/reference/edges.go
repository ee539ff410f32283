package reference

import (
	"slices"

	"pgregory.net/rapid"

	"github.com/aspex-solver/aspex/reified"
)

// isAcyclic drops edges that no other edge leads to, for as long as it can. Only a cycle leaves some.
func isAcyclic(edges []reified.Edge, x Set) bool {
	edges = slices.DeleteFunc(slices.Clone(edges), func(edge reified.Edge) bool {
		return !bodyHolds(reified.Rule{Body: edge.Condition}, x)
	})
	for {
		first := slices.IndexFunc(edges, func(edge reified.Edge) bool {
			return !slices.ContainsFunc(edges, func(other reified.Edge) bool { return other.To == edge.From })
		})
		if first < 0 {
			return len(edges) == 0
		}
		edges = slices.Delete(edges, first, first+1)
	}
}

// Acyclic draws programs with edges: free choices, or problems of the other shapes.
// The edges may tie independent parts together, and often oppose the criteria.
func Acyclic() *rapid.Generator[Problem] {
	free := rapid.Custom(func(t *rapid.T) Problem {
		program := new(reified.Program)
		atoms := newPool(program, Between(t, 3, 8))
		program.AddRule(reified.Rule{Choice: true, Head: atoms})
		return Over(t, program, atoms)
	})
	shapes := []*rapid.Generator[Problem]{free, Tangled(8), Unions(), Preferring()}
	return rapid.Custom(func(t *rapid.T) Problem {
		problem := shapes[OneOf(t, 0, 0, 1, 1, 2, 2, 3)].Draw(t, "problem")
		for graph := range Between(t, 1, 2) {
			addGraph(t, problem.Program, reified.Node(graph)<<40-2)
		}
		return problem
	})
}

// addGraph adds edges among a few nodes from first on: parallel ones, self-loops and unconditional ones too.
func addGraph(t *rapid.T, program *reified.Program, first reified.Node) {
	var atoms pool
	for atom := 1; atom <= program.NumAtoms(); atom++ {
		atoms = append(atoms, reified.Atom(atom))
	}
	nodes := Between(t, 2, 5)
	for _, edge := range several(t, 2*nodes+1, func(t *rapid.T) reified.Edge {
		from := Between(t, 0, nodes-1)
		to := (from + OneOf(t, 1, Between(t, 1, nodes-1))) % nodes
		condition := atoms.lits(t, OneOf(t, 1, 1, 1, 1, 0), OneOf(t, 1, 1, 2))
		if terms := program.Terms(); len(terms) > 0 && OneIn(t, 2) {
			condition = []reified.Lit{OneOf(t, terms...).Lit.Not()}
		}
		if OneIn(t, 20) {
			to = from
		}
		return reified.Edge{From: first + reified.Node(from), To: first + reified.Node(to), Condition: condition}
	}) {
		program.AddEdge(edge)
	}
}
