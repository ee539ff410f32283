package order

import (
	"cmp"
	"errors"
	"maps"
	"slices"

	"github.com/aspex-solver/aspex/internal/dominance"
	"github.com/aspex-solver/aspex/internal/graph"
	"github.com/aspex-solver/aspex/internal/sat"
	"github.com/aspex-solver/aspex/internal/sat/bdd"
	"github.com/aspex-solver/aspex/internal/sat/formula"
	"github.com/aspex-solver/aspex/reified"
)

func init() { basicTypes["cp"] = lowerCP }

// A cpNet is a connected part of a cp statement (Boutilier and others, 2004). An assignment is better
// than another if improving flips lead to it. That is a question of reachability, and the set of all
// that a point reaches is kept as a decision diagram.
//
// Its leaf has a slot for each atom, parents first, and then one for each that says "it can be improved".
type cpNet struct {
	atoms   int
	flips   []flip
	acyclic bool
}

// A flip changes a variable where the literals hold. One of them is the variable's worse value.
type flip struct {
	v    bdd.Var
	lits []bdd.Lit
}

func lowerCP(l *lowering, s oriented) (*dominance.Statement, reading, error) {
	tables, err := tablesOf(s.Elements)
	if err != nil {
		return nil, nil, err
	}
	var leaves, counters []*dominance.Statement
	for _, atoms := range connectedAtoms(tables) {
		atoms, acyclic := parentsFirst(atoms, tables)
		net, slots := newCPNet(atoms, tables, s.reversed), make([]reified.Term, len(atoms))
		for i, atom := range atoms {
			slots[i].Lit = atom.Pos()
		}
		net.acyclic = acyclic
		leaf := l.leaf(Criterion{Kind: Incl, node: net.node, slots: true, Terms: append(slots, l.improvable(atoms, tables, s.reversed)...)})
		leaves, counters = append(leaves, leaf), append(counters, leaf)
		if s.reversed { // the reported count goes by the statement as written; terms of weight 0 compare nothing
			c := &l.criteria[leaf.Criterion]
			for i := range c.Terms {
				c.Terms[i].Weight = 0
			}
			c.Terms = append(c.Terms, l.improvable(atoms, tables, false)...)
		}
	}
	return combine(dominance.Pareto, leaves...), countOf(0, false, counters...), nil
}

// cpTables has the elements about each atom of a statement.
type cpTables map[reified.Atom][]reified.Element

func tablesOf(elements []reified.Element) (cpTables, error) {
	tables := cpTables{}
	for _, e := range elements {
		if len(e.Lits) != 1 {
			return nil, errors.New("an element must have one literal")
		}
		atom := e.Lits[0].Atom()
		for _, l := range e.Condition {
			if l.Atom() == atom {
				return nil, errors.New("an atom is in its own condition")
			}
			tables[l.Atom()] = slices.Clip(tables[l.Atom()])
		}
		for _, other := range tables[atom] {
			if other.Lits[0] != e.Lits[0] && consistent(slices.Concat(e.Condition, other.Condition)) {
				return nil, errors.New("it is not consistent: an atom is preferred true and false under conditions that can both hold")
			}
		}
		tables[atom] = append(tables[atom], e)
	}
	return tables, nil
}

func consistent(lits []reified.Lit) bool {
	return !slices.ContainsFunc(lits, func(l reified.Lit) bool { return slices.Contains(lits, l.Not()) })
}

// connectedAtoms groups the atoms that conditions link. The groups compare by Pareto.
func connectedAtoms(tables cpTables) (groups [][]reified.Atom) {
	atoms := slices.Sorted(maps.Keys(tables))
	classes := graph.NewPartition[member](len(atoms))
	for m, atom := range atoms {
		for _, e := range tables[atom] {
			for _, l := range e.Condition {
				parent, _ := slices.BinarySearch(atoms, l.Atom())
				classes.Join(member(m), member(parent))
			}
		}
	}
	places := map[member]int{}
	for m, atom := range atoms {
		leader := classes.Leader(member(m))
		if _, known := places[leader]; !known {
			places[leader], groups = len(groups), append(groups, nil)
		}
		groups[places[leader]] = append(groups[places[leader]], atom)
	}
	return groups
}

// parentsFirst orders the atoms so that each follows those of its conditions, if there is such an order.
func parentsFirst(atoms []reified.Atom, tables cpTables) (ordered []reified.Atom, acyclic bool) {
	placed, acyclic := map[reified.Atom]bool{}, true
	var place func(reified.Atom)
	place = func(atom reified.Atom) {
		if done, met := placed[atom]; met {
			acyclic = acyclic && done
			return
		}
		placed[atom] = false
		for _, e := range tables[atom] {
			for _, l := range e.Condition {
				place(l.Atom())
			}
		}
		placed[atom], ordered = true, append(ordered, atom)
	}
	for _, atom := range atoms {
		place(atom)
	}
	return ordered, acyclic
}

// before returns what holds where an element allows an improving flip.
func before(e reified.Element, reversed bool) []reified.Lit {
	if reversed {
		return slices.Concat(e.Condition, e.Lits)
	}
	return append(slices.Clip(e.Condition), e.Lits[0].Not())
}

func (l *lowering) improvable(atoms []reified.Atom, tables cpTables, reversed bool) []reified.Term {
	lits := make([]reified.Lit, len(atoms))
	for i, atom := range atoms {
		var bodies [][]reified.Lit
		for _, e := range tables[atom] {
			bodies = append(bodies, before(e, reversed))
		}
		lits[i] = l.derive(bodies...)
	}
	return counted(lits, false)
}

func newCPNet(atoms []reified.Atom, tables cpTables, reversed bool) *cpNet {
	net, vars := &cpNet{atoms: len(atoms)}, map[reified.Atom]bdd.Var{}
	for v, atom := range atoms {
		vars[atom] = bdd.Var(v)
	}
	for _, atom := range atoms {
		for _, e := range tables[atom] {
			if !consistent(e.Condition) {
				continue
			}
			var lits []bdd.Lit
			for _, l := range before(e, reversed) {
				lits = append(lits, bdd.Lit{Var: vars[l.Atom()], Value: !l.Negative()})
			}
			slices.SortFunc(lits, func(a, b bdd.Lit) int { return cmp.Compare(a.Var, b.Var) })
			net.flips = append(net.flips, flip{vars[atom], slices.Compact(lits)})
		}
	}
	return net
}

// node has a step for each atom of an acyclic net. The first atom that flips on a way to a better assignment
// has parents that never do, so it can be improved before, and not after.
func (net *cpNet) node(o dominance.Operands) *dominance.Node {
	n := &dominance.Node{Type: net.node, Operands: o, Relation: cp{net, o.Slots[:net.atoms]}}
	n.Indifferent, n.EqualIsTie = len(o.Lits) == 0, true
	if n.Transitive = net.acyclic; net.acyclic {
		for _, improvable := range o.Slots[net.atoms:][:net.atoms] {
			if improvable.Var() != 0 {
				n.Steps = append(n.Steps, dominance.Step{Sets: [][]sat.Lit{{improvable}}})
			}
		}
		n.KeepWhole()
	}
	return n
}

// reach returns all assignments that flips lead to from the values, these included.
func (net *cpNet) reach(values []bool, d dominance.Direction) (*bdd.Diagram, bdd.Set) {
	diagram := bdd.New()
	reached := diagram.Only(values)
	for last := bdd.None; reached != last; {
		last = reached
		// Children first: a parent's flip takes their chances away, and gives them new ones for the next round.
		for _, f := range slices.Backward(net.flips) {
			lits := slices.Clone(f.lits)
			for i := range lits {
				lits[i].Value = lits[i].Value != (d == dominance.Worsening && lits[i].Var == f.v)
			}
			reached = diagram.Union(reached, diagram.Flip(reached, lits, f.v))
		}
	}
	return diagram, reached
}

type cp struct {
	*cpNet
	lits []sat.Lit // by atom
}

func (r cp) valuesAt(p dominance.Point) []bool {
	values := make([]bool, len(r.lits))
	for i, l := range r.lits {
		values[i] = p.Model.Holds(l)
	}
	return values
}

func (r cp) Compare(y, x dominance.Point) dominance.Verdict {
	to, from := r.valuesAt(y), r.valuesAt(x)
	if slices.Equal(to, from) {
		return dominance.Equal
	}
	if diagram, reached := r.reach(from, dominance.Improving); diagram.Has(reached, to) {
		return dominance.Better
	}
	return dominance.Neither
}

func (r cp) Weak(c *dominance.Comparison, d dominance.Direction) formula.Formula {
	diagram, reached := r.reach(r.valuesAt(c.Point), d)
	return diagram.Formula(reached, r.lits)
}

func (r cp) Strict(c *dominance.Comparison, _ dominance.Direction) formula.Formula {
	same := make([]sat.Lit, len(r.lits))
	for i, l := range r.lits {
		same[i] = c.Model.Lit(l.Var())
	}
	return formula.All(same...).Not()
}
