package completion

import (
	"encoding/binary"
	"slices"

	"github.com/aspex-solver/aspex/internal/halt"
	"github.com/aspex-solver/aspex/internal/sat"
	"github.com/aspex-solver/aspex/reified"
)

// longDisjunction is the most heads for which each support lists all the other heads.
// That is quadratic, so longer disjunctions count their true heads instead.
const longDisjunction = 6

// A disjunction stands for all rules that have the same set of heads. They support a head as one
// rule would whose body is the disjunction of theirs, which takes a gate for each head and not for each
// head of each rule.
type disjunction struct {
	heads    []reified.Atom
	rules    []ruleID
	anyBody  lit // or unvisited
	loneHead lit // at most one head holds; or unvisited
	// lastAsked is the head whose supports were collected last, so that each counts the disjunction once.
	lastAsked reified.Atom
}

func isDisjunctive(rule *reified.Rule) bool { return !rule.Choice && len(rule.Head) > 1 }

// groupDisjunctions fills disjunctionOf, if there are disjunctive rules.
func (c *Completion) groupDisjunctions() {
	byHeads := map[string]*disjunction{}
	var heads []reified.Atom
	var key []byte
	for i := range c.program.NumRules() {
		if halt.Every(c.ctx, i); len(c.program.Head(i)) < 2 || c.program.Rule(i).Choice {
			continue
		}
		heads, key = append(heads[:0], c.program.Head(i)...), key[:0]
		slices.Sort(heads)
		heads = slices.Compact(heads)
		for _, head := range heads {
			key = binary.LittleEndian.AppendUint32(key, uint32(head))
		}
		d := byHeads[string(key)]
		if d == nil {
			d = &disjunction{heads: slices.Clone(heads), anyBody: unvisited, loneHead: unvisited}
			byHeads[string(key)] = d
		}
		if c.disjunctionOf == nil {
			c.disjunctionOf = make([]*disjunction, c.program.NumRules())
		}
		c.disjunctionOf[i], d.rules = d, append(d.rules, ruleID(i))
	}
}

// supportOfAll says, given that the atom holds, whether some rule of the disjunction derives it.
func (c *Completion) supportOfAll(d *disjunction, atom reified.Atom) lit {
	if d.anyBody == unvisited {
		bodies := make([]lit, len(d.rules))
		for i, id := range d.rules {
			rule := c.rule(id)
			bodies[i] = c.body(id, &rule)
		}
		d.anyBody = c.circuit.or(bodies)
	}
	return c.shift(d.anyBody, d, atom)
}

// shift says, given that the atom holds, that the body does and no other head.
func (c *Completion) shift(body lit, d *disjunction, atom reified.Atom) lit {
	if len(d.heads) <= longDisjunction {
		return c.unlessHeads(body, d.heads, func(head reified.Atom) bool { return head != atom })
	}
	if d.loneHead == unvisited {
		terms := make([]sat.Term, len(d.heads))
		for i, head := range d.heads {
			terms[i] = sat.Term{Lit: c.atoms[head], Weight: 1}
		}
		if d.loneHead = c.circuit.atLeast(terms, 2).Not(); c.isOnlySupport(d) {
			// Two heads could never be supported. Saying so outright shows the later steps a choice of one value.
			c.demand(d.loneHead)
			d.loneHead = sat.True
		}
	}
	return c.circuit.and([]lit{body, d.loneHead})
}

// isOnlySupport reports whether no other rule derives a head of the disjunction.
func (c *Completion) isOnlySupport(d *disjunction) bool {
	return !slices.ContainsFunc(d.heads, func(head reified.Atom) bool {
		return slices.ContainsFunc(c.rulesOf.Of(head), func(id ruleID) bool { return c.disjunctionOf[id] != d })
	})
}

// unlessHeads returns the conjunction of body with the negations of the chosen heads.
func (c *Completion) unlessHeads(body lit, heads []reified.Atom, chosen func(reified.Atom) bool) lit {
	c.operands = append(c.operands[:0], body)
	for _, head := range heads {
		if chosen(head) {
			c.operands = append(c.operands, c.atoms[head].Not())
		}
	}
	return c.circuit.and(c.operands)
}
