package doctest

import (
	"flag"
	"io/fs"
	"os"
	"os/exec"
	"path"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

var update = flag.Bool("update", false, "write the present outputs into the pages where they differ")

const root = "../../.."

func TestPagesShowWhatCommandsPrint(t *testing.T) {
	if _, err := exec.LookPath("bash"); err != nil || runtime.GOOS == "windows" {
		t.Skip("the pages are written for bash on Unix")
	}
	checkout := copyCheckout(t)
	binaries := filepath.Join(checkout, "bin")
	build := exec.CommandContext(t.Context(), "go", "build", "-buildvcs=false", "-o", filepath.Join(binaries, "aspex"), "./cmd/aspex")
	build.Dir = root
	messages, err := build.CombinedOutput()
	require.NoError(t, err, "%s", messages)

	for _, pattern := range []string{"README.md", "docs/*.md", "examples/README.md", "examples/*/README.md"} {
		pages, err := fs.Glob(os.DirFS(root), pattern)
		require.NoError(t, err)
		for _, page := range pages {
			t.Run(page, func(t *testing.T) { checkPage(t, page, checkout, binaries) })
		}
	}
}

// copyCheckout gives the commands a place in which they may write.
func copyCheckout(t *testing.T) string {
	checkout := t.TempDir()
	entries, err := os.ReadDir(root)
	require.NoError(t, err)
	for _, entry := range entries {
		name := entry.Name()
		from, to := filepath.Join(root, name), filepath.Join(checkout, name)
		switch {
		case strings.HasPrefix(name, ".") || name == "bin" || name == "dist":
		case entry.IsDir():
			require.NoError(t, os.CopyFS(to, os.DirFS(from)))
		case entry.Type().IsRegular():
			content, err := os.ReadFile(from)
			require.NoError(t, err)
			require.NoError(t, os.WriteFile(to, content, 0o644))
		}
	}
	return checkout
}

func checkPage(t *testing.T, page, checkout, binaries string) {
	text, err := os.ReadFile(filepath.Join(root, page))
	require.NoError(t, err)
	lines := splitLines(string(text))
	commands := parsePage(lines)
	dir := checkout
	namesPathFromRoot := slices.ContainsFunc(commands, func(c command) bool { return strings.Contains(c.text, "examples/") })
	if strings.HasPrefix(page, "examples/") && !namesPathFromRoot {
		dir = filepath.Join(checkout, path.Dir(page))
	}
	outputs, err := runSession(t.Context(), commands, dir, binaries)
	require.NoError(t, err)

	// A block's later commands may depend on the one that cannot run.
	skipped := map[int]string{}
	shift := 0
	for i, c := range commands {
		printed := splitLines(outputs[i])
		if tool := missingTool(c, outputs[i]); tool != "" {
			skipped[c.block] = tool
		}
		switch {
		case skipped[c.block] != "" || matches(normalize(c.output), normalize(printed)):
		case *update:
			lines = slices.Replace(lines, c.line+shift, c.line+shift+len(c.output), printed...)
			shift += len(printed) - len(c.output)
			require.NoError(t, os.WriteFile(filepath.Join(root, page), []byte(strings.Join(lines, "\n")+"\n"), 0o644))
		default:
			assert.Equal(t, strings.Join(normalize(c.output), "\n"), strings.Join(normalize(printed), "\n"), "%s:%d: $ %s", page, c.line, c.text)
		}
	}
	for _, tool := range skipped {
		t.Skipf("%d blocks need a program that is not installed, such as %s", len(skipped), tool)
	}
}
