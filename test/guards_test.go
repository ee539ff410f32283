package test

import (
	"fmt"
	"math/rand/v2"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/aspex-solver/aspex"
	"github.com/aspex-solver/aspex/internal/source/guard"
	"github.com/aspex-solver/aspex/internal/source/syntax"
	"github.com/aspex-solver/aspex/internal/testkit/expect"
	"github.com/aspex-solver/aspex/order"
	"github.com/aspex-solver/aspex/reified"
)

// A writer draws statements in gringo's language over the choices p/1 and q/2, and the facts d/1.
// It does not care whether they are safe, since gringo is the judge of that.
type writer struct{ *rand.Rand }

func (w writer) one(choices ...string) string { return choices[w.IntN(len(choices))] }

func (w writer) variable() string { return w.one("X", "X", "Y", "_Z'") }

func (w writer) term() string {
	if w.IntN(4) > 0 {
		return w.one(w.variable(), w.variable(), "1", "2")
	}
	return w.one("_", "n", "1..2", w.variable()+"+1", "("+w.variable()+";"+w.one("X", "2")+")", "|"+w.variable()+";1|", `"Y;:"`, "2/("+w.variable()+"-1)")
}

func (w writer) atom() string {
	return w.one("p("+w.term()+")", "p("+w.term()+")", "q("+w.term()+","+w.term()+")", "d("+w.term()+")", "q("+w.variable()+",1;"+w.variable()+",2)", "r")
}

func (w writer) comparison() string { return w.one("<", "<=", "=", "!=", ">", ">=") }

func (w writer) literal() string {
	if w.IntN(6) == 0 {
		return w.variable() + w.comparison() + w.term()
	}
	return w.one("", "", "not ", "not not ") + w.atom()
}

func (w writer) some(most int, separator string, draw func() string) string {
	parts := make([]string, 1+w.IntN(most))
	for i := range parts {
		parts[i] = draw()
	}
	return strings.Join(parts, separator)
}

func (w writer) condition() string { return "d(" + w.variable() + ")" + w.one("", ", "+w.literal()) }

func (w writer) aggregate(inHead bool) string {
	function := w.one("", "", "#count", "#sum", "#sum+", "#min", "#max")
	elements := w.some(2, "; ", func() string {
		literal, tuple := w.literal(), w.one(w.variable(), "1", "-1,"+w.variable())+" : "
		if inHead {
			literal = w.one("s("+w.term()+")", "not p("+w.variable()+")")
		}
		if function == "" {
			return literal + w.one("", " : "+w.condition())
		} else if inHead {
			return tuple + literal + w.one("", " : "+w.condition())
		}
		return tuple + literal + ", " + w.condition()
	})
	bound := func() string { return w.one("1", "1", "2", "0", w.term()) }
	return w.one("", bound()+" ", bound()+w.comparison()) + function + "{" + elements + "}" + w.one("", " "+bound(), w.comparison()+bound())
}

func (w writer) statement() string {
	body := w.some(2, w.one(", ", "; ", ", % X.\n"), func() string {
		return w.one(w.literal(), w.literal(), w.one("", "not ")+w.aggregate(false), w.literal()+" : "+w.condition())
	})
	head := w.one("", "", "", w.aggregate(true), w.aggregate(true), "#false", "not "+w.atom(), w.variable()+w.comparison()+"2")
	return head + " :- " + w.one("", "d(X), ", "d(X), ", "d(X); d(Y), ") + body + ".\n"
}

const base = "#const n=2. d(1..2). { p(1..2); q(1,1..2); r }. :~ p(X). [X]\n"

func answersOf(t *testing.T, program *reified.Program, kind order.Kind) (answers []string) {
	ordered, err := order.New(program, order.Spec{Default: kind})
	require.NoError(t, err)
	for _, answer := range expect.SolveAll(t, program, aspex.Options{Order: ordered, LevelSums: program.Optimized() == nil}) {
		slices.Sort(answer.Atoms)
		answers = append(answers, expect.TextOf(answer))
	}
	slices.Sort(answers)
	return answers
}

// checkGuards compares a program with guards to the plain one, and returns it unless gringo refuses both.
func checkGuards(t *testing.T, text string) *reified.Program {
	plain, _, plainErr := aspex.Ground(t.Context(), aspex.Source{Text: text})
	if plainErr != nil {
		return nil
	}
	guarded, warnings, err := aspex.Ground(t.Context(), aspex.Source{Text: text, Guards: true})
	require.NoError(t, err, text)
	require.NotContains(t, strings.Join(warnings, "\n"), "cannot be guarded", text)
	require.Equal(t, answersOf(t, plain, order.None), answersOf(t, guarded, order.None), text)
	return guarded
}

// checkGlobals asks gringo which variables are global: only those can stand in a term that is shown under the body.
func checkGlobals(t *testing.T, statement string) {
	_, body, _ := strings.Cut(statement, ":-")
	parsed, ok := guard.Parse(syntax.Statement{Text: []byte(strings.TrimSpace(":-" + body))}, nil)
	require.True(t, ok, statement)
	for _, variable := range []string{"X", "Y", "_Z'"} {
		if strings.Contains(body, variable) && !slices.Contains(parsed.Variables, variable) {
			_, _, err := aspex.Ground(t.Context(), aspex.Source{Text: base + "#show " + variable + " :" + body})
			require.ErrorContains(t, err, "unsafe", "%s is global in %s", variable, statement)
		}
	}
}

func FuzzGuards(f *testing.F) {
	for seed := range uint64(60) {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, seed uint64) {
		skipWithoutGringo(t)
		for w := (writer{rand.New(rand.NewPCG(seed, 23))}); ; {
			if statement := w.statement(); checkGuards(t, base+statement) != nil {
				checkGlobals(t, statement)
				return
			}
		}
	})
}

func TestGuardsKeepTheOptimaOfTheExamples(t *testing.T) {
	skipWithoutGringo(t)
	for folder, names := range map[string]string{
		"docs/tutorial": "week cover", "examples/paper": "program", "examples/argumentation": "preferred framework", "examples/aso": "weekend wishes",
		"examples/circumscription": "circumscribe animal prioritized fixed", "examples/diagnosis": "diagnosis adder",
		"examples/ordered-disjunction": "ordered readings flats", "examples/preferences": "drinks no-coffee", "examples/repair": "repair network count",
		"examples/strategic": "strategic holding", "examples/tradeoff": "design drone",
	} {
		var files []string
		for name := range strings.FieldsSeq(names) {
			files = append(files, filepath.Join("..", folder, name+".lp"))
		}
		var answers [2][]string
		for i := range answers {
			program, _, err := aspex.Ground(t.Context(), aspex.Source{Files: files, Guards: i == 1})
			require.NoError(t, err)
			answers[i] = answersOf(t, program, "")
		}
		require.NotEmpty(t, answers[0], files)
		require.Equal(t, answers[0], answers[1], files)
	}
}

// overbooked is a roster for twelve nurses, of whom eight are needed each day. On day 10, five are on leave.
func overbooked(days int) aspex.Source {
	return aspex.Source{Guards: true, Constants: map[string]string{"days": strconv.Itoa(days)}, Text: `
		nurse(1..12). day(1..days). staff(early,3; late,3; night,2). leave(1..5,10; 6..7,3).
		{ work(N,D,S) : staff(S,_) } 1 :- nurse(N), day(D).
		:- day(D), staff(S,K), { work(N,D,S) } K-1.
		:- leave(N,D), work(N,D,_).
		:- work(N,D,night), work(N,D+1,S), S != night.
		:- nurse(N), day(D), 6 { work(N,D..D+5,S) }.
		:- nurse(N), { work(N,D,S) } > 3*days/4.`}
}

func explainOverbooked(tb testing.TB, days int) {
	program, _, err := aspex.Ground(tb.Context(), overbooked(days))
	require.NoError(tb, err)
	conflict, err := aspex.Explain(tb.Context(), program, aspex.Options{})
	require.NoError(tb, err)
	byLine := map[int]int{}
	for _, requirement := range conflict.Requirements {
		require.Contains(tb, requirement.Bindings, reified.Binding{Name: "D", Value: "10"})
		byLine[requirement.Line]++
	}
	require.Equal(tb, map[int]int{3: 7, 4: 3, 5: 5}, byLine)
}

func TestAConflictStaysOnItsDay(t *testing.T) {
	skipWithoutGringo(t)
	explainOverbooked(t, 14)
}

// A plain search would never prove this, with guards or without.
func TestAConflictOfSupplyAndDemand(t *testing.T) {
	skipWithoutGringo(t)
	program, _, err := aspex.Ground(t.Context(), aspex.Source{Guards: true, Text: `
		1 { in(P,1..16) } :- P = 1..20.
		:- H = 1..16, 2 { in(P,H) }.`})
	require.NoError(t, err)
	conflict, err := aspex.Explain(t.Context(), program, aspex.Options{Solver: new(aspex.Solver)})
	require.NoError(t, err)
	require.Len(t, conflict.Requirements, 17+16)
}

// BenchmarkExplain includes the grounding.
func BenchmarkExplain(b *testing.B) {
	for _, days := range []int{28, 280} {
		b.Run(fmt.Sprint(days, "-days"), func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				explainOverbooked(b, days)
			}
		})
	}
}
