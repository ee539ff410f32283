package dominance

import "github.com/aspex-solver/aspex/internal/sat"

// Properties are what the solver may assume of a node. Each allows a fast path, and the zero value
// allows none: the general loop of candidate and oracle is right for any relation.
type Properties struct {
	// Indifferent says that all models are equal.
	Indifferent bool
	// Transitive says that "better" is a strict partial order, and that equal models can stand in for each other.
	Transitive bool
	// EqualIsTie says that models are equal exactly if they are at the same point.
	EqualIsTie bool
	// Local says that models which differ only in some variables compare as they do under the node
	// cut down to those. So a move can be judged without knowing the model that it is applied to.
	Local bool
	// OneWay says that formulas can only look for a better model. They rule out no worse one.
	OneWay bool
	// Costly says that comparing two models runs a program, which takes about as long as a call of the oracle.
	Costly bool
	// Depth is how many composites lie on the longest way down.
	Depth int

	// Steps, if there are any, lead to an optimum of a transitive node: minimize each in turn, and hold
	// it there. A model that is better or equal must be no greater in the first step that differs.
	Steps []Step
	// StepsDecide says that the converse holds too: a model is better if it is less, and nowhere greater, in the first step that differs.
	StepsDecide bool
	// Monotone says that a model is better if it is less in some sum or set of the steps, and greater in none.
	Monotone bool
	// Leading are sums that decide alone, the most important first: the rest of the node is only
	// asked where they are equal. So their least costs are the same in all optima.
	Leading []*Node
	// Total says that there is no such rest.
	Total bool

	// Separation says how the optima of independent components combine.
	Separation Separation
	// Together are nodes whose literals must all lie in one component for the separation to hold.
	Together []*Node
	// Whole says that the node is among those, and keeps its parts even where they have no literals.
	Whole bool
	// Additive says that only costs matter, and that adding the same to two points keeps their order.
	// Then the components' Pareto fronts can be added up, and nothing has to stay together.
	Additive bool
}

// A Step is sums or sets that are minimized together, in the sense of Pareto. It has only one of the two.
type Step struct {
	Sums []*sat.Objective
	Sets [][]sat.Lit
}

// A Separation says how a node relates to its restrictions to independent components.
// A separable node is transitive, and its parts are separable too.
type Separation uint8

// The separations, each stronger than the last.
const (
	// Inseparable promises nothing: all literals of the tree stay in one component.
	Inseparable Separation = iota
	// Separable says that a model which is better or equal is better in some component or equal in all.
	// So the optima are the combinations of the components' optima. A sum is like that.
	Separable
	// Distributive says that such a model is better or equal in every component. Inclusion is like that.
	Distributive
)

// KeepWhole lets a transitive node be part of a separable tree, by keeping its literals in one component.
func (n *Node) KeepWhole() { n.Separation, n.Together, n.Whole = Distributive, []*Node{n}, true }

// Penalized returns literals that are better false, other things being equal.
func (n *Node) Penalized() (lits []sat.Lit) {
	if !n.Monotone {
		return nil
	}
	for _, step := range n.Steps {
		for _, set := range step.Sets {
			lits = append(lits, set...)
		}
		for _, sum := range step.Sums {
			for _, term := range sum.Terms {
				lits = append(lits, term.Lit)
			}
		}
	}
	return lits
}

// StepCosts returns the sums and the sizes of the sets of the steps. They fall, lexicographically, along a descent.
func (n *Node) StepCosts(model sat.Assignment) (costs []sat.Weight) {
	for _, step := range n.Steps {
		for _, sum := range step.Sums {
			costs = append(costs, model.Sum(sum.Terms))
		}
		for _, set := range step.Sets {
			costs = append(costs, 0)
			for _, l := range set {
				if model.Holds(l) {
					costs[len(costs)-1]++
				}
			}
		}
	}
	return costs
}

// Groups returns groups of literals. If each lies in one component, the optima are the combinations
// of the components' optima.
func (n *Node) Groups() (groups [][]sat.Lit) {
	if n.Separation == Inseparable {
		return [][]sat.Lit{n.Support()}
	}
	n.walk(func(node *Node) {
		var group []sat.Lit
		for _, member := range node.Together {
			group = append(group, member.Support()...)
		}
		if group != nil {
			groups = append(groups, group)
		}
	})
	return groups
}
