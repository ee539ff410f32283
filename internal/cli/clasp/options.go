// Package clasp lets aspex stand in for clasp and clingo. It holds all their habits: how they read a
// command line, what their modes mean, and what they print.
package clasp

import (
	"fmt"
	"strings"
)

// A Tool is a program that aspex stands in for.
type Tool string

// The tools.
const (
	Clasp  Tool = "clasp"
	Clingo Tool = "clingo"
)

// An arity says how an option gets its value.
type arity uint8

const (
	flag     arity = iota // it has none
	optional              // only after =, or attached to the short name
	required              // there, or as the next word
)

type option struct {
	name  string
	short byte
	arity arity
	// set is nil for an option that only tunes the tool's search.
	set func(c *Call, value string) error
	// repeats says that it may be given several times, and exact that it is not the tool's and so has no abbreviation.
	repeats, exact bool
}

// The options that tune the search, by arity. They change neither the answers nor a first answer that the tool documents.
var tuning = map[arity]string{
	flag: "learn-explicit no-gamma eq-dfs dlp-old-map no-lookback update-act fast-exit lemma-out-txt",
	optional: "backprop restart-on-model init-moms sign-fix berk-huang vsids-acids nant local-restarts " +
		"sat-prepro lookahead save-progress acyc-prop partial-check otfs reverse-arcs del-estimate",
	required: "tester share trans-ext eq global-restarts distribute integrate opt-usc-shrink " +
		"opt-heuristic score-res score-other vsids-progress init-watches update-mode " +
		"forget-on-step strengthen update-lbd contraction loops reset-restarts counter-restarts " +
		"block-restarts del-grow del-cfl del-init del-max del-glue del-on-restart " +
		"lemma-out-lbd lemma-out-max lemma-out-dom",
}

// negatable are the options for which --no-NAME stands for --NAME=no.
var negatable = strings.Fields("share sat-prepro parse-ext parse-maxsat restart-on-model lookahead init-moms sign-fix berk-huang " +
	"vsids-acids nant strengthen update-lbd contraction rand-freq restarts local-restarts shuffle deletion del-grow del-cfl del-max " +
	"trans-ext backprop distribute project")

// added are the options of clingo 5.8 that 5.4 lacks.
var added = strings.Fields("opt-stop preserve-facts show-preds dlp-old-map")

func optionsOf(tool Tool) []option {
	options := []option{
		{name: "help", short: 'h', arity: optional, set: func(c *Call, _ string) error { c.Help = true; return nil }},
		{name: "version", short: 'v', set: func(c *Call, _ string) error { c.Version = true; return nil }},
		{name: "file", short: 'f', arity: required, set: (*Call).addFiles, repeats: true},
		{name: "models", short: 'n', arity: required, set: (*Call).setModels},
		{name: "opt-mode", arity: required, set: (*Call).setOptMode},
		{name: "enum-mode", short: 'e', arity: required, set: (*Call).setEnumMode},
		{name: "project", arity: optional, set: (*Call).setProjection},
		{name: "heuristic", arity: required, set: (*Call).setHeuristic},
		{name: "dom-mod", arity: required, set: (*Call).setDomainDefault},
		{name: "opt-strategy", arity: required, set: (*Call).setStrategy},
		{name: "sign-def", arity: required, set: (*Call).setSign},
		{name: "sign-def-disj", arity: required, set: (*Call).setDisjunctSign},
		{name: "seed", arity: required, set: (*Call).setSeed},
		{name: "rand-freq", arity: required, set: (*Call).setRandom},
		{name: "rand-prob", arity: required, set: (*Call).setRandom},
		{name: "shuffle", arity: required, set: (*Call).setRandom},
		{name: "configuration", arity: required, set: (*Call).setConfiguration},
		{name: "opt-stop", arity: required, set: (*Call).setStop},
		{name: "parse-ext", arity: optional, set: func(c *Call, value string) (err error) { c.Extensions, err = truth(value); return err }},
		{name: "parse-maxsat", arity: optional, set: (*Call).setMaxSAT},
		{name: "opt-sat", set: (*Call).setMaxSAT},
		{name: "parallel-mode", short: 't', arity: required, set: passOn("threads")},
		{name: "time-limit", arity: required, set: passOn("time-limit")},
		{name: "solve-limit", arity: required, set: (*Call).setSolveLimit},
		{name: "verbose", short: 'V', arity: optional, set: (*Call).setVerbosity},
		{name: "stats", short: 's', arity: optional, set: (*Call).setStats},
		{name: "quiet", short: 'q', arity: optional, set: (*Call).setQuiet},
		{name: "outf", arity: required, set: (*Call).setFormat},
		{name: "out-atomf", arity: required, set: (*Call).setAtomFormat},
		{name: "out-ifs", arity: required, set: (*Call).setSeparator},
		{name: "out-hide-aux", set: func(c *Call, _ string) error { c.style.hideAuxiliary = true; return nil }},
		{name: "restarts", short: 'r', arity: required},
		{name: "deletion", short: 'd', arity: required},

		{name: "supp-models", set: refuse("aspex finds stable models only")},
		{name: "no-ufs-check", set: refuse("aspex finds stable models only")},
		{name: "pre", arity: optional, set: refuse("aspex does not print its simplified program")},
		{name: "print-portfolio", set: refuse("aspex has no configurations")},
		{name: "compute", arity: required, set: refuse("add a constraint to the program instead")},
		{name: "lemma-in", arity: required, set: refuse("add the lemmas to the program as constraints instead")},
		{name: "lemma-out", arity: required, set: refuse("aspex does not log its lemmas")},
		{name: "hcc-out", arity: required, set: refuse("aspex does not print its testers")},

		{name: "order", arity: required, set: (*Call).checkOrder, exact: true},
		{name: "assume", arity: required, set: passOn("assume"), exact: true, repeats: true},
		{name: "external", arity: required, set: passOn("external"), exact: true, repeats: true},
		{name: "verify", set: passOn("verify"), exact: true},
		{name: "engine", arity: required, set: passOn("engine"), exact: true},
		{name: "techniques", arity: required, set: passOn("techniques"), exact: true},
		{name: "memory-limit", arity: required, set: passOn("memory-limit"), exact: true},
		{name: "cpu-profile", arity: required, set: passOn("cpu-profile"), exact: true},
		{name: "gringo", arity: required, set: passOn("gringo"), exact: true},
	}
	for arity, names := range tuning {
		for name := range strings.FieldsSeq(names) {
			options = append(options, option{name: name, arity: arity})
		}
	}
	if tool == Clingo {
		options = append(options, grounderOptions()...)
	}
	return options
}

func grounderOptions() []option {
	return []option{
		{name: "mode", arity: required, set: (*Call).setMode},
		{name: "const", short: 'c', arity: required, set: forGrounder("const", always), repeats: true},
		{name: "warn", short: 'W', arity: required, set: forGrounder("warn", always), repeats: true},
		{name: "keep-facts", set: forGrounder("keep-facts", always)},
		{name: "rewrite-minimize", set: forGrounder("rewrite-minimize", always)},
		{name: "output-debug", arity: required, set: forGrounder("output-debug", always)},
		{name: "text", set: forGrounder("text", endsThere)},
		{name: "output", short: 'o', arity: required, set: forGrounder("output", endsThere)},
		{name: "reify-sccs", set: forGrounder("reify-sccs", always)},
		{name: "reify-steps", set: forGrounder("reify-steps", always)},
		{name: "preserve-facts", arity: required, set: (*Call).preserveFacts},
		{name: "show-preds", arity: required, set: (*Call).showPredicates, repeats: true},
		{name: "single-shot"},
	}
}

func refuse(reason string) func(*Call, string) error {
	return func(*Call, string) error { return fmt.Errorf("not supported: %s", reason) }
}

// passOn is for an option that means the same as one of aspex's own.
func passOn(name string) func(*Call, string) error {
	return func(c *Call, value string) error {
		c.own = append(c.own, spell(name, value))
		return nil
	}
}

const always, endsThere = false, true

// forGrounder is for an option of gringo, which may say that nothing is to be solved.
func forGrounder(name string, onlyGrounds bool) func(*Call, string) error {
	return func(c *Call, value string) error {
		c.grounding, c.OnlyGrounds = append(c.grounding, spell(name, value)), c.OnlyGrounds || onlyGrounds
		return nil
	}
}

func spell(name, value string) string {
	if value == "" {
		return "--" + name
	}
	return "--" + name + "=" + value
}
