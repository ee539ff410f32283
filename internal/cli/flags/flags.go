// Package flags turns the command line of aspex into settings.
package flags

import (
	"cmp"
	_ "embed" // for the help text
	"errors"
	"fmt"
	"io"
	"os"
	"reflect"
	"slices"
	"strings"

	"github.com/spf13/pflag"

	"github.com/aspex-solver/aspex"
	"github.com/aspex-solver/aspex/internal/cli/limits"
	"github.com/aspex-solver/aspex/internal/cli/output"
	"github.com/aspex-solver/aspex/internal/source"
	"github.com/aspex-solver/aspex/order"
)

// Help is what --help prints.
//
//go:embed help.txt
var Help string

// Stdin is the file name that stands for standard input.
const Stdin = "-"

// Settings are what the command line asks for.
type Settings struct {
	Help, Version bool

	// Files is empty only with Serve.
	Files []string
	// Source sends files to gringo even if they look ground.
	Source bool
	// Gringo is the grounder to run, if not the one on PATH, and GringoOptions are for it.
	Gringo        string
	GringoOptions []string

	Preferences source.PreferenceOptions

	// Question comes with a Seed for a sample, and a WorstRank, or 0, for ranks.
	Question  Question
	Seed      uint64
	WorstRank int
	// Within is the percentage of diverse answers, or nil.
	Within *float64
	// Explain asks for a conflict if there is no answer set. Blame, if not empty, has the places of the requirements.
	Explain bool
	Blame   []source.Place
	// Start is the file of known answers, if any.
	Start string

	Order order.Spec
	// ImpliedKind is for the groups that nothing else speaks of.
	ImpliedKind order.Kind
	// OneOptimum overrules N if there are criteria.
	OneOptimum bool
	// Queries and Assumptions are literals as they were typed. The literal of --why-not is the only query.
	Queries, Assumptions []string
	Externals            []External
	// Serve answers requests on standard input.
	Serve bool
	// Revealed are hidden atoms that its requests may name.
	Revealed []string
	// Solve lacks what depends on the program: the order, the query and AutoProject's choice.
	Solve aspex.Options
	// AutoProject follows #project if the program has it, and the shown atoms otherwise.
	AutoProject bool
	Limits      limits.Limits

	Style output.Style
	// Improving prints each better answer set as it is found.
	Improving        bool
	Plot, CPUProfile string
	// PlotAxes has a name for each criterion, or is nil. An empty name keeps the usual label.
	PlotAxes []string

	// Warnings are about options that were accepted, but may not do what the user expects.
	Warnings []string
}

// parser holds what must be remembered until all the words have been seen.
type parser struct {
	Settings
	counted bool // N was given
	terse   bool
	optMode string
	seed    string
	whyNot  string
}

// Parse reads the arguments that follow the command's name.
func Parse(arguments []string) (Settings, error) {
	p := &parser{}
	set := p.flagSet()
	if err := set.Parse(attachValues(arguments)); err != nil {
		return Settings{}, explain(err)
	}
	if p.Help || p.Version {
		return p.Settings, nil
	}
	for i, word := range set.Args() {
		afterDashes := set.ArgsLenAtDash() >= 0 && i >= set.ArgsLenAtDash()
		if afterDashes || !isNumber(word) {
			p.Files = append(p.Files, word)
		} else if err := p.setModels(word); err != nil {
			return Settings{}, fmt.Errorf("%s: %w", word, err)
		}
	}
	p.applyDefaults()
	err := cmp.Or(p.checkQuestion(), p.checkCombinations())
	return p.Settings, err
}

func (p *parser) flagSet() *pflag.FlagSet {
	set := pflag.NewFlagSet("aspex", pflag.ContinueOnError)
	set.SetOutput(io.Discard)
	optional := func(name, short, implied string, parse func(string) error) {
		set.FuncP(name, short, "", parse)
		set.Lookup(name).NoOptDefVal = implied
	}

	set.FuncP("models", "n", "", p.setModels)
	set.Func("order", "", p.addOrder)
	set.Func("levels", "", p.setLevels)
	set.StringArrayVar(&p.Queries, "query", nil, "")
	set.StringArrayVar(&p.Assumptions, "assume", nil, "")
	set.Func("external", "", p.addExternal)
	set.StringArrayVar(&p.Revealed, "reveal", nil, "")
	set.BoolVar(&p.Serve, "serve", false, "")
	set.FuncP("enum-mode", "e", "", p.setMode)
	optional("project", "", "auto", p.setProjection)

	set.FuncP("const", "c", "", p.addConstant)
	set.Func("const-nb", "", p.addPreferenceConstant)
	set.BoolVar(&p.Preferences.NoLibrary, "no-asprin-lib", false, "")
	set.FuncP("warn", "W", "", p.addGringoWarning)
	set.StringVar(&p.Gringo, "gringo", "", "")
	set.BoolVar(&p.Source, "source", false, "")

	set.Func("outf", "", p.setFormat)
	optional("quiet", "q", "2", p.setQuiet)
	optional("verbose", "V", "1", p.setVerbosity)
	optional("stats", "s", "1", p.setStats)
	set.BoolVar(&p.Improving, "improving", false, "")
	set.Func("plot", "", p.setPlot)
	set.Func("plot-axes", "", p.setPlotAxes)

	set.Func("time-limit", "", p.setTimeLimit)
	set.Func("gap", "", p.setGap)
	set.Func("memory-limit", "", p.setMemoryLimit)
	set.FuncP("threads", "t", "", p.setThreads)
	set.Func("part", "", p.setShard)
	set.Func("techniques", "", p.addTechniques)
	set.Func("engine", "", p.setEngine)
	set.BoolVar(&p.Solve.Verify, "verify", false, "")
	set.StringVar(&p.CPUProfile, "cpu-profile", "", "")

	optional("help", "h", "1", func(string) error { p.Help = true; return nil })
	set.BoolVarP(&p.Version, "version", "v", false, "")

	p.addQuestions(set)
	p.addClaspFlags(set)
	return set
}

func (p *parser) applyDefaults() {
	if len(p.Files) == 0 && !p.Serve {
		p.Files = []string{Stdin}
	}
	if !p.counted {
		p.Solve.Limit = 1
	}
	if p.terse && p.Style.Format == output.Text {
		p.Style.Format = output.Terse
	}
	p.applyOptMode()
}

func (p *parser) checkCombinations() error {
	consequences := p.Solve.Mode != aspex.Enumerate
	switch {
	case !p.Serve && len(p.Revealed) > 0:
		return errors.New("--reveal needs --serve; --query and --assume find hidden atoms by themselves")
	case p.Serve && slices.Contains(p.Files, Stdin):
		return errors.New("--serve reads its requests from standard input, so the program must be in files")
	case p.Serve && (len(p.Queries)+len(p.Assumptions) > 0 || p.Question != List || p.Explain || p.counted || consequences || !reflect.ValueOf(p.Order).IsZero()):
		return errors.New("--serve takes the files and how to ground them; give the order and the question in each request")
	case consequences && p.Solve.Share.Count > 0:
		return errors.New("--part does not go with --enum-mode: consequences are one answer, and cannot be divided into shards")
	case consequences && p.Solve.Gap > 0:
		return errors.New("--gap does not go with --enum-mode: consequences have no costs")
	case p.PlotAxes != nil && p.Plot == "":
		return errors.New("--plot-axes needs --plot FILE.svg")
	case consequences && p.Plot != "":
		return errors.New("--plot does not go with --enum-mode: consequences have no costs")
	}
	stdins := 0
	for _, file := range append([]string{p.Start}, p.Files...) {
		if file == Stdin {
			stdins++
		}
	}
	if stdins > 1 {
		return errors.New("standard input (-) can be read only once")
	}
	return nil
}

// attachValues rewrites the ways of giving an optional value that pflag does not know:
// "-q1", and "--project show" unless a file has that name.
func attachValues(arguments []string) []string {
	var words []string
	for i := 0; i < len(arguments); i++ {
		word := arguments[i]
		switch {
		case word == "--":
			return append(words, arguments[i:]...)
		case len(word) > 2 && word[0] == '-' && takesDigits(word[1]) && isNumber(word[2:3]):
			word = word[:2] + "=" + word[2:]
		case word == "--project" && i+1 < len(arguments) && isProjection(arguments[i+1]):
			i++
			word += "=" + arguments[i]
		}
		words = append(words, word)
	}
	return words
}

func takesDigits(short byte) bool { return strings.IndexByte("qsVh", short) >= 0 }

func isProjection(word string) bool {
	if word != "show" && word != "project" && word != "order" {
		return false
	}
	info, err := os.Stat(word)
	return err != nil || info.IsDir()
}

// explain puts pflag's errors in the user's terms.
func explain(err error) error {
	if invalid, ok := errors.AsType[*pflag.InvalidValueError](err); ok {
		return fmt.Errorf("--%s %q: %w", invalid.GetFlag().Name, invalid.GetValue(), invalid.Unwrap())
	}
	if missing, ok := errors.AsType[*pflag.ValueRequiredError](err); ok {
		return fmt.Errorf("--%s needs a value", missing.GetFlag().Name)
	}
	if unknown, ok := errors.AsType[*pflag.NotExistError](err); ok {
		name := unknown.GetSpecifiedName()
		if unknown.GetSpecifiedShortnames() != "" {
			return fmt.Errorf("unknown option -%s; aspex --help lists the options", name)
		}
		if advice := adviceFor(name); advice != "" {
			return fmt.Errorf("aspex has no --%s: %s", name, advice)
		}
		return fmt.Errorf("unknown option --%s; aspex --help lists the options", name)
	}
	return err
}
