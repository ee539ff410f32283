package output

import (
	"bytes"
	"fmt"
	"strings"

	"github.com/aspex-solver/aspex"
)

// A Frame turns the output of one call into lines for aspex --serve. Each is a JSON document with the ID of the request, and one more key.
type Frame struct {
	start string
	// More, if not nil, appends further members to each answer.
	More func([]byte) []byte
}

// FrameFor returns the frame for a request's ID, which is JSON or empty.
func FrameFor(id []byte) *Frame {
	if len(id) == 0 {
		return &Frame{start: "{"}
	}
	return &Frame{start: `{"Id": ` + strings.ToValidUTF8(string(id), "\uFFFD") + ", "}
}

// Open starts a line, up to the value of its key.
func (f *Frame) Open(b []byte, key string) []byte {
	return append(AppendJSONString(append(b, f.start...), key), ": "...)
}

// Answer appends a line for an answer. The members, if there are any, each start with a comma.
func (f *Frame) Answer(b []byte, key string, answer aspex.Answer, members string) []byte {
	b = AppendJSONStrings(append(f.Open(b, key), `{"Value": `...), answer.Atoms)
	b = append(appendJSONCosts(append(b, `, "Costs": `...), answer.Costs), members...)
	if f.More != nil {
		b = f.More(b)
	}
	return append(b, "}}\n"...)
}

// Done appends the last line. It has the members that a JSON summary puts after its calls.
func (f *Frame) Done(b, summary []byte) []byte {
	_, members, _ := bytes.Cut(summary, []byte("\n  ],"))
	b = append(f.Open(b, "Done"), '{')
	for line := range bytes.Lines(members) {
		b = append(b, bytes.TrimSpace(line)...)
	}
	return append(b, "}\n"...)
}

// framedLayout is the JSON layout in lines.
type framedLayout struct {
	jsonLayout
}

func (*framedLayout) header(b []byte, _ string, _ []string) []byte { return b }

func (l *framedLayout) answer(b []byte, _ int64, answer aspex.RankedAnswer) []byte {
	if l.HideAtoms {
		return b
	}
	var rank string
	if answer.Rank > 0 {
		rank = fmt.Sprintf(`, "Rank": %d`, answer.Rank)
	}
	return l.Frame.Answer(b, "Answer", answer.Answer, rank)
}

func (l *framedLayout) improvement(b []byte, _ int64, answer aspex.Answer) []byte {
	return l.Frame.Answer(b, "Improving", answer, "")
}

func (l *framedLayout) summary(b []byte, s Summary, seen tally) []byte {
	return l.Frame.Done(b, l.jsonLayout.summary(nil, s, seen))
}
