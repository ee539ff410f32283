package source

import (
	"context"
	"fmt"
	"io"
	"maps"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/aspex-solver/aspex/internal/source/guard"
	"github.com/aspex-solver/aspex/internal/source/syntax"
	"github.com/aspex-solver/aspex/internal/text"
	"github.com/aspex-solver/aspex/reified"
)

// A guarding is the requirements of a program, as one grounding has rewritten them. Package guard says how.
type guarding struct {
	blame      []Place // or none, for all
	unguarded  []Place // the statements that the grounder has refused in their rewritten form
	statements []guardedStatement
}

type guardedStatement struct {
	guard.Requirement
	place Place
	text  string
}

// groundGuarded grounds the program with guards. The grounder's messages about that are of no use to people,
// so if there are any, the program is also ground as it is.
func (p *Program) groundGuarded(ctx context.Context, request Request) (Result, error) {
	blame, err := p.resolve(request.Blame)
	if err != nil {
		return Result{}, err
	}
	g := &guarding{blame: blame}
	for first := true; ; first = false {
		var messages strings.Builder
		muted := request
		muted.Messages, muted.Printed = &messages, nil
		result, err := p.ground(ctx, muted, g)
		if first && ctx.Err() == nil && (err != nil || messages.Len() > 0 && request.Messages != io.Discard) {
			if _, err := p.ground(ctx, request, nil); err != nil {
				return Result{}, err
			}
		}
		if err == nil {
			result.Warnings = append(result.Warnings, g.warnings()...)
			return result, g.attach(result.Program)
		}
		if !g.giveUpOn(messages.String()) {
			return Result{}, err
		}
	}
}

// giveUpOn leaves the statements as they are that the grounder has found errors in. It reports whether there are any.
func (g *guarding) giveUpOn(messages string) bool {
	before := len(g.unguarded)
	for _, match := range regexp.MustCompile(`(?m)^(.*?):(\d+):[\d:-]+: error: `).FindAllStringSubmatch(messages, -1) {
		line, _ := strconv.Atoi(match[2])
		for _, s := range g.statements {
			if s.place.overlaps(Place{File: match[1], First: line, Last: line}) && !slices.Contains(g.unguarded, s.place) {
				g.unguarded = append(g.unguarded, s.place)
			}
		}
	}
	return len(g.unguarded) > before
}

func (g *guarding) warnings() (warnings []string) {
	for _, place := range g.unguarded {
		warnings = append(warnings, fmt.Sprintf("%s:%d: a statement on this line cannot be guarded, so it counts as a fixed rule.", place.File, place.First))
	}
	for _, place := range g.blame {
		if !slices.ContainsFunc(g.statements, func(s guardedStatement) bool { return s.place.overlaps(place) }) {
			warnings = append(warnings, place.typed+" has no integrity constraint or bound to blame.")
		}
	}
	return warnings
}

// rewrite returns the program with guards. The addition names the atoms that other rules negate, for the sake of odd loops.
func (g *guarding) rewrite(p *Program) (rewritten *Program, addition string) {
	copied, negated := *p, map[string]bool{}
	copied.Passages, g.statements = make([]*Passage, len(p.Passages)), nil
	var parameters []string
	for i, passage := range p.Passages {
		edit, line, counted := editor{passage: passage}, passage.Start.Line, 0
		for statement, err := range passage.Statements() {
			if err != nil {
				break // for the grounder to report
			}
			if statement.Keyword() == "#program" {
				parameters = parametersOf(statement)
			}
			requirement, ok := guard.Parse(statement, parameters)
			if !ok {
				noteNegated(statement, negated)
				continue
			}
			line, counted = line+countLines(passage.text[counted:statement.Offset]), statement.Offset
			place := Place{File: passage.File, First: line, Last: line + countLines(statement.Text)}
			if (len(g.blame) == 0 || slices.ContainsFunc(g.blame, place.overlaps)) && !slices.Contains(g.unguarded, place) {
				edit.replace(statement, []byte(requirement.Rewrite(len(g.statements))+strings.Repeat("\n", place.Last-place.First)))
				g.statements = append(g.statements, guardedStatement{requirement, place, string(statement.Text)})
			}
		}
		if copied.Passages[i] = edit.result(); passage.EndsFile {
			parameters = nil
		}
	}
	for _, atom := range slices.Sorted(maps.Keys(negated)) {
		addition += reveal(atom, atom)
	}
	return &copied, addition
}

// parametersOf returns those of a #program statement.
func parametersOf(statement syntax.Statement) []string {
	words := wordsOf(statement)
	return slices.DeleteFunc(words[min(2, len(words)):], func(word string) bool { return strings.ContainsAny(word, "(,).") })
}

// attach gives the ground program a guard for each instance.
func (g *guarding) attach(program *reified.Program) error {
	var guards []reified.Guard
	var names []string
	for _, symbol := range program.Symbols() {
		if strings.HasPrefix(symbol.Name, "_aspex_hidden("+guard.Violated) { // it has not been read as a term
			return fmt.Errorf("a requirement has values that aspex cannot read: %s", text.Quote([]byte(symbol.Name)))
		}
		rest, isGuard := strings.CutPrefix(symbol.Name, guard.Violated+"(")
		if !isGuard {
			continue
		}
		number, err := strconv.Atoi(rest[:max(strings.IndexAny(rest, ",)"), 0)])
		if err != nil || number < 0 || number >= len(g.statements) || !symbol.Hidden {
			return fmt.Errorf("the program has the atom %s, but names that start with _aspex are reserved", text.Quote([]byte(symbol.Name)))
		}
		guards, names = append(guards, reified.Guard{Met: symbol.Lit.Not(), Statement: number}), append(names, symbol.Name)
	}
	program.SetGuards(guards, func(i int) reified.Requirement { return g.describe(program, guards[i].Statement, names[i]) })
	return nil
}

func (g *guarding) describe(program *reified.Program, number int, name string) reified.Requirement {
	s, values := g.statements[number], map[string]string{}
	described := reified.Requirement{File: s.place.File, Line: s.place.First, Text: s.text}
	var parser text.Parser
	term, err := parser.Parse([]byte(name))
	if err != nil || term.Arity() != len(s.Variables)+1 {
		return described
	}
	for i, variable := range s.Variables {
		values[variable] = string(term.Arg(i + 1).Text())
		described.Bindings = append(described.Bindings, reified.Binding{Name: variable, Value: values[variable]})
	}
	for i, pattern := range s.Patterns {
		arguments := []string{strconv.Itoa(i)}
		for _, variable := range pattern.Variables {
			arguments = append(arguments, values[variable])
		}
		if _, derivable := program.Lookup(guard.Name(guard.Derivable, number, arguments)); !derivable && !slices.Contains(described.Underivable, pattern.With(values)) {
			described.Underivable = append(described.Underivable, pattern.With(values))
		}
	}
	return described
}
