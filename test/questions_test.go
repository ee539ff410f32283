package test

import (
	"context"
	"iter"
	"math/big"
	"testing"

	"pgregory.net/rapid"

	"github.com/aspex-solver/aspex"
	"github.com/aspex-solver/aspex/internal/testkit/expect"
	"github.com/aspex-solver/aspex/internal/testkit/reference"
	"github.com/aspex-solver/aspex/internal/testkit/seeded"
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
	problems := rapid.OneOf(reference.Problems(), reference.Statements())
	seeded.Check(t, 800, func(t *rapid.T) {
		e := expect.Draw(t, problems, expect.SomeOptima)
		e.CheckQuestions(t, e.DrawQuestion(t), library{})
	})
}
