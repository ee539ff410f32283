package order

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/aspex-solver/aspex/reified"
)

// maxListed is how many items a warning names before it only counts them.
const maxListed = 8

func (o *Order) warn(format string, arguments ...any) {
	o.warnings = append(o.warnings, fmt.Sprintf(format, arguments...))
}

func list[T any](items []T) string {
	var texts []string
	for _, item := range items[:min(len(items), maxListed)] {
		texts = append(texts, fmt.Sprint(item))
	}
	if len(items) > maxListed {
		texts = append(texts, fmt.Sprintf("and %d more", len(items)-maxListed))
	}
	return strings.Join(texts, "; ")
}

func describeGroups(groups []group) string {
	if len(groups) == 0 {
		return "it has no minimize terms"
	}
	return "its groups are: " + list(groups)
}

func (o *Order) warnOfUnusedChoices(groups []group, spec Spec) {
	labels, levels := map[label]bool{}, map[reified.Level]bool{}
	for _, g := range groups {
		labels[g.label], levels[g.level] = true, true
	}
	var unused []string
	for _, d := range o.program.Directives() {
		if !labels[label{d.Level, d.Weight}] {
			unused = append(unused, fmt.Sprintf("optimize(%d,%d,%s)", d.Level, d.Weight, d.Kind))
		}
	}
	for _, level := range slices.Sorted(maps.Keys(spec.Levels)) {
		if !levels[level] {
			unused = append(unused, fmt.Sprintf("--order %d=%s", level, spec.Levels[level]))
		}
	}
	if len(groups) == 0 && spec.Default != "" && spec.Default != None {
		unused = append(unused, "--order "+string(spec.Default))
	}
	if len(unused) > 0 {
		o.warn("the program has no group for %s (%s)", list(unused), describeGroups(groups))
	}
}

func (o *Order) warnOfNegativeWeights(labels []label) {
	if len(labels) > 0 {
		o.warn("a negative weight is only a label here, so these groups are minimized: %s. "+
			"If they come from #maximize, choose their kind with --order card, incl or sum", list(labels))
	}
}

// warnOfWeightsAsLabels takes the groups that got the default kind, by level.
func (o *Order) warnOfWeightsAsLabels(labels []label) {
	var levels []reified.Level
	for i := 1; i < len(labels); i++ {
		if labels[i].level == labels[i-1].level {
			levels = append(levels, labels[i].level)
		}
	}
	if len(levels) > 0 {
		o.warn("weights are only labels here, so the terms of each weight are counted apart on level %s. "+
			"To add them up as clingo does, use --order sum; --order card keeps them apart without this warning", list(slices.Compact(levels)))
	}
}

func (o *Order) warnOfPreferences(used []bool, pairless []label) {
	var unused []string
	for i, preference := range o.program.Preferences() {
		if !used[i] {
			unused = append(unused, fmt.Sprintf("prefer(%s,%s)", spell(preference.Better), spell(preference.Worse)))
		}
	}
	if len(unused) > 0 {
		o.warn("no pref group of the program holds both literals of %s (%s)", list(unused), describeGroups(groupsOf(o.program)))
	}
	if len(pairless) > 0 {
		o.warn("no prefer pair lies in the pref group at %s, so nothing is compared there or on lower levels", list(pairless))
	}
}

func spell(l reified.NamedLit) string {
	if l.Negative {
		return "neg(atom(" + l.Name + "))"
	}
	return "pos(atom(" + l.Name + "))"
}
