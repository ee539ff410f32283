package simplify

import (
	"cmp"
	"slices"

	"github.com/aspex-solver/aspex/internal/graph"
	"github.com/aspex-solver/aspex/internal/halt"
	"github.com/aspex-solver/aspex/internal/sat/theory"
)

// In a rule such as "meet(P,Q) :- at(P,G), at(Q,G)", a choice selects the only body that can hold, because at most one at(P,G) is true.
// The atom's clause of supports needs a variable for each body, and every search must assign them all. This step replaces that
// clause by one for each selector: "meet(P,Q) and at(P,G) imply the body for G". Elimination then removes the variables of the bodies.

// A clause is split if it has leastBodies or more. At most maxOthers of its literals may lack a selector, since each new clause repeats those.
const leastBodies, maxOthers = 3, 2

// A selection is a literal of a clause, and one that it implies. The selectors of a clause exclude each other, or are the same.
// The body of a rule with a single condition is its own selector.
type selection struct {
	selector, body lit
}

type selectionSplitter struct {
	*simplifier
	ruleOf map[lit]recursiveRule // by body

	// These serve selectors.go, which makes the first two when it needs them.
	setsOf     graph.Lists[lit, setID]
	excludedBy []int32 // by literal: it is excluded by the first so many selectors
	selections []selection
}

// A recursiveRule is a support of an SCC that has one head.
type recursiveRule struct {
	*theory.Support
	head lit
}

// splitSelections runs before any variable is eliminated, while the clauses still spell out the rules.
func (s *simplifier) splitSelections() (changed bool) {
	splitter := selectionSplitter{simplifier: s, ruleOf: s.recursiveRules()}
	end, deadline := clauseRef(len(s.clauses.arena)), s.effort+freeEffort/8+len(s.clauses.arena)/32
	for ref, clause := range s.clauses.live() {
		if ref >= end || s.effort >= deadline {
			break
		}
		if len(clause) < leastBodies || !splitter.hasBodies(clause) {
			continue
		}
		halt.IfDone(s.ctx)
		if selections, others := splitter.divide(clause); selections != nil {
			s.delete(ref)
			splitter.split(selections, others)
			changed, deadline = true, deadline+effortPerDropped*len(selections)
		}
	}
	s.propagate()
	return changed
}

func (s *simplifier) recursiveRules() map[lit]recursiveRule {
	rules := map[lit]recursiveRule{}
	for i := range s.sccs {
		scc := &s.sccs[i]
		for j := range scc.Supports {
			if support := &scc.Supports[j]; !scc.HeadCycle && len(support.Heads) == 1 && support.Sum == nil && s.clauses.count(support.Body) <= 2 {
				rules[support.Body] = recursiveRule{support, scc.Atoms[support.Heads[0]]}
			}
		}
	}
	return rules
}

// isBody reports whether elimination is likely to remove the literal once its clause is split. It may be
// in one further clause, which derives it from its conditions.
func (s *selectionSplitter) isBody(l lit) bool {
	own := s.roles[l.Var()]
	return (own == 0 || own == bound) && s.clauses.count(l) <= 2 && (own == 0 || s.ruleOf[l].Support != nil)
}

// hasBodies reports whether they are enough, and at least half of the clause.
func (s *selectionSplitter) hasBodies(clause []lit) bool {
	spare := len(clause) - max(leastBodies, len(clause)/2)
	for i := 0; i < len(clause) && spare >= 0; i++ {
		if !s.isBody(clause[i]) {
			spare--
		}
	}
	return spare >= 0
}

// divide returns the selections of a clause in the order of their selectors, and its other literals. Both are nil unless a split would pay.
func (s *selectionSplitter) divide(clause []lit) (selections []selection, others []lit) {
	if !s.findSelectors(clause) {
		return nil, nil
	}
	selections, rest := s.selections, s.selections
	for _, l := range clause {
		if len(rest) > 0 && rest[0].body == l {
			rest = rest[1:]
		} else {
			others = append(others, l)
		}
	}
	slices.SortStableFunc(selections, func(a, b selection) int { return cmp.Compare(a.selector, b.selector) })
	for i, own := range selections {
		if s.isRecursive(own) && !s.standsIn(selections, i, others) {
			return nil, nil
		}
	}
	return selections, others
}

func (s *selectionSplitter) isRecursive(own selection) bool {
	return own.body != own.selector && s.roles[own.body.Var()] == bound
}

// standsIn reports whether a selector has the value of its body wherever the head of that body's rule is true.
// The SCC can then look at the selector, and needs the body no more.
func (s *selectionSplitter) standsIn(selections []selection, place int, others []lit) bool {
	own := selections[place]
	if place > 0 && selections[place-1].selector == own.selector || place+1 < len(selections) && selections[place+1].selector == own.selector {
		return false
	}
	head := s.ruleOf[own.body].head
	return !slices.ContainsFunc(others, func(l lit) bool { return !s.implies(head, l.Not()) })
}

// split adds clauses that together say the same as the old one: some selector holds, and the one that does has a true body.
func (s *selectionSplitter) split(selections []selection, others []lit) {
	some, one := slices.Clone(others), slices.Clone(others)
	for len(selections) > 0 {
		selector := selections[0].selector
		one, some = append(one[:len(others)], selector.Not()), append(some, selector)
		for ; len(selections) > 0 && selections[0].selector == selector; selections = selections[1:] {
			body := selections[0].body
			if one = append(one, s.remainder(selections[0])); s.isRecursive(selections[0]) {
				s.ruleOf[body].Body = selector
				delete(s.ruleOf, body)
			}
		}
		s.addRenamed(one)
	}
	s.addRenamed(some)
}

// remainder returns what a body demands beside its selector. If that is one literal, the body is eliminated at once, which
// costs far less than resolving it in a long clause later. Otherwise it is the body itself.
func (s *selectionSplitter) remainder(own selection) lit {
	if s.roles[own.body.Var()] != 0 || own.body == own.selector || s.current(own.body) != own.body || s.clauses.count(own.body.Not()) > 3 {
		return own.body
	}
	var implied [3]lit
	conditions := slices.AppendSeq(implied[:0], s.implied(own.body))
	switch derivations := s.clauses.of(own.body); {
	case len(derivations) == 0 && len(conditions) == 2 && s.clauses.count(own.body.Not()) == 2:
		s.addRenamed([]lit{own.body, conditions[0].Not(), conditions[1].Not()}) // nothing else minds a true body
	case len(derivations) == 1 && len(s.clauses.arena.At(derivations[0])) == 3:
		derivation := s.clauses.arena.At(derivations[0])
		conditions = slices.DeleteFunc(conditions, func(l lit) bool { return !slices.Contains(derivation, l.Not()) })
	default:
		return own.body
	}
	if len(conditions) != 2 || conditions[0] == conditions[1] || !slices.Contains(conditions, own.selector) ||
		s.roles[conditions[0].Var()] == 0 || s.roles[conditions[1].Var()] == 0 { // those might be bodies that go next
		return own.body
	}
	s.tryToEliminate(own.body.Var())
	return conditions[0] ^ conditions[1] ^ own.selector
}
