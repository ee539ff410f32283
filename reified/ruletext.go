package reified

import (
	"fmt"
	"slices"
	"strings"
)

// A ruleWriter writes ground constraints for people. A grounder gives every aggregate an atom without a name, so the body
// of such an atom's only rule is written in its place. Any other atom without a name is "#" and its number in the program.
type ruleWriter struct {
	program *Program
	names   map[Lit]string
	rules   []int32 // by atom: one more than the index of its only rule, 0 for none, and -1 for several
}

// No more bodies than these are written in place of atoms in one constraint. That also ends recursion.
const maxUnfolded = 8

func newRuleWriter(p *Program) *ruleWriter {
	w := &ruleWriter{program: p, names: map[Lit]string{}, rules: make([]int32, p.atoms+1)}
	// The first name of a literal counts, and a shown one before any hidden one.
	for _, hidden := range []bool{true, false} {
		for _, symbol := range slices.Backward(p.Symbols()) {
			if symbol.Hidden == hidden && !strings.HasPrefix(symbol.Name, "_aspex") {
				w.names[symbol.Lit] = symbol.Name
			}
		}
	}
	for i := range p.NumRules() {
		for _, atom := range p.Head(i) {
			if w.rules[atom] == 0 {
				w.rules[atom] = int32(i + 1)
			} else {
				w.rules[atom] = -1
			}
		}
	}
	return w
}

// A constraintText is the state of writing one constraint.
type constraintText struct {
	*ruleWriter
	unfolded    int
	underivable []string
}

// constraint returns the text of one, and the names of its atoms that have no rule.
func (w *ruleWriter) constraint(rule Rule) (text string, underivable []string) {
	c := &constraintText{ruleWriter: w}
	return ":- " + c.body(rule) + ".", c.underivable
}

func (c *constraintText) body(rule Rule) string {
	parts := make([]string, len(rule.Body))
	counts := !slices.ContainsFunc(rule.Weights, func(weight Weight) bool { return weight != 1 })
	for i, lit := range rule.Body {
		if parts[i] = c.literal(lit, rule.Weights != nil); !counts {
			parts[i] = fmt.Sprintf("%d : %s", rule.Weights[i], parts[i])
		}
	}
	switch {
	case rule.Weights == nil && len(parts) == 0:
		return "#true"
	case rule.Weights == nil:
		return strings.Join(parts, ", ")
	case counts:
		return fmt.Sprintf("%d { %s }", rule.Bound, strings.Join(parts, "; "))
	}
	return fmt.Sprintf("%d #sum { %s }", rule.Bound, strings.Join(parts, "; "))
}

// literal puts a conjunction in parentheses if it is negated, or an element of an aggregate.
func (c *constraintText) literal(lit Lit, isElement bool) string {
	atom, sign := lit.Atom(), ""
	if lit.Negative() {
		sign = "not "
	}
	name, named := c.names[atom.Pos()]
	if _, external := c.program.External(atom); named && c.rules[atom] == 0 && !external && !slices.Contains(c.underivable, name) {
		c.underivable = append(c.underivable, name)
	}
	if named {
		return sign + name
	}
	if only := int(c.rules[atom]) - 1; only >= 0 && c.unfolded < maxUnfolded {
		if rule := c.program.Rule(only); !rule.Choice && len(rule.Head) == 1 {
			c.unfolded++
			if rule.Weights == nil && len(rule.Body) > 1 && (lit.Negative() || isElement) {
				return sign + "(" + c.body(rule) + ")"
			}
			return sign + c.body(rule)
		}
	}
	return fmt.Sprintf("%s#%d", sign, atom)
}
