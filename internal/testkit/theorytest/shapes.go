package theorytest

import (
	"slices"

	"github.com/aspex-solver/aspex/internal/sat"
	"github.com/aspex-solver/aspex/internal/sat/theory"
)

// Packing draws items that exclude each other, with a few other clauses. Leaving out an item costs, and so does
// leaving out some pairs.
func (s Source) Packing() (t *theory.Theory, costs []sat.Term) {
	t, lits := &theory.Theory{Vars: s.Vars}, s.Lits(s.Vars)
	count := s.Between(len(lits)/2+1, len(lits))
	items, pairs := lits[:count], lits[count:]
	some := func(size int) (chosen []sat.Lit) {
		for _, i := range s.Perm(len(items))[:min(size, len(items))] {
			chosen = append(chosen, items[i])
		}
		return chosen
	}
	for _, pair := range pairs {
		both := some(2)
		t.Clauses.Add(pair.Not(), both[0])
		t.Clauses.Add(pair.Not(), both[1])
		t.Clauses.Add(pair, both[0].Not(), both[1].Not())
	}
	for range s.Between(1, 2*len(items)) {
		t.Clauses.Add(complements(some(2))...)
	}
	for range s.IntN(3) {
		if terms := s.Terms(some(4)); s.IntN(2) == 0 {
			t.PBs = append(t.PBs, theory.PB{Terms: terms, Bound: terms[0].Weight})
		} else {
			t.Clauses.Add(complements(s.Lits(3))...)
		}
	}
	return t, s.Terms(complements(lits[s.IntN(2)*count*min(len(pairs), 1):]))
}

// Covering draws clauses of costly literals, with a few other clauses.
func (s Source) Covering() (t *theory.Theory, costs []sat.Term) {
	t, costs = &theory.Theory{Vars: s.Vars}, s.Terms(s.Lits(s.Vars))
	for range s.Between(3, 3*s.Vars) {
		var clause []sat.Lit
		for _, i := range s.Perm(len(costs))[:s.Between(2, 5)] {
			clause = append(clause, costs[i].Lit)
		}
		t.Clauses.Add(clause...)
	}
	for range s.IntN(4) {
		t.Clauses.Add(complements(s.Lits(s.Between(2, 3)))...)
	}
	return t, costs
}

// Domains draws sets of which exactly one literal holds, disjunctions of their literals, and a few other clauses.
func (s Source) Domains() *theory.Theory {
	t := &theory.Theory{Vars: s.Vars}
	for lits := s.Lits(s.Vars); len(lits) > 3; {
		size := s.Between(3, min(4, len(lits)-1))
		end := s.Between(size+1, min(size+2, len(lits)))
		values := lits[:size]
		t.Clauses.Add(values...)
		if s.IntN(8) > 0 {
			t.PBs = append(t.PBs, atMostOne(values))
		} else {
			t.Clauses.Add(values[0].Not(), values[1].Not())
		}
		for _, defined := range lits[size:end] {
			a, b := values[s.IntN(2)], values[s.Between(2, size-1)]
			t.Clauses.Add(defined, a.Not())
			t.Clauses.Add(defined, b.Not())
			t.Clauses.Add(defined.Not(), a, b)
		}
		lits = lits[end:]
	}
	for range s.IntN(4) {
		t.Clauses.Add(s.Lits(s.Between(2, 3))...)
	}
	return t
}

// Occupation draws two choices with costly values, effects that some values of one choice imply in one step or two, and constraints on the effects.
func (s Source) Occupation() (t *theory.Theory, costs []sat.Term) {
	t, lits := &theory.Theory{Vars: s.Vars}, s.Lits(s.Vars)
	values, effects := lits[:len(lits)*2/3], lits[len(lits)*2/3:]
	choices := [][]sat.Lit{values[:len(values)/2], values[len(values)/2:]}
	for _, choice := range choices {
		t.PBs = append(t.PBs, atMostOne(choice))
		if s.IntN(3) > 0 {
			t.Clauses.Add(choice...)
		}
	}
	for i, effect := range effects {
		causes := choices[i%2]
		if s.IntN(6) == 0 {
			causes = slices.Concat(values, effects[:i])
		} else if i >= 2 && s.IntN(2) == 0 {
			t.Clauses.Add(effects[i-2].Not(), effect)
		}
		for _, k := range s.Perm(len(causes))[:min(s.Between(1, 3), len(causes))] {
			t.Clauses.Add(causes[k].Not(), effect)
		}
	}
	terms := s.Terms(effects)
	t.PBs = append(t.PBs, theory.PB{Terms: terms, Bound: max(0, s.Reachable(terms))})
	for range s.IntN(3) {
		t.Clauses.Add(s.Lits(s.Between(2, 3))...)
	}
	return t, s.Terms(complements(values))
}

// Sizes draws a choice among costly sizes, and a load of rewarded items. A size may limit the load or a part of it, and may rule out an item.
// It is the guard of its limit, or implies that. A clause may demand that some item is left out.
func (s Source) Sizes() (t *theory.Theory, costs []sat.Term) {
	t, lits := &theory.Theory{Vars: s.Vars}, s.Lits(s.Vars)
	count := s.Between(2, 3)
	sizes, shared, load := lits[:count], lits[count], s.Terms(lits[count+1:])
	t.PBs = append(t.PBs, atMostOne(sizes))
	if s.IntN(3) > 0 {
		t.Clauses.Add(sizes...)
	}
	for _, size := range sizes {
		limit := theory.PB{Guard: size, Terms: slices.Clone(load[s.IntN(4)/3:])}
		if limit.Bound = max(0, s.Reachable(limit.Terms)); s.IntN(3) == 0 {
			limit.Guard = shared
			t.Clauses.Add(size.Not(), shared)
		}
		if t.PBs = append(t.PBs, limit); s.IntN(3) == 0 {
			t.Clauses.Add(size.Not(), load[s.IntN(len(load))].Lit.Not())
		}
	}
	if s.IntN(3) == 0 {
		notAll := []sat.Lit{lits[s.IntN(count+1)].NotIf(s.IntN(2) == 0)}
		for _, term := range load {
			notAll = append(notAll, term.Lit.Not())
		}
		t.Clauses.Add(notAll...)
	}
	return t, s.Terms(slices.Concat(sizes, complements(lits[count+1:])))
}

func atMostOne(lits []sat.Lit) theory.PB {
	ones, _ := sat.Normalize(sat.Ones(lits))
	return theory.PB{Terms: ones, Bound: 1}
}

// Sum draws a theory of any shape, half of them with positive recursion, and a sum over its literals.
func (s Source) Sum() (t *theory.Theory, costs []sat.Term) {
	switch costs = s.Terms(s.Lits(s.Between(3, s.Vars))); s.IntN(9) {
	case 0:
		t, costs = s.Packing()
	case 1:
		t, costs = s.Covering()
	case 2:
		t = s.Domains()
	case 3:
		t, costs = s.Network()
	case 4:
		t, costs = s.Counting()
	case 5:
		t, costs = s.Occupation()
	case 6:
		t, costs = s.Sizes()
	default:
		t = s.WithSCC(s.WithGraph(s.Theory()))
	}
	t.Choices = s.IntN(s.Vars)
	return t, costs
}

// Counting draws constraints that each need several of some costly literals. A core's counter is then charged again and again.
func (s Source) Counting() (t *theory.Theory, costs []sat.Term) {
	t, costs = &theory.Theory{Vars: s.Vars}, s.Terms(Positives(s.Vars))
	for range s.Between(1, 6) {
		var absent []sat.Term
		for _, l := range s.Lits(s.Between(4, 8)) {
			absent = append(absent, sat.Term{Lit: l.Var().Neg(), Weight: 1})
		}
		absent, _ = sat.Normalize(absent)
		t.PBs = append(t.PBs, theory.PB{Terms: absent, Bound: sat.Weight(s.Between(1, len(absent)-2))})
	}
	return t, costs
}

// Network draws vertices that must all be founded, each by one of its costly supports. A support that needs no other
// vertex is dear, so the linear relaxation would rather go in circles. In half of the networks supports need two.
func (s Source) Network() (t *theory.Theory, costs []sat.Term) {
	vertices, mostInner := s.Between(3, 4), s.Between(1, 2)
	scc, clauses := theory.SCC{Atoms: slices.Repeat([]sat.Lit{sat.True}, vertices)}, make([][]sat.Lit, vertices)
	for i, body := range Positives(s.Vars) {
		head := i % vertices
		support, cost := theory.Support{Heads: []theory.Node{theory.Node(head)}, Body: body}, s.Between(1, 9)
		if i < 2 {
			cost += 20
		} else {
			for _, step := range s.Perm(vertices - 1)[:s.Between(1, mostInner)] {
				support.Inner = append(support.Inner, theory.Node((head+1+step)%vertices))
			}
		}
		scc.Supports, clauses[head] = append(scc.Supports, support), append(clauses[head], body)
		costs = append(costs, sat.Term{Lit: body, Weight: sat.Weight(cost)})
	}
	t = &theory.Theory{Vars: s.Vars, SCCs: []theory.SCC{scc}}
	for _, clause := range clauses {
		t.Clauses.Add(clause...)
	}
	return t, costs
}

// WithSCC makes a few variables the atoms of an SCC, and others the bodies of its supports.
func (s Source) WithSCC(t *theory.Theory) *theory.Theory {
	lits := s.Lits(s.Vars)
	scc := theory.SCC{Atoms: lits[:s.Between(2, 3)]}
	for i, body := range lits[len(scc.Atoms):] {
		support := theory.Support{Heads: []theory.Node{theory.Node(i % len(scc.Atoms))}, Body: body}
		for _, inner := range s.Perm(len(scc.Atoms))[:s.IntN(3)] {
			support.Inner = append(support.Inner, theory.Node(inner))
			t.Clauses.Add(body.Not(), scc.Atoms[inner])
		}
		scc.Supports = append(scc.Supports, support)
	}
	t.SCCs = append(t.SCCs, scc)
	return t
}
