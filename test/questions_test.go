package test

import (
	"context"
	"fmt"
	"iter"
	"math/big"
	"testing"

	"pgregory.net/rapid"

	"github.com/stretchr/testify/require"

	"github.com/aspex-solver/aspex"
	"github.com/aspex-solver/aspex/internal/testkit/expect"
	"github.com/aspex-solver/aspex/internal/testkit/reference"
	"github.com/aspex-solver/aspex/internal/testkit/seeded"
	"github.com/aspex-solver/aspex/order"
	"github.com/aspex-solver/aspex/reified"
)

// library asks the questions as users do.
type library struct{}

func (library) Count(ctx context.Context, program *reified.Program, options aspex.Options) (*big.Int, error) {
	return aspex.Count(ctx, program, options)
}

func (library) Frequencies(ctx context.Context, program *reified.Program, options aspex.Options) (*big.Int, []aspex.Frequency, error) {
	return aspex.Frequencies(ctx, program, options)
}

func (library) Sample(ctx context.Context, program *reified.Program, options aspex.Options, seed uint64) iter.Seq2[aspex.Answer, error] {
	return aspex.Sample(ctx, program, options, seed)
}

func (library) Ranked(ctx context.Context, program *reified.Program, options aspex.Options, worst int) iter.Seq2[aspex.RankedAnswer, error] {
	return aspex.Ranked(ctx, program, options, worst)
}

func TestRandomQuestions(t *testing.T) {
	problems := rapid.OneOf(reference.Problems(), reference.Statements(), reference.Defined(reference.Programs()))
	seeded.Check(t, 800, func(t *rapid.T) {
		e := expect.Draw(t, problems, expect.SomeOptima)
		e.CheckQuestions(t, e.DrawQuestion(t), library{})
	})
}

// lopsided has one answer with its first atom, and 2^free without it, all in one component.
func lopsided(free int) *reified.Program {
	program := new(reified.Program)
	rare := program.Atom("rare")
	program.AddRule(reified.Rule{Choice: true, Head: []reified.Atom{rare}})
	for i := range free {
		program.AddRule(reified.Rule{Choice: true, Head: []reified.Atom{program.Atom(fmt.Sprint("x", i))}, Body: []reified.Lit{rare.Neg()}})
	}
	return program
}

// A sampler that decides atoms by fair coins gives "rare" half of the time.
func TestSamplesAreUniform(t *testing.T) {
	// The critical values are those for 16 and 512 degrees of freedom at p = 0.001. The first program is listed, and the second compiled.
	for free, critical := range map[int]float64{4: 39.3, 9: 616.6} {
		const perAnswer, perSeed = 20, 4
		program, answers, drawn := lopsided(free), 1<<free+1, map[string]float64{}
		for seed := range answers * perAnswer / perSeed {
			for answer, err := range aspex.Sample(t.Context(), program, aspex.Options{Limit: perSeed}, uint64(seed)) {
				require.NoError(t, err)
				drawn[expect.TextOf(answer)]++
			}
		}
		require.Len(t, drawn, answers)
		chiSquare := 0.0
		for _, times := range drawn {
			chiSquare += (times - perAnswer) * (times - perAnswer) / perAnswer
		}
		require.Less(t, chiSquare, critical)
	}
}

// covers returns the vertex covers of a ring, with the atoms minimized.
func covers(size int) *reified.Program {
	b := newBuilder(0)
	atoms := make([]reified.Atom, size)
	for i := range atoms {
		atoms[i] = b.Atom(fmt.Sprintf("in(%d)", i))
		b.AddTerm(reified.Term{Weight: 1, Lit: atoms[i].Pos()})
	}
	b.AddRule(reified.Rule{Choice: true, Head: atoms})
	for i, atom := range atoms {
		b.forbid(atom.Neg(), atoms[(i+1)%size].Neg())
	}
	return b.Program
}

// The minimal covers of a ring are counted by the Perrin numbers, and by symmetry all atoms are equally frequent.
func TestFarTooManyToList(t *testing.T) {
	const size = 400
	perrin := []*big.Int{big.NewInt(3), big.NewInt(0), big.NewInt(2)}
	for n := 3; n <= size; n++ {
		perrin = append(perrin, new(big.Int).Add(perrin[n-2], perrin[n-3]))
	}
	program := covers(size)
	minimal, err := order.New(program, order.Spec{Default: order.Incl})
	require.NoError(t, err)
	count, table, err := aspex.Frequencies(t.Context(), program, aspex.Options{Order: minimal})
	require.NoError(t, err)
	require.Equal(t, perrin[size].String(), count.String())
	require.Len(t, table, size)
	require.Equal(t, table[0].Count, table[size-1].Count)

	drawn := 0
	for _, err := range aspex.Sample(t.Context(), program, aspex.Options{Order: minimal, Limit: 3, Verify: true}, 1) {
		require.NoError(t, err)
		drawn++
	}
	require.Equal(t, 3, drawn)
}
