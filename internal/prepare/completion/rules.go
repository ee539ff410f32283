package completion

import (
	"slices"

	"github.com/aspex-solver/aspex/internal/halt"
	"github.com/aspex-solver/aspex/internal/sat"
	"github.com/aspex-solver/aspex/reified"
)

// body returns the literal of a rule's body, whose atoms must all have theirs.
func (c *Completion) body(id ruleID, rule *reified.Rule) lit {
	if rule.Weights == nil && (len(rule.Head) <= 1 || len(rule.Body) <= 1 || !rule.Choice) {
		return c.circuit.and(c.conjuncts(rule))
	}
	body, known := c.bodies[id]
	if known {
		return body
	}
	if rule.Weights == nil {
		body = c.circuit.and(c.conjuncts(rule))
	} else {
		terms := make([]sat.Term, len(rule.Body))
		for i, l := range rule.Body {
			terms[i] = sat.Term{Lit: c.Lit(l), Weight: rule.Weights[i]}
		}
		body = c.circuit.atLeast(terms, rule.Bound)
	}
	c.bodies[id] = body
	return body
}

func (c *Completion) conjuncts(rule *reified.Rule) []lit {
	c.operands = c.operands[:0]
	for _, l := range rule.Body {
		c.operands = append(c.operands, c.Lit(l))
	}
	return c.operands
}

// supportsOf returns literals, one of which holds if some rule derives the atom, in a reused slice.
//
// Two bodies that are each other's mirror image, such as "a, b" and "not a, not b", are how programs
// compare values. One gate for both lets the simplifier see that "same" and "different" are opposites.
func (c *Completion) supportsOf(atom reified.Atom) []lit {
	c.disjuncts, c.pairs = c.disjuncts[:0], c.pairs[:0]
	rules := c.rulesOf.Of(atom)
	for _, id := range rules {
		rule := c.rule(id)
		if isDisjunctive(&rule) {
			if d := c.disjunctionOf[id]; d.lastAsked != atom {
				d.lastAsked, c.disjuncts = atom, append(c.disjuncts, c.supportOfAll(d, atom))
			}
		} else if len(rules) == 1 || len(rule.Head) > 1 || rule.Weights != nil {
			c.disjuncts = append(c.disjuncts, c.support(id, &rule, atom))
		} else if body, possible := fold(c.conjuncts(&rule)); len(body) == 2 {
			c.pairs = append(c.pairs, pairOf(body[0], body[1]))
		} else if possible {
			c.disjuncts = append(c.disjuncts, c.circuit.and(body))
		}
	}
	slices.Sort(c.pairs)
	for i := 0; i < len(c.pairs); i++ {
		a, b := c.pairs[i].lits()
		if i+1 < len(c.pairs) && c.pairs[i+1] == pairOf(a.Not(), b.Not()) {
			c.disjuncts = append(c.disjuncts, c.circuit.differ(a, b).Not())
			i++
		} else {
			c.disjuncts = append(c.disjuncts, c.circuit.and([]lit{a, b}))
		}
	}
	return c.disjuncts
}

// A pair is two literals, packed so that it sorts next to its mirror image.
type pair uint64

func pairOf(a, b lit) pair {
	return pair(a.Var())<<33 | pair(b.NotIf(a.Negative()))<<1 | pair(a&1)
}

func (p pair) lits() (a, b lit) {
	negative := p&1 == 1
	return sat.Var(p >> 33).Pos().NotIf(negative), lit(p >> 1).NotIf(negative)
}

// support returns a literal that, given that the atom holds, says whether the rule derives it.
func (c *Completion) support(id ruleID, rule *reified.Rule, atom reified.Atom) lit {
	if isDisjunctive(rule) {
		return c.shift(c.body(id, rule), c.disjunctionOf[id], atom)
	}
	return c.body(id, rule)
}

// demandSupport makes a guessed atom false unless some rule derives it.
func (c *Completion) demandSupport(atom reified.Atom) {
	c.disjuncts = append(c.supportsOf(atom), c.atoms[atom].Not())
	c.demand(c.disjuncts...)
}

// demandRules makes the rules hold that no definition covers.
func (c *Completion) demandRules(isGuessed []bool) {
	// Some programs are nearly all constraints. Their clauses then need no copy before the simplifier is done with them.
	words := 0
	for i := range c.program.NumRules() {
		if len(c.program.Head(i)) == 0 {
			words += 1 + len(c.program.Body(i))
		}
	}
	c.clauses = slices.Grow(c.clauses, words+words/8*5)
	for i := range c.program.NumRules() {
		halt.Every(c.ctx, i)
		if heads := c.program.Head(i); len(heads) == 1 && !isGuessed[heads[0]] {
			continue
		}
		rule := c.program.Rule(i)
		if rule.Choice {
			continue
		}
		if rule.Weights == nil {
			c.conjuncts(&rule)
		} else {
			body := c.body(ruleID(i), &rule)
			c.operands = append(c.operands[:0], body)
		}
		for _, head := range rule.Head {
			c.operands = append(c.operands, c.atoms[head].Not())
		}
		c.forbid(c.operands)
	}
}
