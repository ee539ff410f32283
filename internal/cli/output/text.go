package output

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/aspex-solver/aspex"
	"github.com/aspex-solver/aspex/order"
	"github.com/aspex-solver/aspex/reified"
)

// maxOrderLines keeps a program with a thousand weights from burying its answers.
const maxOrderLines = 10

type textLayout struct {
	Style
	criteria []order.Criterion
}

func (l *textLayout) header(b []byte, version string, inputs []string) []byte {
	if l.Format == Terse {
		return b
	}
	b = fmt.Appendf(b, "aspex version %s\nReading from ", version)
	b = AppendWords(b, inputs[:1])
	if len(inputs) > 1 {
		b = append(b, " ..."...)
	}
	return append(b, '\n')
}

func (l *textLayout) order(b []byte, criteria []order.Criterion) []byte {
	if l.criteria = criteria; l.Format == Terse {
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
	if criterion.Name != "" {
		return fmt.Sprintf("%s: %s", AppendWords(nil, []string{criterion.Name}), criterion.Kind)
	}
	if criterion.Kind == order.Sum {
		return fmt.Sprintf("level %d: sum", criterion.Level)
	}
	return fmt.Sprintf("level %d, weight %d: %s", criterion.Level, criterion.Weight, criterion.Kind)
}

func (l *textLayout) answer(b []byte, number int64, answer aspex.RankedAnswer) []byte {
	if !l.HideAtoms {
		if l.Format != Terse {
			b = append(strconv.AppendInt(append(b, "Answer: "...), number, 10), '\n')
		}
		b = append(AppendWords(b, answer.Atoms), '\n')
	}
	if !l.HideCosts && len(answer.Costs) > 0 {
		b = append(appendCosts(append(b, "Optimization: "...), answer.Costs), '\n')
	}
	if answer.Rank > 0 && (!l.HideAtoms || !l.HideCosts) {
		b = fmt.Appendf(b, "Rank: %d\n", answer.Rank)
	}
	return b
}

// improvement shares no heading with an answer, and keeps its own in the terse format too.
func (l *textLayout) improvement(b []byte, number int64, answer aspex.Answer) []byte {
	return l.appendUnproven(b, "Improving", fmt.Sprintf("%d, not proven optimal", number), answer)
}

// selection prints the proven ones as answers, and the others under a heading of their own.
func (l *textLayout) selection(b []byte, s *aspex.Selection) []byte {
	for i, answer := range s.Answers {
		if s.Proven[i] {
			b = l.answer(b, int64(i+1), aspex.RankedAnswer{Answer: answer})
		} else {
			b = l.appendUnproven(b, "Diverse", fmt.Sprintf("%d, not proven optimal", i+1), answer)
		}
	}
	return b
}

func (l *textLayout) appendUnproven(b []byte, heading, remark string, answer aspex.Answer) []byte {
	b = appendField(b, heading, remark)
	if !l.HideAtoms {
		b = appendField(b, "  Atoms", string(AppendWords(nil, answer.Atoms)))
	}
	return appendField(b, "  Costs", string(appendCosts(nil, answer.Costs)))
}

func (l *textLayout) appendBest(b []byte, s Summary, seen tally) []byte {
	best, others := s.unproven(seen)
	if best != nil {
		b = l.appendUnproven(b, "Best", "not proven optimal", *best)
		if bounds := s.Status.Bounds; bounds != nil {
			b = appendField(b, "  Lower", fmt.Sprint(bounds.Lower))
		}
		if len(s.Levels) > 1 {
			pairs := make([]string, len(s.Levels))
			for i, bounds := range s.Levels {
				pairs[i] = fmt.Sprintf("%d..%d", bounds.Lower, bounds.Upper)
			}
			b = appendField(b, "  Bounds", strings.Join(pairs, " "))
		}
	}
	kind := "undominated points"
	if s.Ranked {
		kind = "answer sets without a rank"
	}
	for i, answer := range others {
		b = l.appendUnproven(b, "Unproven", fmt.Sprintf("%d of %d %s", i+1, len(others), kind), answer)
	}
	if s.Selection != nil && len(s.Selection.Answers) > 1 {
		b = appendField(b, "Distance", strconv.Itoa(s.Selection.Distance))
	}
	return b
}

// appendOptimum adds clasp's lines on the last answer, or else on the best answer set.
func appendOptimum(b []byte, s Summary, seen tally) []byte {
	proven, costs := "yes", seen.last.Costs
	if best, _ := s.unproven(seen); best != nil {
		proven, costs = "unknown", best.Costs
	} else if !seen.ordered || seen.optima == 0 {
		return b
	}
	b = appendField(b, "  Optimum", proven)
	if len(costs) == 0 { // consequences have none
		return b
	}
	return appendField(b, "Optimization", string(appendCosts(nil, costs)))
}

func appendCount(b []byte, s Summary) []byte {
	switch {
	case s.Census == nil:
		return b
	case s.Complete():
		return appendField(b, "Count", s.Census.Count.String())
	}
	return appendField(b, "At least", s.Census.Count.String())
}

func appendCosts(b []byte, costs []reified.Weight) []byte {
	for i, cost := range costs {
		if i > 0 {
			b = append(b, ' ')
		}
		b = strconv.AppendInt(b, int64(cost), 10)
	}
	return b
}

func (l *textLayout) nextStep(b []byte, s Summary, seen tally) []byte {
	return appendCount(append(append(b, s.result(seen)...), '\n'), s)
}

func (l *textLayout) summary(b []byte, s Summary, seen tally) []byte {
	if s.Ending == Failed && !seen.solving {
		return b // the error message says it all
	}
	if census := s.ExactCount(); census != nil && !l.HideAtoms {
		b = census.appendTable(b)
	}
	b = append(append(l.appendExplanation(b, s.Explanation), s.result(seen)...), '\n')
	if l.Format == Terse && !l.Stats {
		return appendCount(l.appendBest(b, s, seen), s)
	}
	b = append(b, '\n')
	if reason := s.reason(seen); reason != "" {
		b = appendField(b, "Reason", reason)
	}
	if hint := s.hint(seen); hint != "" {
		b = appendField(b, "Hint", hint)
	} else if l.Hints && s.Complete() && s.Status.Outcome == aspex.NoAnswerSet {
		b = appendField(b, "Hint", "--explain says which constraints are in conflict, and --relax what to give up")
	}
	if label := s.Ending.Label(); label != "" {
		b = appendField(b, label, "1")
	}
	if s.Unfinished != nil {
		b = appendField(b, "Proven", l.atomList(s.Unfinished.Proven))
		b = appendField(b, "Open", l.atomList(s.Unfinished.Open))
	}
	b = l.appendBest(b, s, seen)
	models := strconv.FormatInt(seen.earlierAnswers+seen.answers, 10)
	if !s.Complete() {
		models += "+"
	}
	if b = appendCount(b, s); s.Census == nil {
		b = appendOptimum(appendField(b, "Models", models), s, seen)
	}
	if seen.earlierSteps > 0 {
		b = appendField(b, "Calls", fmt.Sprint(seen.earlierSteps+1))
	}
	b = appendField(b, "Time", fmt.Sprintf("%.3fs", s.Times.Total.Seconds()))
	if l.Stats {
		b = appendStatistics(b, s)
	}
	return appendClaims(b, s.Claims)
}

func (l *textLayout) atomList(atoms []string) string {
	if l.HideAtoms {
		return strconv.Itoa(len(atoms))
	}
	return string(AppendWords(nil, atoms))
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
	return appendTechniques(b, s.Techniques)
}

func appendField(b []byte, name, value string) []byte {
	return fmt.Appendf(b, "%-13s: %s\n", name, value)
}
