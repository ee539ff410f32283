package clasp

import (
	"maps"
	"slices"

	"github.com/aspex-solver/aspex"
	"github.com/aspex-solver/aspex/order"
	"github.com/aspex-solver/aspex/reified"
)

// Under --enum-mode=domRec, clasp decides the domain atoms first, each with its sign, and then rules out
// all that agrees less with those signs. That lists one answer set for each minimal set of disagreements.

type sign int8

const towardsFalse, unsigned, towardsTrue sign = -1, 0, 1

// A pick is a set of the kinds of atoms that --dom-mod applies to. The empty one stands for all atoms.
type pick uint8

const (
	pickStructure pick = 1 | 2 | 4 // those in SCCs, head cycles and disjunctions
	pickCostly    pick = 8
	pickShown     pick = 16
)

type domainDefault struct {
	raises bool // the level
	sign   sign
	picks  pick
}

// An advice is what the heuristic says of one atom. Each part comes from the directive of the highest priority.
type advice struct {
	raised                      bool
	sign                        sign
	levelPriority, signPriority int
}

// minimizeDomain adds inclusion over the domain atoms as the last criterion, and reports whether it has.
func (p *plan) minimizeDomain(program *reified.Program, costs []reified.Term, spec *order.Spec) bool {
	if p.enum != minimalDomains {
		return false
	}
	if !p.domainHeuristic {
		p.warn("Reasoning mode requires domain heuristic and is ignored.")
		return false
	}
	lits := disagreements(adviceOn(program, p.domainDefault, costs))
	if len(lits) == 0 {
		p.warn("domRec ignored: No domain atoms found.")
		return false
	}
	level := reified.Level(0)
	for _, term := range program.Terms() {
		level = min(level, term.Level-1)
	}
	for _, l := range lits {
		program.AddTerm(reified.Term{Level: level, Weight: 1, Lit: l})
	}
	spec.Levels, p.options.Project = map[reified.Level]order.Kind{level: order.Incl}, aspex.ProjectOrder
	return true
}

func adviceOn(program *reified.Program, d domainDefault, costs []reified.Term) map[reified.Atom]advice {
	all := map[reified.Atom]advice{}
	for _, l := range d.literals(program, costs) {
		given := advice{raised: d.raises, sign: d.sign}
		if l.Negative() {
			given.sign = -d.sign
		}
		if _, known := all[l.Atom()]; !known {
			all[l.Atom()] = given
		}
	}
	for _, h := range program.Heuristics() {
		if len(h.Condition) > 0 {
			continue // clasp, too, leaves out what depends on the search
		}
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

func signOf(h reified.Heuristic) sign {
	switch h.Modifier {
	case reified.ModifyTrue:
		return towardsTrue
	case reified.ModifyFalse:
		return towardsFalse
	default:
		return sign(min(max(h.Bias, -1), 1))
	}
}

func (d domainDefault) literals(program *reified.Program, costs []reified.Term) (lits []reified.Lit) {
	if d == (domainDefault{}) {
		return nil
	}
	for atom := reified.Atom(1); d.picks == 0 && int(atom) <= program.NumAtoms(); atom++ {
		lits = append(lits, atom.Pos())
	}
	for _, symbol := range program.Symbols() {
		if d.picks&pickShown != 0 && !symbol.Hidden {
			lits = append(lits, symbol.Lit)
		}
	}
	for _, term := range costs {
		if d.picks&pickCostly != 0 && term.Weight > 0 {
			lits = append(lits, term.Lit)
		} else if d.picks&pickCostly != 0 && term.Weight < 0 {
			lits = append(lits, term.Lit.Not())
		}
	}
	return lits
}

// disagreements returns the literals that go against the signs. An atom without one gives both, so that
// answer sets which differ in it are never compared.
func disagreements(all map[reified.Atom]advice) (lits []reified.Lit) {
	for _, atom := range slices.Sorted(maps.Keys(all)) {
		a := all[atom]
		if a.raised && a.sign != towardsTrue {
			lits = append(lits, atom.Pos())
		}
		if a.raised && a.sign != towardsFalse {
			lits = append(lits, atom.Neg())
		}
	}
	return lits
}
