package verify

import (
	"context"
	"slices"

	"github.com/aspex-solver/aspex/internal/halt"
	"github.com/aspex-solver/aspex/internal/sat"
	"github.com/aspex-solver/aspex/reified"
)

// demandAnswerSet restricts the atoms to the answer sets of the program.
func (f formula) demandAnswerSet(p *indexedProgram) {
	bodies, supports := make([]sat.Lit, p.NumRules()), make([]sat.Lit, p.NumRules())
	for i := range bodies {
		halt.Every(f.ctx, i)
		rule := p.Rule(i)
		bodies[i] = f.body(rule, variable)
		supports[i] = bodies[i]
		if !rule.Choice {
			head := variables(distinct(rule.Head))
			f.AddClause(append(head, bodies[i].Not())...)
			supports[i] = f.all(bodies[i], f.onlyIfAtMostOne(head))
		}
	}
	for atom := reified.Atom(1); int(atom) <= p.NumAtoms(); atom++ {
		halt.Every(f.ctx, int(atom))
		supported := []sat.Lit{variable(atom.Neg())}
		for _, rule := range p.definitions[atom] {
			supported = append(supported, supports[rule])
		}
		f.AddClause(supported...)
	}
	f.AddCheck(loopFormulas{f.ctx, p, bodies})
	if len(p.Edges()) > 0 {
		f.AddCheck(cycleClauses{f.ctx, p})
	}
}

func (f formula) onlyIfAtMostOne(lits []sat.Lit) sat.Lit {
	if len(lits) < 2 {
		return sat.True
	}
	return f.onlyIfAtMost(sat.Ones(lits), 1)
}

// loopFormulas is the check that a model of the program is stable.
type loopFormulas struct {
	ctx     context.Context
	program *indexedProgram
	bodies  []sat.Lit
}

// clausesPerLoop bounds the clauses for one unfounded set, which could else be quadratic in its size.
const clausesPerLoop = 16

// Violated returns the loop formulas of small, disjoint unfounded sets.
// One formula for their union would exclude little more than this model.
func (l loopFormulas) Violated(model sat.Model) (clauses [][]sat.Lit) {
	x := l.program.read(model)
	unfounded := l.program.unfounded(l.ctx, x)
	taken := make(interpretation, len(x))
	for _, start := range unfounded.atoms() {
		set, whole := l.grow(start, x, unfounded, taken)
		if whole {
			// The start may merely depend on a loop. The atom reached last is more likely to lie on it.
			taken.set(set, false)
			core, _ := l.grow(set[len(set)-1], x, unfounded, taken)
			clauses = append(clauses, l.loopFormula(core, x)...)
			taken.set(set, true)
		}
	}
	return clauses
}

func (x interpretation) set(atoms []reified.Atom, value bool) {
	for _, atom := range atoms {
		x[atom] = value
	}
}

// grow takes unfounded atoms, from start on, until they are unfounded on their own.
// It reports false if that needs an atom that was taken before.
func (l loopFormulas) grow(start reified.Atom, x, unfounded, taken interpretation) (set []reified.Atom, whole bool) {
	members, visited := map[reified.Atom]bool{}, map[int32]bool{}
	take := func(atom reified.Atom) bool {
		if !taken[atom] {
			taken[atom], members[atom], set = true, true, append(set, atom)
		}
		return members[atom]
	}
	if !take(start) {
		return nil, false
	}
	for next := 0; next < len(set); next++ {
		halt.Every(l.ctx, next)
		for _, i := range l.program.definitions[set[next]] {
			if visited[i] {
				continue
			}
			visited[i] = true
			for _, atom := range blockers(l.program.Rule(int(i)), x, unfounded) {
				if !take(atom) {
					return set, false
				}
			}
		}
	}
	return set, true
}

// blockers returns unfounded atoms that a set must hold so that the rule does not support it from outside.
func blockers(rule reified.Rule, x, unfounded interpretation) (atoms []reified.Atom) {
	founded := func(atom reified.Atom) bool { return x[atom] && !unfounded[atom] }
	if shortfall(rule, x.holds) > 0 || !rule.Choice && slices.ContainsFunc(rule.Head, founded) {
		return nil
	}
	for _, lit := range rule.Body {
		if !lit.Negative() && unfounded[lit.Atom()] {
			if atoms = append(atoms, lit.Atom()); rule.Weights == nil {
				break
			}
		}
	}
	return atoms
}

// loopFormula says that an atom of the set, which is unfounded in x, holds only if some rule
// gains what it lacks in x to support the set from outside.
func (l loopFormulas) loopFormula(set []reified.Atom, x interpretation) (clauses [][]sat.Lit) {
	members := map[reified.Atom]bool{}
	var rules []int32
	for _, atom := range set {
		members[atom], rules = true, append(rules, l.program.definitions[atom]...)
	}
	slices.Sort(rules)
	var needs []sat.Lit
	for _, i := range slices.Compact(rules) {
		needs = append(needs, l.needs(int(i), members, x)...)
	}
	for _, atom := range set[:min(len(set), clausesPerLoop)] {
		clauses = append(clauses, append(slices.Clone(needs), variable(atom.Neg())))
	}
	return clauses
}

// needs returns literals, all false in x, of which one holds wherever the rule supports the set from outside.
func (l loopFormulas) needs(i int, members map[reified.Atom]bool, x interpretation) (lits []sat.Lit) {
	rule := l.program.Rule(i)
	outside := func(lit reified.Lit) bool { return lit.Negative() || !members[lit.Atom()] }
	if shortfall(rule, outside) > 0 {
		return nil
	}
	if shortfall(rule, x.holds) > 0 {
		return []sat.Lit{l.bodies[i]}
	}
	for _, atom := range rule.Head {
		if !rule.Choice && x[atom] && !members[atom] {
			return []sat.Lit{variable(atom.Neg())}
		}
	}
	for _, lit := range rule.Body {
		if !x.holds(lit) {
			lits = append(lits, variable(lit))
		}
	}
	return lits
}
