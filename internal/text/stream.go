// Package text turns files, as people have them, into lines of UTF-8, tells their format, and
// parses the ground terms in them.
//
// Bytes pass through a decompressor (compression.go) and a decoder (encoding.go) into the buffer
// of a [Stream]. Readers work on that buffer in place, a window of whole lines at a time.
package text

import (
	"bytes"
	"context"
	"errors"
	"io"
	"slices"
)

const (
	// A small file should not pay for a large buffer, and a large one should stay in the cache.
	firstBufferSize = 4 << 10
	usualBufferSize = 64 << 10

	// maxWindowSize bounds a line or a fact, so that offsets into one fit in 32 bits.
	maxWindowSize = 1 << 30
)

// A Stream is the text of a file: decompressed, in UTF-8, every line ended by a line feed.
type Stream struct {
	// Unsteered says that steering atoms and criteria facts are ordinary atoms here, as they are to other solvers.
	Unsteered bool
	// Extensions says that names in the lparse format state edges even so, as under clasp's --parse-ext.
	Extensions bool

	source  *source
	decoded io.Reader // nil until the first read
	layers  layers

	buffer []byte // the window, then the start of a line as it came from the decoder
	window int    // the length of the window
	served int    // how much of the window Read has handed out
	passed int64  // how much text lay before the window
	err    error  // why no more text will come

	origin, mark place // the start of the window, and the last place asked for

	onlyComments bool
	sniffed      bool
	format       Format
	reason       error
}

// Open returns the text of r, or r itself if it is a Stream. It reads nothing yet.
// A folder is refused with an [*Error].
func Open(r io.Reader) (*Stream, error) {
	if stream, ok := r.(*Stream); ok {
		return stream, nil
	}
	source, err := newSource(r)
	if err != nil {
		return nil, err
	}
	start := place{Position: Position{Line: 1, Column: 1}}
	return &Stream{source: source, origin: start, mark: start}, nil
}

// Close releases the decompressor. It does not close the reader given to [Open].
func (s *Stream) Close() error {
	s.layers.close()
	if s.err == nil {
		s.err = io.ErrClosedPipe
	}
	return nil
}

// Watch makes reading fail with the error of ctx once that is done, until stop is called.
// A read that is blocked is woken only if the underlying reader has deadlines.
func (s *Stream) Watch(ctx context.Context) (stop func()) { return s.source.watch(ctx) }

// Read implements [io.Reader]. Damaged content gives an [*Error].
func (s *Stream) Read(p []byte) (int, error) {
	if s.served == s.window {
		s.served = 0
		if _, err := s.Advance(s.window); err != nil {
			return 0, err
		}
	}
	n := copy(p, s.buffer[s.served:s.window])
	s.served += n
	return n, nil
}

// Window returns the whole lines that are buffered. It is valid until the next Advance.
func (s *Stream) Window() []byte { return s.buffer[:s.window] }

// Advance drops the first used bytes of the window, adds at least a line, and returns the new
// window. If there is no more, it returns what is left with [io.EOF] or another error.
func (s *Stream) Advance(used int) ([]byte, error) {
	if used > 0 {
		s.origin = place{Position: s.Position(used)}
		s.mark = s.origin
		s.buffer = s.buffer[:copy(s.buffer, s.buffer[used:])]
		s.window -= used
		s.passed += int64(used)
	}
	// Doubling keeps the cost linear for callers that parse the kept part again.
	kept := s.window
	for s.err == nil && s.window <= 2*kept {
		s.fill()
	}
	if s.window == kept {
		return s.Window(), s.err
	}
	return s.Window(), nil
}

// Scale estimates how many times longer the whole text is than the part before the window.
// It returns false if that is unknown, as for a pipe.
func (s *Stream) Scale() (float64, bool) {
	if s.source.size == 0 || s.passed == 0 {
		return 0, false
	}
	expansion := float64(s.passed+int64(len(s.buffer))) / float64(s.source.consumed)
	return expansion * float64(s.source.size) / float64(s.passed), true
}

// fill reads once, and moves the lines that this completes into the window.
func (s *Stream) fill() {
	err := s.prepare()
	old := len(s.buffer)
	if err == nil {
		var n int
		n, err = s.decoded.Read(s.buffer[old:min(cap(s.buffer), old+usualBufferSize)])
		s.buffer = s.buffer[:old+n]
	}
	if last := bytes.LastIndexByte(s.buffer[old:], '\n'); last >= 0 {
		s.admit(old + last + 1)
	}
	if err != nil {
		s.end(err)
	}
}

// prepare makes sure that there is a decoder and room in the buffer.
func (s *Stream) prepare() (err error) {
	if err := s.source.interrupted(); err != nil {
		return err
	}
	if s.decoded == nil {
		if s.decoded, err = s.layers.open(s.source); err != nil {
			return err
		}
	}
	if len(s.buffer) >= maxWindowSize {
		return s.Position(s.window).Errorf("expected a line or fact of less than %d bytes, found a longer one", maxWindowSize)
	}
	size := cap(s.buffer)
	if line := s.buffer[s.window:]; len(s.buffer) == size && len(line) >= firstBufferSize && isBinary(line) {
		return s.Position(s.window).Errorf(binaryData)
	}
	switch {
	case size == 0:
		s.buffer = make([]byte, 0, firstBufferSize)
	case size < usualBufferSize && s.passed+int64(len(s.buffer)) >= int64(size):
		s.buffer = slices.Grow(s.buffer, usualBufferSize)
	case len(s.buffer) == size:
		s.buffer = slices.Grow(s.buffer, size)
	}
	return nil
}

// admit cleans the buffer from the end of the window up to end, and adds that to the window.
func (s *Stream) admit(end int) {
	lines := cleanLines(s.buffer[s.window:end])
	if len(lines) != end-s.window || &lines[0] != &s.buffer[s.window] {
		s.buffer = slices.Replace(s.buffer, s.window, end, lines...)
	}
	s.window += len(lines)
}

// end records why the text ends, and blames the content unless the source itself failed.
func (s *Stream) end(err error) {
	var known *Error
	switch {
	case s.source.failure != nil:
		s.err = s.source.failure
	case errors.Is(err, io.EOF):
		s.err = io.EOF
		s.admitLastLine()
	case errors.As(err, &known):
		s.err = err
	default:
		s.err = s.Position(s.window).Errorf("%s", s.layers.describeDamage(err))
	}
}

func (s *Stream) admitLastLine() {
	if len(s.buffer) == s.window {
		return
	}
	if s.passed == 0 && s.window == 0 {
		// With no line feed anywhere, carriage returns end the lines, as on old Macs.
		s.buffer = bytes.ReplaceAll(bytes.TrimSuffix(s.buffer, []byte("\r")), []byte("\r"), []byte("\n"))
	}
	s.buffer = append(s.buffer, '\n')
	s.admit(len(s.buffer))
}
