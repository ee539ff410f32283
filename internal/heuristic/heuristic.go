// Package heuristic reads what #heuristic directives say about the atoms of a program
// (Gebser, Kaufmann, Otero, Romero, Schaub and Wanko, 2013).
package heuristic

import (
	"maps"
	"slices"

	"github.com/aspex-solver/aspex/reified"
)

// A Sign is the value that an atom gets when it is decided.
type Sign int8

// The signs.
const (
	False    Sign = -1
	Unsigned Sign = 0
	True     Sign = 1
)

// An advice is what holds for one atom. Each part comes from the directive of the highest priority.
type advice struct {
	raised                      bool
	sign                        Sign
	levelPriority, signPriority int
}

// Disagreements returns, for the atoms that are decided before all others, the literals that go against their signs.
// An atom without a sign gives both of its literals. The conditions of the directives are taken to hold.
//
// A search that follows the directives finds an answer set in which these literals are minimal by inclusion.
func Disagreements(directives []reified.Heuristic) (lits []reified.Lit) {
	all := adviceOf(directives)
	for _, atom := range slices.Sorted(maps.Keys(all)) {
		a := all[atom]
		if a.raised && a.sign != True {
			lits = append(lits, atom.Pos())
		}
		if a.raised && a.sign != False {
			lits = append(lits, atom.Neg())
		}
	}
	return lits
}

func adviceOf(directives []reified.Heuristic) map[reified.Atom]advice {
	all := map[reified.Atom]advice{}
	for _, h := range directives {
		a, combined := all[h.Atom], h.Modifier == reified.ModifyTrue || h.Modifier == reified.ModifyFalse
		if (combined || h.Modifier == reified.ModifyLevel) && h.Priority >= a.levelPriority {
			a.raised, a.levelPriority = h.Bias > 0, h.Priority
		}
		if (combined || h.Modifier == reified.ModifySign) && h.Priority >= a.signPriority {
			a.sign, a.signPriority = signOf(h), h.Priority
		}
		all[h.Atom] = a
	}
	return all
}

func signOf(h reified.Heuristic) Sign {
	switch h.Modifier {
	case reified.ModifyTrue:
		return True
	case reified.ModifyFalse:
		return False
	default:
		return Sign(min(max(h.Bias, -1), 1))
	}
}
