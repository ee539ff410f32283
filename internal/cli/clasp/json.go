package clasp

import (
	"fmt"

	"github.com/aspex-solver/aspex/internal/cli/output"
)

// jsonLayout writes the tools' document piece by piece.
type jsonLayout struct {
	*style
	hasWitnesses bool
}

func (*jsonLayout) header(b []byte, title string, inputs []string) []byte {
	b = output.AppendJSONString(append(b, "{\n  \"Solver\": "...), title)
	b = output.AppendJSONStrings(append(b, ",\n  \"Input\": "...), inputs)
	return append(b, ",\n  \"Call\": [\n    {"...)
}

func (*jsonLayout) solving(b []byte) []byte { return b }

func (l *jsonLayout) model(b []byte, m model, atoms, costs bool) []byte {
	if !atoms && !costs {
		return b
	}
	if l.hasWitnesses {
		b = append(b, ',')
	} else {
		b, l.hasWitnesses = append(b, "\n      \"Witnesses\": ["...), true
	}
	b = append(b, "\n        {"...)
	if atoms && l.notation == ofPrograms {
		b = output.AppendJSONStrings(append(b, `"Value": `...), m.atoms)
	} else if atoms {
		b = append(appendCosts(append(b, `"Value": [`...), l.values(m), ", "), ']')
	}
	if atoms && m.consequences {
		b = appendConsequences(b, m)
	}
	if atoms && costs {
		b = append(b, ", "...)
	}
	if costs {
		b = append(appendCosts(append(b, `"Costs": [`...), m.costs, ", "), ']')
	}
	return append(b, '}')
}

func appendConsequences(b []byte, m model) []byte {
	return fmt.Appendf(b, `, "Consequences": {"True": %d, "Open": 0}`, m.counted)
}

func (l *jsonLayout) endCall(b []byte) []byte {
	if l.hasWitnesses {
		b, l.hasWitnesses = append(b, "\n      ]"...), false
	}
	return append(b, "\n    }"...)
}

func (l *jsonLayout) nextStep(b []byte) []byte { return append(l.endCall(b), ",\n    {"...) }

func (l *jsonLayout) summary(b []byte, t *tally, s output.Summary) []byte {
	b = fmt.Appendf(l.endCall(b), "\n  ],\n  \"Result\": %q", t.result(s))
	if label := s.Ending.Label(); label != "" {
		b = fmt.Appendf(b, ",\n  %q: 1", label)
	}
	b = appendJSONModels(append(b, ",\n  \"Models\": "...), t)
	if lower, upper := t.bounds(s); l.stats && len(lower) > 0 {
		b = fmt.Appendf(b, ",\n  \"Bounds\": {\"Lower\": [%s], \"Upper\": [%s]}", appendCosts(nil, lower, ", "), appendCosts(nil, upper, ", "))
	}
	b = s.Times.AppendJSON(fmt.Appendf(b, ",\n  \"Calls\": %d,\n  \"Time\": ", t.earlierSteps+1))
	if t.threads > 1 {
		b = fmt.Appendf(b, ",\n  \"Threads\": %d", t.threads)
	}
	if l.stats {
		b = appendJSONStatistics(append(b, ",\n  \"Stats\": "...), statistics(s))
	}
	return append(b, "\n}\n"...)
}

func appendJSONModels(b []byte, t *tally) []byte {
	more := "yes"
	if t.finished {
		more = "no"
	}
	b = fmt.Appendf(b, `{"Number": %d, "More": %q`, t.earlierModels+t.models, more)
	if key := t.consequenceKey(); key != "" {
		b = fmt.Appendf(b, `, %q: %q`, key, yesOrUnknown(t.last.consequences))
	}
	if t.last.consequences {
		b = appendConsequences(b, t.last)
	}
	if t.hasCosts() {
		optimal := t.optimal
		if t.hasOptimum() {
			optimal = max(optimal, 1)
		}
		b = fmt.Appendf(b, `, "Optimum": %q, "Optimal": %d`, yesOrUnknown(t.hasOptimum()), optimal)
	}
	if t.hasCosts() && t.plan.optimizes() {
		b = append(appendCosts(append(b, `, "Costs": [`...), t.last.costs, ", "), ']')
	}
	return append(b, '}')
}

func appendJSONStatistics(b []byte, sections []section) []byte {
	before := "{"
	for _, section := range sections {
		b, before = fmt.Appendf(b, "%s\n    %q: ", before, section.name), "{"
		for _, c := range section.counters {
			b, before = fmt.Appendf(b, "%s%q: %d", before, c.name, c.value), ", "
		}
		b, before = append(b, '}'), ","
	}
	return append(b, "\n  }"...)
}
