package verify

import (
	"context"

	"github.com/aspex-solver/aspex/internal/halt"
	"github.com/aspex-solver/aspex/internal/sat"
	"github.com/aspex-solver/aspex/reified"
)

// sideBySide returns a program whose answer sets are the pairs of those of two programs.
// The atoms of the second follow those of the first.
func sideBySide(ctx context.Context, first, second *reified.Program) *reified.Program {
	both := new(reified.Program)
	var lastNode reified.Node
	for _, program := range []*reified.Program{first, second} {
		offset := both.NumAtoms()
		for range program.NumAtoms() {
			both.NewAtom()
		}
		for i := range program.NumRules() {
			halt.Every(ctx, i)
			rule := program.Rule(i)
			rule.Head, rule.Body = shifted(offset, rule.Head...), shifted(offset, rule.Body...)
			both.AddRule(rule)
		}
		nodes := map[reified.Node]reified.Node{}
		renamed := func(node reified.Node) reified.Node {
			if nodes[node] == 0 {
				lastNode++
				nodes[node] = lastNode
			}
			return nodes[node]
		}
		for _, edge := range program.Edges() {
			both.AddEdge(reified.Edge{From: renamed(edge.From), To: renamed(edge.To), Condition: shifted(offset, edge.Condition...)})
		}
	}
	if err := both.Err(); err != nil {
		halt.With(err)
	}
	return both
}

func shifted[T reified.Atom | reified.Lit](offset int, items ...T) []T {
	moved := make([]T, len(items))
	for i, item := range items {
		if moved[i] = item + T(offset); item < 0 {
			moved[i] = item - T(offset)
		}
	}
	return moved
}

// demandDefined tells the definition's program, whose atoms follow those of x, of Y and x, and demands that it finds Y better.
func (j judge) demandDefined(definition *reified.Definition) {
	own := func(lit reified.Lit) sat.Lit { return variable(shifted(len(j.x)-1, lit)[0]) }
	for _, input := range definition.Inputs {
		var value sat.Lit
		switch input.Fact {
		case reified.InChallenger:
			value = variable(input.Lit)
		case reified.InHolder:
			value = j.x.constant(input.Lit)
		case reified.IsBetter:
			value = j.is(better, input.Statement)
		case reified.IsEqual:
			value = j.is(equal, input.Statement)
		case reified.IsWorse:
			value = j.is(worse, input.Statement)
		}
		j.AddClause(own(input.Atom.Neg()), value)
		j.AddClause(own(input.Atom.Pos()), value.Not())
	}
	j.AddClause(own(definition.Better))
}
