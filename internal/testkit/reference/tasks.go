package reference

import (
	"slices"

	"github.com/aspex-solver/aspex/reified"
)

// Passing returns the sets in which the query and the program's own query hold.
func Passing(program *reified.Program, sets []Set, query []reified.Lit) []Set {
	query = slices.Concat(query, program.Queries())
	return slices.DeleteFunc(slices.Clone(sets), func(x Set) bool {
		return slices.ContainsFunc(query, func(lit reified.Lit) bool { return !x.Holds(lit) })
	})
}

// Shown returns the shown atoms of the set, in the order of the program's symbols.
func Shown(program *reified.Program, x Set) []string { return shownIf(program, x.Holds) }

// Brave returns the atoms that some of the sets show.
func Brave(program *reified.Program, sets []Set) []string {
	return shownIf(program, func(lit reified.Lit) bool { return holdsInSome(sets, lit) })
}

// Cautious returns the atoms that all of the sets show.
func Cautious(program *reified.Program, sets []Set) []string {
	return shownIf(program, func(lit reified.Lit) bool { return !holdsInSome(sets, lit.Not()) })
}

func holdsInSome(sets []Set, lit reified.Lit) bool {
	return slices.ContainsFunc(sets, func(x Set) bool { return x.Holds(lit) })
}

func shownIf(program *reified.Program, test func(reified.Lit) bool) (names []string) {
	for _, symbol := range program.Symbols() {
		if !symbol.Hidden && test(symbol.Lit) {
			names = append(names, symbol.Name)
		}
	}
	return names
}

// Classes groups the sets that have the same key, in order of first appearance.
func Classes(sets []Set, key func(Set) string) (classes [][]Set) {
	index := map[string]int{}
	for _, x := range sets {
		k := key(x)
		if _, known := index[k]; !known {
			index[k], classes = len(classes), append(classes, nil)
		}
		classes[index[k]] = append(classes[index[k]], x)
	}
	return classes
}
