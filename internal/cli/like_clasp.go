package cli

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"slices"
	"strings"

	"github.com/aspex-solver/aspex"
	"github.com/aspex-solver/aspex/internal/cli/clasp"
	"github.com/aspex-solver/aspex/internal/cli/flags"
	"github.com/aspex-solver/aspex/internal/cli/output"
	"github.com/aspex-solver/aspex/internal/source"
	"github.com/aspex-solver/aspex/internal/text"
)

// runLikeClasp runs in place of clasp or clingo.
func runLikeClasp(name string, arguments []string) ExitCode {
	j, tool := newJob(), clasp.Tool(name)
	j.console.warningPrefix, j.console.errorPrefix = tool.Prefixes()
	call, err := clasp.Parse(tool, arguments)
	switch {
	case err != nil:
		j.console.fail(err)
		return clasp.ExitBadOptions
	case call.Help:
		return j.console.show(tool.Usage(version()))
	case call.Version:
		return j.console.show(tool.Version(version(), languages(tool)))
	}
	if j.adopt(&call.Settings); call.OnlyGrounds {
		return j.passToGrounder()
	}
	j.settings.Source, j.unsteered = call.TakesSource(), true
	code := j.run(&claspDialect{job: j, call: call})
	if tool == clasp.Clasp && errors.Is(j.failure, fs.ErrNotExist) {
		return clasp.ExitNoFile
	}
	return code
}

// languages says which scripts the tool can run here.
func languages(tool clasp.Tool) string {
	if ctx := context.Background(); tool == clasp.Clingo {
		if grounder, err := source.Find(ctx, ""); err == nil {
			return grounder.Languages(ctx)
		}
	}
	return source.NoLanguages
}

type claspDialect struct {
	*job
	call    *clasp.Call
	session *clasp.Session
}

func (d *claspDialect) begin(stream *output.Stream) {
	d.session = clasp.NewSession(d.call, stream, version(), displayNames(d.settings.Files), &d.monitor, func(warnings ...string) {
		d.console.warn(slices.DeleteFunc(warnings, d.hasWarned)...)
	})
	if d.call.TakesSource() {
		d.printed = stream
		d.session.Begin()
	}
}

func (d *claspDialect) load(ctx context.Context, inputs []source.Input) (feed, error) {
	if !d.call.TakesSource() && hasFormat(inputs, text.DIMACS, text.OPB) {
		if len(inputs) > 1 {
			return nil, errors.New("a formula in DIMACS or OPB format must be the only input")
		}
		program, err := d.session.ReadFormula(ctx, inputs[0].Name, inputs[0].Stream)
		if err != nil {
			return nil, err
		}
		named, err := parseNames(&d.settings)
		s, missing := named.resolve(program)
		return only(s), cmp.Or(err, missing, named.setExternals(program))
	}
	d.session.Begin()
	for i := range inputs {
		if err := inputs[i].Refusal(); err != nil && !d.call.TakesSource() {
			return nil, err
		}
		if inputs[i].Stream.Extensions = d.call.Extensions; d.call.TakesSource() && d.settings.Files[i] == flags.Stdin {
			inputs[i].Name = flags.Stdin // as gringo calls it
		}
	}
	if d.call.Shows != "" && !hasFormat(inputs, text.Aspif) {
		shows, err := source.OpenReader(ctx, "<cmd>", strings.NewReader(d.call.Shows))
		if err != nil {
			return nil, err
		}
		defer shows.Close()
		shows.Stream.Unsteered, inputs = true, append(inputs, shows)
	}
	return d.job.load(ctx, inputs)
}

// explain gives an error in a source file in gringo's form, which clients parse.
func (d *claspDialect) explain(err error) error {
	message := source.AsGringo(err)
	if missing, ok := errors.AsType[*openError](err); ok {
		message = fmt.Sprintf("<cmd>: error: file could not be opened:\n  %s\n\n", missing.path)
	}
	if !d.call.TakesSource() || message == "" {
		return err
	}
	fmt.Fprint(d.console.messages, message)
	return errors.New("parsing failed")
}

func (d *claspDialect) solve(ctx context.Context, next *step) (satisfiable bool, err error) {
	s := d.startSearch(next.program)
	satisfiable, err = d.session.Solve(ctx, next.program, d.optionsOf(next), func() { d.noteAnswer(s) })
	if refusal, refused := errors.AsType[clasp.Refusal](err); refused {
		return false, refusal
	}
	return satisfiable, searchError(err)
}

func (d *claspDialect) end(summary output.Summary) (ExitCode, error) {
	answers, complete, err := d.session.Finish(summary)
	if summary.Status.Outcome = aspex.Open; complete {
		summary.Status.Outcome = aspex.Exhausted
	}
	return resultCode(summary, answers), err
}
