package test

import (
	"bytes"
	"fmt"
	"regexp"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/aspex-solver/aspex"
	"github.com/aspex-solver/aspex/internal/testkit/expect"
	"github.com/aspex-solver/aspex/internal/testkit/reference"
	"github.com/aspex-solver/aspex/internal/testkit/seeded"
	"github.com/aspex-solver/aspex/order"
	"github.com/aspex-solver/aspex/reified"
)

// A guided problem has heuristics that leave no decision open. Its atoms come in tiers of three, whose levels do not overlap.
// Conditions are on earlier tiers, so they are settled in time however much a solver propagates.
type guided struct {
	reference.Problem
	heuristics []reified.Heuristic
}

func drawGuided(t *rapid.T, problems *rapid.Generator[reference.Problem]) guided {
	g := guided{Problem: problems.Draw(t, "problem")}
	var atoms []reified.Atom
	for atom := range g.Program.NumAtoms() {
		atoms = append(atoms, reified.Atom(atom+1))
	}
	atoms = rapid.Permutation(atoms).Draw(t, "atoms")
	const tierSize, perAtom = 3, 4
	for start := 0; start < len(atoms); start += tierSize {
		var levels []int
		for i := range tierSize * perAtom {
			levels = append(levels, (len(atoms)-start)*perAtom*tierSize-i)
		}
		levels = rapid.Permutation(levels).Draw(t, "levels")
		for _, atom := range atoms[start:min(start+tierSize, len(atoms))] {
			for i, priority := range rapid.Permutation([]int{0, 1, 2, 3}).Draw(t, "priorities")[:reference.Between(t, 1, perAtom)] {
				h := reified.Heuristic{Atom: atom, Modifier: reference.OneOf(t, reified.ModifyTrue, reified.ModifyFalse), Bias: levels[0], Priority: priority}
				if levels = levels[1:]; i > 0 && reference.OneIn(t, 2) {
					h.Modifier = reified.ModifyLevel
				} else if i > 0 && reference.OneIn(t, 2) {
					h.Modifier, h.Bias = reified.ModifySign, reference.OneOf(t, -1, 1)
				}
				for i > 0 && start > 0 && len(h.Condition) < 2 && reference.OneIn(t, 2) {
					earlier := reference.OneOf(t, atoms[:start]...)
					h.Condition = append(h.Condition, reference.OneOf(t, earlier.Pos(), earlier.Neg()))
				}
				g.heuristics = append(g.heuristics, h)
			}
		}
	}
	return g
}

// advice returns the level and the sign of an atom, given the values of the earlier tiers in a set.
func (g guided) advice(atom reified.Atom, set reference.Set) (level int, sign bool) {
	levelPriority, signPriority := -1, -1
	for _, h := range g.heuristics {
		if h.Atom != atom || slices.ContainsFunc(h.Condition, func(l reified.Lit) bool { return !set.Holds(l) }) {
			continue
		}
		if h.Modifier != reified.ModifySign && h.Priority > levelPriority {
			level, levelPriority = h.Bias, h.Priority
		}
		if h.Modifier != reified.ModifyLevel && h.Priority > signPriority {
			sign, signPriority = h.Modifier != reified.ModifyFalse && h.Bias > 0, h.Priority
		}
	}
	return level, sign
}

// simulate decides the atoms one by one, and returns the shown atoms of the answer set that is left, if there is one.
func (g guided) simulate() (first [][]string) {
	sets, decided := reference.AnswerSets(g.Program), map[reified.Atom]bool{}
	for len(sets) > 1 {
		var next reified.Atom
		highest, wanted := 0, false
		for atom := reified.Atom(1); int(atom) <= g.Program.NumAtoms(); atom++ {
			if level, sign := g.advice(atom, sets[0]); !decided[atom] && level > highest {
				next, highest, wanted = atom, level, sign
			}
		}
		decided[next] = true
		if agreeing := slices.DeleteFunc(slices.Clone(sets), func(set reference.Set) bool { return set.Contains(next) != wanted }); len(agreeing) > 0 {
			sets = agreeing
		}
	}
	for _, set := range sets {
		first = append(first, slices.Sorted(slices.Values(reference.Shown(g.Program, set))))
	}
	return first
}

func firstOf(answers []aspex.Answer) [][]string {
	if len(answers) == 0 {
		return nil
	}
	return [][]string{slices.Sorted(slices.Values(answers[0].Atoms))}
}

func TestHeuristicsDecideTheFirstAnswer(t *testing.T) {
	seeded.Check(t, 1500, func(t *rapid.T) {
		g := drawGuided(t, reference.Problems())
		options := aspex.Options{Heuristics: g.heuristics, Limit: reference.OneOf(t, 1, 3), Monitor: new(aspex.Monitor), Seed: reference.OneOf[uint64](t, 0, 5)}
		var err error
		options.Order, err = order.New(g.Program, reference.OneOf(t, g.Spec, order.Spec{Default: order.None}))
		require.NoError(t, err)
		var met []aspex.Answer
		options.Monitor.OnBest(func(answer aspex.Answer) { met = append(met, answer) })
		optima := expect.SolveAll(t, g.Program, options)
		require.Equal(t, g.simulate(), firstOf(append(met, optima...)))
	})
}

func TestHeuristicsNeverChangeWhatIsOptimal(t *testing.T) {
	seeded.Check(t, 500, func(t *rapid.T) {
		g := drawGuided(t, reference.Problems())
		e := expect.Of(t, g.Problem)
		options := e.DrawOptions(t, g.Program.NumAtoms())
		options.Heuristics, options.Engine = g.heuristics, aspex.Native
		e.Check(t, options)
	})
}

var minimizeLine = regexp.MustCompile(`(?m)^2 .*\n`)

func TestHeuristicsDecideAsInClasp(t *testing.T) {
	if !hasClasp() {
		t.Skip("clasp is not installed")
	}
	seeded.Check(t, 100, func(t *rapid.T) {
		g := drawGuided(t, rapid.OneOf(reference.Tangled(9), reference.Unions()))
		input := minimizeLine.ReplaceAll(bytes.TrimSuffix(aspif(g.Program), []byte("0\n")), nil)
		for _, h := range g.heuristics {
			fields := []any{7, int(h.Modifier), h.Atom, h.Bias, h.Priority, len(h.Condition)}
			for _, l := range h.Condition {
				fields = append(fields, l)
			}
			input = fmt.Appendln(input, fields...)
		}
		if regexp.MustCompile(`\d{10}`).Match(input) {
			t.Skip("a weight is too large for clasp")
		}
		answers := claspOn(t, append(input, "0\n"...), "--heuristic=Domain")
		if len(answers) != len(reference.AnswerSets(g.Program)) {
			t.Skip("clasp 3.3 gets the answer sets of some disjunctive programs wrong")
		}
		require.Equal(t, firstOf(answers), g.simulate())
	})
}
