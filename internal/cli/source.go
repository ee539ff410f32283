package cli

import (
	"bytes"
	"context"
	"fmt"
	"io"
	"os"
	"strings"

	"github.com/aspex-solver/aspex/internal/source"
	"github.com/aspex-solver/aspex/internal/source/text"
	"github.com/aspex-solver/aspex/reified"
)

// A sourceProgram is source code and its criteria files, held in memory since they may be needed twice.
type sourceProgram struct {
	grounder       source.Grounder
	code, criteria []source.File
}

func (j *job) loadSource(ctx context.Context, inputs []input, query []reified.NamedLit) (*reified.Program, []reified.Lit, error) {
	files, err := j.readSource(inputs)
	if err != nil {
		return nil, nil, err
	}
	addition := source.Addition(query)
	program, err := j.ground(ctx, files, addition, j.console.messages)
	if err != nil {
		return nil, nil, err
	}
	// gringo has no variables for atoms, so those that preferences name are known only now.
	if more := source.RevealPreferred(program); more != "" {
		if program, err = j.ground(ctx, files, addition+more, io.Discard); err != nil {
			return nil, nil, err
		}
	}
	j.console.warn(source.SteeringWarnings(program)...)
	return program, j.resolveSourceQuery(program, files.code, query), nil
}

func (j *job) readSource(inputs []input) (files sourceProgram, err error) {
	for _, in := range inputs {
		content, err := io.ReadAll(in.stream)
		if err != nil {
			return files, fileError(in.name, err)
		}
		file := source.File{Name: in.name, Text: content, Plain: isPlain(in, content)}
		switch in.stream.Format() {
		case text.Empty:
			j.warnIfEmpty(in)
		case text.Criteria:
			files.criteria = append(files.criteria, file)
		default:
			files.code = append(files.code, file)
		}
	}
	if len(files.code) == 0 {
		return files, fmt.Errorf("%s holds no program", inputs[0].name)
	}
	if files.grounder, err = source.Find(j.settings.Gringo, j.settings.GringoOptions); err != nil {
		return files, fmt.Errorf("%s is not a ground program, and needs a grounder: %w", files.code[0].Name, err)
	}
	return files, nil
}

// isPlain reports whether another process that opens the input by its name will read content.
func isPlain(in input, content []byte) bool {
	if in.file == os.Stdin || strings.HasPrefix(in.name, "/dev/") || strings.HasPrefix(in.name, "/proc/") {
		return false
	}
	info, err := in.file.Stat()
	if err != nil || !info.Mode().IsRegular() {
		return false
	}
	if info.Size() != int64(len(content)) {
		content = bytes.TrimSuffix(content, []byte{'\n'}) // the stream ends the last line
	}
	// Compression and encodings show in the first bytes, should the sizes agree by chance.
	head := make([]byte, min(len(content), 64))
	_, err = in.file.ReadAt(head, 0)
	return err == nil && info.Size() == int64(len(content)) && bytes.HasPrefix(content, head)
}

// ground reads the grounder's output as it comes.
func (j *job) ground(ctx context.Context, files sourceProgram, addition string, messages io.Writer) (*reified.Program, error) {
	process, err := files.grounder.Start(ctx, files.code, addition, messages)
	if err != nil {
		return nil, err
	}
	j.grounding.Store(true)
	j.watch.SetChild(process.Pid())
	defer j.grounding.Store(false)
	defer j.watch.SetChild(0)

	sources := []reified.Source{{Name: files.code[0].Name + " (grounded)", Reader: process}}
	for _, file := range files.criteria {
		sources = append(sources, reified.Source{Name: file.Name, Reader: bytes.NewReader(file.Text)})
	}
	program, err := reified.Read(ctx, sources...)
	// A grounder that fails leaves a broken program, so its error is the cause.
	if failure := process.Close(); failure != nil {
		return nil, failure
	}
	return program, err
}

// resolveSourceQuery takes an atom that the grounder has dropped for what it is: false.
func (j *job) resolveSourceQuery(program *reified.Program, code []source.File, query []reified.NamedLit) []reified.Lit {
	underivable := func(name string) reified.Lit {
		j.console.warn(fmt.Sprintf("No rule can derive the query atom %s, so it is false in every answer set.", name))
		return program.NewAtom().Pos()
	}
	var literals []reified.Lit
	for i, named := range query {
		lit, ok := program.Lookup(named.Name)
		if !ok {
			lit, ok = source.QueryAtom(program, i)
		}
		if !ok {
			lit = underivable(named.Name)
		}
		literals = append(literals, signed(lit, named.Negative))
	}
	if len(program.Queries()) == 0 && source.DefinesQuery(code) {
		literals = append(literals, underivable("_query"))
	}
	return literals
}
