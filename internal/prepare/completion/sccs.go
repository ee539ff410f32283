package completion

import (
	"slices"

	"github.com/aspex-solver/aspex/internal/halt"
	"github.com/aspex-solver/aspex/internal/sat"
	"github.com/aspex-solver/aspex/internal/sat/theory"
	"github.com/aspex-solver/aspex/reified"
)

// A sccBuilder describes one SCC at a time.
type sccBuilder struct {
	*Completion
	current sccID
	nodeOf  []theory.Node // by atom
	seenIn  []sccID       // by rule: the last SCC that it was described for
	nodes   []theory.Node // the room for the lists of the supports
}

func (c *Completion) describeSCCs(components [][]reified.Atom) {
	if len(components) == 0 {
		return
	}
	c.sccOf = make([]sccID, len(c.atoms))
	b := sccBuilder{
		Completion: c,
		nodeOf:     make([]theory.Node, len(c.atoms)),
		seenIn:     make([]sccID, c.program.NumRules()),
	}
	for _, atoms := range components {
		b.current++
		c.sccs = append(c.sccs, b.describe(atoms))
	}
}

func (b *sccBuilder) describe(atoms []reified.Atom) theory.SCC {
	scc := theory.SCC{Atoms: make([]lit, len(atoms))}
	rules := 0
	for node, atom := range atoms {
		b.sccOf[atom], b.nodeOf[atom], scc.Atoms[node] = b.current, theory.Node(node), b.atoms[atom]
		rules += len(b.rulesOf.Of(atom))
	}
	scc.Supports = make([]theory.Support, 0, rules)
	for _, atom := range atoms {
		halt.Every(b.ctx, int(atom))
		for _, id := range b.rulesOf.Of(atom) {
			if b.seenIn[id] == b.current {
				continue
			}
			b.seenIn[id] = b.current
			if support := b.describeRule(id, atom); support.Body != sat.False {
				scc.Supports = append(scc.Supports, support)
				scc.HeadCycle = scc.HeadCycle || support.Disjunctive
			}
		}
	}
	return scc
}

func (b *sccBuilder) isInside(atom reified.Atom) bool { return b.sccOf[atom] == b.current }

// describeRule describes a rule that has the atom in its head.
func (b *sccBuilder) describeRule(id ruleID, atom reified.Atom) theory.Support {
	rule := b.rule(id)
	if room := len(rule.Head) + len(rule.Body); room > cap(b.nodes) {
		b.nodes = make([]theory.Node, 0, max(room, 1024))
	}
	var support theory.Support
	for _, head := range rule.Head {
		if b.isInside(head) {
			b.nodes = append(b.nodes, b.nodeOf[head])
		}
	}
	support.Heads = b.takeNodes()
	slices.Sort(support.Heads)
	support.Heads = slices.Compact(support.Heads)
	support.Disjunctive = !rule.Choice && len(support.Heads) > 1
	if support.Disjunctive {
		support.Body = b.unlessHeads(b.body(id, &rule), rule.Head, func(head reified.Atom) bool { return !b.isInside(head) })
	} else {
		support.Body = b.support(id, &rule, atom)
	}

	if rule.Weights != nil {
		support.Sum = &theory.SupportSum{Bound: rule.Bound}
	}
	for i, l := range rule.Body {
		switch inner := !l.Negative() && b.isInside(l.Atom()); {
		case inner:
			b.nodes = append(b.nodes, b.nodeOf[l.Atom()])
			if support.Sum != nil {
				support.Sum.Weights = append(support.Sum.Weights, rule.Weights[i])
			}
		case support.Sum != nil:
			support.Sum.Outer = append(support.Sum.Outer, sat.Term{Lit: b.Lit(l), Weight: rule.Weights[i]})
		}
	}
	if support.Inner = b.takeNodes(); len(support.Inner) == 0 {
		support.Sum = nil // the body's literal says all
	}
	return support
}

// takeNodes returns the nodes appended since the last call.
func (b *sccBuilder) takeNodes() []theory.Node {
	taken := slices.Clip(b.nodes)
	b.nodes = b.nodes[len(b.nodes):]
	return taken
}
