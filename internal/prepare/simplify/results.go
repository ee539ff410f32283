package simplify

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/aspex-solver/aspex/internal/sat"
	"github.com/aspex-solver/aspex/internal/sat/theory"
)

// A rule such as "area(W*H) :- width(W), height(H)" computes one number from others. At most one of its results holds,
// because each combination of the arguments gives one. Unit propagation cannot see that where a result has several
// cases. So if the results are rewarded, a search would try to collect many. This step states that it cannot.

// leastResults is the size from which such a set is worth a constraint.
const leastResults = 8

// A setID is the place of an at-most-one set among the PB constraints.
type setID int32

// A family is the rewarded literals whose cases all pick one member from each of the same at-most-one sets.
type family struct {
	results  []lit
	resultOf map[string]lit // by the members that a case picks
	spoilt   bool           // two results have a case in common
}

// stateResults runs before any variable is eliminated, while the clauses still spell out the rules.
func (s *simplifier) stateResults() (changed bool) {
	setOf := map[lit]setID{} // by member
	s.listSets(func(l lit, id setID) {
		if !isMember(setOf, l) {
			setOf[l] = id
		}
	})
	var families []*family
	byArguments := map[string]*family{}
	deadline := s.effort + freeEffort/4 + len(s.clauses.arena)/64
	latest := s.effort + freeEffort + len(s.clauses.arena)/4 // each result that is found earns more time, up to this
	for l := lit(0); len(setOf) > 0 && int(l) < len(s.values) && s.effort < deadline; l++ {
		if s.roles[l.Var()]&penalty(l.Not()) == 0 || s.values[l] != sat.Open {
			continue
		}
		start := s.effort
		sets, cases := s.argumentsOf(l, setOf)
		if len(sets) < 2 {
			continue
		}
		deadline = min(deadline+2*(s.effort-start), latest)
		f := byArguments[fmt.Sprint(sets)]
		if f == nil {
			f = &family{resultOf: map[string]lit{}}
			byArguments[fmt.Sprint(sets)], families = f, append(families, f)
		}
		f.add(l, cases)
	}
	for _, f := range families {
		if !f.spoilt && len(f.results) >= leastResults {
			s.pbs, changed = append(s.pbs, theory.PB{Terms: sat.Ones(f.results), Bound: 1}), true
		}
	}
	return changed
}

func (f *family) add(result lit, cases [][]lit) {
	f.results = append(f.results, result)
	for _, picked := range cases {
		other, known := f.resultOf[sat.Key(picked)]
		f.resultOf[sat.Key(picked)], f.spoilt = result, f.spoilt || known && other != result
	}
}

// argumentsOf returns cases of which one holds if the literal does, each as the members that it picks, and the sets
// from which all of them pick. The literal is its own case unless it has a single clause, which lists others.
func (s *simplifier) argumentsOf(l lit, setOf map[lit]setID) (sets []setID, cases [][]lit) {
	bodies := []lit{l}
	if refs := s.clauses.of(l.Not()); len(refs) == 1 {
		bodies = slices.DeleteFunc(slices.Clone(s.clauses.arena.At(refs[0])), func(other lit) bool { return other == l.Not() })
	}
	for i, body := range bodies {
		var picked []lit
		var own []setID
		for implied := range s.implied(body) {
			if isMember(setOf, implied) {
				picked = append(picked, implied)
			}
		}
		slices.SortFunc(picked, func(a, b lit) int { return cmp.Or(cmp.Compare(setOf[a], setOf[b]), cmp.Compare(a, b)) })
		for _, member := range picked {
			own = append(own, setOf[member])
		}
		if i > 0 && !slices.Equal(own, sets) {
			return nil, nil
		}
		sets, cases = own, append(cases, picked)
	}
	return sets, cases
}

func isMember(setOf map[lit]setID, l lit) bool {
	_, member := setOf[l]
	return member
}
