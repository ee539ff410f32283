package source

import (
	"bytes"
	"cmp"
	"encoding/hex"
	"fmt"
	"io"
	"regexp"
	"strconv"
	"strings"
	"sync"

	"github.com/aspex-solver/aspex/internal/text"
)

// pipedLocation matches "-:LINE:COLUMN", with an end that is "-COLUMN" or "-LINE:COLUMN".
// It starts a line or, in the errors of scripts, stands within one.
var pipedLocation = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`(^|: |<|\[string ")-:(\d+):(\d+)(?:-(?:(\d+):)?(\d+))?`)
})

// A messageWriter passes gringo's messages on, with the places in its standard input
// put back into the user's files. Remarks about our own statements are left out.
type messageWriter struct {
	writer   io.Writer
	printed  io.Writer // for what scripts print
	pipe     *pipe
	partial  []byte
	dropping bool // within a message that is left out; a blank line ends it

	repeating bool // the grounder is at steps whose messages have been given before
	sawError  bool // the grounder has said that it gives up
	sawMain   bool // a script has a main function
}

func (w *messageWriter) Write(written []byte) (int, error) {
	for piece := range bytes.Lines(written) {
		line, whole := bytes.CutSuffix(piece, []byte{'\n'})
		if w.partial = append(w.partial, line...); whole {
			w.pass(string(w.partial))
			w.partial = w.partial[:0]
		}
	}
	return len(written), nil
}

func (w *messageWriter) flush() {
	if len(w.partial) > 0 {
		w.pass(string(w.partial))
		w.partial = nil
	}
}

func (w *messageWriter) pass(line string) {
	if isSignal := strings.HasSuffix(line, stepSignal); isSignal || w.repeating && !strings.HasPrefix(line, "*** ERROR") {
		w.repeating = w.repeating != isSignal
		return
	}
	if before, digits, isPrinted := strings.Cut(line, printSignal); isPrinted {
		printed, _ := hex.DecodeString(digits)
		_, _ = io.WriteString(w.writer, before)
		_, _ = w.printed.Write(printed)
		return
	}
	if strings.HasSuffix(line, mainSignal) {
		w.sawMain = true
		return
	}
	w.sawError = w.sawError || strings.HasPrefix(line, "*** ERROR: (")
	if strings.Contains(line, "-:") {
		line = w.relocate(line)
	}
	if w.dropping || strings.HasPrefix(line, addedFile) && strings.Contains(line, ": info: ") {
		w.dropping = strings.TrimSpace(line) != ""
		return
	}
	_, _ = fmt.Fprintln(w.writer, line) // a lost message must not stop the grounding
}

func (w *messageWriter) relocate(line string) string {
	atFileEnd := false
	line = pipedLocation().ReplaceAllStringFunc(line, func(location string) string {
		match := pipedLocation().FindStringSubmatch(location)
		first, start := w.pipe.locate(position(match[2], match[3]))
		atFileEnd = atFileEnd || first.isEnd
		location = fmt.Sprintf("%s%s:%d:%d", match[1], first.file, start.Line, start.Column)
		switch last, end := w.pipe.locate(position(cmp.Or(match[4], match[2]), match[5])); {
		case first.isEnd && w.pipe.asGringo:
			return fmt.Sprintf("%s-%d", location, start.Column+1)
		case match[5] == "" || first.isEnd || last.file != first.file:
			return location
		case end.Line == start.Line:
			return fmt.Sprintf("%s-%d", location, end.Column)
		default:
			return fmt.Sprintf("%s-%d:%d", location, end.Line, end.Column)
		}
	})
	if atFileEnd {
		return strings.Replace(line, "unexpected #program", "unexpected EOF", 1)
	}
	return line
}

func position(line, column string) (at text.Position) {
	at.Line, _ = strconv.Atoi(line) // no digits are 0
	at.Column, _ = strconv.Atoi(column)
	return at
}
