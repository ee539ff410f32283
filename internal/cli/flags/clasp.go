package flags

import (
	"errors"
	"fmt"
	"strings"

	"github.com/spf13/pflag"

	"github.com/aspex-solver/aspex/order"
)

const useInclusion = "for subset-minimal answer sets, put the atoms in a #minimize statement and use --order incl, or add --like clasp"

// clasp's common options that tune its search and never change the answers, by whether they need a value.
var (
	tuningOptions = []string{
		"configuration", "opt-strategy", "opt-usc-shrink", "opt-heuristic", "heuristic", "sign-def",
		"restarts", "deletion", "trans-ext", "eq", "rand-freq", "tester",
	}
	tuningSwitches = []string{"sat-prepro", "save-progress", "backprop", "no-gamma", "restart-on-model", "fast-exit"}
)

// addClaspFlags lets scripts that were written for clasp run unchanged.
func (p *parser) addClaspFlags(set *pflag.FlagSet) {
	set.Func("opt-mode", "", p.setOptMode)
	set.Func("parallel-mode", "", p.setThreads)
	for _, name := range tuningOptions {
		set.Func(name, "", p.ignore(name))
	}
	for _, name := range tuningSwitches {
		set.BoolFunc(name, "", p.ignore(name))
	}
}

func (p *parser) ignore(name string) func(string) error {
	return func(string) error {
		p.Warnings = append(p.Warnings, fmt.Sprintf("--%s tunes clasp, and has no effect here.", name))
		return nil
	}
}

func (p *parser) setOptMode(value string) error {
	switch mode := strings.ToLower(value); {
	case mode == "opt" || mode == "optn" || mode == "ignore":
		p.optMode = mode
		return nil
	case mode == "enum" || strings.Contains(mode, ","):
		return errors.New("aspex prints only optimal answers; to list all within a bound, " +
			"state the bound as a constraint and use --order none, or add --like clasp")
	default:
		return errors.New("expected opt, optN or ignore")
	}
}

func (p *parser) applyOptMode() {
	switch p.optMode {
	case "":
		return
	case "ignore":
		p.Order = order.Spec{Default: order.None}
		return
	case "opt": // there N counts the steps towards one optimum
		p.OneOptimum = true
	case "optn":
		if !p.counted {
			p.Solve.Limit = 0
		}
	}
	p.ImpliedKind = order.Sum
}

// adviceFor says what to use instead of an option of clasp or clingo, or nothing for any other name.
func adviceFor(name string) string {
	switch name {
	case "dom-mod":
		return useInclusion
	case "solve-limit":
		return "use --time-limit"
	case "opt-bound", "opt-stop":
		return "state the bound as a constraint in the program"
	case "opt-all":
		return "use --order sum -n 0 for all optimal answers, or --order none -n 0 for all answers"
	case "compute":
		return "use --query to ask about the optima, or a constraint to change the program"
	case "out-atomf", "out-ifs", "out-hide-aux":
		return "use --outf=2, and format the JSON"
	case "pre", "text", "output", "mode":
		return "to see the ground program, run gringo"
	case "supp-models", "no-ufs-check":
		return "it finds stable models only; use clasp for supported ones"
	default:
		return ""
	}
}
