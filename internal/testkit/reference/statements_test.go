package reference_test

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/aspex-solver/aspex/internal/testkit/reference"
	"github.com/aspex-solver/aspex/internal/testkit/seeded"
)

// flaws names the laws of a strict partial order that the problem's relation breaks, or says that it is a proper one.
func flaws(problem reference.Problem) (found []string) {
	sets, judge := reference.AnswerSets(problem.Program), reference.NewOrder(problem.Program, problem.Spec)
	sets = sets[:min(len(sets), 16)]
	for _, x := range sets {
		for _, y := range sets {
			switch {
			case !judge.Dominates(y, x):
			case x == y:
				return []string{"reflexive"}
			case judge.Dominates(x, y):
				found = append(found, "cyclic")
			case slices.ContainsFunc(sets, func(z reference.Set) bool { return judge.Dominates(z, y) && !judge.Dominates(z, x) }):
				found = append(found, "intransitive")
			default:
				found = append(found, "ordered")
			}
		}
	}
	slices.Sort(found)
	return slices.Compact(found)
}

func TestDefinitionsBreakEveryLaw(t *testing.T) {
	problems, seen := reference.Defined(reference.Free()), map[string]int{}
	seeded.Check(t, 400, func(t *rapid.T) {
		for _, flaw := range flaws(problems.Draw(t, "problem")) {
			seen[flaw]++
		}
	})
	t.Log(seen)
	for _, flaw := range []string{"reflexive", "cyclic", "intransitive", "ordered"} {
		require.Positive(t, seen[flaw], flaw)
	}
}

// The specification promises this of every nesting, but for a cp whose atoms depend on each other in a cycle.
func TestLibraryTypesAreStrictPartialOrders(t *testing.T) {
	problems, seen := reference.Nested(reference.Free()), map[string]int{}
	seeded.Check(t, 600, func(t *rapid.T) {
		problem := problems.Draw(t, "problem")
		hasCP := false
		for _, s := range reference.NewOrder(problem.Program, problem.Spec).Basics() {
			hasCP = hasCP || s.Type == "cp"
		}
		for _, flaw := range flaws(problem) {
			seen[flaw]++
			require.True(t, flaw == "ordered" || hasCP && flaw != "reflexive", flaw)
		}
	})
	t.Log(seen)
	require.Positive(t, seen["ordered"])
	require.Positive(t, seen["cyclic"])
}
