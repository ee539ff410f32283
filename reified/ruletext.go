package reified

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/aspex-solver/aspex/internal/graph"
)

// A ruleWriter writes ground constraints for people. A grounder gives every aggregate an atom without a name, so the bodies
// of such an atom's rules are written in its place. Any other atom without a name is "#" and its number in the program.
type ruleWriter struct {
	program *Program
	names   map[Lit]string
	rules   graph.Lists[Atom, int] // by head atom
}

// No more bodies than these are written in place of atoms in one constraint. That also ends recursion.
const maxUnfolded = 16

func newRuleWriter(p *Program) *ruleWriter {
	w := &ruleWriter{program: p, names: map[Lit]string{}}
	// The first name of a literal counts, and a shown one before any hidden one.
	for _, hidden := range []bool{true, false} {
		for _, symbol := range slices.Backward(p.Symbols()) {
			if symbol.Hidden == hidden && !strings.HasPrefix(symbol.Name, "_aspex") {
				w.names[symbol.Lit] = symbol.Name
			}
		}
	}
	w.rules = graph.Collect(p.NumAtoms()+1, func(add func(Atom, int)) {
		for i := range p.NumRules() {
			for _, atom := range p.Head(i) {
				add(atom, i)
			}
		}
	})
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
	return ":- " + c.body(rule, false) + ".", c.underivable
}

// body is told whether its text will be negated, or an element of an aggregate.
func (c *constraintText) body(rule Rule, enclosed bool) string {
	parts := make([]string, len(rule.Body))
	counts := !slices.ContainsFunc(rule.Weights, func(weight Weight) bool { return weight != 1 })
	for i, lit := range rule.Body {
		if parts[i] = c.literal(lit, rule.Weights != nil || enclosed && len(rule.Body) == 1); !counts {
			parts[i] = fmt.Sprintf("%d : %s", rule.Weights[i], parts[i])
		}
	}
	switch {
	case rule.Weights == nil:
		return cmp.Or(strings.Join(slices.DeleteFunc(parts, func(part string) bool { return part == "#true" }), ", "), "#true")
	case counts:
		return fmt.Sprintf("%d { %s }", rule.Bound, strings.Join(parts, "; "))
	}
	return fmt.Sprintf("%d #sum { %s }", rule.Bound, strings.Join(parts, "; "))
}

// literal puts a disjunction in parentheses, and a conjunction too if it is negated or enclosed.
func (c *constraintText) literal(lit Lit, enclosed bool) string {
	atom, sign := lit.Atom(), ""
	if lit.Negative() {
		sign, enclosed = "not ", true
	}
	name, named := c.names[atom.Pos()]
	_, external := c.program.External(atom)
	rules := c.rules.Of(atom)
	if named && len(rules) == 0 && !external && !slices.Contains(c.underivable, name) {
		c.underivable = append(c.underivable, name)
	}
	if named {
		return sign + name
	}
	guesses := func(i int) bool { return c.program.Rule(i).Choice || len(c.program.Head(i)) > 1 }
	if external || len(rules) == 0 || c.unfolded+len(rules) > maxUnfolded || slices.ContainsFunc(rules, guesses) {
		return fmt.Sprintf("%s#%d", sign, atom)
	}
	c.unfolded += len(rules)
	bodies := make([]string, len(rules))
	for i, rule := range rules {
		bodies[i] = c.body(c.program.Rule(rule), enclosed)
	}
	if first := c.program.Rule(rules[0]); len(rules) > 1 || first.Weights == nil && len(first.Body) > 1 && enclosed {
		return sign + "(" + strings.Join(bodies, " | ") + ")"
	}
	return strings.TrimPrefix(sign+bodies[0], "not not ")
}
