package cli

import (
	"context"
	"errors"

	"github.com/aspex-solver/aspex/internal/cli/asprin"
	"github.com/aspex-solver/aspex/internal/cli/output"
)

// runLikeAsprin runs in place of asprin.
func runLikeAsprin(_ string, arguments []string) ExitCode {
	j := newJob()
	j.console.warningPrefix, j.console.errorPrefix = asprin.WarningPrefix, asprin.ErrorPrefix
	call, err := asprin.Parse(arguments)
	switch _, forClingo := errors.AsType[asprin.ClingoError](err); {
	case forClingo:
		j.console.show(asprin.Unknown)
		return j.console.fail(err)
	case err != nil:
		j.console.fail(err)
		return asprin.ExitBadOptions
	case call.Help:
		return j.console.show(asprin.Usage(version()))
	case call.Version:
		return j.console.show(asprin.Title(version()) + "\n")
	}
	j.adopt(&call.Settings)
	j.unsteered, j.singleStep = true, true
	return j.run(&asprinDialect{job: j, call: call})
}

type asprinDialect struct {
	*job
	call    *asprin.Call
	session *asprin.Session
}

func (d *asprinDialect) begin(stream *output.Stream) {
	d.session = asprin.NewSession(d.call, stream, &d.monitor, d.console.warn)
	d.session.Begin(version(), displayNames(d.settings.Files))
}

func (d *asprinDialect) solve(ctx context.Context, only *step) (bool, error) {
	if err := d.session.Accept(ctx, only.program, d.formulas, only.query); err != nil {
		return false, err
	}
	s := d.startSearch(only.program)
	err := d.session.Solve(ctx, func() { d.noteAnswer(s) })
	return s.answers > 0, searchError(err)
}

// end gives 0 with or without answers, as asprin does.
func (d *asprinDialect) end(summary output.Summary) (ExitCode, error) {
	err := d.session.Finish(summary)
	if summary.Ending.IsStop() {
		return exitStopped, err
	}
	return exitOK, err
}
