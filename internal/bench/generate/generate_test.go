package generate

import (
	"math/rand/v2"
	"os/exec"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestFullPaperSuiteHas300Runs(t *testing.T) {
	tasks, err := Suite("paper", true, 1)
	require.NoError(t, err)
	assert.Len(t, tasks, 300)
}

func TestTheSeedDecidesTheProgram(t *testing.T) {
	for _, r := range append(mixedRecipes(1), preferenceRecipes(1)...) {
		first, again, other := program(r.family, 1), program(r.family, 1), program(r.family, 2)
		assert.True(t, first == again, r.name)
		assert.False(t, first == other, r.name)
	}
}

func TestNetworksHaveHubsAndManyTargets(t *testing.T) {
	network := repair{genes: 1900, links: 5000}.network(&source{Rand: rand.New(rand.NewPCG(1, 0))})
	targets := make([]int, len(network))
	links := 0
	for _, incoming := range network {
		for _, l := range incoming {
			targets[l.regulator]++
			links++
		}
	}
	slices.Sort(targets)
	assert.Equal(t, 5000, links)
	assert.Zero(t, targets[len(targets)*9/10], "nine genes in ten regulate nothing")
	assert.Greater(t, targets[len(targets)-1], links/10, "the greatest hub has a tenth of the links")
}

// An instance with no answer set, or one that needs no repair, would measure nothing.
func TestInstancesHaveAnswersThatCostSomething(t *testing.T) {
	if _, err := exec.LookPath("clingo"); err != nil {
		t.Skip("clingo is not installed")
	}
	families := []family{
		diagnosis{gates: 40, faults: 2, tests: 8, maxPrice: 5},
		argumentation{arguments: 15, attacks: 30, mutualPercent: 30},
		strategic{companies: 10, products: 20, controls: 10},
		knapsack{items: 8, profits: 2},
	}
	for _, kind := range []string{flipLink, makeInput, flipReading} {
		families = append(families, repair{
			genes: 100, links: 200, experiments: 1, readPercent: 90, noisePercent: 30, operations: []operation{{kind, 1, 0}},
		})
	}
	for _, f := range families {
		clingo := exec.CommandContext(t.Context(), "clingo", "--opt-strategy=usc", "--quiet")
		clingo.Stdin = strings.NewReader(program(f, 1))
		printed, _ := clingo.CombinedOutput() // its exit code is never 0
		assert.Regexp(t, `(?s)OPTIMUM FOUND.*Optimization : [1-9]`, string(printed), "%+v", f)
		assert.NotContains(t, string(printed), "info:", "%+v", f)
	}
}
