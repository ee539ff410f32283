package test

import (
	"bytes"
	"encoding/json"
	"fmt"
	"os/exec"
	"slices"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/aspex-solver/aspex"
	"github.com/aspex-solver/aspex/order"
	"github.com/aspex-solver/aspex/reified"
)

// beside reports the times of aspex and clasp for the same work, and their ratio.
func beside(b *testing.B, own, peer func()) {
	b.Helper()
	if !hasClasp() {
		b.Skip("clasp is not installed")
	}
	var ours, theirs time.Duration
	for b.Loop() {
		start := time.Now()
		own()
		middle := time.Now()
		peer()
		ours, theirs = ours+middle.Sub(start), theirs+time.Since(middle)
	}
	b.ReportMetric(ours.Seconds()/float64(b.N), "aspex-s")
	b.ReportMetric(theirs.Seconds()/float64(b.N), "clasp-s")
	b.ReportMetric(theirs.Seconds()/ours.Seconds(), "speed-up")
}

func BenchmarkRanked(b *testing.B) {
	const best = 1000
	knapsack, cover := newBuilder(1), newBuilder(1)
	items, sets := knapsack.choices(30), cover.choices(60)
	knapsack.AddRule(knapsack.reaches(25*len(items), items, 100))
	for _, item := range items {
		knapsack.AddTerm(reified.Term{Weight: reified.Weight(10 + knapsack.IntN(90)), Lit: item.Neg()})
	}
	for _, set := range sets {
		cover.AddTerm(reified.Term{Weight: reified.Weight(10 + cover.IntN(90)), Lit: set.Pos()})
	}
	for range 40 {
		missed := make([]reified.Lit, 6)
		for i := range missed {
			missed[i] = cover.pick(sets).Neg()
		}
		cover.forbid(missed...)
	}
	for name, program := range map[string]*reified.Program{"knapsack": knapsack.Program, "cover": cover.Program} {
		b.Run(name, func(b *testing.B) {
			sum, err := order.New(program, order.Spec{Default: order.Sum})
			require.NoError(b, err)
			var ours, theirs []reified.Weight
			beside(b, func() {
				ours = nil
				for answer, err := range aspex.Ranked(b.Context(), program, aspex.Options{Order: sum, Limit: best}, 0) {
					require.NoError(b, err)
					ours = append(ours, answer.Costs[0])
				}
			}, func() {
				improving := clasp(b, program)
				theirs = nil
				for bound := improving[len(improving)-1].Costs[0]; len(theirs) < best; bound++ {
					theirs = nil
					for _, answer := range clasp(b, program, fmt.Sprint("--opt-mode=enum,", bound)) {
						theirs = append(theirs, answer.Costs[0])
					}
				}
			})
			require.Equal(b, slices.Sorted(slices.Values(theirs))[:best], ours)
		})
	}
}

func queens(size int) *reified.Program {
	b := newBuilder(0)
	squares := b.choices(size * size)
	for row := range slices.Chunk(squares, size) {
		var empty []reified.Lit
		for _, square := range row {
			empty = append(empty, square.Neg())
		}
		b.forbid(empty...)
	}
	for i := range squares {
		for j := range i {
			if rows, columns := i/size-j/size, i%size-j%size; rows == 0 || columns == 0 || rows == columns || rows == -columns {
				b.forbid(squares[i].Pos(), squares[j].Pos())
			}
		}
	}
	return b.Program
}

func BenchmarkCount(b *testing.B) {
	for _, c := range []struct {
		name    string
		program *reified.Program
		kind    order.Kind
		options []string
	}{
		{"covers", covers(32), order.None, []string{"--opt-mode=ignore"}},
		{"minimal-covers", covers(36), order.Incl, []string{"--opt-mode=ignore", "--heuristic=Domain", "--dom-mod=false,show", "--enum-mode=domRec"}},
		{"queens", queens(11), order.None, nil},
	} {
		b.Run(c.name, func(b *testing.B) {
			made, err := order.New(c.program, order.Spec{Default: c.kind})
			require.NoError(b, err)
			var ours int64
			var theirs struct{ Models struct{ Number int64 } }
			beside(b, func() {
				count, err := aspex.Count(b.Context(), c.program, aspex.Options{Order: made})
				require.NoError(b, err)
				ours = count.Int64()
			}, func() {
				command := exec.CommandContext(b.Context(), "clasp", append([]string{"-q", "--models=0", "--outf=2"}, c.options...)...)
				command.Stdin = bytes.NewReader(aspif(c.program))
				output, _ := command.Output() // its exit code is never 0
				require.NoError(b, json.Unmarshal(output, &theirs))
			})
			require.Equal(b, theirs.Models.Number, ours)
			b.ReportMetric(float64(ours), "answers")
		})
	}
}
