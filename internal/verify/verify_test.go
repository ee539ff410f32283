package verify_test

import (
	"context"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/aspex-solver/aspex/internal/halt"
	"github.com/aspex-solver/aspex/internal/testkit/reference"
	"github.com/aspex-solver/aspex/internal/testkit/seeded"
	"github.com/aspex-solver/aspex/internal/verify"
	"github.com/aspex-solver/aspex/order"
	"github.com/aspex-solver/aspex/reified"
)

func derive(head reified.Atom, body ...reified.Lit) reified.Rule {
	return reified.Rule{Head: []reified.Atom{head}, Body: body}
}

// addLoop adds {switch}. p :- switch. p :- q. q :- p.
func addLoop(program *reified.Program) (on, p, q reified.Atom) {
	on, p, q = program.NewAtom(), program.NewAtom(), program.NewAtom()
	program.AddRule(reified.Rule{Choice: true, Head: []reified.Atom{on}})
	program.AddRule(derive(p, on.Pos()))
	program.AddRule(derive(p, q.Pos()))
	program.AddRule(derive(q, p.Pos()))
	return on, p, q
}

func newVerifier(ctx context.Context, program *reified.Program, spec order.Spec) *verify.Verifier {
	judge := reference.NewOrder(program, spec)
	return verify.New(ctx, program, judge.Criteria, judge.Tree())
}

func TestSaysWhatFailed(t *testing.T) {
	program := new(reified.Program)
	on, p, q := addLoop(program)
	program.AddSymbol(reified.Symbol{Name: "on", Lit: on.Pos()})
	program.AddSymbol(reified.Symbol{Name: "p", Lit: p.Pos()})
	program.AddTerm(reified.Term{Weight: 1, Lit: p.Neg()})
	verifier := newVerifier(t.Context(), program, order.Spec{})

	require.NoError(t, verifier.Check(reference.SetOf(on, p, q).Contains))
	require.EqualError(t, verifier.Check(reference.SetOf(on).Contains), "not an answer set: rule 2 is violated: p :- on.")
	require.EqualError(t, verifier.Check(reference.SetOf(p, q).Contains), "not an answer set: the atoms {p, #3} are unfounded")
	require.EqualError(t, verifier.Check(reference.SetOf().Contains), "not optimal: the answer set {on, p} dominates it")

	program.AddEdge(reified.Edge{From: 1, To: 2})
	program.AddEdge(reified.Edge{From: 2, To: 1, Condition: []reified.Lit{q.Pos()}})
	verifier = newVerifier(t.Context(), program, order.Spec{})
	require.EqualError(t, verifier.Check(reference.SetOf(on, p, q).Contains), "not an answer set: the edges (1,2), (2,1) form a cycle")
	require.NoError(t, verifier.Check(reference.SetOf().Contains))
}

// A loop formula for the union of the loops would need a model for each subset of them.
func TestManyIndependentLoops(t *testing.T) {
	program := new(reified.Program)
	for range 300 {
		on, p, _ := addLoop(program)
		program.AddTerm(reified.Term{Level: 2, Weight: 1, Lit: on.Pos()})
		program.AddTerm(reified.Term{Level: 1, Weight: 1, Lit: p.Neg()})
	}
	verifier := newVerifier(t.Context(), program, order.Spec{Default: order.Incl})
	assert.NoError(t, verifier.Check(func(reified.Atom) bool { return false }))
}

func TestUnwindsWhenCancelled(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	verifier := newVerifier(ctx, new(reified.Program), order.Spec{})
	cancel()
	err := halt.Catch(func() { t.Error("returned", verifier.Check(reference.SetOf().Contains)) })
	assert.ErrorIs(t, err, context.Canceled)
}

func TestAgreesWithBruteForceOnEveryInterpretation(t *testing.T) {
	problems := rapid.OneOf(reference.Tangled(8), reference.Preferring(), reference.Acyclic().Filter(func(p reference.Problem) bool {
		return p.Program.NumAtoms() <= 8
	}))
	checkEveryInterpretation(t, 1000, problems)
}

func TestAgreesWithBruteForceUnderStatements(t *testing.T) {
	programs := rapid.OneOf(reference.Free(), reference.Tangled(5))
	t.Run("library", func(t *testing.T) { checkEveryInterpretation(t, 1000, reference.Nested(programs)) })
	t.Run("defined", func(t *testing.T) { checkEveryInterpretation(t, 500, reference.Defined(programs)) })
}

func checkEveryInterpretation(t *testing.T, inputs int, problems *rapid.Generator[reference.Problem]) {
	t.Helper()
	seeded.Check(t, inputs, func(t *rapid.T) {
		problem := problems.Draw(t, "problem")
		stable := reference.AnswerSets(problem.Program)
		judge := reference.NewOrder(problem.Program, problem.Spec)
		optimal := judge.Optimal(stable)
		verifier := newVerifier(t.Context(), problem.Program, problem.Spec)
		for _, x := range stable {
			costs := judge.Costs(x)
			require.NoError(t, verifier.CheckCosts(x.Contains, costs))
			if len(costs) > 0 {
				costs[len(costs)-1]++
				require.ErrorContains(t, verifier.CheckCosts(x.Contains, costs), "the answer set costs")
			}
		}
		for x := reference.Set(0); x <= reference.AllAtoms(problem.Program); x += 2 {
			switch err := verifier.Check(x.Contains); {
			case slices.Contains(optimal, x):
				require.NoError(t, err, "%b", x)
			case slices.Contains(stable, x):
				require.ErrorContains(t, err, "not optimal", "%b", x)
			default:
				require.ErrorContains(t, err, "not an answer set", "%b", x)
			}
		}
	})
}

func TestConflicts(t *testing.T) {
	program := new(reified.Program)
	on, p, q := addLoop(program)
	verifier := newVerifier(t.Context(), program, order.Spec{})
	const ticks = 1_000_000
	require.NoError(t, verifier.CheckRefuted(ticks, []reified.Lit{on.Neg(), p.Pos()}))
	require.ErrorContains(t, verifier.CheckRefuted(ticks, []reified.Lit{p.Pos()}), "there is an answer set")
	require.NoError(t, verifier.CheckMinimal(ticks, []reified.Lit{on.Neg()}, []reified.Lit{p.Pos()}))
	require.ErrorContains(t, verifier.CheckMinimal(ticks, nil, []reified.Lit{on.Neg(), p.Pos(), q.Pos()}), "not minimal")
}

func TestDominance(t *testing.T) {
	program := new(reified.Program)
	on, p, q := addLoop(program)
	program.AddTerm(reified.Term{Weight: 1, Lit: p.Pos()})
	verifier, all, none := newVerifier(t.Context(), program, order.Spec{}), reference.SetOf(on, p, q), reference.SetOf()
	require.NoError(t, verifier.CheckDominates(none.Contains, all.Contains))
	require.ErrorContains(t, verifier.CheckDominates(all.Contains, all.Contains), "does not dominate")
}
