// Package explain has the parts of explanations that need no solver of their own: shrinking a conflict, and the programs
// whose answers are relaxations and odd loops.
package explain

import (
	"cmp"
	"maps"
	"slices"
)

// An Item is a requirement, by its index.
type Item int

// A Refuter reports whether some items cannot all be met. If so, it returns a part of them that cannot be met either.
type Refuter func(items []Item) (core []Item, refuted bool, err error)

// Shrink makes a conflict minimal. It first drops whole statements, the largest first, so that few lines are left.
// With an error it returns the conflict that it has come to.
func Shrink(conflict []Item, statementOf func(Item) int, refute Refuter) ([]Item, error) {
	instances := map[int][]Item{}
	for _, item := range conflict {
		instances[statementOf(item)] = append(instances[statementOf(item)], item)
	}
	statements := slices.SortedFunc(maps.Values(instances), func(a, b []Item) int { return cmp.Or(len(b)-len(a), int(a[0]-b[0])) })
	allSingle := len(statements) == len(conflict)
	conflict, err := dropGroups(statements, refute)
	if err != nil || allSingle {
		return conflict, err
	}
	return dropGroups(slices.Collect(slices.Chunk(conflict, 1)), refute)
}

// dropGroups tries to do without half of the groups. After a success it tries twice as many of the next, and after a failure half as many.
// So a small conflict among many groups takes few calls, even if the refuter's cores are no help.
func dropGroups(open [][]Item, refute Refuter) ([]Item, error) {
	var needed []Item
	for stride := max(len(open)/2, 1); len(open) > 0; {
		stride = min(stride, len(open))
		core, refuted, err := refute(slices.Concat(needed, slices.Concat(open[stride:]...)))
		switch {
		case err != nil:
			return slices.Concat(needed, slices.Concat(open...)), err
		case refuted:
			inCore := make(map[Item]bool, len(core))
			for _, item := range core {
				inCore[item] = true
			}
			keepCore := func(items []Item) []Item {
				return slices.DeleteFunc(items, func(item Item) bool { return !inCore[item] })
			}
			needed, open, stride = keepCore(needed), open[stride:], 2*stride
			for i := range open {
				open[i] = keepCore(open[i])
			}
			open = slices.DeleteFunc(open, func(group []Item) bool { return len(group) == 0 })
		case stride > 1:
			stride /= 2
		default:
			needed, open = append(needed, open[0]...), open[1:]
		}
	}
	return needed, nil
}
