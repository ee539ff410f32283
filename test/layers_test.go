package test

import (
	"os/exec"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
)

// layers are those of docs/architecture.md, from the bottom. A folder stands for all packages in it.
var layers = [][]string{
	{"internal/halt", "internal/graph", "internal/bitset", "internal/text"},
	{"reified"},
	{"internal/source", "internal/heuristic", "internal/saved", "internal/boolean", "internal/explain", "internal/sat", "internal/effort"},
	{"internal/dominance", "sccs"},
	{"order"},
	{"internal/prepare", "internal/minimize", "internal/verify"},
	{"candidate", "counter"},
	{"internal/solve"},
	{""},
	{"internal/cli", "internal/bench"},
	{"cmd"},
}

const module = "github.com/aspex-solver/aspex"

func layerOf(path string) int {
	return slices.IndexFunc(layers, func(folders []string) bool {
		return slices.ContainsFunc(folders, func(folder string) bool {
			return path == module && folder == "" || strings.HasPrefix(path+"/", module+"/"+folder+"/") && folder != ""
		})
	})
}

func TestNoPackageImportsAHigherLayer(t *testing.T) {
	listing, err := exec.Command("go", "list", "-f", `{{.ImportPath}} {{join .Imports " "}}`, module+"/...").Output()
	require.NoError(t, err)
	checked := 0
	for line := range strings.Lines(string(listing)) {
		paths := strings.Fields(line)
		if strings.Contains(paths[0], "/testkit") || strings.Contains(paths[0], "/examples") || paths[0] == module+"/test" {
			continue
		}
		require.GreaterOrEqual(t, layerOf(paths[0]), 0, "%s is in no layer", paths[0])
		for _, imported := range paths[1:] {
			require.LessOrEqual(t, layerOf(imported), layerOf(paths[0]), "%s imports %s", paths[0], imported)
			checked++
		}
	}
	require.Greater(t, checked, 100)
}
