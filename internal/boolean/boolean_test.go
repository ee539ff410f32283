package boolean_test

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/aspex-solver/aspex"
	"github.com/aspex-solver/aspex/internal/boolean"
	"github.com/aspex-solver/aspex/internal/testkit/expect"
	"github.com/aspex-solver/aspex/internal/testkit/reference"
	"github.com/aspex-solver/aspex/internal/testkit/seeded"
	"github.com/aspex-solver/aspex/internal/text"
	"github.com/aspex-solver/aspex/order"
	"github.com/aspex-solver/aspex/reified"
)

// A model has a bit for each variable, from bit 1 on.
type model uint

func (m model) holds(literal int) bool { return (m>>max(literal, -literal)&1 == 1) == (literal > 0) }

// A file is a text, and what it means: the cost of a model, and whether that is allowed.
type file struct {
	text      string
	variables int
	judges    []func(model) (cost int, allowed bool)
}

func (f *file) write(t *rapid.T, words ...any) {
	for _, word := range words {
		f.text += fmt.Sprint(word) + reference.OneOf(t, " ", " ", "  ", "\t")
	}
}

func (f *file) literal(t *rapid.T) int {
	return reference.Between(t, 1, f.variables) * reference.OneOf(t, 1, -1)
}

// require makes a constraint hard, or soft at a weight above 0.
func (f *file) require(weight int, holds func(model) bool) {
	f.judges = append(f.judges, func(m model) (int, bool) {
		if holds(m) {
			return 0, true
		}
		return weight, weight > 0
	})
}

func drawDIMACS(t *rapid.T, maxSAT bool) *file {
	const top = 9
	f, clauses := &file{text: "c a comment\nc---\n", variables: reference.Between(t, 1, 6)}, reference.Between(t, 1, 9)
	kind := reference.OneOf(t, "cnf", "wcnf", "topless", "headless")
	f.text += map[string]string{
		"cnf": fmt.Sprintf("p cnf %d %d\n", f.variables, clauses), "topless": fmt.Sprintf("p wcnf %d %d\n", f.variables, clauses),
		"wcnf": fmt.Sprintf("p wcnf %d %d %d\r\n", f.variables, clauses, top), "headless": fmt.Sprintf("h %d -%[1]d 0\n", f.variables),
	}[kind]
	for range clauses {
		weight := reference.OneOf(t, top, 1, 2, 5)
		switch {
		case kind == "cnf" && maxSAT:
			weight = 1
		case kind == "cnf":
			weight = 0
		case kind == "headless" && weight == top:
			f.write(t, "h")
			weight = 0
		default:
			if f.write(t, weight); kind == "wcnf" {
				weight %= top
			}
		}
		var clause []int
		for range reference.OneOf(t, 2, 3, 3, 1, 4, 2, 3, 0) {
			clause = append(clause, f.literal(t))
			f.write(t, clause[len(clause)-1], reference.OneOf(t, "", "", "\n"))
		}
		f.text += "0" + reference.OneOf(t, "\n", " ", "\nc 1 2 0\n")
		f.require(weight, func(m model) bool { return slices.ContainsFunc(clause, m.holds) })
	}
	return f
}

func (f *file) drawSum(t *rapid.T) func(model) int {
	var weights []int
	var products [][]int
	for range reference.Between(t, 1, 4) {
		weights, products = append(weights, reference.Between(t, -4, 6)), append(products, nil)
		f.write(t, fmt.Sprintf(reference.OneOf(t, "%+d", "%d"), weights[len(weights)-1]))
		for range reference.OneOf(t, 1, 1, 2, 3) {
			literal := f.literal(t)
			products[len(products)-1] = append(products[len(products)-1], literal)
			f.write(t, strings.ReplaceAll(fmt.Sprint("x", literal), "x-", "~x"))
		}
	}
	return func(m model) (sum int) {
		for i, product := range products {
			if !slices.ContainsFunc(product, func(literal int) bool { return !m.holds(literal) }) {
				sum += weights[i]
			}
		}
		return sum
	}
}

func drawOPB(t *rapid.T) *file {
	f, constraints := &file{variables: reference.Between(t, 1, 6)}, reference.Between(t, 0, 4)
	f.text = fmt.Sprintf("* #variable= %d #constraint= %d\n* a comment\n", f.variables, constraints)
	soft := reference.OneIn(t, 3)
	if soft {
		f.text += "soft: ;\n"
	} else if reference.OneIn(t, 2) {
		f.write(t, "min:")
		sum := f.drawSum(t)
		f.text, f.judges = f.text+";\n", append(f.judges, func(m model) (int, bool) { return sum(m), true })
	}
	for range constraints {
		weight := 0
		if soft && reference.OneIn(t, 2) {
			weight = reference.Between(t, 1, 5)
			f.write(t, fmt.Sprintf("[%d]", weight))
		}
		sum, relation, bound := f.drawSum(t), reference.OneOf(t, ">=", ">=", "<=", "="), reference.Between(t, -3, 4)
		f.text += fmt.Sprint(relation, " ", bound, reference.OneOf(t, ";\n", " ;\n* more\n"))
		f.require(weight, func(m model) bool {
			return sum(m) == bound || sum(m) > bound && relation == ">=" || sum(m) < bound && relation == "<="
		})
	}
	return f
}

func read(t expect.Tester, content string, maxSAT bool) (*boolean.Problem, error) {
	stream, err := text.Open(strings.NewReader(content))
	require.NoError(t, err)
	require.Contains(t, []text.Format{text.DIMACS, text.OPB}, stream.Format())
	return boolean.Read(t.Context(), "f", stream, maxSAT)
}

func TestModelsAndCostsAgreeWithBruteForce(t *testing.T) {
	seeded.Check(t, 1500, func(t *rapid.T) {
		maxSAT, f := reference.OneIn(t, 4), drawOPB(t)
		if reference.OneIn(t, 2) {
			f = drawDIMACS(t, maxSAT)
		}
		t.Log(f.text)
		want, got := map[model]int{}, map[model]int{}
		for m := model(0); m < 2<<f.variables; m += 2 {
			total, possible := 0, true
			for _, judge := range f.judges {
				cost, allowed := judge(m)
				total, possible = total+cost, possible && allowed
			}
			if possible {
				want[m] = total
			}
		}
		problem, err := read(t, f.text, maxSAT)
		require.NoError(t, err)
		require.Empty(t, problem.Warnings)
		none, err := order.New(problem.Program, order.Spec{Default: order.None})
		require.NoError(t, err)
		answers := expect.SolveAll(t, problem.Program, aspex.Options{Order: none, LevelSums: true})
		for _, answer := range answers {
			var m model
			for _, term := range answer.Terms() {
				m |= 1 << term.Number
			}
			got[m] = int(append(answer.Costs, 0)[0])
		}
		require.Equal(t, want, got)
		require.Len(t, answers, len(want))
	})
}

func TestMalformedLinesAreNamed(t *testing.T) {
	const header = "* #variable= 2 #constraint= 1\n"
	for content, message := range map[string]string{
		"p cnf 2 1\n1 3 0\n":                    "f:2:3: expected a literal from -2 to 2",
		"p cnf 2 1\nc\n1 x 0\n":                 "f:3:3: expected a literal",
		"p cnf 2 1\n1 2":                        "found the end of the file: it is truncated",
		"p cnf 2 1 7\n":                         "f:1:11: expected the end of the header",
		"p knf 2 1\n":                           "f:1:3: expected cnf or wcnf",
		"p cnf 2000000000 1\n":                  "f:1:7: expected the number of variables",
		"p wcnf 2 1\n0 1 0\n":                   "f:2:1: expected the weight of a clause",
		"p wcnf 2 1\n1.5 1 0\n":                 "f:2:1: expected the weight of a clause",
		"p wcnf 1 1\n9000000000000000000 1 0\n": "f:2:24: the weights of level 0",
		header + "+1 x3 >= 1;\n":                "f:2:5: expected the number of a variable",
		header + "+1 x1 > 1;\n":                 "f:2:7: expected a term, '>=', '<=' or '='",
		header + "+1 y1 >= 1;\n":                "f:2:4: expected a variable such as x1",
		header + "+1 x1 >= 1\n+1 x2 = 1;\n":     "f:3:1: expected ';'",
	} {
		_, err := read(t, content, false)
		assert.ErrorContains(t, err, message, content)
	}
}

func TestMissingClausesEarnAWarning(t *testing.T) {
	problem, err := read(t, "p cnf 2 3\n1 2 0\n%\n0\n", false)
	require.NoError(t, err)
	assert.Equal(t, []string{"f declares 3 clauses, but has only 1; it may be truncated."}, problem.Warnings)
}

func FuzzRead(f *testing.F) {
	f.Add("p wcnf 2 1 5\n5 1 -2 0\n")
	f.Add("* #variable= 2 #constraint= 1\nsoft: 4;\n[2] +1 x1 ~x2 = 1;\n")
	large := regexp.MustCompile(`\d{6}`)
	f.Fuzz(func(t *testing.T, content string) {
		stream, err := text.Open(strings.NewReader(content))
		require.NoError(t, err)
		if stream.Format() != text.DIMACS && stream.Format() != text.OPB || large.MatchString(content) {
			t.Skip()
		}
		if problem, err := boolean.Read(t.Context(), "f", stream, false); err == nil {
			require.NoError(t, problem.Program.Err())
		} else {
			require.ErrorAs(t, err, new(*reified.Error))
		}
	})
}
