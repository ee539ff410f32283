package reified_test

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/aspex-solver/aspex/internal/testkit/reference"
	"github.com/aspex-solver/aspex/internal/testkit/seeded"
	"github.com/aspex-solver/aspex/reified"
)

func TestRandomProgramsKeepTheirAnswersInEveryFormat(t *testing.T) {
	ctx := t.Context()
	seeded.Check(t, 200, func(t *rapid.T) {
		original := reference.Tangled(6).Draw(t, "problem").Program
		want := []string{}
		for _, set := range reference.AnswerSets(original) {
			var names []string
			for atom := 1; atom <= original.NumAtoms(); atom++ {
				if set.Contains(reified.Atom(atom)) {
					names = append(names, nameOf(atom))
				}
			}
			want = append(want, strings.Join(names, " "))
		}
		for format := range writers {
			program, err := reified.Read(ctx, sources(written(format, original))...)
			require.NoError(t, err, format)
			require.ElementsMatch(t, want, answers(program), format)
			if format == "lparse" {
				continue
			}
			require.Len(t, program.Terms(), len(original.Terms()), format)
			for i, term := range original.Terms() {
				lit, _ := program.Lookup(nameOf(int(term.Lit.Atom())))
				if term.Lit.Negative() {
					lit = lit.Not()
				}
				require.Equal(t, reified.Term{Level: term.Level, Weight: term.Weight, Lit: lit}, program.Terms()[i], format)
			}
		}
	})
}

func TestFactsMayComeInAnyOrder(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for _, sample := range []string{gringo3Sample, gringo5Sample} {
		facts := slices.Collect(strings.Lines(sample + criteriaSample))
		for range 30 {
			random.Shuffle(len(facts), func(i, j int) { facts[i], facts[j] = facts[j], facts[i] })
			program := read(t, strings.Join(facts, ""))
			require.Equal(t, sampleAnswers, answers(program))
			require.Len(t, program.Terms(), 2)
			require.Len(t, program.Directives(), 1)
		}
	}
}

func TestLargeFilesCrossManyWindows(t *testing.T) {
	const size = 20_000
	for format := range writers {
		program := read(t, written(format, chain(size)))
		require.Len(t, program.Symbols(), size, format)
		last := program.Rule(size - 1)
		require.Equal(t, []reified.Atom{lookup(t, program, nameOf(size)).Atom()}, last.Head, format)
		require.Equal(t, []reified.Lit{lookup(t, program, nameOf(size-1))}, last.Body, format)
	}
}
