// Package output prints the course of a search as text or JSON, in the manner of clasp.
package output

import (
	"github.com/aspex-solver/aspex"
	"github.com/aspex-solver/aspex/order"
)

// A Format is a way to write the output.
type Format uint8

// The formats.
const (
	Text   Format = iota
	Terse         // only the atoms, the costs and the result
	JSON          // one document, with the keys of clasp --outf=2
	Silent        // nothing: the exit code is the result
)

// A Style says what is printed, and how.
type Style struct {
	Format               Format
	HideAtoms, HideCosts bool
	Stats                bool
	// Hints are for a person who watches, and has not asked for an explanation.
	Hints bool
	// Frame, if not nil, breaks JSON into lines.
	Frame *Frame
}

// A layout appends the parts of one format to a buffer.
type layout interface {
	header(b []byte, version string, inputs []string) []byte
	order(b []byte, criteria []order.Criterion) []byte
	answer(b []byte, number int64, answer aspex.RankedAnswer) []byte
	relaxation(b []byte, number int64, relaxation aspex.Relaxation) []byte
	improvement(b []byte, number int64, answer aspex.Answer) []byte
	selection(b []byte, selection *aspex.Selection) []byte
	// nextStep ends a step that is not the last.
	nextStep(b []byte, summary Summary, tally tally) []byte
	summary(b []byte, summary Summary, tally tally) []byte
}

// tally is what the printer has seen of the search.
type tally struct {
	solving      bool // the input was accepted
	ordered      bool // there are criteria
	answers      int64
	improvements int64
	optima       int64        // the answers that are not of a later rank
	last         aspex.Answer // of those

	// All but these are about the step at hand.
	earlierSteps, earlierAnswers int64
}

// A Printer writes the output of one run. Its state is guarded by its stream.
type Printer struct {
	stream *Stream
	layout layout
	tally  tally
}

// NewPrinter returns a printer on the stream.
func NewPrinter(stream *Stream, style Style) *Printer {
	printer := &Printer{stream: stream, layout: &textLayout{Style: style}}
	switch style.Format {
	case JSON:
		if printer.layout = (&jsonLayout{Style: style}); style.Frame != nil {
			printer.layout = &framedLayout{jsonLayout{Style: style}}
		}
	case Silent:
		stream.Mute()
	}
	return printer
}

// Header names the solver and its inputs. It comes first.
func (p *Printer) Header(version string, inputs []string) {
	p.stream.Print(func(b []byte) []byte { return p.layout.header(b, version, inputs) })
}

// Order lists the criteria in force, and marks the start of solving. An order may have no criteria.
func (p *Printer) Order(criteria []order.Criterion, ordered bool) {
	p.stream.Print(func(b []byte) []byte {
		p.tally.solving, p.tally.ordered = true, ordered
		return p.layout.order(b, criteria)
	})
}

// Answer prints the next answer, with its rank unless that is 0.
func (p *Printer) Answer(answer aspex.RankedAnswer) {
	p.stream.Print(func(b []byte) []byte {
		p.tally.answers++
		if answer.Rank <= 1 {
			p.tally.optima, p.tally.last = p.tally.optima+1, answer.Answer
		}
		return p.layout.answer(b, p.tally.answers, answer)
	})
}

// Relaxation prints the next answer, with the requirements that it violates.
func (p *Printer) Relaxation(relaxation aspex.Relaxation) {
	p.stream.Print(func(b []byte) []byte {
		if p.tally.answers++; relaxation.Optimal {
			p.tally.optima, p.tally.last = p.tally.optima+1, *relaxation.Answer
		}
		return p.layout.relaxation(b, p.tally.answers, relaxation)
	})
}

// Improvement prints an answer set that is not proven optimal. All of them come before the first answer.
func (p *Printer) Improvement(answer aspex.Answer) {
	p.stream.Print(func(b []byte) []byte {
		p.tally.improvements++
		return p.layout.improvement(b, p.tally.improvements, answer)
	})
}

// NextStep ends a step that is not the last.
func (p *Printer) NextStep(summary Summary) {
	p.stream.Print(func(b []byte) []byte {
		b = p.selection(b, summary.Selection)
		b = p.layout.nextStep(b, summary, p.tally)
		p.tally = tally{solving: true, earlierSteps: p.tally.earlierSteps + 1, earlierAnswers: p.tally.earlierAnswers + p.tally.answers}
		return b
	})
}

func (p *Printer) selection(b []byte, s *aspex.Selection) []byte {
	if s == nil {
		return b
	}
	for i, answer := range s.Answers {
		if s.Proven[i] {
			p.tally.answers, p.tally.optima, p.tally.last = p.tally.answers+1, p.tally.optima+1, answer
		}
	}
	return p.layout.selection(b, s)
}

// Finish prints the result and ignores all later calls. It returns the number of answers of the last step,
// and the first error in writing.
func (p *Printer) Finish(summary Summary) (answers int64, err error) {
	err = p.stream.Close(func(b []byte) []byte {
		b = p.selection(b, summary.Selection)
		return p.layout.summary(b, summary, p.tally)
	})
	return p.tally.answers, err
}
