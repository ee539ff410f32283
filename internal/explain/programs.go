package explain

import (
	"context"
	"slices"
	"strconv"

	"github.com/aspex-solver/aspex/internal/graph"
	"github.com/aspex-solver/aspex/reified"
)

// rulesOf returns a program with the same answer sets, but without names, costs, guards or anything else that steers.
func rulesOf(program *reified.Program) *reified.Program {
	bare := new(reified.Program)
	for range program.NumAtoms() {
		bare.NewAtom()
	}
	for i := range program.NumRules() {
		bare.AddRule(program.Rule(i))
	}
	for _, edge := range program.Edges() {
		bare.AddEdge(edge)
	}
	for _, external := range program.Externals() {
		bare.SetExternal(external.Atom, external.Value)
	}
	return bare
}

// Violations is a program whose answer sets show the items that they violate, at a cost of 1 each.
// The least costly ones are the smallest relaxations. Once those are excluded, the next are minimal too.
type Violations struct {
	*reified.Program
	atoms []reified.Atom // by item
}

// ViolationsOf takes, for each item, the literal that holds where it is met.
func ViolationsOf(program *reified.Program, met []reified.Lit) Violations {
	v := Violations{Program: rulesOf(program)}
	for item, lit := range met {
		atom := v.Atom(strconv.Itoa(item))
		v.AddRule(reified.Rule{Head: []reified.Atom{atom}, Body: []reified.Lit{lit.Not()}})
		v.AddTerm(reified.Term{Weight: 1, Lit: atom.Pos()})
		v.atoms = append(v.atoms, atom)
	}
	return v
}

// Items returns those that an answer shows.
func (Violations) Items(shown []string) []Item {
	items := make([]Item, len(shown))
	for i, name := range shown {
		number, _ := strconv.Atoi(name)
		items[i] = Item(number)
	}
	return items
}

// Exclude rules out the answer sets that violate all these items.
func (v Violations) Exclude(items []Item) {
	var all []reified.Lit
	for _, item := range items {
		all = append(all, v.atoms[item].Pos())
	}
	v.AddRule(reified.Rule{Body: all})
}

// FreeOddLoops returns the atoms that depend on themselves through an odd number of negations, and a program in which each of them may
// also be chosen freely. A literal for each atom takes that freedom away again. So a conflict among those is an odd loop that is to blame.
func FreeOddLoops(ctx context.Context, program *reified.Program) (freed *reified.Program, atoms []reified.Atom, unfree []reified.Lit) {
	// Node 2a is the atom a after an even number of negations, and 2a+1 after an odd one. Each rule has such a pair after the atoms'.
	firstRule := program.NumAtoms() + 1
	edges := graph.Collect(2*(firstRule+program.NumRules()), func(add func(from, to int)) {
		for i := range program.NumRules() {
			rule := program.Rule(i)
			for parity := 0; parity < 2 && !rule.Choice; parity++ {
				for _, atom := range rule.Head {
					add(2*int(atom)+parity, 2*(firstRule+i)+parity)
				}
				for _, lit := range rule.Body {
					if lit.Negative() {
						add(2*(firstRule+i)+parity, 2*int(lit.Atom())+1-parity)
					} else {
						add(2*(firstRule+i)+parity, 2*int(lit.Atom())+parity)
					}
				}
			}
		}
	})
	graph.EachCycle(ctx, &edges, func(nodes []int) {
		sorted := slices.Sorted(slices.Values(nodes))
		for i, node := range sorted[1:] {
			if node/2 == sorted[i]/2 && node/2 < firstRule {
				atoms = append(atoms, reified.Atom(node/2))
			}
		}
	})
	slices.Sort(atoms)
	freed = rulesOf(program)
	for _, atom := range atoms {
		free := freed.NewAtom()
		freed.AddRule(reified.Rule{Choice: true, Head: []reified.Atom{free}})
		freed.AddRule(reified.Rule{Choice: true, Head: []reified.Atom{atom}, Body: []reified.Lit{free.Pos()}})
		unfree = append(unfree, free.Neg())
	}
	return freed, atoms, unfree
}
