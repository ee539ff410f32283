package counter

import (
	"github.com/aspex-solver/aspex/internal/dominance"
	"github.com/aspex-solver/aspex/internal/sat"
)

// climbs reports whether counterexamples are improved to the top. Where the candidate solver has no
// steps to descend by, this is the only descent. Where it learns moves from an order that is not transitive,
// near counterexamples are worth more, and where it can rule out nothing worse, none is worth anything.
func (o *oracle) climbs() bool {
	tree := o.solver.Tree
	return len(tree.Steps) == 0 && !tree.OneWay && (tree.Transitive || !tree.Local)
}

// climb improves a counterexample until it is optimal. Without transitivity it stops short of a model
// that does not dominate the candidate, or that it has been to.
func (o *oracle) climb(candidate, model sat.Assignment) sat.Assignment {
	tree, members := o.solver.Tree, o.solver.Tree.Support()
	visited := map[string]bool{}
	for last := candidate; ; {
		if o.problem.OnModel != nil {
			o.problem.OnModel(model)
		}
		visited[keyOf(members, model)] = true
		better, found := o.improve(model, trend(members, last, model))
		if !found || !tree.Transitive && (visited[keyOf(members, better)] || !tree.Dominates(dominance.At(better), dominance.At(candidate))) {
			return model
		}
		last, model = model, better
	}
}

func keyOf(lits []sat.Lit, model sat.Assignment) string {
	key := make([]byte, len(lits))
	for i, l := range lits {
		key[i] = byte(model[l])
	}
	return string(key)
}

// trend returns all the literals, each with the value that most of those which changed in a step have got.
// Trying those first makes long steps, where staying near the model would change one literal at a time.
func trend(lits []sat.Lit, from, to sat.Assignment) []sat.Lit {
	balance := 0
	for _, l := range lits {
		balance += int(to[l] - from[l])
	}
	if balance == 0 {
		return nil
	}
	wanted := make([]sat.Lit, len(lits))
	for i, l := range lits {
		wanted[i] = l.NotIf(balance < 0)
	}
	return wanted
}
