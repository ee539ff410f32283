package output

import (
	"io"
	"sync"
	"time"
)

const (
	// flushSize is what a pipe holds, so that the reader works while the next piece is made.
	flushSize = 64 << 10
	// flushDelay is how long a finished answer may wait for others to share its system call.
	flushDelay = 25 * time.Millisecond
)

// A Stream buffers the output of one run. Any goroutine may close it while another still
// prints: what has been written by then is whole.
type Stream struct {
	mutex   sync.Mutex
	writer  io.Writer
	eager   bool
	muted   bool
	buffer  []byte
	timer   *time.Timer // not nil while a flush is due
	closed  bool
	err     error
	onError func(error)
}

// NewStream returns a stream on writer. An eager one, as for a terminal, holds nothing back.
// The first failed write is passed to onError, since it may happen while the search is busy.
func NewStream(writer io.Writer, eager bool, onError func(error)) *Stream {
	return &Stream{writer: writer, eager: eager, onError: onError}
}

// Mute makes the stream drop all parts. It must come before all other calls.
func (s *Stream) Mute() { s.muted = true }

// Write passes on text that is not the run's own, even if the stream is muted. An error shows when the stream is closed.
func (s *Stream) Write(text []byte) (int, error) {
	s.print(func(b []byte) []byte { return append(b, text...) })
	return len(text), nil
}

// audible returns the part itself, or one that leaves nothing if the stream is muted.
func (s *Stream) audible(part func([]byte) []byte) func([]byte) []byte {
	if !s.muted {
		return part
	}
	return func(b []byte) []byte { return part(b)[:len(b)] }
}

// Print lets part append to the output, unless the stream is closed. Parts run one at a time.
func (s *Stream) Print(part func([]byte) []byte) { s.print(s.audible(part)) }

func (s *Stream) print(part func([]byte) []byte) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	if s.closed {
		return
	}
	s.buffer = part(s.buffer)
	switch {
	case s.eager || len(s.buffer) >= flushSize:
		s.flush()
	case s.timer == nil:
		s.timer = time.AfterFunc(flushDelay, s.flushLate)
	}
}

// Close prints the last part, and returns the first error in writing.
func (s *Stream) Close(part func([]byte) []byte) error {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	s.closed = true
	s.buffer = s.audible(part)(s.buffer)
	s.flush()
	return s.err
}

func (s *Stream) flushLate() {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	s.timer = nil
	s.flush()
}

func (s *Stream) flush() {
	if s.err == nil && len(s.buffer) > 0 {
		if _, s.err = s.writer.Write(s.buffer); s.err != nil {
			s.onError(s.err)
		}
	}
	s.buffer = s.buffer[:0]
}
