package preference

import "github.com/aspex-solver/aspex/reified"

// A pruned program has the rules that bear on a goal, or on whether there is an answer set.
type pruned struct {
	program *reified.Program
	atoms   []reified.Atom // the new number of each old atom, or 0
}

// prune drops the rules whose heads nothing reads, again and again. Any answer set of the rest extends to them.
// So inputs that do not matter cost the solver nothing. The goal may be 0.
func prune(whole *reified.Program, goal reified.Lit) pruned {
	readers, rulesFor := make([]int, whole.NumAtoms()+1), make([][]int, whole.NumAtoms()+1)
	count := func(lits []reified.Lit) {
		for _, lit := range lits {
			readers[lit.Atom()]++
		}
	}
	count([]reified.Lit{goal})
	for _, edge := range whole.Edges() {
		count(edge.Condition)
	}
	liveHeads := make([]int, whole.NumRules())
	for i := range liveHeads {
		count(whole.Body(i))
		liveHeads[i] = len(whole.Head(i))
		for _, atom := range whole.Head(i) {
			rulesFor[atom] = append(rulesFor[atom], i)
			// Deriving one atom of a disjunction takes support from the others, so they all stay.
			if len(whole.Head(i)) > 1 && !whole.Rule(i).Choice {
				readers[atom]++
			}
		}
	}
	var unread []reified.Atom
	for atom, n := range readers {
		if n == 0 {
			unread = append(unread, reified.Atom(atom))
		}
	}
	for next := 0; next < len(unread); next++ {
		for _, i := range rulesFor[unread[next]] {
			if liveHeads[i]--; liveHeads[i] > 0 {
				continue
			}
			for _, lit := range whole.Body(i) {
				if readers[lit.Atom()]--; readers[lit.Atom()] == 0 {
					unread = append(unread, lit.Atom())
				}
			}
		}
	}

	p := pruned{new(reified.Program), make([]reified.Atom, len(readers))}
	for atom := 1; atom < len(readers); atom++ {
		if readers[atom] > 0 {
			p.atoms[atom] = p.program.NewAtom()
		}
	}
	for i, live := range liveHeads {
		if rule := whole.Rule(i); live > 0 || len(rule.Head) == 0 && !rule.Choice {
			p.add(rule)
		}
	}
	for _, edge := range whole.Edges() {
		edge.Condition = p.lits(edge.Condition)
		p.program.AddEdge(edge)
	}
	return p
}

func (p pruned) isEmpty() bool { return p.program.NumRules() == 0 && len(p.program.Edges()) == 0 }

func (p pruned) add(rule reified.Rule) {
	var head []reified.Atom
	for _, atom := range rule.Head {
		if p.atoms[atom] != 0 {
			head = append(head, p.atoms[atom])
		}
	}
	rule.Head, rule.Body = head, p.lits(rule.Body)
	p.program.AddRule(rule)
}

func (p pruned) lit(old reified.Lit) reified.Lit {
	if old.Negative() {
		return p.atoms[old.Atom()].Neg()
	}
	return p.atoms[old].Pos()
}

func (p pruned) lits(old []reified.Lit) []reified.Lit {
	lits := make([]reified.Lit, len(old))
	for i, lit := range old {
		lits[i] = p.lit(lit)
	}
	return lits
}
