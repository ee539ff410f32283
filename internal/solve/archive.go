package solve

import (
	"slices"

	"github.com/aspex-solver/aspex/internal/sat"
)

// A find is a model of one component. It never changes.
type find struct {
	model sat.Assignment
	costs []sat.Weight // by leaf of the component
}

// An archive holds finds of one component, none of which is better than or equal to another.
// They are in the lexicographic order of their costs.
type archive []*find

// An archive takes no further unproven find beyond these limits, unless it gives up its last.
const (
	archiveFinds = 1024
	archiveBytes = 16 << 20
)

// A covering reports whether y is better than x or equal to it.
type covering func(y, x *find) bool

// add returns the archive with the find, unless that is covered.
func (a archive) add(f *find, covers covering) archive {
	if slices.ContainsFunc(a, func(old *find) bool { return covers(old, f) }) {
		return a
	}
	a = a.without(f, covers)
	place, _ := slices.BinarySearchFunc(a, f, func(a, b *find) int { return slices.Compare(a.costs, b.costs) })
	return slices.Insert(a, place, f)
}

// without returns the archive without what the find covers.
func (a archive) without(f *find, covers covering) archive {
	return slices.DeleteFunc(a, func(old *find) bool { return covers(f, old) })
}

// trimmed returns the archive without its last find if it is over the limits.
func (a archive) trimmed() archive {
	if n := len(a); n > archiveFinds || n > 1 && n*len(a[0].model) > archiveBytes {
		return slices.Delete(a, n-1, n)
	}
	return a
}
