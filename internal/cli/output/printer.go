// Package output prints the course of a search as text or JSON, in the manner of clasp.
package output

import (
	"io"
	"sync"
	"time"

	"github.com/aspex-solver/aspex"
	"github.com/aspex-solver/aspex/order"
)

const (
	// flushSize is what a pipe holds, so that the reader works while the next piece is made.
	flushSize = 64 << 10
	// flushDelay is how long a finished answer may wait for others to share its system call.
	flushDelay = 25 * time.Millisecond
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
}

// A layout appends the parts of one format to a buffer.
type layout interface {
	header(b []byte, version string, inputs []string) []byte
	order(b []byte, criteria []order.Criterion) []byte
	answer(b []byte, number int64, answer aspex.Answer) []byte
	improvement(b []byte, number int64, answer aspex.Answer) []byte
	summary(b []byte, summary Summary, tally tally) []byte
}

// tally is what the printer has seen of the search.
type tally struct {
	solving      bool // the input was accepted
	ordered      bool // there are criteria
	answers      int64
	improvements int64
	last         aspex.Answer
}

// A Printer writes the output of one run. Any goroutine may finish it while another still
// prints answers: what has been written by then is whole.
type Printer struct {
	mutex    sync.Mutex
	writer   io.Writer
	layout   layout
	eager    bool
	buffer   []byte
	timer    *time.Timer // not nil while a flush is due
	tally    tally
	finished bool
	err      error
	onError  func(error)
}

// NewPrinter returns a printer on writer. An eager one, as for a terminal, holds nothing back.
// The first failed write is passed to onError, since it may happen while the search is busy.
func NewPrinter(writer io.Writer, style Style, eager bool, onError func(error)) *Printer {
	printer := &Printer{writer: writer, eager: eager, onError: onError, layout: &textLayout{style}}
	switch style.Format {
	case JSON:
		printer.layout = &jsonLayout{Style: style}
	case Silent:
		printer.writer = io.Discard
	}
	return printer
}

// Header names the solver and its inputs. It comes first.
func (p *Printer) Header(version string, inputs []string) {
	p.print(func(b []byte) []byte { return p.layout.header(b, version, inputs) })
}

// Order lists the criteria in force, and marks the start of solving.
func (p *Printer) Order(criteria []order.Criterion) {
	p.print(func(b []byte) []byte {
		p.tally.solving, p.tally.ordered = true, len(criteria) > 0
		return p.layout.order(b, criteria)
	})
}

// Answer prints the next answer.
func (p *Printer) Answer(answer aspex.Answer) {
	p.print(func(b []byte) []byte {
		p.tally.answers++
		p.tally.last = answer
		return p.layout.answer(b, p.tally.answers, answer)
	})
}

// Improvement prints an answer set that is not proven optimal. All of them come before the first answer.
func (p *Printer) Improvement(answer aspex.Answer) {
	p.print(func(b []byte) []byte {
		p.tally.improvements++
		return p.layout.improvement(b, p.tally.improvements, answer)
	})
}

// Finish prints the result and ignores all later calls. It returns the number of answers,
// and the first error in writing.
func (p *Printer) Finish(summary Summary) (answers int64, err error) {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	p.finished = true
	p.buffer = p.layout.summary(p.buffer, summary, p.tally)
	p.flush()
	return p.tally.answers, p.err
}

func (p *Printer) print(part func([]byte) []byte) {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	if p.finished {
		return
	}
	p.buffer = part(p.buffer)
	switch {
	case p.eager || len(p.buffer) >= flushSize:
		p.flush()
	case p.timer == nil:
		p.timer = time.AfterFunc(flushDelay, p.flushLate)
	}
}

func (p *Printer) flushLate() {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	p.timer = nil
	p.flush()
}

func (p *Printer) flush() {
	if p.err == nil && len(p.buffer) > 0 {
		if _, p.err = p.writer.Write(p.buffer); p.err != nil {
			p.onError(p.err)
		}
	}
	p.buffer = p.buffer[:0]
}
