package sccs_test

import (
	"context"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/aspex-solver/aspex/internal/testkit/reference"
	"github.com/aspex-solver/aspex/internal/testkit/seeded"
	"github.com/aspex-solver/aspex/reified"
	"github.com/aspex-solver/aspex/sccs"
)

func TestComponentsAgainstTransitiveClosure(t *testing.T) {
	problems := reference.Tangled(12)
	seeded.Check(t, 300, func(t *rapid.T) {
		program := problems.Draw(t, "problem").Program
		reaches := make([]reference.Set, program.NumAtoms()+1)
		for range program.NumAtoms() {
			for i := range program.NumRules() {
				for _, head := range program.Rule(i).Head {
					for _, l := range program.Rule(i).Body {
						if !l.Negative() {
							reaches[head] |= reference.SetOf(l.Atom()) | reaches[l.Atom()]
						}
					}
				}
			}
		}
		var expected [][]reified.Atom
		for atom := range reified.Atom(len(reaches)) {
			var component []reified.Atom
			for other := range reified.Atom(len(reaches)) {
				if reaches[atom].Contains(other) && reaches[other].Contains(atom) {
					component = append(component, other)
				}
			}
			if len(component) > 0 && component[0] == atom {
				expected = append(expected, component)
			}
		}
		components, err := sccs.Components(t.Context(), program)
		require.NoError(t, err)
		require.ElementsMatch(t, expected, components)
	})
}

func derive(program *reified.Program, head, body reified.Atom) {
	program.AddRule(reified.Rule{Head: []reified.Atom{head}, Body: []reified.Lit{body.Pos()}})
}

func TestChainSelfLoopAndRingOfAMillionAtoms(t *testing.T) {
	const atoms = 1_000_000
	program := new(reified.Program)
	for last := program.NewAtom(); last < atoms; last++ {
		derive(program, last, program.NewAtom())
	}
	components := func() [][]reified.Atom {
		found, err := sccs.Components(t.Context(), program)
		require.NoError(t, err)
		return found
	}
	require.Empty(t, components())
	derive(program, 7, 7)
	require.Equal(t, [][]reified.Atom{{7}}, components())
	derive(program, atoms, 1)
	ring := components()
	require.Equal(t, 1, len(ring))
	require.Equal(t, atoms, len(ring[0]))
}

func TestComponentsStopWithTheContext(t *testing.T) {
	program := new(reified.Program)
	derive(program, program.NewAtom(), 1)
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	_, err := sccs.Components(ctx, program)
	require.ErrorIs(t, err, context.Canceled)
}
