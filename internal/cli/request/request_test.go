package request_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/aspex-solver/aspex/internal/cli/request"
)

func TestBadLinesDoNotEndTheReading(t *testing.T) {
	lines := []string{
		`{"Id": 1, "Op": "solve", "Assume": ["not a", -3]}`, ``, `{"Id": [ 2 ], "Op": "solve", "Colour": 1}`, `{"Op": `,
		`{"Text": "` + strings.Repeat("x", 200_000) + `"}`, `{"Id": 5, "Assume": [0]}`, `{} {}`, `{"id": "last", "op": "cancel"}`,
	}
	var got []string
	for r, err := range request.Read(strings.NewReader(strings.Join(lines, "\r\n")), 100_000) {
		got = append(got, fmt.Sprint(string(r.ID), " ", r.Op, r.Assume, " ", err))
	}
	assert.Equal(t, []string{
		"1 solve[not a -3] <nil>",
		`[2] [] the request on line 3: json: unknown field "Colour"`,
		" [] the request on line 4: unexpected EOF",
		" [] the request on line 5: it is longer than 100000 bytes",
		"5 [] the request on line 6: expected a literal as a string, or as a number other than 0, found '0'",
		" [] the request on line 7: text follows the document",
		`"last" cancel[] <nil>`,
	}, got)
}
