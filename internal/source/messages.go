package source

import (
	"bytes"
	"cmp"
	"fmt"
	"io"
	"regexp"
	"strconv"
	"strings"
	"sync"
)

// pipedLocation matches "-:LINE:COLUMN", with an end that is "-COLUMN" or "-LINE:COLUMN".
var pipedLocation = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`^-:(\d+):(\d+)(?:-(\d+):(\d+))?`)
})

// A messageWriter passes gringo's messages on, with the places in its standard input
// put back into the user's files. Remarks about our addition are left out.
type messageWriter struct {
	writer   io.Writer
	input    pipedInput
	partial  []byte
	dropping bool // within a message that is left out; a blank line ends it
}

func (w *messageWriter) Write(text []byte) (int, error) {
	w.partial = append(w.partial, text...)
	for {
		line, rest, whole := bytes.Cut(w.partial, []byte{'\n'})
		if !whole {
			return len(text), nil
		}
		w.pass(string(line))
		w.partial = rest
	}
}

func (w *messageWriter) flush() {
	if len(w.partial) > 0 {
		w.pass(string(w.partial))
		w.partial = nil
	}
}

func (w *messageWriter) pass(line string) {
	if place := pipedLocation().FindStringSubmatch(line); place != nil {
		line = w.relocate(place, line[len(place[0]):])
	}
	if w.dropping {
		w.dropping = strings.TrimSpace(line) != ""
		return
	}
	_, _ = fmt.Fprintln(w.writer, line) // a lost message must not stop the grounding
}

func (w *messageWriter) relocate(place []string, message string) string {
	name, line := w.input.locate(number(place[1]))
	if line == 0 {
		w.dropping = strings.Contains(message, ": info: ")
		// An error in our lines comes from a statement or comment that the file before them left open.
		_, message, _ = strings.Cut(message, ": ")
		return cmp.Or(name, "<added by aspex>") + ": " + strings.Replace(message, "#program", "<EOF>", 1)
	}
	location := fmt.Sprintf("%s:%d:%s", name, line, place[2])
	if endName, endLine := w.input.locate(number(place[3])); endName == name && endLine > 0 {
		location += fmt.Sprintf("-%d:%s", endLine, place[4])
	}
	return location + message
}

func number(digits string) int {
	n, _ := strconv.Atoi(digits) // no digits are 0
	return n
}
