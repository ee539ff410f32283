package aspex

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"sync"

	"github.com/aspex-solver/aspex/internal/explain"
	"github.com/aspex-solver/aspex/reified"
)

// atomNames returns a function that gives an atom's first name, or else "#" and its number.
func atomNames(program *reified.Program) func(reified.Atom) string {
	names := map[reified.Lit]string{}
	for _, symbol := range slices.Backward(program.Symbols()) {
		if !strings.HasPrefix(symbol.Name, "_aspex") {
			names[symbol.Lit] = symbol.Name
		}
	}
	return func(atom reified.Atom) string { return cmp.Or(names[atom.Pos()], fmt.Sprintf("#%d", atom)) }
}

// describe returns the requirements that the items stand for, in the order of a [Conflict].
func (e *explainer) describe(items []explain.Item) []reified.Requirement {
	requirements, guards := []reified.Requirement{}, e.program.Guards()
	var assumed []explain.Item
	for _, item := range slices.Sorted(slices.Values(items)) {
		if int(item) < len(guards) {
			requirements = append(requirements, e.program.Requirement(int(item)))
		} else {
			assumed = append(assumed, item)
		}
	}
	slices.SortStableFunc(requirements, compareRequirements)
	nameOf := sync.OnceValue(func() func(reified.Atom) string { return atomNames(e.program) })
	for _, lit := range pick(e.met, assumed) {
		r := reified.Requirement{Text: nameOf()(lit.Atom()), Assumption: lit}
		if lit.Negative() {
			r.Text = "not " + r.Text
		} else if !mayHold(e.program, lit.Atom()) {
			r.Underivable = []string{r.Text}
		}
		requirements = append(requirements, r)
	}
	return requirements
}

// mayHold reports whether an atom is external, or stands in a head.
func mayHold(program *reified.Program, atom reified.Atom) bool {
	_, found := program.External(atom)
	for i := 0; !found && i < program.NumRules(); i++ {
		found = slices.Contains(program.Head(i), atom)
	}
	return found
}

// compareRequirements puts numbers in their order, and before all other values.
func compareRequirements(a, b reified.Requirement) int {
	number := func(value string) int {
		if n, err := strconv.Atoi(value); err == nil {
			return n
		}
		return math.MaxInt
	}
	return cmp.Or(strings.Compare(a.File, b.File), a.Line-b.Line, strings.Compare(a.Text, b.Text),
		slices.CompareFunc(a.Bindings, b.Bindings, func(x, y reified.Binding) int {
			return cmp.Or(cmp.Compare(number(x.Value), number(y.Value)), strings.Compare(x.Value, y.Value))
		}))
}
