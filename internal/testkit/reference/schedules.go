package reference

import (
	"slices"

	"pgregory.net/rapid"

	"github.com/aspex-solver/aspex/reified"
)

// Schedules draws the starts of two tasks, and rules that compare them with a ground rule for each pair of times.
// The atoms need not be numbered in the order of the times. The first start may be derived from a choice of a machine and a time.
func Schedules() *rapid.Generator[Problem] {
	return rapid.Custom(func(t *rapid.T) Problem {
		program := new(reified.Program)
		guessed := newPool(program, Between(t, 1, 2))
		program.AddRule(reified.Rule{Choice: true, Head: guessed})
		var a pool
		if OneIn(t, 3) {
			a = newProjectedStarts(t, program, guessed)
		} else {
			a = newStarts(t, program, guessed, Between(t, 9, 16))
		}
		b := newStarts(t, program, guessed, Between(t, 12, 16))
		atoms := slices.Concat(guessed, a.distinct(t, 3), b.distinct(t, 3))
		for range Between(t, 1, 3) {
			if OneIn(t, 2) {
				a, b = b, a
			}
			atoms = append(atoms, compareStarts(t, program, a, b, guessed)...)
		}
		return Over(t, program, atoms)
	})
}

// newStarts returns the atoms of a choice of at most one, by time. One may be demanded, always or under a condition.
func newStarts(t *rapid.T, program *reified.Program, guessed pool, times int) pool {
	starts := newPool(program, times)
	program.AddRule(reified.Rule{Choice: true, Head: starts})
	for i, start := range starts { // pairs let brute force give up early
		for _, other := range starts[:i] {
			program.AddRule(reified.Rule{Body: []reified.Lit{start.Pos(), other.Pos()}})
		}
	}
	demand := atLeastOne(starts)
	if OneIn(t, 3) {
		demand.Body = append(demand.Body, guessed.lit(t))
		program.AddRule(atMostOne(starts))
	}
	if OneIn(t, 5) {
		demand = atMostOne(starts)
	}
	program.AddRule(demand)
	switch Between(t, 0, 3) {
	case 0:
		return rapid.Permutation(starts).Draw(t, "times")
	case 1:
		starts = slices.Clone(starts)
		slices.Reverse(starts)
	}
	return starts
}

// newProjectedStarts derives each start from a choice on either of two machines. Some start may have a further rule, or lack one.
func newProjectedStarts(t *rapid.T, program *reified.Program, guessed pool) pool {
	times := Between(t, 8, 11)
	places, starts := newStarts(t, program, guessed, 2*times), newPool(program, times)
	for i, place := range places[OneOf(t, 0, 0, 0, 1):] {
		program.AddRule(derive(starts[i%times], place.Pos()))
	}
	if OneIn(t, 4) {
		program.AddRule(derive(starts.atom(t), OneOf(t, guessed, places).atom(t).Pos()))
	}
	return starts
}

// compareStarts adds constraints on pairs of starts, or the rules of an atom that it then returns.
func compareStarts(t *rapid.T, program *reified.Program, a, b, guessed pool) (derived pool) {
	holds, condition := drawComparison(t, len(a), len(b)), guessed.lits(t, 0, OneOf(t, 0, 2))
	style := Between(t, 0, 4)
	if style <= 1 {
		derived = newPool(program, 1)
		if OneIn(t, 2) {
			program.AddRule(reified.Rule{Body: []reified.Lit{OneOf(t, derived[0].Pos(), derived[0].Neg()), guessed.lit(t)}})
		}
	}
	for i, start := range a {
		body := append(slices.Clone(condition), start.Pos())
		for j, other := range b {
			if style < 4 && holds(i, j) {
				program.AddRule(reified.Rule{Head: derived, Body: append(slices.Clone(body), other.Pos())})
			} else if style == 4 && !holds(i, j) {
				body = append(body, other.Neg())
			}
		}
		if style == 4 { // the constraint lists the starts that it allows
			program.AddRule(reified.Rule{Body: body})
		}
	}
	return derived
}

// drawComparison returns a precedence, an overlap, a window, a bound on the sum or a pattern of days. It may have one exception.
func drawComparison(t *rapid.T, rows, columns int) func(i, j int) bool {
	offset, width, slope := Between(t, -3, 3), Between(t, 3, 8), OneOf(t, 1, 1, 2)
	overlap := func(i, j int) bool { return slope*i+offset-width <= j && j < slope*i+offset+width/2 }
	holds := OneOf(t, overlap,
		func(i, j int) bool { return j < slope*i+offset },
		func(i, j int) bool { return !overlap(i, j) },
		func(i, j int) bool { return i+j > rows+offset },
		func(i, j int) bool { return i/width == j/width },
		func(i, j int) bool { return (i/width+j)%3 == 0 },
	)
	row, column := Between(t, 0, 3*rows), Between(t, 0, columns-1)
	return func(i, j int) bool { return holds(i, j) != (i == row && j == column) }
}
