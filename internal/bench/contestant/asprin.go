package contestant

import (
	"cmp"
	"fmt"
	"os"
	"regexp"
	"strconv"
	"strings"

	"github.com/aspex-solver/aspex/internal/bench/task"
)

const asprinFile = "asprin.lp"

// asprin grounds for itself, so all of its time counts as solving.
func (t Tools) asprin(name string, in Input) *Plan {
	if in.Order == task.Stated {
		// Only the default mode is right for every type.
		args := append([]string{strconv.Itoa(in.Models), "--quiet=1"}, in.Sources...)
		return &Plan{Steps: []Step{solve(name, t.Asprin, args...)}}
	}
	if in.Mode != task.Enumerate || in.Shape.Steered || in.Shape.HasNegativeWeights() || len(in.Shape.Weights) == 0 {
		return nil
	}
	var source strings.Builder
	for _, path := range in.Sources {
		text, err := os.ReadFile(path)
		if err != nil {
			return nil
		}
		source.WriteString(string(text) + "\n")
	}
	program, ok := withCostAtoms(source.String())
	if !ok {
		return nil
	}
	program += preferences(in)
	search := "--approximation=weak"
	switch {
	case in.Query != "":
		program += fmt.Sprintf("query :- %s.\n", in.Query)
		search = "--meta=query"
	case in.Order == task.Incl:
		search = "--approximation=heuristic"
	}
	step := solve(name, t.Asprin, asprinFile, strconv.Itoa(in.Models), "--project", "--quiet=1", search)
	return &Plan{Files: map[string]string{asprinFile: program}, Steps: []Step{step}}
}

var (
	// simpleMinimize captures the weight, level, tuple and condition of a statement with one element.
	simpleMinimize = regexp.MustCompile(`#minimize\s*\{\s*(\w+)\s*(?:@\s*(\w+)\s*)?((?:,[^:;{}]*)?):([^:;{}]*)\}\s*\.`)
	// untranslatable also finds #include, whose files may hold minimize statements.
	untranslatable   = regexp.MustCompile(`#m(?:in|ax)imi[sz]e|:~|#include`)
	definedDirective = regexp.MustCompile(`#defined\s[^.]*\.`)
	showDirective    = regexp.MustCompile(`#show\s*(?:\.|-?\w+\s*/)`)
)

// withCostAtoms turns minimize statements into rules for bench_cost(Level,Weight,Tuple).
// It fails on other forms of optimization, and where the new atoms would be shown.
func withCostAtoms(source string) (program string, ok bool) {
	program = simpleMinimize.ReplaceAllStringFunc(source, func(statement string) string {
		parts := simpleMinimize.FindStringSubmatch(statement)
		weight, level, tuple, condition := parts[1], cmp.Or(parts[2], "0"), parts[3], parts[4]
		return fmt.Sprintf("bench_cost(%s,%s,t(0%s)) :- %s.", level, weight, strings.TrimSpace(tuple), strings.TrimSpace(condition))
	})
	program = definedDirective.ReplaceAllString(program, "")
	return program, !untranslatable.MatchString(program) && showDirective.MatchString(program)
}

// preferences states the order as a tree: the groups, a Pareto node for each level, and a root over the levels.
func preferences(in Input) string {
	var text strings.Builder
	declare := func(name, kind string, elements ...string) string {
		fmt.Fprintf(&text, "#preference(%s,%s) { %s }.\n", name, kind, strings.Join(elements, "; "))
		return "**" + name
	}
	groupKind := map[task.Order]string{task.Card: "less(cardinality)", task.Incl: "subset"}[in.Order]
	var levels []string
	for rank, level := range in.Shape.Levels() {
		name := fmt.Sprintf("level(%d)", level)
		var node string
		if in.Order == task.Sum {
			node = declare(name, "less(weight)", fmt.Sprintf("W,T :: bench_cost(%d,W,T)", level))
		} else {
			var groups []string
			for _, weight := range in.Shape.Weights[level] {
				group := fmt.Sprintf("group(%d,%d)", level, weight)
				groups = append(groups, declare(group, groupKind, fmt.Sprintf("bench_cost(%d,%d,T)", level, weight)))
			}
			node = declare(name, "pareto", groups...)
		}
		if !in.Pareto {
			node = fmt.Sprintf("%d :: %s", rank+1, node)
		}
		levels = append(levels, node)
	}
	rootKind := "lexico"
	if in.Pareto {
		rootKind = "pareto"
	}
	declare("root", rootKind, levels...)
	return text.String() + "#optimize(root).\n"
}
