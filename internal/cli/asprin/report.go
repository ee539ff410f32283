package asprin

import (
	"fmt"
	"slices"

	"github.com/aspex-solver/aspex/internal/cli/clasp"
	"github.com/aspex-solver/aspex/internal/cli/output"
)

// A mark is the line after an answer that is not just a step of a climb.
type mark string

const (
	optimumFound    mark = "OPTIMUM FOUND"
	optimumRepeated mark = "OPTIMUM FOUND *"
	modelFound      mark = "MODEL FOUND"
)

// A report is asprin's output. Its state changes only inside the parts of the stream, which run one at a time.
type report struct {
	call   *Call
	stream *output.Stream

	printed, marked int64
	// climbing says that the last answer has no mark yet, and lastStep has its atoms.
	climbing bool
	lastStep []string
}

func (r *report) begin(title string, inputs []string) {
	r.stream.Print(func(b []byte) []byte {
		b = output.AppendWords(fmt.Appendf(b, "%s\nReading from ", title), inputs[:1])
		if len(inputs) > 1 {
			b = append(b, " ..."...)
		}
		return append(b, '\n')
	})
}

func (r *report) solving() {
	r.stream.Print(func(b []byte) []byte { return append(b, "Solving...\n"...) })
}

// step prints an answer set that is not proven optimal.
func (r *report) step(atoms []string) {
	r.stream.Print(func(b []byte) []byte {
		r.climbing, r.lastStep = true, atoms
		return r.appendAnswer(b, atoms)
	})
}

// answer only adds the mark if the climb has ended on these atoms.
func (r *report) answer(atoms []string, m mark) {
	r.stream.Print(func(b []byte) []byte {
		if !r.climbing || !slices.Equal(atoms, r.lastStep) {
			b = r.appendAnswer(b, atoms)
		}
		r.climbing = false
		r.marked++
		return append(append(b, m...), '\n')
	})
}

func (r *report) appendAnswer(b []byte, atoms []string) []byte {
	r.printed++
	if b = fmt.Appendf(b, "Answer: %d\n", r.printed); r.call.quiet == printNone {
		return b
	}
	return append(output.AppendWords(b, atoms), '\n')
}

func (r *report) finish(s output.Summary) error {
	return r.stream.Close(func(b []byte) []byte {
		switch {
		case s.Ending == output.Failed:
			return append(b, Unknown...)
		case s.Ending.IsStop():
			b = field(append(b, Unknown+"\n"...), s.Ending.Label(), 1)
		case r.marked == 0:
			b = append(b, "UNSATISFIABLE\n\n"...)
		default:
			b = append(b, '\n')
		}
		b = appendTimes(r.appendModels(b, s), s.Times)
		if r.call.stats {
			b = clasp.AppendStatistics(b, s)
		}
		return b
	})
}

func field(b []byte, key string, value any) []byte { return fmt.Appendf(b, "%-13s: %v\n", key, value) }

func (r *report) appendModels(b []byte, s output.Summary) []byte {
	// asprin does not look beyond the last answer that was asked for.
	more := ""
	if !s.Complete() || r.marked > 0 && r.marked == int64(r.call.models) {
		more = "+"
	}
	switch b = field(b, "Models", fmt.Sprint(r.printed, more)); {
	case r.call.nonOptimal:
		return b
	case r.marked == 0:
		return field(b, "  Optimum", "no")
	}
	return field(field(b, "  Optimum", "yes"), "  Optimal", r.marked)
}

func appendTimes(b []byte, t output.Times) []byte {
	b = field(field(b, "Calls", 1), "Time", fmt.Sprintf("%.3fs (Solving: %.2fs 1st Model: %.2fs Unsat: %.2fs)",
		t.Total.Seconds(), t.Solve.Seconds(), t.FirstAnswer.Seconds(), t.AfterLast.Seconds()))
	return field(b, "CPU Time", fmt.Sprintf("%.3fs", t.CPU.Seconds()))
}
