package source

import (
	"bytes"
	"slices"
	"strings"

	"github.com/aspex-solver/aspex/internal/source/preference"
	"github.com/aspex-solver/aspex/internal/source/syntax"
	"github.com/aspex-solver/aspex/internal/text"
)

// A section is the text under one #program statement, as asprin sees it.
type section struct {
	role role
	kind string // the T of preference(T), or ""
}

type role int

const (
	baseRole role = iota
	preferenceRole
	droppedRole
)

// A division is a program that has been sorted into its base, its preference statements and the rules of its types.
type division struct {
	base          *Program
	specification preference.Specification
	types         []typeRules
	minimize      error // about the first statement of base that asprin refuses
	project       error
}

// typeRules are the statements of a passage that stand in sections of one type.
type typeRules struct {
	kind       string
	passage    *Passage
	statements []syntax.Statement
}

// divide leaves a program without preference statements to gringo's own rules on sections.
func (p *Program) divide(strict bool) (*division, error) {
	base := *p
	base.Passages = slices.Clone(p.Passages)
	d := &division{base: &base}
	if p.unsteered && !strict {
		return d, nil
	}
	base.unsteered = false // the instances come as hidden symbols
	if !strict && !p.statesPreferences() {
		base.tidy()
		return d, nil
	}
	// Statements are numbered as asprin reads them, and each file has its own sections.
	byFile := map[string][]int{}
	for i, passage := range p.Passages {
		byFile[passage.File] = append(byFile[passage.File], i)
	}
	for _, file := range p.files {
		var in section
		for _, i := range byFile[file] {
			var err error
			if base.Passages[i], err = d.sort(p.Passages[i], &in); err != nil {
				return nil, err
			}
		}
		delete(byFile, file)
	}
	switch {
	case d.minimize != nil:
		return nil, d.minimize
	case strict && d.project != nil:
		return nil, d.project
	}
	return d, nil
}

func statesPreference(keyword string) bool { return keyword == "#preference" || keyword == "#optimize" }

func (p *Program) statesPreferences() bool {
	for _, passage := range p.Passages {
		if !passage.mentions("#preference", "#optimize") {
			continue
		}
		for statement, err := range passage.Statements() {
			if err == nil && statesPreference(statement.Keyword()) {
				return true
			}
		}
	}
	return false
}

// tidy takes from a program without preference statements what asprin passes over and gringo would refuse:
// its library, the sections of types, and unfinished text at the end of a section that is never ground.
func (p *Program) tidy() {
	scripted := func() bool {
		return slices.ContainsFunc(p.Passages, func(passage *Passage) bool { return passage.mentions("#script") })
	}
	for i, passage := range p.Passages {
		if !passage.mentions("#program", "#include") {
			continue
		}
		edit, in := editor{passage: passage}, section{}
		for statement, err := range passage.Statements() {
			if err != nil {
				break
			}
			switch {
			case statement.Keyword() == "#program":
				if in, err = sectionOf(passage, statement); err != nil {
					in = section{} // for the grounder to judge
				} else if in.kind != "" {
					edit.replace(statement, slices.Concat([]byte("#program preference."), blank(statement.Text)))
				}
			case includesLibrary(statement):
				edit.drop(statement)
			case in.role == droppedRole && statement.End() == len(passage.text) && isUnfinished(statement) && !scripted() && !p.stepwise:
				p.warnings = append(slices.Clip(p.warnings),
					passage.Errorf(statement.Offset, "this statement has no end; it is ignored, since only #program base is ground").Error())
				edit.drop(statement)
			}
		}
		p.Passages[i] = edit.result()
	}
}

// isUnfinished reports whether a statement lacks its full stop, and has no keyword that could matter in any section.
func isUnfinished(statement syntax.Statement) bool {
	return !slices.ContainsFunc(statement.Tokens(), func(token syntax.Token) bool { return token.Text == "." || token.Text[0] == '#' })
}

func includesLibrary(statement syntax.Statement) bool {
	if statement.Keyword() != "#include" {
		return false
	}
	name, builtin, _ := includedName(statement)
	return builtin && name == "asprin_lib"
}

// sort returns what belongs to the base of a passage that starts in a section, and moves that on.
func (d *division) sort(passage *Passage, in *section) (*Passage, error) {
	edit := editor{passage: passage}
	for statement, err := range passage.Statements() {
		if err != nil {
			return nil, err
		}
		if in.role == droppedRole {
			statement = afterRubbish(statement, &edit)
		}
		switch keyword := statement.Keyword(); {
		case keyword == "#program":
			if *in, err = sectionOf(passage, statement); err == nil && in.role == preferenceRole {
				d.types = append(d.types, typeRules{kind: in.kind, passage: passage})
			}
			if d.base.stepwise && in.role != preferenceRole {
				in.role = baseRole
			} else {
				edit.drop(statement)
			}
		case statesPreference(keyword) && in.role != baseRole:
			err = passage.Errorf(statement.Offset, "%s may stand only in #program base", keyword)
		case statesPreference(keyword):
			var rules []byte
			rules, err = d.specification.Add(statement, passage.Errorf)
			edit.replace(statement, rules)
		case in.role == droppedRole, includesLibrary(statement):
			edit.drop(statement)
		case keyword == "#script": // it serves both programs
		case in.role == preferenceRole:
			err = d.addTypeRule(passage, statement, in.kind)
			edit.drop(statement)
		case d.minimize == nil && minimizes(statement):
			d.minimize = passage.Errorf(statement.Offset, "#minimize, #maximize and weak constraints do not go with #preference and #optimize; "+
				"use a statement of the type less(weight) or clingo_minimize")
		case d.project == nil && keyword == "#project":
			d.project = passage.Errorf(statement.Offset, "asprin does not allow #project")
		}
		if err != nil {
			return nil, err
		}
	}
	return edit.result(), nil
}

// afterRubbish finds a statement that matters behind text without a full stop, which a dropped section may hold.
func afterRubbish(statement syntax.Statement, edit *editor) syntax.Statement {
	for _, token := range statement.Tokens() {
		if token.Text == "#program" || statesPreference(token.Text) {
			cut := token.Offset - statement.Offset
			edit.drop(syntax.Statement{Offset: statement.Offset, Text: statement.Text[:cut]})
			return syntax.Statement{Offset: token.Offset, Text: statement.Text[cut:]}
		}
	}
	return statement
}

func minimizes(statement syntax.Statement) bool {
	return bytes.HasPrefix(statement.Text, []byte(":~")) ||
		slices.Contains([]string{"#minimize", "#minimise", "#maximize", "#maximise"}, statement.Keyword())
}

func (d *division) addTypeRule(passage *Passage, statement syntax.Statement, kind string) error {
	switch keyword := statement.Keyword(); {
	case minimizes(statement), keyword == "#project":
		return passage.Errorf(statement.Offset, "#program preference allows no #minimize, #maximize, weak constraint or #project")
	case keyword == "#heuristic", keyword == "#external", keyword == "#show":
		return nil
	}
	if n := len(d.types); n == 0 || d.types[n-1].passage != passage {
		d.types = append(d.types, typeRules{kind: kind, passage: passage})
	}
	last := &d.types[len(d.types)-1]
	last.statements = append(last.statements, statement)
	return nil
}

// sectionOf reads a #program statement.
func sectionOf(passage *Passage, statement syntax.Statement) (section, error) {
	var words []string
	for _, token := range statement.Tokens()[1:] {
		words = append(words, token.Text)
	}
	var parser text.Parser
	spelt, ended := strings.CutSuffix(strings.Join(words, " "), ".")
	head, err := parser.Parse([]byte(strings.TrimSuffix(spelt, "( ) ")))
	switch {
	case err != nil || !ended || !head.IsFunction():
		return section{}, passage.Errorf(statement.Offset, "syntax error: expected a name, perhaps with ground terms, and a full stop after #program")
	case head.Is("base", 0):
		return section{}, nil
	case head.Is("preference", 0):
		return section{role: preferenceRole}, nil
	case head.Is("preference", 1):
		return section{preferenceRole, string(head.Arg(0).Text())}, nil
	case string(head.Name()) == "preference":
		return section{}, passage.Errorf(statement.Offset, "#program preference takes one type")
	}
	return section{role: droppedRole}, nil
}
