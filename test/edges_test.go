package test

import (
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/aspex-solver/aspex"
	"github.com/aspex-solver/aspex/internal/testkit/expect"
	"github.com/aspex-solver/aspex/internal/testkit/reference"
	"github.com/aspex-solver/aspex/internal/testkit/seeded"
	"github.com/aspex-solver/aspex/reified"
)

func TestRandomProgramsWithEdges(t *testing.T) {
	problems := reference.Acyclic()
	seeded.Check(t, 500, func(t *rapid.T) { expect.CheckTasks(t, expect.Draw(t, problems, expect.ManyOptima)) })
}

// The counts are those of the labelled acyclic digraphs, and of the linear orders.
func TestSubgraphsOfACompleteGraph(t *testing.T) {
	for maximal, want := range map[bool]int{false: 29281, true: 120} {
		const nodes = 5
		program := new(reified.Program)
		for from := range reified.Node(nodes) {
			for to := range reified.Node(nodes) {
				arc := program.NewAtom()
				program.AddRule(reified.Rule{Choice: true, Head: []reified.Atom{arc}})
				program.AddEdge(reified.Edge{From: from, To: to, Condition: []reified.Lit{arc.Pos()}})
				if maximal {
					program.AddTerm(reified.Term{Weight: 1, Lit: arc.Neg()})
				}
			}
		}
		count := 0
		for _, err := range aspex.Solve(t.Context(), program, aspex.Options{Verify: maximal}) {
			require.NoError(t, err)
			count++
		}
		require.Equal(t, want, count)
	}
}
