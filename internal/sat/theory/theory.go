// Package theory holds a program in the form that the solvers load: clauses, pseudo-Boolean (PB)
// constraints, the strongly connected components (SCCs) of positive recursion, and graphs that must be acyclic.
package theory

import (
	"iter"
	"slices"

	"github.com/aspex-solver/aspex/internal/sat"
)

// A Theory is a set of constraints over the variables below Vars.
type Theory struct {
	Vars int
	// Choices counts the variables, from 1 on, that stand for guessed atoms. It only steers the search.
	Choices int
	Clauses Clauses
	PBs     []PB
	SCCs    []SCC
	Graphs  []Graph
}

// A PB is a pseudo-Boolean constraint. It demands that the terms add up to at most Bound whenever Guard holds.
type PB struct {
	Guard sat.Lit
	Terms []sat.Term
	Bound sat.Weight
}

// Clauses lie end to end, each after its length.
type Clauses []sat.Lit

// Add appends a clause.
func (c *Clauses) Add(lits ...sat.Lit) {
	if need := len(*c) + len(lits) + 1; need > cap(*c) {
		*c = append(make(Clauses, 0, need+max(need/4, min(need, 1<<20))), *c...)
	}
	*c = append(append(*c, sat.Lit(len(lits))), lits...)
}

// A ClauseRef is the place of a clause among Clauses.
type ClauseRef uint32

// At returns the literals of a clause.
func (c Clauses) At(ref ClauseRef) []sat.Lit { return c[ref+1 : ref+1+ClauseRef(c[ref])] }

// All yields the clauses in order.
func (c Clauses) All() iter.Seq2[ClauseRef, []sat.Lit] {
	return func(yield func(ClauseRef, []sat.Lit) bool) {
		for ref := ClauseRef(0); int(ref) < len(c); ref += 1 + ClauseRef(c[ref]) {
			if !yield(ref, c.At(ref)) {
				return
			}
		}
	}
}

// Delete removes the clauses that gone accepts, in place. It gives gone each clause's old place.
func (c *Clauses) Delete(gone func(ClauseRef, []sat.Lit) bool) {
	left := (*c)[:0]
	for ref := ClauseRef(0); int(ref) < len(*c); { // All would read a length that has just been overwritten
		start, clause := ref, c.At(ref)
		if ref += 1 + ClauseRef(len(clause)); !gone(start, clause) {
			left = append(left, (*c)[start:ref]...)
		}
	}
	*c = left
}

// Within returns the clauses all of whose literals are accepted.
func (c Clauses) Within(accept func(sat.Lit) bool) (clauses [][]sat.Lit) {
	for _, clause := range c.All() {
		if !slices.ContainsFunc(clause, func(l sat.Lit) bool { return !accept(l) }) {
			clauses = append(clauses, clause)
		}
	}
	return clauses
}

// Size returns the number of clauses, PB constraints, SCCs and graphs.
func (t *Theory) Size() int {
	size := len(t.PBs) + len(t.SCCs) + len(t.Graphs)
	for range t.Clauses.All() {
		size++
	}
	return size
}

// Words returns about how many literals all constraints have.
func (t *Theory) Words() int {
	words := len(t.Clauses)
	for i := range t.PBs {
		words += len(t.PBs[i].Terms)
	}
	for i := range t.SCCs {
		words += 4 * len(t.SCCs[i].Supports)
	}
	for i := range t.Graphs {
		words += 4 * len(t.Graphs[i].Edges)
	}
	return words
}

// Rename replaces each literal of the PB constraint.
func (l *PB) Rename(rename func(sat.Lit) sat.Lit) {
	l.Guard = rename(l.Guard)
	for i := range l.Terms {
		l.Terms[i].Lit = rename(l.Terms[i].Lit)
	}
}

// Each calls visit with each literal of the PB constraint.
func (l *PB) Each(visit func(sat.Lit)) {
	visit(l.Guard)
	for _, term := range l.Terms {
		visit(term.Lit)
	}
}

// Exclusive returns the literals that each take more than half of the bound. While the guard holds, at most one of them does.
func (l *PB) Exclusive() (lits []sat.Lit) {
	for _, term := range l.Terms {
		if term.Weight > l.Bound/2 {
			lits = append(lits, term.Lit)
		}
	}
	return lits
}
