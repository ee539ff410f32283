// Package sccs handles positive recursion: the strongly connected components (SCCs) of a program's
// positive dependency graph, their unfounded sets, and the loop formulas that rule these out.
//
// It is a stage of the solver behind [github.com/aspex-solver/aspex.Solve]. A function whose
// signature names an internal type serves that solver alone and cannot be called from outside.
package sccs

import (
	"context"
	"slices"

	"github.com/aspex-solver/aspex/internal/graph"
	"github.com/aspex-solver/aspex/internal/halt"
	"github.com/aspex-solver/aspex/reified"
)

// A vertex is an atom or, past the atoms, a rule with several heads. Those rules are vertices so
// that the edges number heads plus body atoms, not heads times body atoms.
type vertex int32

// Components returns the sets of atoms that depend positively on each other, each in ascending
// order. An atom is a component alone only if it depends on itself. A tight program has none.
func Components(ctx context.Context, program *reified.Program) (components [][]reified.Atom, err error) {
	err = halt.Catch(func() {
		if isLayered(ctx, program) {
			return
		}
		edges := dependencies(ctx, program)
		inCycle := make([]bool, program.NumAtoms()+1)
		graph.EachCycle(ctx, &edges, func(vertices []vertex) {
			atoms := make([]reified.Atom, 0, len(vertices))
			for _, v := range vertices {
				if int(v) <= program.NumAtoms() {
					atoms, inCycle[v] = append(atoms, reified.Atom(v)), true
				}
			}
			slices.Sort(atoms)
			components = append(components, atoms)
		})
		for v := range vertex(len(inCycle)) {
			if !inCycle[v] && slices.Contains(edges.Of(v), v) {
				components = append(components, []reified.Atom{reified.Atom(v)})
			}
		}
	})
	return components, err
}

// isLayered reports whether no atom gains a dependency after another has come to depend on it.
// Then there is no cycle. Grounders write most tight programs that way, and this needs no graph.
func isLayered(ctx context.Context, program *reified.Program) bool {
	needed := make([]bool, program.NumAtoms()+1)
	for i := range program.NumRules() {
		halt.Every(ctx, i)
		heads, depends := program.Head(i), false
		if len(heads) == 0 {
			continue
		}
		for _, l := range program.Body(i) {
			if !l.Negative() {
				needed[l.Atom()], depends = true, true
			}
		}
		for _, head := range heads {
			if depends && needed[head] {
				return false
			}
		}
	}
	return true
}

func dependencies(ctx context.Context, program *reified.Program) graph.Lists[vertex, vertex] {
	size := program.NumAtoms() + 1
	for i := range program.NumRules() {
		if len(program.Head(i)) > 1 {
			size++
		}
	}
	return graph.Collect(size, func(add func(from, to vertex)) {
		shared := vertex(program.NumAtoms())
		for i := range program.NumRules() {
			halt.Every(ctx, i)
			heads := program.Head(i)
			if len(heads) == 0 {
				continue
			}
			from := vertex(heads[0])
			if len(heads) > 1 {
				shared++
				from = shared
				for _, head := range heads {
					add(vertex(head), from)
				}
			}
			for _, l := range program.Body(i) {
				if !l.Negative() {
					add(from, vertex(l.Atom()))
				}
			}
		}
	})
}
