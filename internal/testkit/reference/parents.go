package reference

import (
	"slices"

	"pgregory.net/rapid"

	"github.com/aspex-solver/aspex/order"
	"github.com/aspex-solver/aspex/reified"
)

// A network lets each vertex choose among a few sets of parents.
type network struct {
	program *reified.Program
	done    pool // by vertex: it lies on no cycle, and behind none
	options []option
}

type option struct {
	atom    reified.Atom
	vertex  int
	parents []int
}

// Parents draws problems of learning a network: the chosen parents must form no cycle, and each choice has a cost.
// Conditional literals state the acyclicity, in one of the three ways in which people write it.
func Parents() *rapid.Generator[Problem] {
	return rapid.Custom(func(t *rapid.T) Problem {
		n := network{program: new(reified.Program)}
		n.done = newPool(n.program, Between(t, 2, 4))
		var chosen pool
		for vertex := range n.done {
			chosen = append(chosen, n.addOptions(t, vertex)...)
		}
		conditions := OneOf(t, n.conditionsByEdge, n.conditionsByOption, n.conditionsByChild)()
		for vertex, atom := range n.done {
			n.program.AddRule(derive(atom, conditions[vertex]...))
			if !OneIn(t, 12) {
				n.program.AddRule(atLeastOne([]reified.Atom{atom}))
			}
		}
		for range OneOf(t, 0, 0, 1, 2) {
			n.program.AddRule(OneOf(t, chosen.constraint(t)[0], derive(n.done.atom(t), chosen.lits(t, 1, 2)...)))
		}
		chosen.addNames(t, n.program)
		return Problem{n.program, order.Spec{Default: OneOf(t, order.Sum, order.Sum, order.Sum, order.Incl, order.None), Pareto: OneIn(t, 4)}}
	})
}

func (n *network) addOptions(t *rapid.T, vertex int) pool {
	atoms := newPool(n.program, Between(t, 2, 7-len(n.done)))
	n.program.AddRule(reified.Rule{Choice: true, Head: atoms})
	for _, constraint := range []reified.Rule{atLeastOne(atoms), atMostOne(atoms)} {
		if !OneIn(t, 12) {
			n.program.AddRule(constraint)
		}
	}
	for _, atom := range atoms {
		o := option{atom: atom, vertex: vertex}
		for other := range n.done {
			if other != vertex && OneIn(t, 2) {
				o.parents = append(o.parents, other)
			}
		}
		n.options = append(n.options, o)
	}
	// The costs are steps: an option pays for its own and for those of the later ones.
	level := OneOf[reified.Level](t, 0, 0, 0, 1)
	for i, amount := range atoms[1:].amounts(t) {
		n.program.AddTerm(reified.Term{Level: level, Weight: amount, Lit: n.anyOf(atoms[:i+1]).Pos()})
	}
	return atoms
}

// anyOf defines an atom as a disjunction. It also states the completion, which keeps brute force quick.
func (n *network) anyOf(causes []reified.Atom) reified.Atom {
	atom, unsupported := n.program.NewAtom(), atLeastOne(causes)
	for _, cause := range causes {
		n.program.AddRule(derive(atom, cause.Pos()))
	}
	unsupported.Body = append(unsupported.Body, atom.Pos())
	n.program.AddRule(unsupported)
	return atom
}

// condition defines an atom that holds if the guard fails or the vertices are done.
func (n *network) condition(guard reified.Atom, vertices ...int) reified.Lit {
	atom, body := n.program.NewAtom(), []reified.Lit{guard.Pos()}
	for _, vertex := range vertices {
		body = append(body, n.done[vertex].Pos())
	}
	n.program.AddRule(derive(atom, guard.Neg()))
	n.program.AddRule(derive(atom, body...))
	return atom.Pos()
}

func (n *network) conditionsByEdge() [][]reified.Lit {
	conditions := make([][]reified.Lit, len(n.done))
	for vertex := range n.done {
		for parent := range n.done {
			var causes []reified.Atom
			for _, o := range n.options {
				if o.vertex == vertex && slices.Contains(o.parents, parent) {
					causes = append(causes, o.atom)
				}
			}
			if len(causes) > 0 {
				conditions[vertex] = append(conditions[vertex], n.condition(n.anyOf(causes), parent))
			}
		}
	}
	return conditions
}

func (n *network) conditionsByOption() [][]reified.Lit {
	conditions := make([][]reified.Lit, len(n.done))
	for _, o := range n.options {
		conditions[o.vertex] = append(conditions[o.vertex], n.condition(o.atom, o.parents...))
	}
	return conditions
}

// conditionsByChild makes each vertex wait for those that have it as a parent.
func (n *network) conditionsByChild() [][]reified.Lit {
	conditions := make([][]reified.Lit, len(n.done))
	for _, o := range n.options {
		condition := n.condition(o.atom, o.vertex)
		for _, parent := range o.parents {
			conditions[parent] = append(conditions[parent], condition)
		}
	}
	return conditions
}
