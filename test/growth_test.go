package test

import (
	"fmt"
	"math/bits"
	"runtime"
	"runtime/metrics"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/aspex-solver/aspex"
	"github.com/aspex-solver/aspex/order"
	"github.com/aspex-solver/aspex/reified"
)

// A growthCase builds a program of any size, and returns how many of its optima to ask for.
type growthCase struct {
	name  string
	sizes [2]int
	kind  order.Kind
	build func(b builder, size int) (answers int)
}

// BenchmarkGrowth solves programs at two sizes. Time and memory should grow as the size does,
// but for the cases that take a pass over the program for each level or decision.
// The time leaves out building the program; the peak of the heap includes the program.
func BenchmarkGrowth(b *testing.B) {
	million := [2]int{100_000, 1_000_000}
	for _, test := range []growthCase{
		{"rules", [2]int{1_000_000, 10_000_000}, order.Incl, manyRules},
		{"scc", million, order.Incl, func(b builder, size int) int { return ring(b, size, size/20) }},
		{"component-decisions", [2]int{10_000, 100_000}, order.Incl, func(b builder, size int) int { return ring(b, size, 100) }},
		{"weight-constraint", million, order.Incl, longWeightConstraint},
		{"criterion-incl", million, order.Incl, coverOfPath},
		{"criterion-card", million, order.Card, coverOfLongRows},
		{"cores", [2]int{1000, 10_000}, order.Card, coverOfPath},
		{"levels-incl", [2]int{100, 1000}, order.Incl, manyLevels},
		{"levels-card", [2]int{100, 1000}, order.Card, manyLevels},
		{"components", million, order.Card, manyComponents},
		{"ties", [2]int{1000, 1_000_000}, order.Card, manyTies},
	} {
		for _, size := range test.sizes {
			b.Run(fmt.Sprintf("%s/%d", test.name, size), func(b *testing.B) { test.run(b, size) })
		}
	}
}

func (test growthCase) run(b *testing.B, size int) {
	built := newBuilder(1)
	wanted := test.build(built, size)
	runtime.GC()
	stop := watchHeap()
	for b.Loop() {
		made, err := order.New(built.Program, order.Spec{Default: test.kind})
		require.NoError(b, err)
		answers := 0
		for _, err := range aspex.Solve(b.Context(), built.Program, aspex.Options{Order: made, Limit: wanted}) {
			if err != nil {
				b.Fatal(err)
			}
			answers++
		}
		require.Equal(b, wanted, answers)
	}
	b.ReportMetric(float64(stop())/(1<<20), "peak-MiB")
}

// watchHeap samples the heap until the returned function is called, which gives the peak in bytes.
func watchHeap() (stop func() uint64) {
	result := make(chan uint64)
	go func() {
		ticker := time.NewTicker(time.Millisecond)
		defer ticker.Stop()
		samples := []metrics.Sample{{Name: "/memory/classes/heap/objects:bytes"}}
		for peak := uint64(0); ; {
			metrics.Read(samples)
			peak = max(peak, samples[0].Value.Uint64())
			select {
			case result <- peak:
				return
			case <-ticker.C:
			}
		}
	}()
	return func() uint64 { return <-result }
}

func (b builder) minimize(atoms []reified.Atom, level int) {
	for _, atom := range atoms {
		b.AddTerm(reified.Term{Level: reified.Level(level), Weight: 1, Lit: atom.Pos()})
	}
}

// manyRules derives each atom in four ways from earlier ones, and demands the last.
func manyRules(b builder, size int) int {
	atoms := b.choices(size / 100)
	b.minimize(atoms, 0)
	for b.NumRules() < size {
		head, recent := b.NewAtom(), atoms[len(atoms)-size/100:]
		for range 4 {
			b.derive(head, b.pick(recent).Pos(), b.pickLit(atoms[:size/100]))
		}
		atoms = append(atoms, head)
	}
	b.forbid(atoms[len(atoms)-1].Neg())
	return 1
}

// ring is a positive loop that must hold. Each stretch of it has a way in, and a switch between two ways on.
func ring(b builder, size, stretch int) int {
	atoms, entries, switches := b.atoms(size), b.choices(size/stretch), b.choices(size/stretch)
	b.minimize(entries, 0)
	for i, atom := range atoms {
		b.derive(atom, atoms[(i+size-1)%size].Pos(), switches[i/stretch].Pos())
		b.derive(atom, atoms[(i+size-2)%size].Pos(), switches[i/stretch].Neg())
	}
	for i, entry := range entries {
		b.derive(atoms[stretch*i], entry.Pos())
	}
	b.forbid(atoms[size-1].Neg())
	return 1
}

func longWeightConstraint(b builder, size int) int {
	items := b.choices(size)
	b.minimize(items, 0)
	enough := b.reaches(size, items, 5)
	enough.Head = b.atoms(1)
	b.AddRule(enough)
	b.forbid(enough.Head[0].Neg())
	return 1
}

// path demands one of each two neighbours, which keeps the atoms in one component.
func (b builder) path(size int) []reified.Atom {
	atoms := b.choices(size)
	for i := 1; i < size; i++ {
		b.forbid(atoms[i-1].Neg(), atoms[i].Neg())
	}
	return atoms
}

func coverOfPath(b builder, size int) int {
	b.minimize(b.path(size), 0)
	return 1
}

// coverOfLongRows demands one atom of each of ten overlapping stretches.
func coverOfLongRows(b builder, size int) int {
	atoms := b.choices(size)
	b.minimize(atoms, 0)
	for row := range 10 {
		var none []reified.Lit
		for _, atom := range atoms[row*size/11 : (row+2)*size/11] {
			none = append(none, atom.Neg())
		}
		b.forbid(none...)
	}
	return 1
}

func manyLevels(b builder, size int) int {
	const perLevel = 20
	atoms := b.path(size * perLevel)
	for level := range size {
		b.minimize(atoms[level*perLevel:][:perLevel], level)
	}
	return 1
}

func manyComponents(b builder, size int) int {
	for range size {
		b.minimize(b.path(3), 0)
	}
	return 1
}

// manyTies chooses half of some atoms, which keeps them in one component.
func manyTies(b builder, size int) int {
	atoms := b.choices(bits.Len(uint(size)) + 4)
	b.show(atoms, len(atoms))
	b.minimize(atoms, 0)
	enough := b.reaches(len(atoms)/2, atoms, 1)
	enough.Head = b.atoms(1)
	b.AddRule(enough)
	b.forbid(enough.Head[0].Neg())
	return size
}
