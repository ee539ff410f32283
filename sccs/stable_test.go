package sccs_test

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/aspex-solver/aspex/internal/prepare/completion"
	"github.com/aspex-solver/aspex/internal/sat"
	"github.com/aspex-solver/aspex/internal/sat/cdcl"
	"github.com/aspex-solver/aspex/internal/sat/gophersat"
	"github.com/aspex-solver/aspex/internal/testkit/reference"
	"github.com/aspex-solver/aspex/internal/testkit/seeded"
	"github.com/aspex-solver/aspex/internal/testkit/theorytest"
	"github.com/aspex-solver/aspex/reified"
	"github.com/aspex-solver/aspex/sccs"
)

func checkStableModels(t *rapid.T, program *reified.Program, factory sat.Factory) {
	translated := completion.New(t.Context(), program)
	whole := translated.Theory(nil)
	newSolver := sccs.Solvers(whole, func(vars int, counters *sat.Counters) sat.Solver {
		return factory(t.Context(), vars, counters)
	})
	expected := reference.AnswerSets(program)
	slices.Sort(expected)
	for range 2 { // the second solver starts with the loop formulas of the first
		var found []reference.Set
		solver := newSolver(new(sat.Counters))
		solver.EachModel(nil, translated.Inputs(), func() bool {
			holds := translated.AnswerSet(sat.View(solver, whole.Vars).Clone())
			var set reference.Set
			for atom := reified.Atom(1); int(atom) <= program.NumAtoms(); atom++ {
				if holds(atom) {
					set |= reference.SetOf(atom)
				}
			}
			found = append(found, set)
			return true
		})
		slices.Sort(found)
		require.Equal(t, expected, found)
	}
}

// recursiveProgram has few free atoms and mostly positive bodies, so that nearly all is one loop.
func recursiveProgram(source theorytest.Source) *reified.Program {
	program := new(reified.Program)
	for range source.Vars - 1 {
		program.NewAtom()
	}
	atom := func() reified.Atom { return reified.Atom(source.Between(1, source.Vars-1)) }
	program.AddRule(reified.Rule{Choice: true, Head: []reified.Atom{atom(), atom(), atom()}})
	mostHeads := source.Between(1, 3)
	for range source.Between(source.Vars, 2*source.Vars) {
		rule, weighted := reified.Rule{Choice: source.IntN(4) == 0}, source.IntN(3) == 0
		for range source.Between(1, mostHeads) {
			rule.Head = append(rule.Head, atom())
		}
		for range source.Between(1, 2) {
			rule.Body = append(rule.Body, []reified.Lit{atom().Pos(), atom().Neg()}[source.IntN(7)/6])
		}
		if weighted {
			rule.Body, rule.Bound = append(rule.Body, atom().Pos(), atom().Pos()), reified.Weight(source.Between(1, 6))
			for range rule.Body {
				rule.Weights = append(rule.Weights, reified.Weight(source.Between(1, 3)))
			}
		}
		program.AddRule(rule)
	}
	return program
}

func TestModelsAreTheStableModels(t *testing.T) {
	for _, c := range []struct {
		name          string
		factory       sat.Factory
		inputs, atoms int
	}{{"native", cdcl.New, 1000, 10}, {"eager", cdcl.NewEager, 400, 10}, {"gophersat", gophersat.New, 200, 7}} {
		t.Run(c.name+"/recursive", func(t *testing.T) {
			seeded.Check(t, c.inputs, func(t *rapid.T) {
				checkStableModels(t, recursiveProgram(theorytest.NewSource(t, 3, c.atoms)), c.factory)
			})
		})
		t.Run(c.name+"/tangled", func(t *testing.T) {
			problems := reference.Tangled(c.atoms - 2)
			seeded.Check(t, c.inputs/4, func(t *rapid.T) { checkStableModels(t, problems.Draw(t, "problem").Program, c.factory) })
		})
	}
}
