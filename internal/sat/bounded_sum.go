package sat

import (
	"cmp"
	"slices"
	"sort"
)

// A BoundedSum hands out literals that bound one sum from above.
// A true literal enforces its bound; a false one says nothing about the sum.
type BoundedSum struct {
	builder  Builder
	terms    []Term
	total    Weight
	base     Weight // with the steps, it adds up to the same as the terms
	steps    []Term
	sum      Sum
	declared bool
	bounds   []BoundLit // tightest first; each implies the next
	probes   []BoundLit // oldest first
}

// A BoundLit is a literal that implies that the sum is at most Bound.
type BoundLit struct {
	Bound Weight
	Lit   Lit
}

// NewBoundedSum returns a bounded sum over normalized terms. It adds nothing to the builder until it is used.
func NewBoundedSum(builder Builder, terms []Term) *BoundedSum {
	return &BoundedSum{builder: builder, terms: terms, steps: terms, total: Total(terms)}
}

// Terms returns the terms of the sum.
func (s *BoundedSum) Terms() []Term { return s.terms }

// Restate gives the sum another form, which serves all new bounds. In each model, the base and the normalized steps
// must add up to the same as the terms.
func (s *BoundedSum) Restate(base Weight, steps []Term) {
	s.base, s.steps, s.declared = base, steps, false
}

// Restated returns the latest form of the sum. Its steps may have variables beyond those of the terms.
func (s *BoundedSum) Restated() (base Weight, steps []Term) { return s.base, s.steps }

// AtMost returns the lasting literal for a bound, which is made only once.
func (s *BoundedSum) AtMost(bound Weight) Lit {
	place, found := s.find(bound)
	if found {
		return s.bounds[place].Lit
	}
	guard := s.newGuard(bound, place)
	if guard.Var() != 0 {
		if place > 0 {
			s.builder.AddClause(s.bounds[place-1].Lit.Not(), guard)
		}
		s.bounds = slices.Insert(s.bounds, place, BoundLit{bound, guard})
	}
	return guard
}

// Probe returns a literal for a bound that is needed only until DropProbes. The steps of a descent
// are many, and as lasting literals they would slow down all later search.
func (s *BoundedSum) Probe(bound Weight) Lit {
	last := len(s.probes) - 1
	if last >= 0 && s.probes[last].Bound == bound {
		return s.probes[last].Lit
	}
	place, _ := s.find(bound)
	guard := s.newGuard(bound, place)
	if guard.Var() != 0 {
		if last >= 0 && s.probes[last].Bound > bound {
			s.builder.AddClause(guard.Not(), s.probes[last].Lit) // what was learnt there holds here
		}
		s.probes = append(s.probes, BoundLit{bound, guard})
	}
	return guard
}

// ProbeOf returns the bound of a literal that is one of the probes. They are in the order of their variables.
func (s *BoundedSum) ProbeOf(l Lit) (bound Weight, isProbe bool) {
	if place, found := slices.BinarySearchFunc(s.probes, l, func(probe BoundLit, l Lit) int { return cmp.Compare(probe.Lit, l) }); found {
		return s.probes[place].Bound, true
	}
	return 0, false
}

// IsProbe reports whether a literal is one of the probes.
func (s *BoundedSum) IsProbe(l Lit) bool {
	_, isProbe := s.ProbeOf(l)
	return isProbe
}

// Unbounded returns the negations of all literals that have been handed out.
func (s *BoundedSum) Unbounded() (lits []Lit) {
	for _, bound := range slices.Concat(s.bounds, s.probes) {
		lits = append(lits, bound.Lit.Not())
	}
	return lits
}

// DropProbes makes all probes false for good.
func (s *BoundedSum) DropProbes() { s.probes = s.drop(s.probes) }

// Retire makes all literals false for good. Nothing may depend on them any longer.
func (s *BoundedSum) Retire() {
	s.probes, s.bounds = s.drop(s.probes), s.drop(s.bounds)
	if guided, ok := s.builder.(Guided); ok && s.declared {
		guided.Forget(s.sum)
		s.declared = false
	}
}

func (s *BoundedSum) drop(bounds []BoundLit) []BoundLit {
	for _, made := range bounds {
		s.builder.AddClause(made.Lit.Not())
	}
	return bounds[:0]
}

func (s *BoundedSum) find(bound Weight) (place int, found bool) {
	return slices.BinarySearchFunc(s.bounds, bound, func(n BoundLit, b Weight) int { return cmp.Compare(n.Bound, b) })
}

// newGuard returns a constant, or a new literal that implies the bound literal at the given place.
func (s *BoundedSum) newGuard(bound Weight, place int) Lit {
	if bound < s.base || bound >= s.total {
		return True.NotIf(bound < s.base)
	}
	if !s.declared {
		s.sum, s.declared = s.builder.NewSum(s.steps), true
	}
	guard := s.builder.NewVar().Pos()
	s.builder.AddPB(s.sum, guard, bound-s.base)
	if place < len(s.bounds) {
		s.builder.AddClause(guard.Not(), s.bounds[place].Lit)
	}
	return guard
}

// firstTrue relies on propagated values, under which the bound literals run from false through open to true.
func (s *BoundedSum) firstTrue(values []Truth) int {
	return sort.Search(len(s.bounds), func(i int) bool { return values[s.bounds[i].Lit] == Holds })
}

// Tightest returns the tightest bound whose literal is true under propagated values.
func (s *BoundedSum) Tightest(values []Truth) (tightest BoundLit, found bool) {
	if place := s.firstTrue(values); place < len(s.bounds) {
		tightest, found = s.bounds[place], true
	}
	for _, probe := range s.probes {
		if values[probe.Lit] == Holds && (!found || probe.Bound < tightest.Bound) {
			tightest, found = probe, true
		}
	}
	return tightest, found
}

// LoosestOpen returns the loosest lasting literal that is open under propagated values.
func (s *BoundedSum) LoosestOpen(values []Truth) (Lit, bool) {
	if place := s.firstTrue(values) - 1; place >= 0 && values[s.bounds[place].Lit] == Open {
		return s.bounds[place].Lit, true
	}
	return 0, false
}
