package source

import (
	"context"
	"errors"
	"io"
	"regexp"
	"slices"
	"strings"

	"github.com/aspex-solver/aspex/internal/source/syntax"
	"github.com/aspex-solver/aspex/reified"
)

// The functions that asprin gives to the rules of types, for a grounder with either language.
const (
	luaFunctions = `#script (lua)
local clingo = clingo or require("clingo")
local function compound(t) return t.type == clingo.SymbolType.Function end
function get(t, i)
    if not compound(t) or i.type ~= clingo.SymbolType.Number then return t end
    local arguments = t.arguments
    return arguments[i.number < 0 and #arguments + i.number + 1 or i.number + 1] or t
end
function length(t) return clingo.Number(compound(t) and #t.arguments or 1) end
function exp2(n)
    assert(n.number < 31, "@exp2 exceeds the grounder's integers")
    return clingo.Number(n.number < 0 and 0 or 1 << n.number)
end
function log2up(n)
    assert(n.number > 0, "@log2up needs a positive number")
    local bits = 0
    while 1 << bits < n.number do bits = bits + 1 end
    return clingo.Number(bits)
end
#end.
`
	pythonFunctions = `#script (python)
import clingo
def get(t, i):
    known = t.type == clingo.SymbolType.Function and i.type == clingo.SymbolType.Number
    return t.arguments[i.number] if known and -len(t.arguments) <= i.number < len(t.arguments) else t
def length(t):
    return clingo.Number(len(t.arguments) if t.type == clingo.SymbolType.Function else 1)
def exp2(n):
    assert n.number < 31, "@exp2 exceeds the grounder's integers"
    return clingo.Number(0 if n.number < 0 else 1 << n.number)
def log2up(n):
    assert n.number > 0, "@log2up needs a positive number"
    return clingo.Number((n.number - 1).bit_length())
#end.
`
)

// userTypes grounds the preference program, apart from the base.
type userTypes struct {
	ctx     context.Context // of the one call of Ground that it serves
	request Request
	*division
	scripts scripts // of the whole program
}

func (u *userTypes) Defines(kind string) bool {
	return slices.ContainsFunc(u.types, func(rules typeRules) bool { return rules.kind == kind })
}

func (r typeRules) applies(kinds map[string]bool) bool { return r.kind == "" || kinds[r.kind] }

func (u *userTypes) Apply(kinds map[string]bool) bool {
	return slices.ContainsFunc(u.types, func(rules typeRules) bool { return rules.applies(kinds) && len(rules.statements) > 0 })
}

func (u *userTypes) Ground(kinds map[string]bool, others string) (*reified.Program, error) {
	code := &Program{Name: "the preference program of " + u.base.Name, unsteered: true}
	var callsOurs, callsOthers bool
	private := u.constants()
	call := regexp.MustCompile(`@\s*([\w']+)`)
	for _, rules := range u.types {
		statements := rules.statements
		if !rules.applies(kinds) { // constants hold in all sections
			statements = slices.DeleteFunc(slices.Clone(statements), func(s syntax.Statement) bool { return s.Keyword() != "#const" })
		}
		if len(statements) == 0 {
			continue
		}
		passage := rules.passage.excerpt(statements...)
		passage.text = private.rename(passage.text)
		code.Passages = append(code.Passages, passage)
		for _, match := range call.FindAllSubmatch(passage.text, -1) {
			ours := slices.Contains([]string{"get", "length", "exp2", "log2up"}, string(match[1]))
			callsOurs, callsOthers = callsOurs || ours, callsOthers || !ours
		}
	}
	g := &grounding{Request: u.request, program: code}
	g.KeepExternals = false
	if callsOthers {
		g.scripts = u.scripts
		for _, one := range u.scripts {
			code.Passages = append(code.Passages, one.passage.excerpt(one.Statement))
		}
	}
	languages := g.scripts
	if callsOurs {
		language, functions, err := u.functions()
		if err != nil {
			return nil, err
		}
		languages, others = append(slices.Clip(languages), script{language: language}), functions+others
	}
	g.Arguments = slices.DeleteFunc(slices.Clone(g.Arguments), func(word string) bool {
		return !strings.HasPrefix(word, "--warn=") && !strings.HasPrefix(word, "-W")
	})
	for _, constant := range g.Preferences.Constants {
		g.Arguments = append(g.Arguments, "--const="+string(private.rename([]byte(constant))))
	}
	g.arguments = arguments(u.ctx, g.Request, languages)
	// A second grounding would repeat the messages of the first.
	u.request.Messages = io.Discard
	return g.run(u.ctx, others, g.Messages)
}

// constants are the names that the preference program defines.
type constants map[string]bool

func (u *userTypes) constants() constants {
	names := constants{}
	for _, definition := range u.request.Preferences.Constants {
		name, _, _ := strings.Cut(definition, "=")
		names[strings.TrimSpace(name)] = true
	}
	for _, rules := range u.types {
		for _, statement := range rules.statements {
			if statement.Keyword() != "#const" {
				continue
			}
			if tokens := statement.Tokens(); len(tokens) > 1 {
				names[tokens[1].Text] = true
			}
		}
	}
	return names
}

// rename gives the constants private names in the user's text, or the grounder would replace them in our facts too.
// An atom of the same name is renamed with them, which does no harm.
func (c constants) rename(code []byte) []byte {
	var renamed []byte
	tokens, done := syntax.Statement{Text: code}.Tokens(), 0
	is := func(i int, word string) bool { return 0 <= i && i < len(tokens) && tokens[i].Text == word }
	for i, token := range tokens {
		if c[token.Text] && !is(i-1, "@") && (!is(i+1, "(") || is(i+2, ")")) {
			renamed, done = append(append(renamed, code[done:token.Offset]...), "_aspex_constant_"...), token.Offset
		}
	}
	return append(renamed, code[done:]...)
}

// functions returns our script in a language that the grounder has.
func (u *userTypes) functions() (language, code string, err error) {
	grounder := u.request.Grounder
	if grounder.isModule() {
		return "python", pythonFunctions, nil
	}
	switch version := grounder.ask(u.ctx, "--version"); {
	case strings.Contains(version, "with Lua"):
		return "lua", luaFunctions, nil
	case strings.Contains(version, "with Python"):
		return "python", pythonFunctions, nil
	}
	return "", "", errors.New(u.base.Name + ": @get, @length, @exp2 and @log2up in #program preference need a grounder with Lua or Python")
}

// excerpt returns a passage with only some of the statements, each at its place.
func (p *Passage) excerpt(statements ...syntax.Statement) *Passage {
	done := statements[0].Offset
	var content []byte
	start := p.Position(done)
	for _, statement := range statements {
		content = append(append(content, blank(p.text[done:statement.Offset])...), statement.Text...)
		done = statement.End()
	}
	return &Passage{File: p.File, Start: start, EndsFile: true, text: content}
}
