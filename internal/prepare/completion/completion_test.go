package completion_test

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/aspex-solver/aspex/internal/prepare/completion"
	"github.com/aspex-solver/aspex/internal/sat"
	"github.com/aspex-solver/aspex/internal/sat/cdcl"
	"github.com/aspex-solver/aspex/internal/testkit/reference"
	"github.com/aspex-solver/aspex/internal/testkit/seeded"
	"github.com/aspex-solver/aspex/internal/testkit/theorytest"
	"github.com/aspex-solver/aspex/reified"
	"github.com/aspex-solver/aspex/sccs"
)

// checkTranslation lists the models by inputs and observed literals together. An observed literal
// that its gate does not bind would give an answer set twice. It reports whether a gate was factored.
func checkTranslation(t *rapid.T, program *reified.Program) bool {
	translated := completion.New(t.Context(), program)
	factored, _ := translated.Factor()
	projection := slices.Clone(translated.Inputs())
	var observed []sat.Lit
	for atom := reified.Atom(1); int(atom) <= program.NumAtoms(); atom++ {
		if l := translated.Lit(atom.Neg()); reference.OneIn(t, 3) {
			observed, projection = append(observed, l), append(projection, l.Var())
		}
	}
	slices.Sort(projection)
	whole := translated.Theory(observed)
	solver := sccs.Solvers(whole, func(vars int, counters *sat.Counters) sat.Solver {
		return cdcl.New(t.Context(), vars, counters)
	})(new(sat.Counters))

	var found []reference.Set
	solver.EachModel(nil, slices.Compact(projection), func() bool {
		values := sat.View(solver, whole.Vars).Clone()
		holds := translated.AnswerSet(values)
		require.True(t, slices.Equal(theorytest.Values(values, observed), theorytest.Values(solver, observed)))
		var set reference.Set
		for atom := reified.Atom(1); int(atom) <= program.NumAtoms(); atom++ {
			if holds(atom) {
				set |= reference.SetOf(atom)
			}
		}
		found = append(found, set)
		return true
	})
	expected := reference.AnswerSets(program)
	slices.Sort(expected)
	slices.Sort(found)
	require.Equal(t, expected, found)
	return factored > 0
}

func TestModelsAreTheAnswerSets(t *testing.T) {
	problems := reference.Problems()
	seeded.Check(t, 400, func(t *rapid.T) { checkTranslation(t, problems.Draw(t, "problem").Program) })
}

// Layers of definitions over a few atoms give the gates that are shared, folded or recognised as parities.
func TestCircuitsOfDefinitions(t *testing.T) {
	seeded.Check(t, 600, func(t *rapid.T) {
		source, program := theorytest.NewSource(t, 2, 5), new(reified.Program)
		for range source.Vars - 1 {
			program.AddRule(reified.Rule{Choice: true, Head: []reified.Atom{program.NewAtom()}})
		}
		for range 8 {
			lit := func() reified.Lit { return reified.Lit(source.Between(1, program.NumAtoms()) * (1 - 2*source.IntN(2))) }
			a, b, c := lit(), lit(), lit()
			head := []reified.Atom{program.NewAtom()}
			bodies := [][][]reified.Lit{
				{{a, b}}, {{a}, {b}}, {{a, b.Not()}, {a.Not(), b}}, {{a, b}, {a.Not(), c}}, {{a, b}, {a, b.Not()}}, {{a, b, c}, {b, a}}, nil,
			}[source.IntN(7)]
			for _, body := range bodies {
				program.AddRule(reified.Rule{Head: head, Body: body})
			}
			if bodies == nil {
				program.AddRule(reified.Rule{Head: head, Body: []reified.Lit{a, b, c}, Weights: []reified.Weight{1, 2, 2}, Bound: reified.Weight(source.IntN(7))})
			}
			if source.IntN(8) == 0 {
				program.AddRule(reified.Rule{Body: []reified.Lit{lit(), lit()}})
			}
		}
		checkTranslation(t, program)
	})
}

func TestDefinedAtomsNeedNoInputs(t *testing.T) {
	program := new(reified.Program)
	a, b, fact, same, both, twin := program.NewAtom(), program.NewAtom(), program.NewAtom(), program.NewAtom(), program.NewAtom(), program.NewAtom()
	program.AddRule(reified.Rule{Choice: true, Head: []reified.Atom{a, b}})
	program.AddRule(reified.Rule{Head: []reified.Atom{fact}})
	program.AddRule(reified.Rule{Head: []reified.Atom{same}, Body: []reified.Lit{a.Pos(), fact.Pos()}})
	program.AddRule(reified.Rule{Head: []reified.Atom{both}, Body: []reified.Lit{a.Pos(), b.Neg()}})
	program.AddRule(reified.Rule{Head: []reified.Atom{twin}, Body: []reified.Lit{b.Neg(), same.Pos()}})
	translated := completion.New(t.Context(), program)
	require.Len(t, translated.Inputs(), 2)
	require.Equal(t, sat.True, translated.Lit(fact.Pos()))
	require.Equal(t, translated.Lit(a.Pos()), translated.Lit(same.Pos()))
	require.Equal(t, translated.Lit(both.Pos()), translated.Lit(twin.Pos()))
}

// Disjunctions and conjunctions over stretches of the same literals contain each other, as the projections of a relation do.
func TestGatesThatContainOthers(t *testing.T) {
	factored := 0
	seeded.Check(t, 300, func(t *rapid.T) {
		source, program := theorytest.NewSource(t, 7, 8), new(reified.Program)
		var lits []reified.Lit
		for range source.Vars - 1 {
			atom := program.NewAtom()
			program.AddRule(reified.Rule{Choice: true, Head: []reified.Atom{atom}})
			lits = append(lits, reference.OneOf(t, atom.Pos(), atom.Neg()))
		}
		for range 5 {
			head, stretch := program.NewAtom(), lits[source.IntN(3):]
			if stretch = stretch[:source.Between(2, len(stretch))]; source.IntN(6) == 0 {
				program.AddRule(reified.Rule{Head: []reified.Atom{head}, Body: stretch})
				continue
			}
			for _, l := range stretch {
				program.AddRule(reified.Rule{Head: []reified.Atom{head}, Body: []reified.Lit{l}})
			}
			if source.IntN(3) == 0 {
				program.AddRule(reified.Rule{Body: []reified.Lit{reference.OneOf(t, head.Pos(), head.Neg()), lits[source.IntN(len(lits))].Not()}})
			}
		}
		if checkTranslation(t, program) {
			factored++
		}
	})
	require.Greater(t, factored, 100)
}
