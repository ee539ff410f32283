package source

import (
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"

	"github.com/aspex-solver/aspex/reified"
)

type files = map[string]string

// inFolder makes a new working folder with the files.
func inFolder(t *testing.T, contents files) {
	t.Helper()
	t.Chdir(t.TempDir())
	for name, content := range contents {
		require.NoError(t, os.MkdirAll(filepath.Dir(name), 0o700))
		require.NoError(t, os.WriteFile(name, []byte(content), 0o700))
	}
}

func load(t *testing.T, paths ...string) (*Program, error) {
	t.Helper()
	var inputs []Input
	for _, path := range paths {
		in, err := Open(t.Context(), path)
		require.NoError(t, err)
		defer in.Close()
		inputs = append(inputs, in)
	}
	return Load(t.Context(), inputs)
}

func mustLoad(t *testing.T, paths ...string) *Program {
	t.Helper()
	program, err := load(t, paths...)
	require.NoError(t, err)
	return program
}

func gringo(t *testing.T) Grounder {
	t.Helper()
	path, err := exec.LookPath("gringo")
	if err != nil {
		t.Skip("gringo is not installed")
	}
	return Grounder{Path: path}
}

func shown(t *testing.T, program *Program) []string {
	t.Helper()
	result, err := program.Ground(t.Context(), Request{Grounder: gringo(t), Messages: io.Discard})
	require.NoError(t, err)
	return names(result.Program)
}

func names(program *reified.Program) (names []string) {
	for _, symbol := range program.Symbols() {
		names = append(names, symbol.Name)
	}
	return names
}

func TestIncludesAreFollowedAsGringoDoes(t *testing.T) {
	for _, main := range []string{
		`#include "x.lp". #include "y.lp". #include "z.lp".`,
		`#program other. a. #include "parts.lp". after.`,
		`#include "parts.lp". after.`,
		`#include "once.lp". #program other. #include "link.lp". lost. #include "../d/main.lp".`,
		`#program other. #include "shared.lp". #include "named.lp".`,
		`#include "deep/cycle.lp". #include "q\"uote.lp".`,
		"%* %* *% #include \"x.lp\". % *%\n *% a(\"#include \\\"y.lp\\\".\"). #! #include \"z.lp\".\n",
		":~ a. [1] #include %* c *%\n\"y.lp\" % c\n. b.",
	} {
		inFolder(t, files{
			"d/main.lp": main, "x.lp": "x(cwd).", "d/x.lp": "x(beside).", "d/y.lp": "y(beside).", "path/y.lp": "y(path).",
			"path/z.lp": "z(path).", "d/parts.lp": "inner. #program other. lost.", "d/once.lp": "#const n=1. n(n).",
			"d/named.lp": `named. #include "shared.lp".`, "d/shared.lp": "shared. % no line feed",
			"d/deep/cycle.lp": `#include "y.lp". #include "../main.lp".`, `d/q"uote.lp`: "quote.",
		})
		t.Setenv("CLINGOPATH", "absent:path")
		require.NoError(t, os.Symlink("once.lp", "d/link.lp"))
		for _, paths := range [][]string{{"d/main.lp"}, {"d/main.lp", "d/named.lp"}, {"d/named.lp", "d/main.lp", "./d/main.lp"}} {
			output, err := gringo(t).Command(t.Context(), paths...).Output()
			require.NoError(t, err, main)
			want, err := reified.Read(t.Context(), reified.Source{Reader: strings.NewReader(string(output))})
			require.NoError(t, err)
			assert.ElementsMatch(t, names(want), shown(t, mustLoad(t, paths...)), "%s in %v", main, paths)
		}
	}
}

func TestEveryWayOfSavingGivesTheSameText(t *testing.T) {
	var ways []func(string) (string, error)
	for _, encode := range []func(string) (string, error){
		unicode.UTF8.NewEncoder().String, unicode.UTF8BOM.NewEncoder().String, charmap.ISO8859_1.NewEncoder().String,
		unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String,
		unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM).NewEncoder().String,
		utf32.UTF32(utf32.LittleEndian, utf32.UseBOM).NewEncoder().String,
	} {
		for _, lineEnd := range []string{"\n", "\r\n", "\r"} {
			ways = append(ways, func(text string) (string, error) { return encode(strings.ReplaceAll(text, "\n", lineEnd)) })
		}
	}
	for i, save := range ways {
		main, err := save("% rules\n#include \"café.lp\".\nok :- have(\"café\").\n")
		require.NoError(t, err)
		data, err := ways[(i+7)%len(ways)]("% data\nhave(\"café\").\n")
		require.NoError(t, err)
		inFolder(t, files{"d/main.lp": main, "d/café.lp": data})
		var got []string
		for _, passage := range mustLoad(t, "d/main.lp").Passages {
			got = append(got, string(passage.Text()))
		}
		assert.Equal(t, []string{"% rules\n", "% data\nhave(\"café\").\n", "\nok :- have(\"café\").\n"}, got, i)
	}
}

func TestLoadRefuses(t *testing.T) {
	for included, want := range map[string]string{
		"a.\n #include \"absent.lp\".":          `in.lp:2:2: the included file "absent.lp" could not be opened`,
		"a.\n%* open":                           "in.lp:2:1: the comment that starts here",
		"#script (lua)":                         "in.lp:1:1: the script that starts here",
		"asp 1 0 0\n0\n":                        "in.lp: expected source code, found a ground program (included at main.lp:1:1)",
		strings.Repeat("a.\n", 50_000) + "\x00": "in.lp:50001:1: expected text, found a zero byte",
	} {
		inFolder(t, files{"main.lp": "#include \"in.lp\".\n%* *% b.", "in.lp": included})
		_, err := load(t, "main.lp")
		assert.ErrorContains(t, err, want)
		var fault *reified.Error
		assert.ErrorAs(t, err, &fault)
	}
}

func TestReplacedTextIsGrounded(t *testing.T) {
	inFolder(t, files{"main.lp": "#unknown{\n}.\n"})
	program := mustLoad(t, "main.lp")
	require.Error(t, program.Passages[0].Replace([]byte("a.\n")))
	require.NoError(t, program.Passages[0].Replace([]byte("a.\n\n")))
	assert.Equal(t, []string{"a"}, shown(t, program))
}

func TestMessagesNameTheUsersFiles(t *testing.T) {
	inFolder(t, files{"main.lp": "a.\n#include \"in.lp\". b.\nc.\n", "in.lp": "d :-\n e\n"})
	input := new(pipe)
	input.addOwn("own.")
	for _, passage := range mustLoad(t, "main.lp").Passages {
		input.addPassage(passage)
	}
	// In the pipe, main.lp starts on line 2, in.lp on 4 and its end on 7, and main.lp goes on at 9.
	var got strings.Builder
	writer := &messageWriter{writer: &got, pipe: input}
	for _, piece := range []string{
		"-:2:1-2: info: one\n\n-:1:1-4: info: ours\n  atom\n\n-:4", ":1-5:3: error: two\n",
		"-:7:1-9: error: unexpected #program\n*** ERROR: (gringo): -:9:2-3: in <-:9:2-10:3>\nlast words",
	} {
		fmt.Fprint(writer, piece)
	}
	writer.flush()
	assert.Equal(t, `main.lp:1:1-2: info: one

in.lp:1:1-2:3: error: two
in.lp:3:1: error: unexpected EOF
*** ERROR: (gringo): main.lp:2:19-20: in <main.lp:2:19-3:3>
last words
`, got.String())
	assert.True(t, writer.sawError)
}

func TestOnlyAtomsAreRevealed(t *testing.T) {
	for name, isAtom := range map[string]bool{"a": true, "-p(1)": true, "_x": true, "-3": false, `"s"`: false, "(a,b)": false} {
		assert.Equal(t, isAtom, revealLiterals([]reified.NamedLit{{Name: name}}) != "", name)
	}
}

func TestDefinesQuery(t *testing.T) {
	for want, sources := range map[bool][]string{
		true: {
			"_query :- a.", "a. % why\n_query\n:- a.", `p("%"). _query() :- a.`, ":~ a. [1] _query :- a.", "{ b : c; _query } :- a.",
			"b | _query :- a.", "#show _query : a.", "#count { 1 : _query : a }.", "#program p. #program base. _query :- a.",
		},
		false: {
			"b. % a. _query :- a.", "b. %* %* *% a.\n_query :- a. *%", `p(". _query :- a").`, "my_query :- a. #defined _query/0.",
			"#show _query/0.", "a :- b; _query.", "{ a : b, _query }.", "p(a,_query,b).", "_query(1) :- a.", "not _query :- a.",
			"#program p. _query :- a.", "#script (lua) a. _query :- a. #end.", "#minimize { 1 : _query }.",
		},
	} {
		for _, source := range sources {
			program := Program{Passages: []*Passage{{text: []byte(source)}}}
			assert.Equal(t, want, program.definesQuery(), source)
		}
	}
}
