package verify

import (
	"fmt"
	"slices"
	"sort"

	"github.com/aspex-solver/aspex/internal/halt"
	"github.com/aspex-solver/aspex/internal/sat"
	"github.com/aspex-solver/aspex/reified"
)

// maxFlipBytes bounds the assignments that flips reach in one net, at a byte for each atom. Any net of 19 atoms fits.
const maxFlipBytes = 1 << 24

// A net is elements of a cp statement that share no atom with the others, so that their flips are independent.
type net struct {
	atoms    []reified.Atom
	position map[reified.Atom]int
	elements []reified.Element
}

// An assignment has a byte, 0 or 1, for each atom of a net.
type assignment string

// flipsLead says that any number of improving flips lead from x to Y if r is better, and from Y to x if it is worse.
func (j judge) flipsLead(r relation, cp *reified.Statement) sat.Lit {
	var reached []sat.Lit
	for _, n := range netsOf(cp) {
		assignments := j.explore(n, r, cp.Name)
		slices.Sort(assignments)
		reached = append(reached, j.oneOf(n.atoms, assignments, map[[3]sat.Lit]sat.Lit{}))
	}
	return j.all(reached...)
}

func netsOf(cp *reified.Statement) (nets []net) {
	mentions := map[reified.Atom][]int{}
	for i, element := range cp.Elements {
		for _, lit := range slices.Concat(element.Lits, element.Condition) {
			mentions[lit.Atom()] = append(mentions[lit.Atom()], i)
		}
	}
	taken := make([]bool, len(cp.Elements))
	for first := range cp.Elements {
		n := net{position: map[reified.Atom]int{}}
		for queue := []int{first}; len(queue) > 0; queue = queue[1:] {
			if taken[queue[0]] {
				continue
			}
			element := cp.Elements[queue[0]]
			taken[queue[0]], n.elements = true, append(n.elements, element)
			for _, lit := range slices.Concat(element.Condition, element.Lits) {
				if _, known := n.position[lit.Atom()]; !known {
					n.position[lit.Atom()], n.atoms = len(n.atoms), append(n.atoms, lit.Atom())
					queue = append(queue, mentions[lit.Atom()]...)
				}
			}
		}
		if len(n.atoms) > 0 {
			nets = append(nets, n)
		}
	}
	return nets
}

// explore lists what flips make of x, itself included. For worse, they run backwards.
func (j judge) explore(n net, r relation, name string) []assignment {
	values := make([]byte, len(n.atoms))
	for i, atom := range n.atoms {
		if j.x[atom] {
			values[i] = 1
		}
	}
	fails := func(lit reified.Lit) bool { return (values[n.position[lit.Atom()]] == 1) == lit.Negative() }
	found := []assignment{assignment(values)}
	seen := map[assignment]bool{found[0]: true}
	for next := 0; next < len(found); next++ {
		halt.IfDone(j.ctx)
		copy(values, found[next])
		for _, element := range n.elements {
			if fails(element.Lits[0]) != (r == better) || slices.ContainsFunc(element.Condition, fails) {
				continue
			}
			at := n.position[element.Lits[0].Atom()]
			if values[at] ^= 1; !seen[assignment(values)] {
				if len(found) >= maxFlipBytes/len(values) {
					halt.With(fmt.Errorf("%w to verify: the flips of the cp statement %q reach more than %d assignments to %d linked atoms",
						sat.ErrTooLarge, name, len(found), len(values)))
				}
				found = append(found, assignment(values))
				seen[found[len(found)-1]] = true
			}
			values[at] ^= 1
		}
	}
	return found
}

// oneOf says that the atoms have the last values of one of the sorted assignments, which agree before those.
// It is a decision diagram, whose nodes are shared through a map.
func (f formula) oneOf(atoms []reified.Atom, sorted []assignment, nodes map[[3]sat.Lit]sat.Lit) sat.Lit {
	if len(sorted) == 0 || len(atoms) == 0 {
		return sat.True.NotIf(len(sorted) == 0)
	}
	at := len(sorted[0]) - len(atoms)
	split := sort.Search(len(sorted), func(i int) bool { return sorted[i][at] == 1 })
	test, low, high := variable(atoms[0].Pos()), f.oneOf(atoms[1:], sorted[:split], nodes), f.oneOf(atoms[1:], sorted[split:], nodes)
	if low == high {
		return low
	}
	key := [3]sat.Lit{test, low, high}
	if _, known := nodes[key]; !known {
		halt.Every(f.ctx, len(nodes))
		nodes[key] = f.some(f.all(test.Not(), low), f.all(test, high))
	}
	return nodes[key]
}
