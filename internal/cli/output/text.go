package output

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/aspex-solver/aspex"
	"github.com/aspex-solver/aspex/order"
)

// maxOrderLines keeps a program with a thousand weights from burying its answers.
const maxOrderLines = 10

type textLayout struct{ Style }

func (l *textLayout) header(b []byte, version string, inputs []string) []byte {
	if l.Format == Terse {
		return b
	}
	b = fmt.Appendf(b, "aspex version %s\nReading from ", version)
	b = appendWords(b, inputs[:1])
	if len(inputs) > 1 {
		b = append(b, " ..."...)
	}
	return append(b, '\n')
}

func (l *textLayout) order(b []byte, criteria []order.Criterion) []byte {
	if l.Format == Terse {
		return b
	}
	for i, criterion := range criteria {
		if i == maxOrderLines {
			b = fmt.Appendf(b, "Order: ... and %d more\n", len(criteria)-i)
			break
		}
		b = fmt.Appendf(b, "Order: %s over %d literal", Label(criterion), len(criterion.Terms))
		if len(criterion.Terms) != 1 {
			b = append(b, 's')
		}
		b = append(b, '\n')
	}
	return append(b, "Solving...\n"...)
}

// Label names a criterion for people, as in "level 1, weight 1: incl".
func Label(criterion order.Criterion) string {
	if criterion.Kind == order.Sum {
		return fmt.Sprintf("level %d: sum", criterion.Level)
	}
	return fmt.Sprintf("level %d, weight %d: %s", criterion.Level, criterion.Weight, criterion.Kind)
}

func (l *textLayout) answer(b []byte, number int64, answer aspex.Answer) []byte {
	if !l.HideAtoms {
		if l.Format != Terse {
			b = append(strconv.AppendInt(append(b, "Answer: "...), number, 10), '\n')
		}
		b = append(appendWords(b, answer.Atoms), '\n')
	}
	if !l.HideCosts && len(answer.Costs) > 0 {
		b = append(b, "Optimization:"...)
		for _, cost := range answer.Costs {
			b = strconv.AppendInt(append(b, ' '), int64(cost), 10)
		}
		b = append(b, '\n')
	}
	return b
}

func (l *textLayout) summary(b []byte, s Summary, seen tally) []byte {
	if s.Ending == Failed && !seen.solving {
		return b // the error message says it all
	}
	b = append(append(b, s.result(seen)...), '\n')
	if l.Format == Terse && !l.Stats {
		return b
	}
	b = append(b, '\n')
	if reason := s.reason(seen); reason != "" {
		b = appendField(b, "Reason", reason)
	}
	if label := s.Ending.label(); label != "" {
		b = appendField(b, label, "1")
	}
	if s.Unfinished != nil {
		b = appendField(b, "Proven", l.atomList(s.Unfinished.Proven))
		b = appendField(b, "Open", l.atomList(s.Unfinished.Open))
	}
	models := strconv.FormatInt(seen.answers, 10)
	if !s.Complete() {
		models += "+"
	}
	b = appendField(b, "Models", models)
	b = appendField(b, "Time", fmt.Sprintf("%.3fs", s.Times.Total.Seconds()))
	if l.Stats {
		b = appendStatistics(b, s)
	}
	return b
}

func (l *textLayout) atomList(atoms []string) string {
	if l.HideAtoms {
		return strconv.Itoa(len(atoms))
	}
	return string(appendWords(nil, atoms))
}

func appendStatistics(b []byte, s Summary) []byte {
	b = appendField(b, "  Reading", fmt.Sprintf("%.3fs", (s.Times.Total-s.Times.Solve).Seconds()))
	b = appendField(b, "  Solving", fmt.Sprintf("%.3fs", s.Times.Solve.Seconds()))
	b = appendField(b, "CPU Time", fmt.Sprintf("%.3fs", s.Times.CPU.Seconds()))
	b = append(b, '\n')
	for _, section := range s.statistics() {
		var items []string
		for _, counter := range section.counters {
			items = append(items, fmt.Sprintf("%s %d", strings.ToLower(counter.name), counter.value))
		}
		b = appendField(b, section.name, strings.Join(items, ", "))
	}
	return b
}

func appendField(b []byte, name, value string) []byte {
	return fmt.Appendf(b, "%-13s: %s\n", name, value)
}
