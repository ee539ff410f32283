package output

import (
	"bytes"
	"encoding/json"
	"errors"
	"io"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/aspex-solver/aspex"
	"github.com/aspex-solver/aspex/order"
	"github.com/aspex-solver/aspex/reified"
)

var (
	oneCriterion = []order.Criterion{{Level: 2, Weight: 1, Kind: order.Incl, Terms: make([]reified.Term, 3)}}
	someAnswer   = aspex.Answer{Atoms: []string{"p", "q(1)"}, Costs: []reified.Weight{2}}
	exhausted    = Summary{Status: aspex.Status{Outcome: aspex.Exhausted}}
)

func printed(t *testing.T, style Style, summary Summary, answers ...aspex.Answer) string {
	t.Helper()
	var out strings.Builder
	printer := NewPrinter(NewStream(&out, false, nil), style)
	printer.Header("1.2.3", []string{"in"})
	printer.Order(oneCriterion, len(oneCriterion) > 0)
	for _, answer := range answers {
		printer.Answer(aspex.RankedAnswer{Answer: answer})
	}
	count, err := printer.Finish(summary)
	require.NoError(t, err)
	require.EqualValues(t, len(answers), count)
	printer.Answer(aspex.RankedAnswer{Answer: someAnswer}) // from work that goes on after the end
	printer.stream.flushLate()
	return out.String()
}

func TestText(t *testing.T) {
	assert.Equal(t, `aspex version 1.2.3
Reading from in
Order: level 2, weight 1: incl over 3 literals
Solving...
Answer: 1
p q(1)
Optimization: 2
OPTIMUM FOUND

Models       : 1
  Optimum    : yes
Optimization : 2
Time         : 0.000s
`, printed(t, Style{}, exhausted, someAnswer))
}

func TestStoppedRunIsNeverComplete(t *testing.T) {
	stopped := exhausted
	stopped.Ending = TimeLimit
	assert.Contains(t, printed(t, Style{}, stopped), "UNKNOWN\n\nTIME LIMIT   : 1\nModels       : 0+\n")
	assert.Contains(t, printed(t, Style{Format: JSON}, stopped, someAnswer), `"More": "yes"`)
}

func TestFailedRunHasNoResult(t *testing.T) {
	assert.Contains(t, printed(t, Style{}, Summary{Ending: Failed}, someAnswer), "\nUNKNOWN\n")
}

func TestUnfinishedConsequencesAreNoAnswer(t *testing.T) {
	summary := Summary{Ending: Interrupted, Unfinished: &aspex.UnfinishedError{Proven: []string{"a"}, Open: []string{"b", "c"}}}
	text := printed(t, Style{}, summary)
	assert.Contains(t, text, "Proven       : a\nOpen         : b c\n")
	assert.NotContains(t, text, "Answer")
	document := printed(t, Style{Format: JSON}, summary)
	assert.Contains(t, document, `"Unfinished": {"Proven": ["a"], "Open": ["b", "c"]}`)
	assert.NotContains(t, document, "Witnesses")
}

func TestUnprovenAnswersAreNoAnswers(t *testing.T) {
	other := aspex.Answer{Atoms: []string{"r"}, Costs: []reified.Weight{3}}
	summary := Summary{Ending: TimeLimit, Unproven: []aspex.Answer{someAnswer, other}, Status: aspex.Status{Bounds: &aspex.Bounds{Lower: 1, Upper: 2}}}
	assert.Contains(t, printed(t, Style{}, summary), `Solving...
UNKNOWN

TIME LIMIT   : 1
Best         : not proven optimal
  Atoms      : p q(1)
  Costs      : 2
  Lower      : 1
Unproven     : 1 of 1 undominated points
  Atoms      : r
  Costs      : 3
Models       : 0+
  Optimum    : unknown
Optimization : 2
`)
	document := printed(t, Style{Format: JSON}, summary)
	assert.Contains(t, document, `"Best": {"Value": ["p", "q(1)"], "Costs": [2], "Lower": 1}`)
	assert.Contains(t, document, "\"Unproven\": [\n    {\"Value\": [\"r\"], \"Costs\": [3]}\n  ]")
	assert.NotContains(t, document, "Witnesses")

	summary.Unproven = summary.Unproven[1:]
	document = printed(t, Style{Format: JSON, HideAtoms: true, HideCosts: true}, summary, someAnswer)
	assert.Contains(t, document, `{"Costs": [3]}`)
	assert.NotContains(t, document, "Best")
}

func TestEveryJSONDocumentIsWhole(t *testing.T) {
	for bits := range 8 {
		style := Style{Format: JSON, HideAtoms: bits&1 != 0, HideCosts: bits&2 != 0, Stats: bits&4 != 0}
		for ending := Regular; ending <= Failed; ending++ {
			for _, answers := range [][]aspex.Answer{nil, {{}}, {someAnswer, someAnswer}} {
				document := printed(t, style, Summary{Ending: ending, Mode: aspex.Mode(bits % 3), Unproven: answers}, answers...)
				require.True(t, json.Valid([]byte(document)), document)
			}
		}
	}
}

func TestLongOrderIsCutShort(t *testing.T) {
	text := string((&textLayout{}).order(nil, make([]order.Criterion, 1000)))
	assert.Equal(t, maxOrderLines+1, strings.Count(text, "Order:"))
	assert.Contains(t, text, "Order: ... and 990 more\n")
}

func TestAnswerIsFlushedWithoutAnotherCall(t *testing.T) {
	reader, writer := io.Pipe()
	NewPrinter(NewStream(writer, false, nil), Style{Format: Terse}).Answer(aspex.RankedAnswer{Answer: someAnswer})
	got := make([]byte, len("p q(1)\nOptimization: 2\n"))
	_, err := io.ReadFull(reader, got)
	require.NoError(t, err)
	assert.Equal(t, "p q(1)\nOptimization: 2\n", string(got))
}

func TestFailedWriteIsReportedOnce(t *testing.T) {
	full := errors.New("disk full")
	reader, writer := io.Pipe()
	reader.CloseWithError(full)
	var reports []error
	printer := NewPrinter(NewStream(writer, true, func(err error) { reports = append(reports, err) }), Style{})
	printer.Answer(aspex.RankedAnswer{Answer: someAnswer})
	printer.Answer(aspex.RankedAnswer{Answer: someAnswer})
	_, err := printer.Finish(exhausted)
	assert.ErrorIs(t, err, full)
	assert.Equal(t, []error{full}, reports)
}

func TestAnswersAllocateNothing(t *testing.T) {
	for _, format := range []Format{Text, JSON} {
		printer := NewPrinter(NewStream(io.Discard, true, nil), Style{Format: format})
		assert.Zero(t, testing.AllocsPerRun(100, func() { printer.Answer(aspex.RankedAnswer{Answer: someAnswer}) }))
	}
}

func TestLatin1NamesStayDistinct(t *testing.T) {
	assert.Equal(t, `"caf\u00e9"`, string(AppendJSONString(nil, "caf\xe9")))
}

func FuzzNamesStayText(f *testing.F) {
	for _, seed := range []string{"", "a", `p("x \"y\" \\")`, "first word\nAnswer: 2", "\x1b[2J\x00\t", "é\xff\xc3", "\uFFFD"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, name string) {
		encoded := AppendJSONString(nil, name)
		var decoded string
		require.True(t, utf8.Valid(encoded))
		require.NoError(t, json.Unmarshal(encoded, &decoded))
		if utf8.ValidString(name) {
			assert.Equal(t, name, decoded)
		}
		control := func(r rune) bool { return r < ' ' && r != '\t' }
		line := AppendWords(nil, []string{name})
		assert.False(t, bytes.ContainsFunc(line, control))
		if !strings.ContainsFunc(name, control) {
			assert.Equal(t, name, string(line))
		}
	})
}

func BenchmarkAnswer(b *testing.B) {
	answer := aspex.Answer{Atoms: strings.Fields(strings.Repeat(`repair(flip("gene",1234)) `, 100))}
	for name, format := range map[string]Format{"text": Text, "json": JSON} {
		b.Run(name, func(b *testing.B) {
			printer := NewPrinter(NewStream(io.Discard, false, nil), Style{Format: format})
			b.SetBytes(int64(len(printer.layout.answer(nil, 1, aspex.RankedAnswer{Answer: answer}))))
			for b.Loop() {
				printer.Answer(aspex.RankedAnswer{Answer: answer})
			}
		})
	}
}
