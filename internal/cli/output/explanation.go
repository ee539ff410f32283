package output

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/aspex-solver/aspex"
	"github.com/aspex-solver/aspex/reified"
)

// An Explanation is the result of --explain or --why-not, or what a stopped --relax has.
type Explanation struct {
	// Refuted says that the program is known to have no answer set, even if the run was stopped afterwards.
	Refuted  bool
	Conflict *aspex.Conflict
	// Literal is what --why-not has asked about.
	Literal   string
	Judgement aspex.Judgement
	Partial   *aspex.Relaxation
}

// maxListed keeps a list in the text to a few lines. JSON has it whole.
const maxListed = 24

func (l *textLayout) appendExplanation(b []byte, e *Explanation) []byte {
	if e == nil {
		return b
	}
	if e.Conflict != nil {
		b = appendConflict(b, e.Conflict, "")
	}
	if r := e.Partial; r != nil && !r.Minimal {
		b = appendRequirements(appendField(b, "Relaxation", counted(r.Violated)+" to give up, not proven minimal"), r.Violated)
	} else if r != nil {
		if b = appendRequirements(appendField(b, "Relaxation", counted(r.Violated)+" to give up"), r.Violated); r.Answer != nil {
			b = l.appendUnproven(b, "Best", "not proven optimal", *r.Answer)
		}
	}
	literal := words(e.Literal)
	switch j := e.Judgement; j.Verdict {
	case aspex.Optimal:
		b = appendField(b, "Verdict", "optimal: "+literal+" holds in the answer above")
	case aspex.Impossible:
		if b = appendField(b, "Verdict", "impossible: no answer set has "+literal); j.Conflict != nil {
			b = appendConflict(b, j.Conflict, literal)
		}
	case aspex.Dominated:
		if b = appendField(b, "Verdict", "dominated: "+literal+" is possible, but worse"); j.With != nil {
			b = l.appendLoss(b, *j.With, *j.Better)
		}
	}
	return b
}

// appendLoss compares the best answer set that has the literal with one that dominates it.
func (l *textLayout) appendLoss(b []byte, with, better aspex.Answer) []byte {
	for i, criterion := range l.criteria[:min(len(l.criteria), len(with.Costs))] {
		cost := fmt.Sprintf("%d in both", with.Costs[i])
		if with.Costs[i] != better.Costs[i] {
			cost = fmt.Sprintf("%d instead of %d", with.Costs[i], better.Costs[i])
		} else if i >= maxOrderLines {
			continue
		}
		b = appendField(b, "  Costs", cost+" ("+Label(criterion)+")")
	}
	if l.HideAtoms {
		return b
	}
	b = appendField(b, "  With it", listed(lackingIn(better.Atoms, with.Atoms), " "))
	return appendField(b, "  Instead of", listed(lackingIn(with.Atoms, better.Atoms), " "))
}

func lackingIn(others, atoms []string) []string {
	others = slices.Sorted(slices.Values(others))
	return slices.DeleteFunc(slices.Clone(atoms), func(atom string) bool {
		_, found := slices.BinarySearch(others, atom)
		return found
	})
}

// appendConflict takes the literal that the conflict rules out, or "".
func appendConflict(b []byte, conflict *aspex.Conflict, literal string) []byte {
	var remark string
	switch empty := len(conflict.Requirements) == 0; {
	case empty && literal == "":
		remark = "no requirement is to blame: the other statements have no answer set by themselves"
	case empty:
		remark = "no requirement is to blame: the other statements rule it out by themselves"
	case literal != "":
		remark = "it does not go with " + counted(conflict.Requirements)
	case len(conflict.Requirements) == 1:
		remark = "1 requirement cannot be met"
	default:
		remark = counted(conflict.Requirements) + " cannot all be met"
	}
	if !conflict.Minimal {
		remark += "; not minimal, since the run was stopped"
	}
	if b = appendRequirements(appendField(b, "Conflict", remark), conflict.Requirements); len(conflict.OddLoop) > 0 {
		b = appendField(b, "Odd loop", listed(conflict.OddLoop, " ")+" (each depends on its own negation)")
	}
	return b
}

func (l *textLayout) relaxation(b []byte, number int64, r aspex.Relaxation) []byte {
	if b = l.answer(b, number, aspex.RankedAnswer{Answer: *r.Answer}); !r.Optimal {
		b = append(b, "Not optimal: preferences run in a cycle\n"...)
	}
	return appendRequirements(fmt.Appendf(b, "Violated: %s\n", counted(r.Violated)), r.Violated)
}

func counted(requirements []reified.Requirement) string {
	if len(requirements) == 1 {
		return "1 requirement"
	}
	return fmt.Sprintf("%d requirements", len(requirements))
}

// appendRequirements gives each statement once, with its instances below it.
func appendRequirements(b []byte, requirements []reified.Requirement) []byte {
	for len(requirements) > 0 {
		first, count := requirements[0], 1
		for count < len(requirements) && requirements[count].Text == first.Text && requirements[count].Line == first.Line && requirements[count].File == first.File {
			count++
		}
		instances := requirements[:count]
		requirements = requirements[count:]
		place := words(first.File) + ":"
		if first.Assumption != 0 {
			place = "--assume"
		} else if first.Line > 0 {
			place += fmt.Sprintf("%d:", first.Line)
		}
		for i, line := range strings.Split(first.Text, "\n") {
			if i > 0 {
				place = strings.Repeat(" ", utf8.RuneCountInString(place))
			}
			b = fmt.Appendf(b, "  %s %s\n", place, words(line))
		}
		if len(first.Bindings) > 0 {
			b = fmt.Appendf(b, "      for %s\n", bindingsText(instances))
		}
		var underivable []string
		for _, instance := range instances {
			for _, atom := range instance.Underivable {
				if len(underivable) <= maxListed && !slices.Contains(underivable, atom) {
					underivable = append(underivable, atom)
				}
			}
		}
		if len(underivable) > maxListed {
			underivable[maxListed] = "and more"
		}
		if len(underivable) > 0 {
			b = fmt.Appendf(b, "      no rule can derive %s\n", words(strings.Join(underivable, ", ")))
		}
	}
	return b
}

// bindingsText first gives the variables that have one value in all instances, as in "D=10 and (S,K) = (e,3) (n,2)".
func bindingsText(instances []reified.Requirement) string {
	var parts, names []string
	rows := make([][]string, len(instances))
	for v, binding := range instances[0].Bindings {
		if !slices.ContainsFunc(instances, func(r reified.Requirement) bool { return v >= len(r.Bindings) || r.Bindings[v] != binding }) {
			parts = append(parts, words(binding.Name+"="+binding.Value))
			continue
		}
		names = append(names, binding.Name)
		for i, instance := range instances {
			if v < len(instance.Bindings) {
				rows[i] = append(rows[i], instance.Bindings[v].Value)
			}
		}
	}
	values := make([]string, len(rows))
	for i, row := range rows {
		if values[i] = strings.Join(row, ","); len(names) > 1 {
			values[i] = "(" + values[i] + ")"
		}
	}
	switch len(names) {
	case 0:
	case 1:
		parts = append(parts, names[0]+" = "+listed(withRanges(values), ", "))
	default:
		parts = append(parts, "("+strings.Join(names, ",")+") = "+listed(values, " "))
	}
	return strings.Join(parts, " and ")
}

// withRanges writes three or more numbers in a row as an interval.
func withRanges(values []string) (shorter []string) {
	for len(values) > 0 {
		first, err := strconv.Atoi(values[0])
		length := 1
		for err == nil && length < len(values) && values[length] == strconv.Itoa(first+length) {
			length++
		}
		if length < 3 {
			shorter, values = append(shorter, values[0]), values[1:]
		} else {
			shorter, values = append(shorter, values[0]+".."+values[length-1]), values[length:]
		}
	}
	return shorter
}

func listed(items []string, separator string) string {
	text := words(strings.Join(items[:min(len(items), maxListed)], separator))
	if len(items) > maxListed {
		text += fmt.Sprintf(" and %d more", len(items)-maxListed)
	}
	return cmp.Or(text, "(no shown atom)")
}

func words(text string) string { return string(AppendWords(nil, []string{text})) }

func appendClaims(b []byte, claims []aspex.Claim) []byte {
	for _, claim := range claims {
		if claim.Proved {
			b = appendField(b, "Verified", claim.Text)
		} else {
			b = appendField(b, "Not verified", claim.Text+" ("+claim.Why+")")
		}
	}
	return b
}
