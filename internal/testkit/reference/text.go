package reference

import (
	"fmt"
	"strings"

	"github.com/aspex-solver/aspex/reified"
)

// GoString writes the problem for people, in about gringo's language. Rapid calls it to report a failure.
func (p Problem) GoString() string {
	text := []byte("\n")
	for _, rule := range rulesOf(p.Program) {
		text = fmt.Appendf(text, "%s :- %s.\n", headText(rule), bodyText(rule))
	}
	for _, edge := range p.Program.Edges() {
		text = fmt.Appendf(text, "#edge (%d,%d) : %s.\n", edge.From, edge.To, bodyText(reified.Rule{Body: edge.Condition}))
	}
	for _, term := range p.Program.Terms() {
		text = fmt.Appendf(text, ":~ %s. [%d@%d]\n", litText(term.Lit), term.Weight, term.Level)
	}
	for _, symbol := range p.Program.Symbols() {
		if !symbol.Hidden {
			text = fmt.Appendf(text, "#show %s : %s. ", symbol.Name, litText(symbol.Lit))
		}
	}
	if atoms, projects := p.Program.Projection(); projects {
		text = fmt.Appendf(text, "\n#project %v.", atoms)
	}
	for _, s := range statementsUnder(p.Program.Optimized()) {
		text = append(text, statementText(s)...)
	}
	return fmt.Sprintf("%s\noptimize %v\nprefer %v\n%+v\n", text, p.Program.Directives(), p.Program.Preferences(), p.Spec)
}

func statementText(s *reified.Statement) []byte {
	text := fmt.Appendf(nil, "\n#preference(%s,%s) %v", s.Name, s.Type, s.Elements)
	for _, part := range s.Parts {
		text = fmt.Appendf(text, " **%s", part.Name)
	}
	if s.Definition == nil {
		return text
	}
	for _, input := range s.Definition.Inputs {
		about := litText(input.Lit)
		if input.Statement != nil {
			about = input.Statement.Name
		}
		text = fmt.Appendf(text, "\n  %s is %s(%s).", nameOf(input.Atom), []string{"holds", "holds'", "better", "eq", "worse"}[input.Fact], about)
	}
	for _, rule := range rulesOf(s.Definition.Program) {
		text = fmt.Appendf(text, "\n  %s :- %s.", headText(rule), bodyText(rule))
	}
	return fmt.Appendf(text, "\n  better :- %s.", litText(s.Definition.Better))
}

func headText(rule reified.Rule) string {
	names := make([]string, len(rule.Head))
	for i, atom := range rule.Head {
		names[i] = nameOf(atom)
	}
	if rule.Choice {
		return "{" + strings.Join(names, "; ") + "}"
	}
	return strings.Join(names, " | ")
}

func bodyText(rule reified.Rule) string {
	lits := make([]string, len(rule.Body))
	for i, lit := range rule.Body {
		lits[i] = litText(lit)
		if rule.Weights != nil {
			lits[i] += fmt.Sprint("=", rule.Weights[i])
		}
	}
	if rule.Weights == nil {
		return strings.Join(lits, ", ")
	}
	return fmt.Sprintf("%d [%s]", rule.Bound, strings.Join(lits, ", "))
}

func litText(lit reified.Lit) string {
	if lit.Negative() {
		return "not " + nameOf(lit.Atom())
	}
	return nameOf(lit.Atom())
}
