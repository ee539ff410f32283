package output

import (
	"fmt"
	"strconv"

	"github.com/aspex-solver/aspex"
	"github.com/aspex-solver/aspex/order"
	"github.com/aspex-solver/aspex/reified"
)

// jsonLayout writes its document piece by piece, which encoding/json cannot do
// without allocating for each answer.
type jsonLayout struct {
	Style
	criteria []order.Criterion
	list     string // the key of the call's list that is open, if any
}

func (l *jsonLayout) header(b []byte, version string, inputs []string) []byte {
	b = AppendJSONString(append(b, "{\n  \"Solver\": "...), "aspex version "+version)
	b = AppendJSONStrings(append(b, ",\n  \"Input\": "...), inputs)
	return append(b, ",\n  \"Call\": [\n    {"...)
}

func (l *jsonLayout) order(b []byte, criteria []order.Criterion) []byte {
	l.criteria = criteria
	return b
}

func (l *jsonLayout) answer(b []byte, _ int64, answer aspex.RankedAnswer) []byte {
	costs := !l.HideCosts && len(answer.Costs) > 0
	if l.HideAtoms && !costs {
		return b
	}
	b = append(l.nextItem(b, "Witnesses"), '{')
	if !l.HideAtoms {
		b = AppendJSONStrings(append(b, `"Value": `...), answer.Atoms)
		if costs {
			b = append(b, ", "...)
		}
	}
	if costs {
		b = appendJSONCosts(append(b, `"Costs": `...), answer.Costs)
	}
	if answer.Rank > 0 {
		b = fmt.Appendf(b, `, "Rank": %d`, answer.Rank)
	}
	return append(b, '}')
}

func (l *jsonLayout) improvement(b []byte, _ int64, answer aspex.Answer) []byte {
	return append(l.openUnproven(l.nextItem(b, "Improving"), answer), '}')
}

// nextItem starts an item of one of the call's lists. It ends the list before, and opens this one, if need be.
func (l *jsonLayout) nextItem(b []byte, list string) []byte {
	if l.list == list {
		return append(b, ",\n        "...)
	}
	if l.list != "" {
		b = append(b, "\n      ],"...)
	}
	l.list = list
	return append(AppendJSONString(append(b, "\n      "...), list), ": [\n        "...)
}

// openUnproven writes the object for an answer set that is not proven optimal, without its closing brace.
func (l *jsonLayout) openUnproven(b []byte, answer aspex.Answer) []byte {
	b = append(b, '{')
	if !l.HideAtoms {
		b = append(AppendJSONStrings(append(b, `"Value": `...), answer.Atoms), ", "...)
	}
	return appendJSONCosts(append(b, `"Costs": `...), answer.Costs)
}

func (l *jsonLayout) appendUnproven(b []byte, s Summary, seen tally) []byte {
	best, others := s.unproven(seen)
	if best != nil {
		b = l.openUnproven(appendKey(b, "Best"), *best)
		if bounds := s.Status.Bounds; bounds != nil {
			b = fmt.Appendf(b, `, "Lower": %d`, bounds.Lower)
		}
		if len(s.Levels) > 0 {
			b = append(b, `, "Bounds": [`...)
			for i, bounds := range s.Levels {
				b = fmt.Appendf(appendComma(b, i), "[%d, %d]", bounds.Lower, bounds.Upper)
			}
			b = append(b, ']')
		}
		b = append(b, '}')
	}
	if len(others) == 0 {
		return b
	}
	b = append(appendKey(b, "Unproven"), '[')
	for i, answer := range others {
		if i > 0 {
			b = append(b, ',')
		}
		b = append(l.openUnproven(append(b, "\n    "...), answer), '}')
	}
	return append(b, "\n  ]"...)
}

// selection leaves the diverse answers to the summary, since they are no part of the call.
func (l *jsonLayout) selection(b []byte, _ *aspex.Selection) []byte { return b }

func (l *jsonLayout) appendSelection(b []byte, s *aspex.Selection) []byte {
	if s == nil {
		return b
	}
	b = append(appendKey(b, "Diverse"), '[')
	for i, answer := range s.Answers {
		if i > 0 {
			b = append(b, ',')
		}
		b = fmt.Appendf(l.openUnproven(append(b, "\n    "...), answer), `, "Proven": %t}`, s.Proven[i])
	}
	if b = append(b, "\n  ]"...); len(s.Answers) > 1 {
		b = strconv.AppendInt(appendKey(b, "Distance"), int64(s.Distance), 10)
	}
	return b
}

// endCall closes the call's list. One of several calls also gets its result, and its count.
func (l *jsonLayout) endCall(b []byte, s Summary, seen tally, several bool) []byte {
	comma := ""
	if l.list != "" {
		b, l.list, comma = append(b, "\n      ]"...), "", ","
	}
	if several {
		b = AppendJSONString(append(b, comma+"\n      \"Result\": "...), s.result(seen))
	}
	if census := s.ExactCount(); several && census != nil {
		b = fmt.Appendf(b, `, "Count": "%s"`, census.Count)
	}
	return append(b, "\n    }"...)
}

func (l *jsonLayout) nextStep(b []byte, s Summary, seen tally) []byte {
	return append(l.endCall(b, s, seen, true), ",\n    {"...)
}

func (l *jsonLayout) summary(b []byte, s Summary, seen tally) []byte {
	b = append(l.endCall(b, s, seen, seen.earlierSteps > 0), "\n  ]"...)
	b = appendJSONOrder(appendKey(b, "Order"), l.criteria)
	b = AppendJSONString(appendKey(b, "Result"), s.result(seen))
	if reason := s.reason(seen); reason != "" {
		b = AppendJSONString(appendKey(b, "Reason"), reason)
	}
	if hint := s.hint(seen); hint != "" {
		b = AppendJSONString(appendKey(b, "Hint"), hint)
	}
	b = appendJSONClaims(l.appendExplanation(b, s.Explanation), s.Claims)
	if label := s.Ending.Label(); label != "" {
		b = append(appendKey(b, label), '1')
	}
	if s.Unfinished != nil {
		b = AppendJSONStrings(append(appendKey(b, "Unfinished"), `{"Proven": `...), s.Unfinished.Proven)
		b = append(AppendJSONStrings(append(b, `, "Open": `...), s.Unfinished.Open), '}')
	}
	b = l.appendSelection(l.appendUnproven(b, s, seen), s.Selection)
	if census := s.ExactCount(); census != nil && census.Frequencies != nil {
		b = census.appendJSONTable(appendKey(b, "Frequencies"))
	}
	b = appendJSONModels(appendKey(b, "Models"), s, seen)
	b = strconv.AppendInt(appendKey(b, "Calls"), seen.earlierSteps+1, 10)
	b = s.Times.AppendJSON(appendKey(b, "Time"))
	if l.Stats {
		b = appendJSONStatistics(appendKey(b, "Stats"), s.statistics(), s.Techniques)
	}
	return append(b, "\n}\n"...)
}

// AppendJSON appends the times as an object with clasp's keys.
func (t Times) AppendJSON(b []byte) []byte {
	return fmt.Appendf(b, `{"Total": %.3f, "Solve": %.3f, "Model": %.3f, "Unsat": %.3f, "CPU": %.3f}`,
		t.Total.Seconds(), t.Solve.Seconds(), t.FirstAnswer.Seconds(), t.AfterLast.Seconds(), t.CPU.Seconds())
}

// appendKey starts a further member of the outermost object.
func appendKey(b []byte, key string) []byte {
	return append(AppendJSONString(append(b, ",\n  "...), key), ": "...)
}

func appendJSONOrder(b []byte, criteria []order.Criterion) []byte {
	b = append(b, '[')
	for i, criterion := range criteria {
		if b = append(appendComma(b, i), '{'); criterion.Name != "" {
			b = append(AppendJSONString(append(b, `"Name": `...), criterion.Name), ", "...)
		} else {
			b = fmt.Appendf(b, `"Level": %d, `, criterion.Level)
		}
		if criterion.Kind != order.Sum && criterion.Name == "" {
			b = fmt.Appendf(b, `"Weight": %d, `, criterion.Weight)
		}
		b = fmt.Appendf(b, `"Kind": "%s", "Literals": %d}`, criterion.Kind, len(criterion.Terms))
	}
	return append(b, ']')
}

func appendJSONModels(b []byte, s Summary, seen tally) []byte {
	more := "yes"
	if s.Complete() {
		more = "no"
	}
	b = fmt.Appendf(b, `{"Number": %d, "More": "%s"`, seen.earlierAnswers+seen.answers, more)
	if s.ExactCount() != nil {
		b = fmt.Appendf(b, `, "Count": "%s"`, s.Census.Count)
	} else if s.Census != nil {
		b = fmt.Appendf(b, `, "AtLeast": "%s"`, s.Census.Count)
	}
	if seen.optima == 0 {
		return append(b, '}')
	}
	if seen.ordered {
		b = fmt.Appendf(b, `, "Optimum": "yes", "Optimal": %d`, seen.optima)
	}
	if len(seen.last.Costs) > 0 {
		b = appendJSONCosts(append(b, `, "Costs": `...), seen.last.Costs)
	}
	if s.Mode != aspex.Enumerate {
		mode := "Brave"
		if s.Mode == aspex.Cautious {
			mode = "Cautious"
		}
		b = fmt.Appendf(b, `, "%s": "yes", "Consequences": {"True": %d, "Open": 0}`, mode, len(seen.last.Atoms))
	}
	return append(b, '}')
}

func appendJSONStatistics(b []byte, sections []section, techniques []aspex.Technique) []byte {
	b = append(b, '{')
	for i, section := range sections {
		if i > 0 {
			b = append(b, ',')
		}
		b = fmt.Appendf(b, "\n    \"%s\": {", section.name)
		for j, counter := range section.counters {
			b = fmt.Appendf(appendComma(b, j), `"%s": %d`, counter.name, counter.value)
		}
		b = append(b, '}')
	}
	return append(appendJSONTechniques(append(b, ",\n    \"Techniques\": "...), techniques), "\n  }"...)
}

// AppendJSONStrings appends the texts as an array.
func AppendJSONStrings(b []byte, texts []string) []byte {
	b = append(b, '[')
	for i, text := range texts {
		b = AppendJSONString(appendComma(b, i), text)
	}
	return append(b, ']')
}

func appendJSONCosts(b []byte, costs []reified.Weight) []byte {
	b = append(b, '[')
	for i, cost := range costs {
		b = strconv.AppendInt(appendComma(b, i), int64(cost), 10)
	}
	return append(b, ']')
}

// appendComma separates the item with the given index from the one before it.
func appendComma(b []byte, index int) []byte {
	if index == 0 {
		return b
	}
	return append(b, ',', ' ')
}
