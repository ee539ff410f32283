package prepare_test

import (
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/aspex-solver/aspex/internal/prepare"
	"github.com/aspex-solver/aspex/internal/testkit/reference"
	"github.com/aspex-solver/aspex/internal/testkit/seeded"
	"github.com/aspex-solver/aspex/order"
	"github.com/aspex-solver/aspex/reified"
)

// recursive draws rules over a few guesses, in which many atoms have one rule and lie on positive cycles.
func recursive(t *rapid.T) *reified.Program {
	program := new(reified.Program)
	newAtoms := func(count int) (atoms []reified.Atom) {
		for range count {
			atoms = append(atoms, program.NewAtom())
		}
		return atoms
	}
	guessed, derived := newAtoms(reference.Between(t, 1, 4)), newAtoms(reference.Between(t, 2, 8))
	program.AddRule(reified.Rule{Choice: true, Head: guessed})
	literal := func(atoms []reified.Atom) reified.Lit {
		atom := reference.OneOf(t, atoms...)
		return reference.OneOf(t, atom.Pos(), atom.Neg())
	}
	for _, head := range derived {
		for range reference.OneOf(t, 1, 1, 2, 3) {
			rule := reified.Rule{Choice: reference.OneIn(t, 4), Head: []reified.Atom{head}}
			if rule.Choice && reference.OneIn(t, 2) {
				rule.Head = append(rule.Head, reference.OneOf(t, derived...))
			}
			for range reference.OneOf(t, 0, 1, 1, 1, 2) {
				rule.Body = append(rule.Body, reference.OneOf(t, derived...).Pos())
			}
			for range reference.OneOf(t, 0, 1, 1) {
				rule.Body = append(rule.Body, literal(reference.OneOf(t, guessed, guessed, derived)))
			}
			program.AddRule(rule)
		}
	}
	for range reference.Between(t, 0, 2) {
		program.AddRule(reified.Rule{Body: []reified.Lit{literal(reference.OneOf(t, guessed, derived))}})
	}
	return program
}

func atomsInSCCs(plan *prepare.Plan) (count int) {
	for _, component := range plan.Components {
		for _, scc := range component.Theory.SCCs {
			count += len(scc.Atoms)
		}
	}
	return count
}

func checkAnswerSets(t *rapid.T, program *reified.Program) *prepare.Plan {
	r, _ := request(t, reference.Problem{Program: program, Spec: order.Spec{Default: order.None}}, prepare.ByAnyAtom)
	plan := prepare.New(t.Context(), r)
	var found []reference.Set
	for _, models := range combinations(t.Context(), plan) {
		found = append(found, answerSet(program, plan, models))
	}
	require.ElementsMatch(t, reference.AnswerSets(program), found)
	return plan
}

func TestSupportsByCasesKeepTheAnswerSets(t *testing.T) {
	problems := reference.Parents()
	seeded.Check(t, 600, func(t *rapid.T) { checkAnswerSets(t, problems.Draw(t, "problem").Program) })
}

func TestChoicesOfParentsLeaveAnSCCOfVertices(t *testing.T) {
	const vertices = 4
	for _, waitsForChildren := range []bool{false, true} {
		program, done := new(reified.Program), make([]reified.Rule, vertices)
		for v := range done {
			done[v].Head = []reified.Atom{program.NewAtom()}
		}
		for child := range done {
			// A vertex has one other as its parent, or none.
			options, none := make([]reified.Atom, vertices), reified.Rule{}
			for parent := range options {
				option, condition := program.NewAtom(), program.NewAtom()
				for _, other := range options[:parent] {
					program.AddRule(reified.Rule{Body: []reified.Lit{option.Pos(), other.Pos()}})
				}
				waiting, awaited := child, parent
				if options[parent], none.Body = option, append(none.Body, option.Neg()); parent == child {
					continue
				} else if waitsForChildren {
					waiting, awaited = parent, child
				}
				program.AddRule(reified.Rule{Head: []reified.Atom{condition}, Body: []reified.Lit{option.Neg()}})
				program.AddRule(reified.Rule{Head: []reified.Atom{condition}, Body: []reified.Lit{done[awaited].Head[0].Pos()}})
				done[waiting].Body = append(done[waiting].Body, condition.Pos())
			}
			program.AddRule(reified.Rule{Choice: true, Head: options})
			program.AddRule(none)
		}
		for _, rule := range done {
			program.AddRule(rule)
			program.AddRule(reified.Rule{Body: []reified.Lit{rule.Head[0].Neg()}})
		}
		r, _ := request(t, reference.Problem{Program: program}, prepare.ByAnyAtom)
		plan := prepare.New(t.Context(), r)
		require.Equal(t, vertices, atomsInSCCs(plan))
		require.Len(t, combinations(t.Context(), plan), 125, "the rooted forests, by Cayley's formula")
	}
}

func TestReducedSCCsKeepTheAnswerSets(t *testing.T) {
	stillRecursive := 0
	seeded.Check(t, 3000, func(t *rapid.T) {
		stillRecursive += min(1, atomsInSCCs(checkAnswerSets(t, recursive(t))))
	})
	require.Greater(t, stillRecursive, 300)
}

func TestAtomsWithOneRuleLeaveTheirSCC(t *testing.T) {
	// Each atom of a ring follows from the one before and a guess. Two of them also follow from a guess alone.
	program, ring := new(reified.Program), make([]reified.Atom, 8)
	for i := range ring {
		ring[i] = program.NewAtom()
	}
	guess := func() reified.Lit {
		atom := program.NewAtom()
		program.AddRule(reified.Rule{Choice: true, Head: []reified.Atom{atom}})
		return atom.Pos()
	}
	for i := range ring {
		program.AddRule(reified.Rule{Head: ring[i : i+1], Body: []reified.Lit{ring[(i+1)%len(ring)].Pos(), guess()}})
		if i%4 == 0 {
			program.AddRule(reified.Rule{Head: ring[i : i+1], Body: []reified.Lit{guess()}})
		}
	}
	program.AddSymbol(reified.Symbol{Name: "first", Lit: ring[0].Pos()}) // so the ring must be exact
	r, _ := request(t, reference.Problem{Program: program}, prepare.ByAnyAtom)
	require.Equal(t, 2, atomsInSCCs(prepare.New(t.Context(), r)))
}
