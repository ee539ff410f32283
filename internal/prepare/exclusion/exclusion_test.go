package exclusion_test

import (
	"context"
	"fmt"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/aspex-solver/aspex/internal/prepare/completion"
	"github.com/aspex-solver/aspex/internal/prepare/exclusion"
	"github.com/aspex-solver/aspex/internal/sat"
	"github.com/aspex-solver/aspex/internal/sat/cdcl"
	"github.com/aspex-solver/aspex/internal/testkit/sattest"
	"github.com/aspex-solver/aspex/internal/testkit/seeded"
	"github.com/aspex-solver/aspex/internal/testkit/theorytest"
	"github.com/aspex-solver/aspex/reified"
)

func TestWhatIsFoundHoldsInEveryModel(t *testing.T) {
	found := 0
	seeded.Check(t, 3000, func(t *rapid.T) {
		source := theorytest.NewSource(t, 4, 10)
		whole := source.Theory()
		var fluents []exclusion.Fluent
		var depth exclusion.Depth
		for _, l := range source.Lits(source.Between(2, 6)) {
			cases := slices.DeleteFunc(source.Lits(source.Between(2, 3)), func(c sat.Lit) bool { return c.Var() == l.Var() })
			whole.Clauses.Add(append(slices.Clone(cases), l.Not())...)
			depth += exclusion.Depth(source.IntN(3) / 2)
			fluents = append(fluents, exclusion.Fluent{Lit: l, Cases: cases, Depth: depth})
		}
		models := theorytest.Models(whole)
		derived, _ := exclusion.Find(t.Context(), whole, fluents, exclusion.Limits{Growth: 4})
		for _, clause := range derived.All() {
			found += min(len(models), 1)
			for _, model := range models {
				require.True(t, sattest.Satisfies(model, clause), "clause %v", clause)
			}
		}
	})
	require.Greater(t, found, 100)
}

// A board has tokens that take turns to move along arcs, onto free places.
type board struct {
	places int
	arcs   [][2]int
	starts []int // by token

	program *reified.Program
	moves   [][]reified.Atom // by step: for each token, one for each arc
	at      [][]reified.Atom // by token and place, after the last step
}

func newBoard(places int, arcs [][2]int, starts []int, steps int) *board {
	b := &board{places: places, arcs: arcs, starts: starts, program: new(reified.Program)}
	for _, start := range starts {
		b.at = append(b.at, b.newAtoms(places))
		b.derive(b.at[len(b.at)-1][start])
	}
	for range steps {
		b.addStep()
	}
	return b
}

func (b *board) newAtoms(count int) (atoms []reified.Atom) {
	for range count {
		atoms = append(atoms, b.program.NewAtom())
	}
	return atoms
}

func (b *board) derive(head reified.Atom, body ...reified.Lit) {
	b.program.AddRule(reified.Rule{Head: []reified.Atom{head}, Body: body})
}

func (b *board) forbid(body ...reified.Lit) { b.program.AddRule(reified.Rule{Body: body}) }

func (b *board) addStep() {
	moves, before := b.newAtoms(len(b.starts)*len(b.arcs)), slices.Clone(b.at)
	b.moves = append(b.moves, moves)
	b.program.AddRule(reified.Rule{Choice: true, Head: moves})
	two := reified.Rule{Bound: 2}
	for token := range b.starts {
		left := b.newAtoms(b.places)
		b.at[token] = b.newAtoms(b.places)
		for i, arc := range b.arcs {
			move := moves[token*len(b.arcs)+i].Pos()
			two.Body, two.Weights = append(two.Body, move), append(two.Weights, 1)
			b.forbid(move, before[token][arc[0]].Neg())
			for _, other := range before {
				b.forbid(move, other[arc[1]].Pos())
			}
			b.derive(left[arc[0]], move)
			b.derive(b.at[token][arc[1]], move)
		}
		for place, atom := range b.at[token] {
			b.derive(atom, before[token][place].Pos(), left[place].Neg())
		}
	}
	b.program.AddRule(two)
}

// plays follows the rules of the game, and returns the moves of each play.
func (b *board) plays(step int, at []int, made []reified.Atom) []string {
	if step == len(b.moves) {
		return []string{fmt.Sprint(made)}
	}
	all := b.plays(step+1, at, made)
	for i, move := range b.moves[step] {
		if token, arc := i/len(b.arcs), b.arcs[i%len(b.arcs)]; at[token] == arc[0] && !slices.Contains(at, arc[1]) {
			next := slices.Clone(at)
			next[token] = arc[1]
			all = append(all, b.plays(step+1, next, append(slices.Clip(made), move))...)
		}
	}
	return all
}

func (b *board) load(ctx context.Context, limits exclusion.Limits) (*completion.Completion, sat.Guided) {
	translated := completion.New(ctx, b.program)
	translated.AddExclusions(limits)
	var observed []sat.Lit
	for atom := reified.Atom(1); int(atom) <= b.program.NumAtoms(); atom++ {
		observed = append(observed, translated.Lit(atom.Pos()))
	}
	whole := translated.Theory(observed)
	solver, _ := cdcl.New(ctx, whole.Vars, new(sat.Counters)).(sat.Guided)
	whole.Load(solver)
	return translated, solver
}

func TestExclusionsKeepThePlaysOfABoard(t *testing.T) {
	seeded.Check(t, 120, func(t *rapid.T) {
		source := theorytest.NewSource(t, 3, 9)
		places := source.Vars
		var arcs [][2]int
		for range source.Between(places, 2*places) {
			arcs = append(arcs, [2]int(source.Perm(places)))
		}
		steps := source.Between(2, 5)
		if source.IntN(8) == 0 { // a place with about as many cases as there are lanes
			arcs, steps = append(arcs, slices.Repeat(arcs[:1], source.Between(56, 64))...), 2
		}
		b := newBoard(places, arcs, source.Perm(places)[:source.Between(1, 3)], steps)
		translated, solver := b.load(t.Context(), exclusion.Limits{Growth: 4})
		var found []string
		solver.EachModel(nil, translated.Inputs(), func() bool {
			made := slices.DeleteFunc(slices.Concat(b.moves...), func(move reified.Atom) bool { return !solver.Holds(translated.Lit(move.Pos())) })
			found = append(found, fmt.Sprint(made))
			return true
		})
		expected := b.plays(0, b.starts, nil)
		slices.Sort(expected)
		slices.Sort(found)
		require.Equal(t, expected, found)
	})
}

func TestATokenIsKnownToBeInOnePlaceAfterManySteps(t *testing.T) {
	const places, steps = 12, 40
	var ring [][2]int
	for place := range places {
		ring = append(ring, [2]int{place, (place + 1) % places}, [2]int{(place + 1) % places, place})
	}
	b := newBoard(places, ring, []int{0, 5}, steps)
	at := slices.Clone(b.at)
	b.addStep() // only what something is derived from is a fluent
	excluded := func(limits exclusion.Limits) (count int) {
		translated, solver := b.load(t.Context(), limits)
		var implied []sat.Lit
		require.True(t, solver.Implications(translated.Lit(at[0][3].Pos()), func(l sat.Lit) { implied = append(implied, l) }))
		for _, atom := range append(slices.Clone(at[0]), at[1][3]) {
			if slices.Contains(implied, translated.Lit(atom.Neg())) {
				count++
			}
		}
		return count
	}
	require.Equal(t, places, excluded(exclusion.Limits{ShortestChain: 8, LeastPairs: 4, Growth: 4}))
	require.Zero(t, excluded(exclusion.Limits{ShortestChain: 2 * steps, Growth: 4}))
	require.Zero(t, excluded(exclusion.Limits{LeastPairs: places, Growth: 4}))
	require.Zero(t, excluded(exclusion.Limits{Growth: 0.01}))
}
