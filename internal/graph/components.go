package graph

import (
	"context"
	"math"

	"github.com/aspex-solver/aspex/internal/halt"
)

// EachCycle calls visit with each strongly connected component that has more than one node.
// The slice is valid during the call.
func EachCycle[N Index](ctx context.Context, edges *Lists[N, N], visit func([]N)) {
	EachComponent(ctx, edges, func(component []N) {
		if len(component) > 1 {
			visit(component)
		}
	})
}

// EachComponent calls visit with each strongly connected component that an edge touches, after all that
// it leads to. This is Tarjan's algorithm with its stack on the heap, as paths may be millions of nodes long.
func EachComponent[N Index](ctx context.Context, edges *Lists[N, N], visit func([]N)) {
	const finished = math.MaxInt32
	type frame struct {
		node    N
		entered int32 // its height on the pending stack, from 1
		next    int32 // its next edge
	}
	low := make([]int32, edges.Len()) // 0 before a node is entered
	var path []frame
	var pending []N
	enter := func(node N) {
		pending = append(pending, node)
		low[node] = int32(len(pending))
		path = append(path, frame{node: node, entered: low[node]})
	}
	steps := 0
	for root := N(0); int(root) < edges.Len(); root++ {
		if low[root] == 0 && len(edges.Of(root)) > 0 {
			enter(root)
		}
		for len(path) > 0 {
			steps++
			halt.Every(ctx, steps)
			top := &path[len(path)-1]
			successors := edges.Of(top.node)
			for ; int(top.next) < len(successors) && low[successors[top.next]] != 0; top.next++ {
				low[top.node] = min(low[top.node], low[successors[top.next]])
			}
			if int(top.next) < len(successors) {
				enter(successors[top.next]) // the edge is looked at again on the way back
				continue
			}
			path = path[:len(path)-1]
			if low[top.node] != top.entered {
				continue
			}
			component := pending[top.entered-1:]
			for _, node := range component {
				low[node] = finished
			}
			visit(component)
			pending = pending[:top.entered-1]
		}
	}
}
