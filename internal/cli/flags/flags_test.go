package flags

import (
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/spf13/pflag"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/aspex-solver/aspex"
	"github.com/aspex-solver/aspex/internal/cli/limits"
	"github.com/aspex-solver/aspex/internal/cli/output"
	"github.com/aspex-solver/aspex/order"
	"github.com/aspex-solver/aspex/reified"
)

func parse(t *testing.T, line string) Settings {
	t.Helper()
	settings, err := Parse(strings.Fields(line))
	require.NoError(t, err)
	return settings
}

func TestDefaults(t *testing.T) {
	assert.Equal(t, Settings{Files: []string{Stdin}, Solve: aspex.Options{Limit: 1}}, parse(t, ""))
}

func TestOptionsStandAnywhere(t *testing.T) {
	assert.Equal(t, Settings{
		Files:         []string{"a.lp", "-", "7", "-q"},
		GringoOptions: []string{"--const=n=3"},
		Order:         order.Spec{Default: order.Sum, Levels: map[reified.Level]order.Kind{-2: order.Incl}, Pareto: true},
		Queries:       []string{"p(1,2)"},
		Solve: aspex.Options{
			Limit: 5, Project: aspex.ProjectOrder, Threads: 2, Share: aspex.Share{Index: 2, Count: 3}, Engine: aspex.Gophersat,
		},
		Limits: limits.Limits{Time: 1500 * time.Millisecond, Memory: 64 << 20},
	}, parse(t, "a.lp --order=sum 5 --order -2=incl --levels pareto -c n=3 - --query p(1,2) --project order -t2 "+
		"--part 2/3 --engine gophersat --time-limit 1.5 --memory-limit=64 -- 7 -q"))
}

func TestBareOptionLeavesTheNextWordAlone(t *testing.T) {
	settings := parse(t, "--project a.lp -q 0 --stats b.lp")
	assert.Equal(t, []string{"a.lp", "b.lp"}, settings.Files)
	assert.True(t, settings.AutoProject)
	assert.Zero(t, settings.Solve.Limit)
}

func TestQuietLevels(t *testing.T) {
	for line, want := range map[string]output.Style{
		"-q":          {HideAtoms: true, HideCosts: true},
		"--quiet=1":   {},
		"-q2,0":       {HideAtoms: true},
		"--quiet=1,2": {HideCosts: true},
		"-V0 -s2":     {Format: output.Terse, Stats: true},
	} {
		assert.Equal(t, want, parse(t, line).Style, line)
	}
}

func TestOptModes(t *testing.T) {
	assert.Zero(t, parse(t, "--opt-mode=optN").Solve.Limit)
	assert.True(t, parse(t, "--opt-mode=opt 0").OneOptimum)
	assert.Equal(t, order.None, parse(t, "--opt-mode=ignore").Order.Default)
	assert.Equal(t, order.Sum, parse(t, "--opt-mode=optN").ImpliedKind)
}

func TestMistakesAreExplained(t *testing.T) {
	for line, want := range map[string]string{
		"--order subset":          `--order "subset": expected card, incl`,
		"--order x=incl":          "integer level",
		"--order":                 "--order needs a value",
		"--ordre incl":            "unknown option --ordre",
		"-1":                      "unknown option -1",
		"-n -1":                   "0 for all",
		"3 4":                     "already 3",
		"99999999999999999999":    "number of answers",
		"--part 0/2":              "K from 1",
		"--part 3/2":              "K from 1",
		"--part 1/2 -e brave":     "--part does not go with --enum-mode",
		"--plot f.svg -e brave":   "no costs",
		"--plot program.lp":       ".svg",
		"--plot absent/f.svg":     "no folder absent",
		"--time-limit NaN":        "seconds",
		"--gap -1":                "percentage",
		"--gap 0 -e brave":        "--gap does not go with",
		"--memory-limit 2G":       "MiB",
		"-t 0":                    "threads",
		"-c n":                    "name=value",
		"- -":                     "only once",
		"--outf=1":                "2 (JSON)",
		"--enum-mode=domRec":      "--order incl",
		"--dom-mod=5,16":          "--order incl",
		"--opt-mode=enum,5":       "--order none",
		"--solve-limit=100":       "--time-limit",
		"--engine=clasp":          "native or gophersat",
		"--project=all":           "show, project or order",
		"--levels=lexicographic2": "lex or pareto",
	} {
		_, err := Parse(strings.Fields(line))
		assert.ErrorContains(t, err, want, line)
	}
}

func TestEveryOptionIsDocumented(t *testing.T) {
	pages := map[string]string{"help.txt": Help}
	for _, path := range []string{
		"docs/cli.md", "packaging/aspex.1",
		"packaging/completion/aspex.bash", "packaging/completion/aspex.zsh", "packaging/completion/aspex.fish",
	} {
		page, err := os.ReadFile("../../../" + path)
		require.NoError(t, err)
		pages[path] = strings.NewReplacer(`\-`, "-", " -l ", " --").Replace(string(page))
	}
	claspOnly := slices.Concat(tuningOptions, tuningSwitches, []string{"opt-mode", "parallel-mode"})
	new(parser).flagSet().VisitAll(func(flag *pflag.Flag) {
		mention := regexp.MustCompile("--" + flag.Name + `\b`)
		for path, page := range pages {
			if path == "docs/cli.md" || !slices.Contains(claspOnly, flag.Name) {
				assert.True(t, mention.MatchString(page), "%s lacks --%s", path, flag.Name)
			}
		}
	})
}
