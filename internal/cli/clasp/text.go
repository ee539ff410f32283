package clasp

import (
	"cmp"
	"fmt"
	"strconv"
	"strings"

	"github.com/aspex-solver/aspex/internal/cli/output"
	"github.com/aspex-solver/aspex/reified"
)

// textLayout is the tools' default format, and those of the competitions, where all but the answers is a comment.
type textLayout struct{ *style }

func (l *textLayout) competes() bool {
	return l.format == competitionFormat && l.notation == ofPrograms
}

// prefix returns what starts a line of one kind in the competitions of SAT, and nothing for programs.
func (l *textLayout) prefix(mark string) string {
	if l.notation == ofPrograms {
		return ""
	}
	return mark + " "
}

func (l *textLayout) remark(b []byte, format string, arguments ...any) []byte {
	if b = append(b, l.prefix("c")...); l.competes() {
		b = append(b, "% "...)
	}
	return append(fmt.Appendf(b, format, arguments...), '\n')
}

func (l *textLayout) field(b []byte, key string, value any) []byte {
	if l.competes() || l.notation != ofPrograms {
		return l.remark(b, "%-15s: %v", key, value)
	}
	return l.remark(b, "%-13s: %v", key, value)
}

func (l *textLayout) header(b []byte, title string, inputs []string) []byte {
	if l.terse {
		return b
	}
	from := output.AppendWords(nil, inputs[:1])
	if len(inputs) > 1 {
		from = append(from, " ..."...)
	}
	return l.remark(l.remark(b, "%s", title), "Reading from %s", from)
}

func (l *textLayout) solving(b []byte) []byte {
	if l.terse {
		return b
	}
	return l.remark(b, "Solving...")
}

func (*textLayout) nextStep(b []byte) []byte { return b }

func (l *textLayout) model(b []byte, m model, atoms, costs bool) []byte {
	if atoms {
		if !l.terse {
			b = l.remark(b, "Answer: %d", m.number)
		}
		if l.competes() {
			b = append(b, "ANSWER\n"...)
		}
		if l.notation == ofPrograms {
			b = l.appendAtoms(b, m.atoms)
		} else {
			b = l.appendValues(b, l.values(m))
		}
		b = append(b, '\n')
	}
	if atoms && m.consequences {
		b = l.remark(b, "Consequences: [%d;%[1]d]", m.counted)
	}
	if !costs {
		return b
	}
	label := cmp.Or(l.prefix("o"), "Optimization: ")
	if l.competes() {
		label = "COST "
	}
	return append(appendCosts(append(b, label...), m.costs, l.separatorAfter(label)), '\n')
}

// separatorAfter repeats the label of a line, if the separator starts a new one.
func (l *textLayout) separatorAfter(label string) string {
	if l.separator == "\n" {
		return l.separator + label
	}
	return l.separator
}

// valuesWidth is the length from which a line of values is full.
const valuesWidth = 70

func (l *textLayout) appendValues(b []byte, literals []int) []byte {
	b = append(b, "v "...)
	around, start := cmp.Or(l.variable, &affixes{}), len(b)
	for i, literal := range literals {
		if i > 0 && len(b)-start >= valuesWidth {
			b = append(b, "\nv "...)
			start = len(b)
		} else if i > 0 {
			b = append(b, l.separatorAfter("v ")...)
		}
		if literal < 0 {
			b = append(b, '-')
		}
		b = append(strconv.AppendInt(append(b, around.before...), int64(max(literal, -literal)), 10), around.after...)
	}
	if l.notation != ofClauses {
		return b
	}
	if len(literals) > 0 {
		b = append(b, l.separatorAfter("v ")...)
	}
	return append(b, '0')
}

func (l *textLayout) appendAtoms(b []byte, atoms []string) []byte {
	if l.before == "" && l.after == "" && l.separator == " " {
		return output.AppendWords(b, atoms)
	}
	for i := range atoms {
		if i > 0 {
			b = append(b, l.separator...)
		}
		b = append(output.AppendWords(append(b, l.before...), atoms[i:i+1]), l.after...)
	}
	return b
}

func appendCosts[T int | reified.Weight | reified.Level](b []byte, costs []T, separator string) []byte {
	for i, cost := range costs {
		if i > 0 {
			b = append(b, separator...)
		}
		b = strconv.AppendInt(b, int64(cost), 10)
	}
	return b
}

var competitionResults = map[string]string{"OPTIMUM FOUND": "OPTIMUM\n", "UNSATISFIABLE": "INCONSISTENT\n", "UNKNOWN": "UNKNOWN\n"}

func (l *textLayout) summary(b []byte, t *tally, s output.Summary) []byte {
	if l.competes() {
		b = append(b, competitionResults[t.result(s)]...)
	} else {
		b = append(b, l.prefix("s")+t.result(s)+"\n"...)
	}
	if l.terse && !l.stats {
		return b
	}
	b = l.remark(b, "")
	if label := s.Ending.Label(); label != "" {
		b = l.field(b, label, 1)
	}
	b = l.appendModels(b, t)
	if lower, upper := t.bounds(s); l.stats && len(lower) > 0 {
		b = l.field(b, "Bounds", spellBounds(lower, upper))
	}
	b = l.field(b, "Calls", t.earlierSteps+1)
	b = l.field(b, "Time", fmt.Sprintf("%.3fs (Solving: %.2fs 1st Model: %.2fs Unsat: %.2fs)",
		s.Times.Total.Seconds(), s.Times.Solve.Seconds(), s.Times.FirstAnswer.Seconds(), s.Times.AfterLast.Seconds()))
	b = l.field(b, "CPU Time", fmt.Sprintf("%.3fs", s.Times.CPU.Seconds()))
	if t.threads > 1 {
		b = l.field(b, "Threads", t.threads)
	}
	if l.stats {
		b = l.appendStatistics(b, s)
	}
	return b
}

// spellBounds gives "[lower;upper]" for a level that is open, and its cost for any other.
func spellBounds(lower, upper []reified.Weight) string {
	if upper == nil {
		return fmt.Sprintf("[%d;*]", lower[0])
	}
	words := make([]string, len(upper))
	for i, cost := range upper {
		if words[i] = fmt.Sprint(cost); i < len(lower) && lower[i] < cost {
			words[i] = fmt.Sprintf("[%d;%d]", lower[i], cost)
		}
	}
	return strings.Join(words, " ")
}

// AppendStatistics adds the counters of --stats in the default format, which other tools share.
func AppendStatistics(b []byte, s output.Summary) []byte {
	return (&textLayout{new(style)}).appendStatistics(b, s)
}

func (l *textLayout) appendStatistics(b []byte, s output.Summary) []byte {
	for _, section := range statistics(s) {
		b = l.remark(b, "")
		for _, c := range section.counters {
			b = l.field(b, c.name, c.value)
		}
	}
	return b
}

func (l *textLayout) appendModels(b []byte, t *tally) []byte {
	more := "+"
	if t.finished {
		more = ""
	}
	b = l.field(b, "Models", fmt.Sprint(t.earlierModels+t.models, more))
	if key := t.consequenceKey(); key != "" {
		b = l.field(b, "  "+key, yesOrUnknown(t.last.consequences))
	}
	if t.hasCosts() {
		b = l.field(b, "  Optimum", yesOrUnknown(t.hasOptimum()))
	}
	if t.optimal > 1 {
		b = l.field(b, "  Optimal", t.optimal)
	}
	if t.hasCosts() && t.plan.optimizes() {
		b = l.field(b, "Optimization", string(appendCosts(nil, t.last.costs, l.separatorAfter("Optimization: "))))
	}
	if t.last.consequences {
		b = l.field(b, "Consequences", t.last.counted)
	}
	return b
}

type counter struct {
	name  string
	value int64
}

type section struct {
	name     string
	counters []counter
}

// statistics returns those of the tool's counters that mean the same in aspex.
func statistics(s output.Summary) []section {
	candidate, oracle := s.Status.Candidate, s.Status.Oracle
	return []section{
		{"Core", []counter{
			{"Choices", candidate.Decisions + oracle.Decisions},
			{"Conflicts", candidate.Conflicts + oracle.Conflicts},
			{"Restarts", candidate.Restarts + oracle.Restarts},
		}},
		{"LP", []counter{{"Rules", int64(s.Rules)}, {"Atoms", int64(s.Atoms)}}},
		{"Problem", []counter{{"Variables", int64(s.Status.Variables)}, {"Constraints", int64(s.Status.Constraints)}}},
	}
}
