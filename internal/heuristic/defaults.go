package heuristic

import (
	"cmp"
	"maps"
	"slices"

	"github.com/aspex-solver/aspex/reified"
)

// A Pick is a set of the kinds of atoms that a default applies to. The empty one stands for all atoms.
type Pick uint8

// The picks, with the numbers that clasp gives them. All that are about the structure need the atom to lie in an SCC.
const (
	PickRecursive Pick = 1 << iota
	PickHeadCycle      // in an SCC that has two heads of one disjunction
	PickDisjunctive
	PickCostly
	PickShown

	PickStructure = PickRecursive | PickHeadCycle | PickDisjunctive
)

// A Default is advice on whole kinds of atoms, as clasp's --dom-mod gives it.
type Default struct {
	// Raises gives the atoms a value of the modifier, which is a level, an initial activity or a factor.
	Raises   bool
	Modifier reified.Modifier
	Sign     Sign
	Picks    Pick
}

// A picked literal has a rank. The ranks of an atom's kinds add up to its level.
type picked struct {
	lit  reified.Lit
	kind Pick
	rank int
}

// Directives states the default atom by atom, at the lowest priority. Costs are the minimize terms that are in force.
// The SCCs of the program are needed only for [PickStructure].
func (d Default) Directives(program *reified.Program, costs []reified.Term, sccs [][]reified.Atom) (directives []reified.Heuristic) {
	if !d.Raises && d.Sign == Unsigned {
		return nil
	}
	type total struct {
		last picked
		rank int
	}
	totals := map[reified.Atom]total{}
	for _, p := range slices.Concat(d.plain(program), d.costly(costs), d.structural(program, sccs)) {
		if t, known := totals[p.lit.Atom()]; !known || t.last.kind != p.kind {
			totals[p.lit.Atom()] = total{p, t.rank + p.rank}
		}
	}
	for _, atom := range slices.Sorted(maps.Keys(totals)) {
		t := totals[atom]
		if bias := t.rank; d.Raises {
			if d.Modifier == reified.ModifyFactor {
				bias = 2 + bias/8
			}
			directives = append(directives, reified.Heuristic{Atom: atom, Modifier: d.Modifier, Bias: bias})
		}
		if sign := d.Sign; sign != Unsigned {
			if t.last.lit.Negative() {
				sign = -sign
			}
			directives = append(directives, reified.Heuristic{Atom: atom, Modifier: reified.ModifySign, Bias: int(sign)})
		}
	}
	return directives
}

func (d Default) plain(program *reified.Program) (all []picked) {
	for atom := reified.Atom(1); d.Picks == 0 && int(atom) <= program.NumAtoms(); atom++ {
		all = append(all, picked{atom.Pos(), 0, 1})
	}
	for _, symbol := range program.Symbols() {
		if d.Picks&PickShown != 0 && !symbol.Hidden {
			all = append(all, picked{symbol.Lit, PickShown, int(PickShown)})
		}
	}
	return all
}

// costly ranks the dearest literals just below the shown atoms, and each lesser weight one lower, down to the rank of 4.
func (d Default) costly(costs []reified.Term) (all []picked) {
	if d.Picks&PickCostly == 0 {
		return nil
	}
	costs = slices.DeleteFunc(slices.Clone(costs), func(term reified.Term) bool { return term.Weight == 0 })
	for i, term := range costs {
		if term.Weight < 0 {
			costs[i].Lit, costs[i].Weight = term.Lit.Not(), -term.Weight
		}
	}
	slices.SortStableFunc(costs, func(a, b reified.Term) int {
		return cmp.Or(cmp.Compare(b.Level, a.Level), cmp.Compare(b.Weight, a.Weight))
	})
	rank := int(PickShown)
	for i, term := range costs {
		if i == 0 || term.Level != costs[i-1].Level || term.Weight != costs[i-1].Weight {
			rank = max(rank-1, int(PickDisjunctive))
		}
		all = append(all, picked{term.Lit, PickCostly, rank})
	}
	return all
}

func (d Default) structural(program *reified.Program, sccs [][]reified.Atom) (all []picked) {
	sccOf := map[reified.Atom]int{}
	for i, scc := range sccs {
		for _, atom := range scc {
			sccOf[atom] = i + 1
		}
	}
	disjunctive, headCycles := map[reified.Atom]bool{}, map[int]bool{}
	for i := 0; len(sccs) > 0 && i < program.NumRules(); i++ {
		if head := program.Head(i); len(head) > 1 && !program.Rule(i).Choice {
			met := map[int]bool{}
			for _, atom := range head {
				scc := sccOf[atom]
				disjunctive[atom], headCycles[scc], met[scc] = true, headCycles[scc] || met[scc], true
			}
		}
	}
	for _, atom := range slices.Concat(sccs...) {
		switch {
		case d.Picks&PickDisjunctive != 0 && disjunctive[atom] && headCycles[sccOf[atom]]:
			all = append(all, picked{atom.Pos(), PickDisjunctive, 3})
		case d.Picks&PickHeadCycle != 0 && headCycles[sccOf[atom]]:
			all = append(all, picked{atom.Pos(), PickHeadCycle, 2})
		case d.Picks&PickRecursive != 0:
			all = append(all, picked{atom.Pos(), PickRecursive, 1})
		}
	}
	return all
}

// Signs gives a sign, at the lowest priority, to the atoms that are guessed: those of disjunctions, and those of choices.
func Signs(program *reified.Program, ofChoices, ofDisjunctions Sign) (directives []reified.Heuristic) {
	if ofChoices == Unsigned && ofDisjunctions == Unsigned {
		return nil
	}
	signs := make([]Sign, program.NumAtoms()+1)
	for i := range program.NumRules() {
		rule := program.Rule(i)
		for _, atom := range rule.Head {
			if rule.Choice {
				signs[atom] = cmp.Or(signs[atom], ofChoices)
			} else if len(rule.Head) > 1 {
				signs[atom] = cmp.Or(ofDisjunctions, signs[atom])
			}
		}
	}
	for atom, sign := range signs {
		if sign != Unsigned {
			directives = append(directives, reified.Heuristic{Atom: reified.Atom(atom), Modifier: reified.ModifySign, Bias: int(sign)})
		}
	}
	return directives
}
