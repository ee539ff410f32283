package test

import (
	"math/rand/v2"

	"pgregory.net/rapid"

	"github.com/aspex-solver/aspex/internal/testkit/reference"
	"github.com/aspex-solver/aspex/reified"
)

// A builder makes programs that are too large for brute force.
type builder struct {
	*reified.Program
	*rand.Rand
}

func newBuilder(seed int) builder {
	return builder{new(reified.Program), rand.New(rand.NewPCG(uint64(seed), 0))}
}

func (b builder) atoms(count int) []reified.Atom {
	atoms := make([]reified.Atom, count)
	for i := range atoms {
		atoms[i] = b.NewAtom()
	}
	return atoms
}

func (b builder) choices(count int) []reified.Atom {
	atoms := b.atoms(count)
	b.AddRule(reified.Rule{Choice: true, Head: atoms})
	return atoms
}

func (b builder) derive(head reified.Atom, body ...reified.Lit) {
	b.AddRule(reified.Rule{Head: []reified.Atom{head}, Body: body})
}

func (b builder) forbid(body ...reified.Lit) { b.AddRule(reified.Rule{Body: body}) }

func (b builder) pick(atoms []reified.Atom) reified.Atom { return atoms[b.IntN(len(atoms))] }

func (b builder) pickLit(atoms []reified.Atom) reified.Lit {
	if b.IntN(2) == 0 {
		return b.pick(atoms).Neg()
	}
	return b.pick(atoms).Pos()
}

// reaches returns a weight body over the atoms, with weights from 1 to heaviest.
func (b builder) reaches(bound int, atoms []reified.Atom, heaviest int) reified.Rule {
	rule := reified.Rule{Bound: reified.Weight(bound), Weights: []reified.Weight{}}
	for _, atom := range atoms {
		rule.Body, rule.Weights = append(rule.Body, atom.Pos()), append(rule.Weights, reified.Weight(1+b.IntN(heaviest)))
	}
	return rule
}

// drawFamily adds one or several independent programs, of 50 to 500 atoms in all,
// and returns the atoms that are worth minimizing.
func (b builder) drawFamily(t *rapid.T) []reified.Atom {
	families := []func(int) []reified.Atom{b.satisfiability, b.network, b.tour, b.companies, b.cover, b.thresholds}
	if !reference.OneIn(t, 3) {
		return reference.OneOf(t, families...)(reference.Between(t, 50, 130))
	}
	var decisions []reified.Atom
	for range reference.Between(t, 3, 16) {
		decisions = append(decisions, reference.OneOf(t, families...)(reference.Between(t, 18, 30))...)
	}
	return decisions
}

// satisfiability is random clauses of three literals, about as many as is hardest, around a hidden model.
func (b builder) satisfiability(size int) []reified.Atom {
	atoms := b.choices(size)
	for clauses := size * (38 + b.IntN(7)) / 10; clauses > 0; {
		body := []reified.Lit{b.pickLit(atoms), b.pickLit(atoms), b.pickLit(atoms)}
		for _, lit := range body {
			if lit.Negative() == (lit.Atom()%2 == 0) {
				b.forbid(body...)
				clauses--
				break
			}
		}
	}
	return atoms
}

// network chooses links so that some nodes can be reached from the first.
func (b builder) network(size int) []reified.Atom {
	reached, links := b.atoms(size/4), b.choices(size-size/4)
	b.derive(reached[0])
	for i, link := range links {
		from, to := b.pick(reached), reached[i%len(reached)]
		if 0 < i && i < len(reached) {
			from = b.pick(reached[:i])
		}
		b.derive(to, from.Pos(), link.Pos())
	}
	for range 4 {
		b.forbid(b.pick(reached).Neg())
	}
	return links
}

// tour chooses a cycle through all nodes.
func (b builder) tour(size int) []reified.Atom {
	nodes := size / 5
	reached, arcs := b.atoms(nodes), b.choices(size-nodes)
	leaving, entering := make([][]reified.Atom, nodes), make([][]reified.Atom, nodes)
	for i, arc := range arcs {
		from, to := i%nodes, b.IntN(nodes)
		if i < nodes {
			to = (from + 1) % nodes
		}
		leaving[from], entering[to] = append(leaving[from], arc), append(entering[to], arc)
		if from == 0 {
			b.derive(reached[to], arc.Pos())
		} else {
			b.derive(reached[to], arc.Pos(), reached[from].Pos())
		}
	}
	for node := range nodes {
		b.AddRule(b.reaches(2, leaving[node], 1))
		b.AddRule(b.reaches(2, entering[node], 1))
		b.forbid(reached[node].Neg())
	}
	return arcs
}

// companies is the strategic companies problem, whose disjunctions lie on positive cycles.
func (b builder) companies(size int) []reified.Atom {
	strategic := b.atoms(size)
	for range size {
		b.AddRule(reified.Rule{Head: []reified.Atom{b.pick(strategic), b.pick(strategic), b.pick(strategic)}[b.IntN(2):]})
		b.derive(b.pick(strategic), b.pick(strategic).Pos(), b.pick(strategic).Pos())
	}
	return strategic
}

// cover chooses from each of many small sets, within a capacity.
func (b builder) cover(size int) []reified.Atom {
	items := b.choices(size)
	for range size * 2 / 3 {
		b.forbid(b.pick(items).Neg(), b.pick(items).Neg(), b.pick(items).Neg())
	}
	b.AddRule(b.reaches(20, items[:min(size, 16)], 4))
	return items
}

// thresholds chooses seeds from which all nodes become active, each once enough of its neighbours are.
func (b builder) thresholds(size int) []reified.Atom {
	active, seeds := b.atoms(size-size/2), b.choices(size/2)
	for i, node := range active {
		b.derive(node, seeds[i%len(seeds)].Pos())
		rule := b.reaches(3+b.IntN(3), []reified.Atom{b.pick(active), b.pick(active), b.pick(active)}, 3)
		rule.Head = []reified.Atom{node}
		b.AddRule(rule)
		if i%2 == 0 {
			b.forbid(node.Neg())
		}
	}
	return seeds
}
