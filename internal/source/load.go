package source

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"slices"

	"github.com/aspex-solver/aspex/internal/source/syntax"
	"github.com/aspex-solver/aspex/internal/text"
	"github.com/aspex-solver/aspex/reified"
)

// A loader is the state of one call of Load.
type loader struct {
	program Program
	seen    map[string]bool // by identity
}

// A file is code that has been read, and whose includes have not.
type file struct {
	whole  *Passage
	folder string // with its last separator; empty for the working folder, and for text that lies in none
}

// Load reads the inputs to their ends, and every file that they include. It closes none of the inputs.
func Load(ctx context.Context, inputs []Input) (*Program, error) {
	if len(inputs) == 0 {
		return nil, errors.New("no program: there is no input")
	}
	l := loader{seen: map[string]bool{}}
	var files []file
	for _, in := range inputs {
		format := in.Stream.Format()
		if l.program.unsteered = in.Stream.Unsteered; l.program.unsteered || OnlyComments(inputs) {
			format = text.SourceCode
		}
		switch {
		case format == text.Empty:
			l.program.warnings = append(l.program.warnings, in.Name+" is empty.")
		case format == text.Criteria:
			content, err := in.readAll(ctx)
			if err != nil {
				return nil, err
			}
			l.program.criteria = append(l.program.criteria, criteriaFile{in.Name, content})
		case in.file != nil && !l.claim(in.Name):
			l.noteRepeat("<cmd>", in.Name)
		default:
			code, err := readCode(ctx, in)
			if err != nil {
				return nil, err
			}
			files, l.program.files = append(files, code), append(l.program.files, in.Name)
		}
	}
	if len(files) == 0 {
		return nil, fmt.Errorf("%s holds no program", inputs[0].Name)
	}
	l.program.Name = files[0].whole.File
	// gringo reads the last file first. That decides which #include of a file counts, and so its part.
	for _, code := range slices.Backward(files) {
		if err := l.add(ctx, code); err != nil {
			return nil, err
		}
	}
	return &l.program, nil
}

// OnlyComments reports whether the inputs hold comments and nothing else. They are then an empty program.
func OnlyComments(inputs []Input) bool {
	return !slices.ContainsFunc(inputs, func(in Input) bool { return !in.Stream.OnlyComments() })
}

func readCode(ctx context.Context, in Input) (file, error) {
	if format := in.Stream.Format(); format == text.Aspif || format == text.Lparse {
		return file{}, &reified.Error{File: in.Name, Message: "expected source code, found a ground program"}
	}
	if err := in.Refusal(); err != nil && !in.Stream.Unsteered { // in place of clingo, the grounder judges it
		return file{}, err
	}
	content, err := in.readAll(ctx)
	if err != nil {
		return file{}, err
	}
	code := file{whole: &Passage{File: in.Name, Start: text.Position{Line: 1, Column: 1}, EndsFile: true, text: content}}
	if zero := bytes.IndexByte(content, 0); zero >= 0 {
		return file{}, code.whole.Errorf(zero, "expected text, found a zero byte: the file is damaged, or joins texts of different encodings")
	}
	syntax.NormalizeBlanks(content)
	if in.file != nil {
		code.folder, _ = filepath.Split(in.Name)
	}
	return code, nil
}

// add appends the passages of a file, with those of the files that it includes between them.
func (l *loader) add(ctx context.Context, code file) error {
	rest, done := *code.whole, 0 // rest starts at the offset done
	// A comment or script that is left open must be found here: in the pipe it would swallow the next file.
	if code.whole.mentions("#include", "#script", "%*") {
		for statement, err := range code.whole.Statements() {
			if err != nil {
				return err
			}
			if statement.Keyword() != "#include" {
				continue
			}
			name, builtin, ok := includedName(statement)
			start, end := statement.Offset-done, statement.End()-done
			if builtin && name == "incmode" {
				l.program.stepwise, l.program.incmode = true, rest.Errorf(start, "#include <incmode> asks for steps, but this call solves one program")
				copy(rest.text[start:end], slices.Concat(blank(statement.Text), bytes.Repeat([]byte{' '}, end-start)))
				continue
			}
			if builtin || !ok {
				continue // for the grounder to serve or refuse
			}
			l.program.Passages = append(l.program.Passages, &Passage{File: rest.File, Start: rest.Start, text: rest.text[:start]})
			if err := l.include(ctx, name, code.folder, &rest, start, end); err != nil {
				return err
			}
			rest.Start, rest.text, done = rest.Position(end), rest.text[end:], statement.End()
		}
	}
	l.program.Passages = append(l.program.Passages, &rest)
	return nil
}

// include follows the #include statement at an offset into from, whose file lies in folder.
func (l *loader) include(ctx context.Context, name, folder string, from *Passage, offset, end int) error {
	path, found := findIncluded(name, folder)
	if !found {
		ours := from.Errorf(offset, "the included file %q could not be opened: it is not in the working folder, beside this file, or on CLINGOPATH", name)
		return &fault{ours, from.File, from.Position(offset), from.Position(end), "file could not be opened:\n  " + name}
	}
	at := from.Position(offset)
	place := fmt.Sprintf("%s:%d:%d", from.File, at.Line, at.Column)
	if !l.claim(path) {
		l.noteRepeat(location(from.File, at, from.Position(end)), name)
		return nil
	}
	var code file
	in, err := Open(ctx, path)
	if err == nil {
		in.Stream.Unsteered = l.program.unsteered
		code, err = readCode(ctx, in)
		in.Close()
	}
	if err != nil {
		return fmt.Errorf("%w (included at %s)", err, place)
	}
	l.program.files = append(l.program.files, code.whole.File)
	return l.add(ctx, code)
}

// claim reports whether the file at path is new, and remembers it.
func (l *loader) claim(path string) bool {
	key := identity(path)
	seen := l.seen[key]
	l.seen[key] = true
	return !seen
}

func (l *loader) noteRepeat(place, name string) {
	l.program.repeats = append(l.program.repeats, fmt.Sprintf("%s: warning: already included file:\n  %s\n\n", place, name))
}
