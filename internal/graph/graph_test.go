package graph_test

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/aspex-solver/aspex/internal/graph"
	"github.com/aspex-solver/aspex/internal/testkit/reference"
	"github.com/aspex-solver/aspex/internal/testkit/seeded"
)

const nodes = 12

func drawEdges(t *rapid.T) [][2]int {
	edges := make([][2]int, reference.Between(t, 0, 2*nodes))
	for i := range edges {
		edges[i] = [2]int{reference.Between(t, 0, nodes-1), reference.Between(t, 0, nodes-1)}
	}
	return edges
}

func listsOf(edges [][2]int) graph.Lists[int, int] {
	return graph.Collect(nodes, func(add func(int, int)) {
		for _, edge := range edges {
			add(edge[0], edge[1])
		}
	})
}

// classOf returns, in order, the nodes that reach the node and that it reaches.
func classOf(node int, edges [][2]int) (class []int) {
	var forward, backward [nodes]bool
	forward[node], backward[node] = true, true
	for range nodes {
		for _, edge := range edges {
			forward[edge[1]] = forward[edge[1]] || forward[edge[0]]
			backward[edge[0]] = backward[edge[0]] || backward[edge[1]]
		}
	}
	for other := range nodes {
		if forward[other] && backward[other] {
			class = append(class, other)
		}
	}
	return class
}

func TestListsKeepTheirItemsInOrder(t *testing.T) {
	seeded.Check(t, 100, func(t *rapid.T) {
		edges := drawEdges(t)
		lists := listsOf(edges)
		require.Equal(t, nodes, lists.Len())
		var expected [nodes][]int
		for _, edge := range edges {
			expected[edge[0]] = append(expected[edge[0]], edge[1])
		}
		for node, list := range expected {
			require.True(t, slices.Equal(list, lists.Of(node)))
		}
	})
}

func TestCyclesAgainstReachability(t *testing.T) {
	seeded.Check(t, 400, func(t *rapid.T) {
		edges := drawEdges(t)
		var expected, found [][]int
		for node := range nodes {
			if class := classOf(node, edges); len(class) > 1 && class[0] == node {
				expected = append(expected, class)
			}
		}
		lists := listsOf(edges)
		graph.EachCycle(t.Context(), &lists, func(cycle []int) { found = append(found, slices.Sorted(slices.Values(cycle))) })
		require.ElementsMatch(t, expected, found)
	})
}

func TestLeaderIsTheLeastOfItsClass(t *testing.T) {
	seeded.Check(t, 100, func(t *rapid.T) {
		partition := graph.NewPartition[int](nodes)
		var joined [][2]int
		for _, edge := range drawEdges(t) {
			joined = append(joined, edge, [2]int{edge[1], edge[0]})
			require.Equal(t, classOf(edge[0], joined)[0], partition.Join(edge[0], edge[1]))
		}
		for node := range nodes {
			require.Equal(t, classOf(node, joined)[0], partition.Leader(node))
		}
	})
}

func TestComponentsComeAfterThoseThatTheyLeadTo(t *testing.T) {
	seeded.Check(t, 100, func(t *rapid.T) {
		edges := drawEdges(t)
		lists := listsOf(edges)
		var turn [nodes]int
		turns := 0
		graph.EachComponent(t.Context(), &lists, func(component []int) {
			turns++
			require.ElementsMatch(t, classOf(component[0], edges), component)
			for _, node := range component {
				turn[node] = turns
			}
		})
		for _, edge := range edges {
			require.Positive(t, turn[edge[1]])
			require.GreaterOrEqual(t, turn[edge[0]], turn[edge[1]])
		}
	})
}
