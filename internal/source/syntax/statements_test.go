package syntax

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestStatements(t *testing.T) {
	for text, want := range map[string][]string{
		" a(1..2).b :- c. % d.\n e":          {"a(1..2).", "b :- c.", "e"},
		`p("%. \". \\"). q.`:                 {`p("%. \". \\").`, "q."},
		"%* a. %* b. *% c. *% d.":            {"d."},
		"%* a % b *% c.\n *% d.":             {"d."},
		"#! a.\nb %* . *% .":                 {"b %* . *% ."},
		":~ a. %\n [1..2,\"]\"] b.":          {":~ a. %\n [1..2,\"]\"]", "b."},
		"#script (lua) a.b = '%*' #end . c.": {"#script (lua) a.b = '%*' #end .", "c."},
	} {
		var got []string
		for statement, err := range Statements([]byte(text)) {
			require.NoError(t, err)
			assert.Equal(t, text[statement.Offset:statement.End()], string(statement.Text))
			got = append(got, string(statement.Text))
		}
		assert.Equal(t, want, got)
	}
}

func TestUnclosed(t *testing.T) {
	for text, offset := range map[string]int{"a. %* b": 3, "a :- %* 5% *%.": 5, "a.\n#script (lua) b.": 3} {
		var last error
		for _, err := range Statements([]byte(text)) {
			last = err
		}
		var unclosed *UnclosedError
		require.ErrorAs(t, last, &unclosed, text)
		assert.Equal(t, offset, unclosed.Offset, text)
	}
}

func TestTokens(t *testing.T) {
	statement := Statement{Offset: 10, Text: []byte(`#show a'%*x*%:-"b c"..1.`)}
	assert.Equal(t, "#show", statement.Keyword())
	assert.Equal(t, []Token{{10, "#show"}, {16, "a'"}, {23, ":-"}, {25, `"b c"`}, {30, ".."}, {32, "1"}, {33, "."}}, statement.Tokens())
}

func TestNormalizeBlanksSparesStrings(t *testing.T) {
	text := []byte("\uFEFFa(\u00a0\"\u00a0\").\x1a")
	NormalizeBlanks(text)
	assert.Equal(t, "   a(  \"\u00a0\"). ", string(text))
}
