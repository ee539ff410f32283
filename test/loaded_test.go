package test

import (
	"context"
	"fmt"
	"iter"
	"maps"
	"math/big"
	"math/rand/v2"
	"runtime"
	"slices"
	"sync/atomic"
	"testing"
	"time"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/aspex-solver/aspex"
	"github.com/aspex-solver/aspex/internal/testkit/expect"
	"github.com/aspex-solver/aspex/internal/testkit/reference"
	"github.com/aspex-solver/aspex/internal/testkit/seeded"
	"github.com/aspex-solver/aspex/order"
	"github.com/aspex-solver/aspex/reified"
)

// A history is a program with one solver, and what its externals are meant to be.
type history struct {
	reference.Problem
	solver    aspex.Solver
	order     *order.Order // while it fits
	externals map[reified.Atom]reified.ExternalValue
	assume    []reified.Lit
}

func (h *history) literal(t *rapid.T) reified.Lit {
	atom := reified.Atom(reference.Between(t, 1, h.Program.NumAtoms()))
	return reference.OneOf(t, atom.Pos(), atom.Neg())
}

// grow adds an external, or defines an atom, and ties it to the rest.
func (h *history) grow(t *rapid.T) {
	p, old := h.Program, []reified.Lit{h.literal(t), h.literal(t)}
	atom := p.NewAtom()
	if reference.OneIn(t, 2) {
		h.externals[atom] = reified.ExternalFalse
		p.SetExternal(atom, reified.ExternalFalse)
	} else {
		p.AddRule(reified.Rule{Choice: reference.OneIn(t, 2), Head: []reified.Atom{atom}, Body: old[:1]})
	}
	p.AddRule(reified.Rule{Body: []reified.Lit{reference.OneOf(t, atom.Pos(), atom.Neg()), old[1], h.literal(t)}})
	if reference.OneIn(t, 2) {
		p.AddSymbol(reified.Symbol{Name: fmt.Sprint("new", atom), Lit: atom.Pos()})
	}
}

func (h *history) change(t *rapid.T) {
	switch externals := slices.Sorted(maps.Keys(h.externals)); {
	case reference.OneIn(t, 6) && h.Program.NumAtoms() < 14:
		h.grow(t)
	case len(externals) > 0 && reference.OneIn(t, 2):
		atom, value := reference.OneOf(t, externals...), reified.ExternalValue(reference.OneOf(t, 1, 2, 0, 1, 2, 0, 3))
		if h.Program.SetExternal(atom, value); h.externals[atom] != reified.ExternalReleased {
			h.externals[atom] = value
		}
	}
	// As in a configurator, the assumptions mostly grow.
	if h.assume = h.assume[:reference.OneOf(t, len(h.assume), len(h.assume), 0, len(h.assume)/2)]; !reference.OneIn(t, 3) {
		h.assume = append(h.assume, h.literal(t))
	}
}

// plain returns the problem with rules for the externals and the assumptions.
func (h *history) plain(assume []reified.Lit) reference.Problem {
	program := h.Program.Clone()
	for _, atom := range slices.Sorted(maps.Keys(h.externals)) {
		if value := h.externals[atom]; value == reified.ExternalTrue || value == reified.ExternalFree {
			program.AddRule(reified.Rule{Choice: value == reified.ExternalFree, Head: []reified.Atom{atom}})
		}
	}
	for _, l := range assume {
		program.AddRule(reified.Rule{Body: []reified.Lit{l.Not()}})
	}
	return reference.Problem{Program: program, Spec: h.Spec}
}

// loaded turns options for the plain program into those for the solver.
func (h *history) loaded(options aspex.Options) aspex.Options {
	if h.order == nil || !h.order.Fits(h.Program) {
		h.order, _ = order.New(h.Program, h.Spec) // the plain program has had the same order
	}
	options.Order, options.Assume, options.Solver = h.order, h.assume, &h.solver
	return options
}

func (h *history) solve(ctx context.Context, _ *reified.Program, options aspex.Options) iter.Seq2[aspex.Answer, error] {
	return aspex.Solve(ctx, h.Program, h.loaded(options))
}

func (h *history) Count(ctx context.Context, _ *reified.Program, options aspex.Options) (*big.Int, error) {
	return aspex.Count(ctx, h.Program, h.loaded(options))
}

func (h *history) Frequencies(ctx context.Context, _ *reified.Program, options aspex.Options) (*big.Int, []aspex.Frequency, error) {
	return aspex.Frequencies(ctx, h.Program, h.loaded(options))
}

func (h *history) Sample(ctx context.Context, _ *reified.Program, options aspex.Options, seed uint64) iter.Seq2[aspex.Answer, error] {
	return aspex.Sample(ctx, h.Program, h.loaded(options), seed)
}

func (h *history) Ranked(ctx context.Context, _ *reified.Program, options aspex.Options, worst int) iter.Seq2[aspex.RankedAnswer, error] {
	return aspex.Ranked(ctx, h.Program, h.loaded(options), worst)
}

func (h *history) checkCore(t *rapid.T, engine aspex.Engine) {
	core, found, err := aspex.Core(t.Context(), h.Program, h.loaded(aspex.Options{Engine: engine}))
	require.NoError(t, err)
	require.Equal(t, len(reference.AnswerSets(h.plain(h.assume).Program)) == 0, found)
	if found {
		require.Subset(t, h.assume, core)
		require.Empty(t, reference.AnswerSets(h.plain(core).Program))
	}
}

// An expiring context ends after it has been asked so many times, wherever the search may then be.
type expiring struct {
	context.Context
	left   atomic.Int64
	cancel context.CancelFunc
}

func (e *expiring) Err() error {
	if e.left.Add(-1) < 0 {
		e.cancel()
	}
	return e.Context.Err()
}

func (h *history) cancelACall(t *rapid.T, options aspex.Options) {
	ctx := new(expiring)
	ctx.Context, ctx.cancel = context.WithCancel(t.Context())
	defer ctx.cancel()
	ctx.left.Store(int64(reference.Between(t, 0, 40)))
	if reference.OneIn(t, 2) {
		_, _, _ = aspex.Core(ctx, h.Program, h.loaded(options))
		return
	}
	for _, err := range h.solve(ctx, nil, options) {
		if ctx.cancel(); err != nil {
			return
		}
	}
}

func TestSequencesOfCallsOnOneSolver(t *testing.T) {
	problems := rapid.OneOf(reference.Problems(), reference.Problems(), reference.Statements(), reference.Defined(reference.Programs()))
	seeded.Check(t, 300, func(t *rapid.T) {
		h := &history{Problem: problems.Draw(t, "problem"), externals: map[reified.Atom]reified.ExternalValue{}}
		for range reference.Between(t, 0, 2) {
			h.grow(t)
		}
		var options aspex.Options
		for call := range 10 {
			h.change(t)
			e := expect.Of(t, h.plain(h.assume)).SolvedBy(h.solve)
			if len(e.Optimal) > expect.SomeOptima {
				continue
			}
			// The same question mostly comes again, since that is what reuses a plan.
			if call == 0 || reference.OneIn(t, 3) {
				if options = e.DrawOptions(t, h.Program.NumAtoms()); reference.OneIn(t, 2) {
					options = aspex.Options{Limit: 1, Engine: options.Engine, Verify: options.Verify}
				}
			}
			t.Logf("assume %v, externals %v, options %+v", h.assume, h.externals, options)
			switch reference.Between(t, 1, 8) {
			case 8:
				e.CheckQuestions(t, e.DrawQuestion(t), h)
			case 7:
				h.checkCore(t, options.Engine)
			case 6:
				h.cancelACall(t, aspex.Options{Limit: options.Limit})
				fallthrough
			default:
				e.Check(t, options)
			}
		}
	})
}

// configurator has features with one option each, rules between neighbours, and a price on every fourth feature.
func configurator(features, options int) (*reified.Program, [][]reified.Atom) {
	program, chosen := new(reified.Program), make([][]reified.Atom, features)
	for f := range chosen {
		for o := range options {
			atom := program.Atom(fmt.Sprintf("set(%d,%d)", f, o))
			if chosen[f] = append(chosen[f], atom); f%4 == 0 {
				program.AddTerm(reified.Term{Weight: reified.Weight(1 + (13*f+7*o*o)%17), Lit: atom.Pos()})
			}
			for _, g := range []int{f - 1, f - 5} {
				for p := 0; g >= 0 && p < options; p++ {
					if (7*f+11*g+3*o*o+5*p+o*p)%13 < 3 {
						program.AddRule(reified.Rule{Body: []reified.Lit{atom.Pos(), chosen[g][p].Pos()}})
					}
				}
			}
		}
		program.AddRule(reified.Rule{Head: chosen[f]})
	}
	return program, chosen
}

// clicker returns a function that makes one choice of a user, who starts again after five.
func clicker(tb testing.TB) func() {
	program, chosen := configurator(60, 12)
	cheapest, err := order.New(program, order.Spec{Default: order.Sum})
	require.NoError(tb, err)
	options, random := aspex.Options{Order: cheapest, Limit: 1, Solver: new(aspex.Solver)}, rand.New(rand.NewPCG(1, 1))
	return func() {
		feature := chosen[random.IntN(len(chosen))]
		options.Assume = append(options.Assume[:len(options.Assume)%5], feature[random.IntN(len(feature))].Pos())
		expect.SolveAll(tb, program, options)
	}
}

func liveBytes() float64 {
	var stats runtime.MemStats
	runtime.GC()
	runtime.ReadMemStats(&stats)
	return float64(stats.HeapAlloc)
}

// BenchmarkClicks compares the last fifty of a thousand clicks with the fifty from the tenth on.
func BenchmarkClicks(b *testing.B) {
	for b.Loop() {
		click := clicker(b)
		clicks := func(count int) (seconds, bytes float64) {
			start := time.Now()
			for range count {
				click()
			}
			return time.Since(start).Seconds() / float64(count), liveBytes()
		}
		clicks(9)
		early, earlyBytes := clicks(50)
		clicks(891)
		late, lateBytes := clicks(50)
		runtime.KeepAlive(click)
		b.ReportMetric(1000*late, "ms/click")
		b.ReportMetric(late/early, "late/early-time")
		b.ReportMetric(lateBytes/earlyBytes, "late/early-memory")
	}
}

func TestALoadedSolverPreparesOnce(t *testing.T) {
	program, chosen := configurator(12, 6)
	options := aspex.Options{Limit: 1, Solver: new(aspex.Solver), Monitor: new(aspex.Monitor)}
	prepares := func(assume ...reified.Lit) bool {
		options.Assume = assume
		expect.SolveAll(t, program, options)
		return slices.ContainsFunc(options.Monitor.Techniques(), func(row aspex.Technique) bool { return row.Name == "split" })
	}
	require.True(t, prepares())
	require.False(t, prepares(chosen[3][1].Pos()))
	require.False(t, prepares(chosen[3][1].Pos()))
	require.Zero(t, options.Monitor.Status().Candidate.Calls, "the same assumptions need no search")
	program.AddRule(reified.Rule{Body: []reified.Lit{chosen[0][0].Pos()}})
	require.True(t, prepares())
}
