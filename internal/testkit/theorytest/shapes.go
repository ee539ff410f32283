package theorytest

import (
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
			ones := make([]sat.Term, size)
			for i, value := range values {
				ones[i] = sat.Term{Lit: value, Weight: 1}
			}
			ones, _ = sat.Normalize(ones)
			t.PBs = append(t.PBs, theory.PB{Terms: ones, Bound: 1})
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
