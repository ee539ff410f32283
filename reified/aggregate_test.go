package reified_test

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/aspex-solver/aspex/internal/testkit/reference"
	"github.com/aspex-solver/aspex/internal/testkit/seeded"
	"github.com/aspex-solver/aspex/reified"
)

const missing = math.MaxInt // as a bound of min or max

// A randomAggregate is over list 0, whose literals are of the atoms p(1) to p(3).
type randomAggregate struct {
	operator     string
	lower, upper int
	lits         []reified.Lit
	weights      []int
}

func drawAggregate(t *rapid.T) randomAggregate {
	a := randomAggregate{
		operator: reference.OneOf(t, "sum", "avg", "min", "max", "even", "odd"),
		lower:    reference.Between(t, -3, 3), upper: reference.Between(t, -2, 5),
	}
	if a.operator == "min" || a.operator == "max" {
		a.lower, a.upper = reference.OneOf(t, a.lower, missing), reference.OneOf(t, a.upper, missing)
	}
	for range reference.Between(t, 0, 4) {
		a.lits = append(a.lits, reference.OneOf[reified.Lit](t, 1, 2, 3, -1, -2, -3))
		a.weights = append(a.weights, reference.Between(t, -3, 3))
	}
	return a
}

func (a randomAggregate) String() string {
	if a.operator == "even" || a.operator == "odd" {
		return a.operator + "(0)"
	}
	bounds := [2]string{"#infimum", "#supremum"}
	if a.operator == "min" {
		slices.Reverse(bounds[:])
	}
	for i, bound := range [2]int{a.lower, a.upper} {
		if bound != missing {
			bounds[i] = strconv.Itoa(bound)
		}
	}
	return fmt.Sprintf("%s(%s,0,%s)", a.operator, bounds[0], bounds[1])
}

func (a randomAggregate) holds(set reference.Set, inHead bool) bool {
	count, total, least, most := 0, 0, math.MaxInt, math.MinInt
	for i, lit := range a.lits {
		if set.Holds(lit) {
			count, total, least, most = count+1, total+a.weights[i], min(least, a.weights[i]), max(most, a.weights[i])
		}
	}
	within := func(value int) bool { return (a.lower == missing || a.lower <= value) && value <= a.upper }
	switch a.operator {
	case "sum":
		return within(total)
	case "avg":
		return a.lower*count <= total && total <= a.upper*count
	case "min":
		if a.lower == missing && a.upper == missing {
			return inHead || count == 0
		}
		return within(least)
	case "max":
		return within(most)
	}
	return (total%2 == 0) == (a.operator == "even")
}

func TestAggregatesFollowTheirDefinitions(t *testing.T) {
	ctx := t.Context()
	seeded.Check(t, 600, func(t *rapid.T) {
		a, use := drawAggregate(t), reference.OneOf(t, "pos", "neg", "head")
		file := fmt.Sprintf("set(1,%s(%s)). rule(pos(atom(ok)),pos(conjunction(1))). set(2,pos(atom(ok))). compute(2). hide(sig(ok,0)).", use, a)
		if use == "head" {
			file = fmt.Sprintf("rule(pos(%s),pos(conjunction(1))).", a)
		}
		for i, lit := range a.lits {
			file += fmt.Sprintf("wlist(0,%d,%s,%d).", i, gringo3Lit(lit), a.weights[i])
		}
		for atom := range reified.Lit(3) {
			// A head chooses its positive atoms itself.
			if use != "head" || !slices.Contains(a.lits, atom+1) {
				file += fmt.Sprintf("external(%s).", gringo3Lit(atom+1))
			}
		}
		var want []string
		for bits := range 8 {
			var atoms []reified.Atom
			var names []string
			for atom := range 3 {
				if bits>>atom&1 == 1 {
					atoms, names = append(atoms, reified.Atom(atom+1)), append(names, nameOf(atom+1))
				}
			}
			if a.holds(reference.SetOf(atoms...), use == "head") != (use == "neg") {
				want = append(want, strings.Join(names, " "))
			}
		}
		program, err := reified.Read(ctx, sources(file)...)
		require.NoError(t, err, file)
		require.ElementsMatch(t, want, answers(program), file)
	})
}

// selfSupport is the rule a :- element, where list 0 has the one given entry.
func selfSupport(element, entry string) string {
	return fmt.Sprintf("wlist(0,0,%s). set(0,%s). rule(pos(atom(a)),pos(conjunction(0))).", entry, element)
}

func TestOnlyLowerBoundsNeedADerivation(t *testing.T) {
	for _, c := range []struct {
		element, entry string
		want           []string
	}{
		{"pos(sum(1,0,1))", "pos(atom(a)),1", []string{""}},
		{"pos(sum(0,0,0))", "neg(atom(a)),-1", []string{""}},
		{"pos(sum(0,0,0))", "neg(atom(a)),1", []string{"", "a"}},
		{"pos(sum(-1,0,-1))", "pos(atom(a)),-1", []string{"", "a"}},
		{"neg(sum(0,0,0))", "pos(atom(a)),1", []string{"", "a"}},
		{"neg(even(0))", "pos(atom(a)),1", []string{"", "a"}},
		{"pos(even(0))", "neg(atom(a)),1", []string{"", "a"}},
	} {
		assert.Equal(t, c.want, answers(read(t, selfSupport(c.element, c.entry))), "%v", c)
	}
}

func TestSymbolicExtrema(t *testing.T) {
	const file = `external(sig(p,1)). wlist(0,0,pos(atom(p(1))),7). wlist(0,1,pos(atom(p(2))),f(k)).
		set(0,pos(max(k,0,#supremum))). compute(0).`
	assert.Equal(t, []string{"p(1) p(2)", "p(2)"}, answers(read(t, file)))
}

func TestRecursionThroughOtherAggregatesIsRefused(t *testing.T) {
	for _, aggregate := range []string{"min(1,0,1)", "max(1,0,1)", "avg(1,0,1)", "even(0)", "odd(0)"} {
		name, _, _ := strings.Cut(aggregate, "(")
		indirect := selfSupport("pos("+aggregate+")", "pos(atom(b)),1") +
			"wlist(1,0,pos(atom(a)),1). set(1,pos(sum(1,1,1))). rule(pos(atom(b)),pos(conjunction(1)))."
		_, err := reified.Read(t.Context(), sources(indirect)...)
		assert.ErrorContains(t, err, "a:1:38: recursion through the aggregate "+name)
	}
	// A loop beside the aggregate is not through it.
	beside := selfSupport("pos(odd(0))", "pos(atom(b)),1") + "set(1,pos(atom(b))). rule(pos(atom(b)),pos(conjunction(1)))."
	assert.Equal(t, []string{""}, answers(read(t, beside)))
}
