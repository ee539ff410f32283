package reference

import (
	"pgregory.net/rapid"

	"github.com/aspex-solver/aspex/reified"
)

// Between draws a number from least to most, about evenly. Rapid's own ranges favour their ends,
// which makes most programs dull. It shrinks towards least.
func Between(t *rapid.T, least, most int) int {
	if least == most {
		return least
	}
	return rapid.Custom(func(t *rapid.T) int {
		count, drawn, scale := most-least+1, 0, 1
		for ; scale < 4*count; scale *= 2 {
			drawn *= 2
			if rapid.Bool().Draw(t, "bit") {
				drawn++
			}
		}
		return least + drawn*count/scale
	}).Draw(t, "number")
}

// OneOf draws one of the choices, about evenly. It shrinks towards the first.
func OneOf[T any](t *rapid.T, choices ...T) T { return choices[Between(t, 0, len(choices)-1)] }

// OneIn is true about once in n draws. It shrinks towards false.
func OneIn(t *rapid.T, n int) bool { return Between(t, 1, n) == n }

// several draws up to most values, three in four of them on average, in a way that lets shrinking drop any.
func several[T any](t *rapid.T, most int, draw func(*rapid.T) T) (values []T) {
	for range most {
		values = append(values, rapid.Custom(func(t *rapid.T) []T {
			if OneOf(t, true, false, false, false) {
				return nil
			}
			return []T{draw(t)}
		}).Draw(t, "value")...)
	}
	return values
}

// A pool is the atoms that a rule or a term may use.
type pool []reified.Atom

func newPool(program *reified.Program, size int) pool {
	atoms := make(pool, size)
	for i := range atoms {
		atoms[i] = program.NewAtom()
	}
	return atoms
}

func (p pool) atom(t *rapid.T) reified.Atom { return OneOf(t, p...) }

func (p pool) atoms(t *rapid.T, least, most int) []reified.Atom {
	atoms := make([]reified.Atom, Between(t, least, most))
	for i := range atoms {
		atoms[i] = p.atom(t)
	}
	return atoms
}

func (p pool) lit(t *rapid.T) reified.Lit {
	if OneIn(t, 3) {
		return p.atom(t).Neg()
	}
	return p.atom(t).Pos()
}

func (p pool) lits(t *rapid.T, least, most int) []reified.Lit {
	lits := make([]reified.Lit, Between(t, least, most))
	for i := range lits {
		lits[i] = p.lit(t)
	}
	return lits
}

// A palette is the weights that a rule or a program's terms may use.
type palette []reified.Weight

func drawPalette(t *rapid.T) palette {
	return OneOf(t,
		palette{1}, palette{1}, palette{1}, palette{1, 2}, palette{1, 1, -1}, palette{1, 2, 3, 0, -1, -2},
		palette{1, 2, 3, 4, 5, 7, 9, 12}, palette{1, 1<<31 - 1, 1 << 31, 1<<32 + 1, -1 << 31},
		palette{1, 1 << 54, 1<<54 + 1, -1 << 54},
	)
}
