package source

import (
	"context"
	"slices"
	"strings"

	"github.com/aspex-solver/aspex/reified"
)

// A Translation lets someone else's grounder take preference statements. It turns them into plain statements, whose ground
// instances then tell it of the order. Its zero value is ready.
type Translation struct {
	texts []*Passage // all so far, whose statements are numbered through
	files []string
	whole *division
}

// Add returns the program in gringo's own language. Its statements are to be ground after the atoms that they speak of, or with them.
func (t *Translation) Add(program *Program) (string, error) {
	all := &Program{Name: program.Name, Passages: slices.Clone(t.texts), files: slices.Clone(t.files), stepwise: true}
	for _, passage := range program.Passages {
		renamed := *passage
		for slices.Contains(t.files, renamed.File) { // each text has its own sections
			renamed.File += "'"
		}
		if all.Passages = append(all.Passages, &renamed); !slices.Contains(all.files, renamed.File) {
			all.files = append(all.files, renamed.File)
		}
	}
	divided, err := all.divide(false)
	if err != nil {
		return "", err
	}
	var code strings.Builder
	code.WriteString(strings.ReplaceAll(divided.specification.Reveal(), "\n", " ")) // the lines keep their numbers
	for _, passage := range divided.base.Passages[len(t.texts):] {
		if code.Write(passage.text); passage.EndsFile {
			code.WriteString("\n" + fileEnd)
		}
	}
	t.texts, t.files, t.whole = all.Passages, all.files, divided
	return code.String(), nil
}

// Empty reports whether there has been no preference statement.
func (t *Translation) Empty() bool { return t.whole == nil || t.whole.specification.Empty() }

// Apply gives the ground program its order, and returns warnings. The request needs a grounder only for types of the user's own.
func (t *Translation) Apply(ctx context.Context, ground *reified.Program, request Request) ([]string, error) {
	found, err := findScripts(t.whole.base)
	if err != nil {
		return nil, err
	}
	outcome, err := t.whole.apply(ctx, ground, request, found)
	return outcome.Warnings, err
}

// NeedsGrounder reports whether the statements come with rules for types.
func (t *Translation) NeedsGrounder() bool { return len(t.whole.types) > 0 }
