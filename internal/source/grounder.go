package source

import (
	"cmp"
	"context"
	"debug/buildinfo"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
)

// callersVariable lists the grounders that aspex is running through. If one of them is a wrapper
// that runs aspex, that aspex passes over it, so the chain ends.
const callersVariable = "ASPEX_GROUNDERS"

// commandPackage is what the build information of every aspex starts with.
const commandPackage = "github.com/aspex-solver/aspex/cmd/aspex"

// ErrNoGrounder is the error of a search that finds none.
var ErrNoGrounder = errors.New("neither gringo nor clingo is on PATH, and python3 has no module clingo; install one " +
	"(apt install gringo, brew install clingo, conda install -c conda-forge clingo, or pip install clingo)")

var errIsAspex = errors.New("it is aspex or leads back to it, and is no grounder")

// A Kind is a command line that a grounder understands.
type Kind uint8

// The kinds.
const (
	Gringo  Kind = iota
	Clingo       // version 5, which has --mode=gringo
	Clingo6      // version 6 or later, which has --convert=aspif instead
)

// A Grounder is gringo, or clingo in its place.
type Grounder struct {
	// Path and Args start its command line. Args is empty, or "-m clingo" if Path is Python.
	Path string
	Args []string
	Kind Kind
}

// Find returns the grounder of that name or path or, if name is empty, the first on PATH of gringo,
// clingo and Python's module clingo. It never returns aspex, under whatever name.
func Find(ctx context.Context, name string) (Grounder, error) {
	if name != "" {
		grounder, err := findNamed(ctx, name)
		if err != nil {
			return Grounder{}, fmt.Errorf("%s: %w", name, err)
		}
		return grounder, nil
	}
	for _, name := range []string{"gringo", "clingo", "python3", "python"} {
		if grounder, err := findNamed(ctx, name); err == nil || ctx.Err() != nil {
			return grounder, context.Cause(ctx)
		}
	}
	return Grounder{}, ErrNoGrounder
}

func findNamed(ctx context.Context, name string) (Grounder, error) {
	if filepath.Base(name) != name {
		path, err := exec.LookPath(name)
		if err != nil {
			return Grounder{}, errors.Unwrap(err)
		}
		return identify(ctx, path)
	}
	failure := exec.ErrNotFound
	for _, folder := range filepath.SplitList(os.Getenv("PATH")) {
		// As in exec.LookPath, a program in the working folder is not run by chance.
		if path, err := exec.LookPath(filepath.Join(folder, name)); err == nil && filepath.IsAbs(folder) {
			var grounder Grounder
			if grounder, failure = identify(ctx, path); failure == nil {
				return grounder, nil
			}
		}
	}
	return Grounder{}, failure
}

// identify goes by the name of the program, and asks for its version only where that leaves a doubt.
// So the usual case, a gringo that is no wrapper, costs no process.
func identify(ctx context.Context, path string) (Grounder, error) {
	if isAspex(path) {
		return Grounder{}, errIsAspex
	}
	g := Grounder{Path: path}
	switch name := strings.ToLower(filepath.Base(path)); {
	case strings.HasPrefix(name, "python"):
		g.Args, g.Kind = []string{"-m", "clingo"}, Clingo
	case strings.Contains(name, "clingo"):
		g.Kind = Clingo
	case name != "gringo" || !isScript(path):
		return g, nil
	}
	name, rest, answered := strings.Cut(g.ask(ctx, "--version"), " version ")
	major := 0
	_, _ = fmt.Sscanf(rest, "%d", &major) // a wrapper may say anything, and is then taken for version 5
	switch {
	case name == "aspex", strings.Contains(rest, "(aspex version "):
		return Grounder{}, errIsAspex
	case g.isModule() && !answered:
		return Grounder{}, errors.New("it has no module clingo")
	case strings.HasSuffix(name, "clingo") && major >= 6:
		g.Kind = Clingo6
	}
	return g, nil
}

// isAspex knows links to this program, copies of it and of other versions, and the wrappers that have led here.
func isAspex(path string) bool {
	known := filepath.SplitList(os.Getenv(callersVariable))
	if self, err := os.Executable(); err == nil {
		known = append(known, self)
	}
	if slices.ContainsFunc(known, func(other string) bool { return sameFile(path, other) }) {
		return true
	}
	build, err := buildinfo.ReadFile(path)
	return err == nil && strings.HasPrefix(build.Path, commandPackage)
}

func sameFile(a, b string) bool {
	first, errFirst := os.Stat(a)
	second, errSecond := os.Stat(b)
	return errFirst == nil && errSecond == nil && os.SameFile(first, second)
}

func isScript(path string) bool {
	script, err := os.Open(path)
	if err != nil {
		return false
	}
	defer script.Close()
	var head [2]byte
	_, err = io.ReadFull(script, head[:])
	return err == nil && string(head[:]) == "#!"
}

func (g Grounder) isModule() bool { return len(g.Args) > 0 }

// String returns the name by which the user knows the grounder.
func (g Grounder) String() string {
	return strings.Join(append([]string{filepath.Base(g.Path)}, g.Args...), " ")
}

// AspifOptions returns the options that make the grounder write aspif, and solve nothing.
func (g Grounder) AspifOptions() []string {
	switch g.Kind {
	case Clingo:
		return []string{"--mode=gringo"}
	case Clingo6:
		return []string{"--convert=aspif"}
	}
	return nil
}

// PythonOptions returns the options that make the grounder run Python scripts. Some versions of Python's
// module have one, which their help spells "--[no-]enable-python", and the others would refuse it.
func (g Grounder) PythonOptions(ctx context.Context) []string {
	if g.isModule() && strings.Contains(g.ask(ctx, "--help"), "enable-python") {
		return []string{"--enable-python"}
	}
	return nil
}

// Command returns a call of the grounder, in an environment that keeps it from calling itself through aspex.
func (g Grounder) Command(ctx context.Context, arguments ...string) *exec.Cmd {
	command := exec.CommandContext(ctx, g.Path, slices.Concat(g.Args, arguments)...)
	callers := append(filepath.SplitList(os.Getenv(callersVariable)), g.Path)
	command.Env = append(os.Environ(), callersVariable+"="+strings.Join(callers, string(filepath.ListSeparator)))
	if g.isModule() {
		// Python would run a clingo.py in the working folder in place of the module.
		command.Env = append(command.Env, "PYTHONSAFEPATH=1")
	}
	return command
}

// ask returns what the grounder prints for an option, which is nothing if it cannot run.
func (g Grounder) ask(ctx context.Context, option string) string {
	output, _ := g.child(ctx, option).Output()
	return string(output)
}

// Languages says which scripts the grounder runs, in its own words: "with Python 3.11.1, without Lua".
func (g Grounder) Languages(ctx context.Context) string {
	said := regexp.MustCompile(`with(out)? Python.*`).FindString(g.ask(ctx, "--version"))
	if g.isModule() && !strings.HasPrefix(said, "with Python") {
		return "with Python, without Lua"
	}
	return cmp.Or(strings.TrimSpace(said), NoLanguages)
}

// NoLanguages is what [Grounder.Languages] says of a grounder that runs no scripts.
const NoLanguages = "without Python, without Lua"
