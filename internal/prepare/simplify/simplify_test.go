package simplify_test

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/aspex-solver/aspex/internal/prepare/simplify"
	"github.com/aspex-solver/aspex/internal/sat"
	"github.com/aspex-solver/aspex/internal/sat/theory"
	"github.com/aspex-solver/aspex/internal/testkit/seeded"
	"github.com/aspex-solver/aspex/internal/testkit/theorytest"
)

// keptValues simplifies the theory, and returns what its models then say of the kept literals.
// Each of them must restore to a model of the original that says the same.
func keptValues(t *rapid.T, original *theory.Theory, request simplify.Request) map[string]bool {
	request.Restorable = true
	result := simplify.Run(t.Context(), theorytest.Clone(original), request)
	found := map[string]bool{}
	for _, model := range theorytest.Models(result.Theory) {
		restored := result.Restore(model)
		if !theorytest.Satisfies(restored, original) {
			t.Fatalf("%b is restored, but is no model of %v", theorytest.SetOf(restored), original)
		}
		if slices.ContainsFunc(request.Kept, func(l sat.Lit) bool { return model.Holds(result.Lit(l)) != restored.Holds(l) }) {
			t.Fatalf("restoring %b changes a kept literal of %v", theorytest.SetOf(restored), original)
		}
		found[sat.Key(theorytest.Values(restored, request.Kept))] = true
	}
	return found
}

func TestKeptLiteralsKeepTheirJointValues(t *testing.T) {
	seeded.Check(t, 3000, func(t *rapid.T) {
		source := theorytest.NewSource(t, 2, 9)
		original, kept := source.WithGraph(source.Theory()), source.Lits(source.IntN(source.Vars))
		for range source.IntN(3) { // long clauses may be blocked
			original.Clauses.Add(source.Lits(source.Between(5, 7))...)
		}
		expected := map[string]bool{}
		for _, model := range theorytest.Models(original) {
			expected[sat.Key(theorytest.Values(model, kept))] = true
		}
		require.Equal(t, expected, keptValues(t, original, simplify.Request{Kept: kept}))
	})
}

func TestPenaltiesLoseNoMinimalModel(t *testing.T) {
	seeded.Check(t, 2000, func(t *rapid.T) {
		source := theorytest.NewSource(t, 2, 8)
		original, kept := source.WithGraph(source.Theory()), source.Lits(source.Between(1, source.Vars))
		penalized := slices.Clone(kept[:source.Between(1, len(kept))])
		if source.IntN(4) == 0 {
			penalized = append(penalized, penalized[0].Not())
		}
		found := keptValues(t, original, simplify.Request{Kept: kept, Penalized: penalized})
		models := theorytest.Models(original)
		sets := theorytest.Sets(models)
		for _, x := range theorytest.Inclusion(penalized).Optimal(sets) {
			require.True(t, found[sat.Key(theorytest.Values(models[slices.Index(sets, x)], kept))], "%b is lost", x)
		}
	})
}

// The atom has a support for each guess, and implies the body of the first.
func TestAnImpliedBodyTakesAllSupportsAway(t *testing.T) {
	const supports = 120
	original := &theory.Theory{Vars: 2*supports + 3}
	lits := theorytest.Positives(original.Vars)
	atom, other, guesses, bodies := lits[0], lits[1], lits[2:2+supports], lits[2+supports:]
	original.Clauses.Add(atom.Not(), guesses[0])
	original.Clauses.Add(atom.Not(), other)
	for i, body := range bodies {
		original.Clauses.Add(body.Not(), guesses[i])
		original.Clauses.Add(body.Not(), other)
	}
	original.Clauses.Add(append([]sat.Lit{atom.Not()}, bodies...)...)
	result := simplify.Run(t.Context(), theorytest.Clone(original), simplify.Request{Kept: lits[:2+supports], Restorable: true})
	require.Equal(t, 2, result.Theory.Size())
	model := sat.NewAssignment(result.Theory.Vars)
	for _, l := range theorytest.Positives(result.Theory.Vars) {
		model.Set(l)
	}
	require.True(t, theorytest.Satisfies(result.Restore(model), original))
}

// The sweep of each long clause leaves a unit that shortens the next.
func TestVeryLongClausesLoseTheirFalseLiterals(t *testing.T) {
	const falseOnes = 1500
	for open := range 3 {
		original := &theory.Theory{Vars: falseOnes + 6}
		lits := theorytest.Positives(original.Vars)
		first, second, rest, refuted := lits[0], lits[1], lits[2:2+open], lits[5:]
		for _, l := range refuted {
			original.Clauses.Add(l.Not())
		}
		original.Clauses.Add(append(slices.Clone(refuted), first)...)
		original.Clauses.Add(slices.Concat([]sat.Lit{first.Not()}, refuted, []sat.Lit{second})...)
		original.Clauses.Add(slices.Concat(refuted, rest, []sat.Lit{second.Not()})...)
		result := simplify.Run(t.Context(), original, simplify.Request{Kept: rest})
		require.Len(t, theorytest.Models(result.Theory), 1<<open-1)
	}
}

func TestWeakerBoundsOnASumAreDropped(t *testing.T) {
	seeded.Check(t, 500, func(t *rapid.T) {
		source := theorytest.NewSource(t, 6, 8)
		original, lits := &theory.Theory{Vars: source.Vars}, source.Lits(source.Vars)
		terms := source.Terms(lits[2:])
		for range 4 {
			guard := []sat.Lit{sat.True, sat.True, lits[0], lits[1]}[source.IntN(4)]
			original.PBs = append(original.PBs, theory.PB{Guard: guard, Terms: slices.Clone(terms), Bound: source.Reachable(terms)})
		}
		expected := map[string]bool{}
		for _, model := range theorytest.Models(original) {
			expected[sat.Key(theorytest.Values(model, lits))] = true
		}
		require.Equal(t, expected, keptValues(t, original, simplify.Request{Kept: lits}))
		unguarded := slices.DeleteFunc(simplify.Run(t.Context(), original, simplify.Request{Kept: lits}).Theory.PBs, func(pb theory.PB) bool { return pb.Guard != sat.True })
		require.LessOrEqual(t, len(unguarded), 1)
	})
}
