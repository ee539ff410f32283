package verify

import (
	"fmt"
	"strings"

	"github.com/aspex-solver/aspex/reified"
)

// maxListed keeps a message to a few lines.
const maxListed = 20

// list joins the texts of the first of count items.
func list(count int, separator string, text func(int) string) string {
	var texts []string
	for i := range min(count, maxListed) {
		texts = append(texts, text(i))
	}
	if count > maxListed {
		texts = append(texts, fmt.Sprintf("and %d more", count-maxListed))
	}
	return strings.Join(texts, separator)
}

func (p *indexedProgram) litText(lit reified.Lit) string {
	if lit.Negative() {
		return "not " + p.litText(lit.Not())
	}
	for _, symbol := range p.Symbols() {
		if symbol.Lit == lit {
			return symbol.Name
		}
	}
	return fmt.Sprintf("#%d", lit.Atom())
}

func (p *indexedProgram) atomsText(x interpretation) string {
	atoms := x.atoms()
	return list(len(atoms), ", ", func(i int) string { return p.litText(atoms[i].Pos()) })
}

func (p *indexedProgram) shownText(x interpretation) string {
	var names []string
	for _, symbol := range p.Symbols() {
		if !symbol.Hidden && x.holds(symbol.Lit) {
			names = append(names, symbol.Name)
		}
	}
	return list(len(names), ", ", func(i int) string { return names[i] })
}

func edgesText(edges []reified.Edge) string {
	return list(len(edges), ", ", func(i int) string { return fmt.Sprintf("(%d,%d)", edges[i].From, edges[i].To) })
}

// ruleText writes a rule that is not a choice.
func (p *indexedProgram) ruleText(rule reified.Rule) string {
	head := list(len(rule.Head), " | ", func(i int) string { return p.litText(rule.Head[i].Pos()) })
	body := list(len(rule.Body), ", ", func(i int) string {
		if rule.Weights == nil {
			return p.litText(rule.Body[i])
		}
		return fmt.Sprintf("%s=%d", p.litText(rule.Body[i]), rule.Weights[i])
	})
	if rule.Weights != nil {
		body = fmt.Sprintf("%d [%s]", rule.Bound, body)
	}
	if head != "" && body == "" {
		return head + "."
	}
	return strings.TrimSpace(head+" :- "+body) + "."
}
