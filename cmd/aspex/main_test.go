package main

import (
	"bytes"
	"compress/gzip"
	"encoding/json"
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"
	"github.com/stretchr/testify/require"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
)

// TestMain puts this binary on PATH under the name aspex.
func TestMain(m *testing.M) {
	testscript.Main(m, map[string]func(){"aspex": main, "aspex-clasp": main, "aspex-asprin": main})
}

func TestScripts(t *testing.T) {
	paper, err := filepath.Abs("../../examples/paper")
	require.NoError(t, err)
	testscript.Run(t, testscript.Params{
		Dir:                 "testdata/script",
		RequireExplicitExec: true,
		Setup: func(env *testscript.Env) error {
			return os.CopyFS(filepath.Join(env.WorkDir, "paper"), os.DirFS(paper))
		},
		Condition: condition,
		Cmds: map[string]func(*testscript.TestScript, bool, []string){
			"exits":  exits,
			"isjson": isJSON,
			"encode": encode,
		},
	})
}

// condition knows [gringo-scripts], which holds if gringo runs both Python and Lua.
func condition(name string) (bool, error) {
	if name != "gringo-scripts" {
		return false, errors.New("unknown condition " + name)
	}
	version, err := exec.Command("gringo", "--version").Output()
	return bytes.Contains(version, []byte("with Python")) && bytes.Contains(version, []byte("with Lua")), err
}

// exits CODE COMMAND... runs a command and checks its exit code.
func exits(ts *testscript.TestScript, _ bool, arguments []string) {
	code := 0
	err := ts.Exec(arguments[1], arguments[2:]...)
	if exit, ok := errors.AsType[*exec.ExitError](err); ok {
		code = exit.ExitCode()
	} else {
		ts.Check(err)
	}
	if strconv.Itoa(code) != arguments[0] {
		ts.Fatalf("exit code %d, not %s", code, arguments[0])
	}
}

// isjson FILE checks that a file, or stdout, is one JSON document.
func isJSON(ts *testscript.TestScript, _ bool, arguments []string) {
	var document any
	ts.Check(json.Unmarshal([]byte(ts.ReadFile(arguments[0])), &document))
}

// encode gzip|utf16|latin1|crlf FILE rewrites a file in that form.
func encode(ts *testscript.TestScript, _ bool, arguments []string) {
	content := []byte(ts.ReadFile(arguments[1]))
	switch arguments[0] {
	case "gzip":
		var packed bytes.Buffer
		packer := gzip.NewWriter(&packed)
		_, err := packer.Write(content)
		ts.Check(errors.Join(err, packer.Close()))
		content = packed.Bytes()
	case "utf16":
		var err error
		content, err = unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().Bytes(content)
		ts.Check(err)
	case "latin1":
		var err error
		content, err = charmap.ISO8859_1.NewEncoder().Bytes(content)
		ts.Check(err)
	case "crlf":
		content = bytes.ReplaceAll(content, []byte("\n"), []byte("\r\n"))
	default:
		ts.Fatalf("unknown form %s", arguments[0])
	}
	ts.Check(os.WriteFile(ts.MkAbs(arguments[1]), content, 0o666))
}
