package sat

import (
	"cmp"
	"slices"
	"sort"
)

// A Scale hands out literals that bound one sum from above.
// A true literal enforces its bound; a false one says nothing about the sum.
type Scale struct {
	builder  Builder
	terms    []Term
	total    Weight
	sum      Sum
	declared bool
	notches  []Notch // tightest first; each implies the next
	probes   []Notch // oldest first
}

// A Notch is a literal that implies that the sum is at most Bound.
type Notch struct {
	Bound Weight
	Lit   Lit
}

// NewScale returns a scale over normalized terms. It adds nothing to the builder until it is used.
func NewScale(builder Builder, terms []Term) *Scale {
	return &Scale{builder: builder, terms: terms, total: Total(terms)}
}

// Terms returns the terms of the sum.
func (s *Scale) Terms() []Term { return s.terms }

// AtMost returns the lasting literal for a bound, which is made only once.
func (s *Scale) AtMost(bound Weight) Lit {
	place, found := s.find(bound)
	if found {
		return s.notches[place].Lit
	}
	guard := s.newGuard(bound, place)
	if guard.Var() != 0 {
		if place > 0 {
			s.builder.AddClause(s.notches[place-1].Lit.Not(), guard)
		}
		s.notches = slices.Insert(s.notches, place, Notch{bound, guard})
	}
	return guard
}

// Probe returns a literal for a bound that is needed only until DropProbes. The steps of a descent
// are many, and as lasting literals they would slow down all later search.
func (s *Scale) Probe(bound Weight) Lit {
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
		s.probes = append(s.probes, Notch{bound, guard})
	}
	return guard
}

// DropProbes makes all probes false for good.
func (s *Scale) DropProbes() { s.probes = s.drop(s.probes) }

// Retire makes all literals false for good. Nothing may depend on them any longer.
func (s *Scale) Retire() { s.probes, s.notches = s.drop(s.probes), s.drop(s.notches) }

func (s *Scale) drop(notches []Notch) []Notch {
	for _, notch := range notches {
		s.builder.AddClause(notch.Lit.Not())
	}
	return notches[:0]
}

func (s *Scale) find(bound Weight) (place int, found bool) {
	return slices.BinarySearchFunc(s.notches, bound, func(n Notch, b Weight) int { return cmp.Compare(n.Bound, b) })
}

// newGuard returns a constant, or a new literal that implies the notch at the given place.
func (s *Scale) newGuard(bound Weight, place int) Lit {
	if bound < 0 || bound >= s.total {
		return True.NotIf(bound < 0)
	}
	if !s.declared {
		s.sum, s.declared = s.builder.NewSum(s.terms), true
	}
	guard := s.builder.NewVar().Pos()
	s.builder.AddLimit(s.sum, guard, bound)
	if place < len(s.notches) {
		s.builder.AddClause(guard.Not(), s.notches[place].Lit)
	}
	return guard
}

// firstTrue relies on propagated values, under which the notches run from false through open to true.
func (s *Scale) firstTrue(values []Truth) int {
	return sort.Search(len(s.notches), func(i int) bool { return values[s.notches[i].Lit] == Holds })
}

// Tightest returns the tightest bound whose literal is true under propagated values.
func (s *Scale) Tightest(values []Truth) (tightest Notch, found bool) {
	if place := s.firstTrue(values); place < len(s.notches) {
		tightest, found = s.notches[place], true
	}
	for _, probe := range s.probes {
		if values[probe.Lit] == Holds && (!found || probe.Bound < tightest.Bound) {
			tightest, found = probe, true
		}
	}
	return tightest, found
}

// LoosestOpen returns the loosest lasting literal that is open under propagated values.
func (s *Scale) LoosestOpen(values []Truth) (Lit, bool) {
	if place := s.firstTrue(values) - 1; place >= 0 && values[s.notches[place].Lit] == Open {
		return s.notches[place].Lit, true
	}
	return 0, false
}
