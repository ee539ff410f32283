// Package request reads the requests of aspex --serve, one JSON document a line. docs/serve.md says what their fields mean.
package request

import (
	"bufio"
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"iter"
	"strconv"

	"github.com/aspex-solver/aspex/internal/text"
)

// A Request is one line. Each operation uses only some of the fields.
type Request struct {
	ID json.RawMessage
	Op Op

	Options []string
	Like    string
	Assume  []Literal
	Clauses [][]Literal
	Core    bool
	Whole   bool

	From        int64
	Aspif       string
	DropProject bool

	Atom  Literal
	Value string

	Text, File string
}

// An Op is what a request asks for.
type Op string

// The operations.
const (
	Solve     Op = "solve"
	Add       Op = "add"
	External  Op = "external"
	Translate Op = "translate"
	Cancel    Op = "cancel"
)

// A Literal is a text such as "not a(1)" or, if Number is not 0, a literal of aspif.
type Literal struct {
	Name   string
	Number int64
}

// Named returns the literals with these texts.
func Named(texts []string) (lits []Literal) {
	for _, name := range texts {
		lits = append(lits, Literal{Name: name})
	}
	return lits
}

func (l Literal) String() string {
	if l.Number != 0 {
		return strconv.FormatInt(l.Number, 10)
	}
	return l.Name
}

// MarshalJSON writes a string or a number.
func (l Literal) MarshalJSON() ([]byte, error) {
	if l.Number != 0 {
		return json.Marshal(l.Number)
	}
	return json.Marshal(l.Name)
}

// UnmarshalJSON reads either.
func (l *Literal) UnmarshalJSON(data []byte) (err error) {
	if data[0] == '"' {
		return json.Unmarshal(data, &l.Name)
	}
	if l.Number, err = strconv.ParseInt(string(data), 10, 34); err != nil || l.Number == 0 {
		return fmt.Errorf("expected a literal as a string, or as a number other than 0, found %s", text.Quote(data))
	}
	return nil
}

// MaxSize is the most bytes of a request.
const MaxSize = 64 << 20

// Read gives a request or an error for each line that is not blank. With an error, the request has its ID if that could be read.
func Read(r io.Reader, maxSize int) iter.Seq2[Request, error] {
	return func(yield func(Request, error) bool) {
		lines := bufio.NewReaderSize(r, 64<<10)
		for number := 1; ; number++ {
			line, fits, err := readLine(lines, maxSize)
			if line = bytes.TrimSpace(bytes.TrimPrefix(line, []byte("\uFEFF"))); len(line) > 0 || !fits {
				request, fault := Request{}, fmt.Errorf("it is longer than %d bytes", maxSize)
				if fits {
					request, fault = parse(line)
				}
				if fault != nil {
					fault = fmt.Errorf("the request on line %d: %w", number, fault)
				}
				if !yield(request, fault) {
					return
				}
			}
			if err != nil {
				return
			}
		}
	}
}

// readLine passes over the rest of a line that does not fit.
func readLine(lines *bufio.Reader, maxSize int) (line []byte, fits bool, err error) {
	for fits, err = true, bufio.ErrBufferFull; errors.Is(err, bufio.ErrBufferFull); {
		var part []byte
		if part, err = lines.ReadSlice('\n'); fits && len(line)+len(part) <= maxSize {
			line = append(line, part...)
		} else {
			line, fits = nil, false
		}
	}
	return line, fits, err
}

func parse(line []byte) (request Request, err error) {
	decoder := json.NewDecoder(bytes.NewReader(line))
	decoder.DisallowUnknownFields()
	if err = decoder.Decode(&request); err == nil && decoder.InputOffset() < int64(len(line)) {
		err = errors.New("text follows the document")
	}
	if err != nil {
		var known struct{ ID json.RawMessage }
		_ = json.Unmarshal(line, &known) // without an ID the error is still of use
		request = Request{ID: known.ID}
	}
	var compact bytes.Buffer
	if json.Compact(&compact, request.ID) == nil {
		request.ID = compact.Bytes()
	}
	return request, err
}
