package source

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/aspex-solver/aspex/reified"
)

func TestFileNamesNeverBecomeOptions(t *testing.T) {
	files := []File{{Name: "--text", Plain: true}, {Name: "3", Plain: true}, {Name: "a b.lp", Plain: true}, {Name: "piped.gz"}}
	assert.Equal(t, []string{"./--text", "./3", "a b.lp", "-"}, fileArguments(files))
}

func TestMessagesNameTheUsersFiles(t *testing.T) {
	// In the pipe, first has lines 1 to 3, second has lines 5 and 6, and the addition starts at 8.
	input := newPipedInput([]File{
		{Name: "first", Text: []byte("a.\nb.\n")},
		{Name: "plain", Text: []byte("c.\n"), Plain: true},
		{Name: "second", Text: []byte("d :-\n e")},
	}, "")
	var got strings.Builder
	writer := &messageWriter{writer: &got, input: input}
	for _, piece := range []string{
		"-:2:1-2: info: one\n\nplain:1:1-2: info: two\n\n-:5", ":1-6:3: error: three\n",
		"-:8:1-4: info: about the addition\n  atom\n\n",
		"-:4:1-9: error: unexpected #program\n", "-:9:1-2: error: open comment\nlast words",
	} {
		fmt.Fprint(writer, piece)
	}
	writer.flush()
	assert.Equal(t, `first:2:1-2: info: one

plain:1:1-2: info: two

second:1:1-2:3: error: three
first: error: unexpected <EOF>
second: error: open comment
last words
`, got.String())
}

func TestOnlyAtomsAreRevealed(t *testing.T) {
	for name, isAtom := range map[string]bool{"a": true, "-p(1)": true, "_x": true, "-3": false, `"s"`: false, "(a,b)": false} {
		assert.Equal(t, isAtom, Addition([]reified.NamedLit{{Name: name}}) != Addition(nil), name)
	}
}

func TestDefinesQuery(t *testing.T) {
	for source, want := range map[string]bool{
		"_query :- a.":                      true,
		"a. % why\n_query\n:- a.":           true,
		`p("%"). _query :- a.`:              true,
		"% a. _query :- a.":                 false,
		"%* a.\n_query :- a. *%":            false,
		`p(". _query :- a").`:               false,
		"my_query :- a. #defined _query/0.": false,
	} {
		assert.Equal(t, want, DefinesQuery([]File{{Text: []byte(source)}}), source)
	}
}
