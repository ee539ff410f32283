package asprin

import (
	"crypto/sha256"
	"slices"
	"strconv"
	"strings"

	"github.com/aspex-solver/aspex/reified"
)

// formulaPrefix starts no name that a grounder can write.
const formulaPrefix = "#formula "

// A formulaReader tells which answers repeat the true formulas of an earlier one.
// It shows the literal of each formula under a name of its own. The nil reader sees no repeats.
type formulaReader struct {
	// seen holds digests, since both the optima and their formulas can be very many.
	seen map[[sha256.Size]byte]bool
}

func newFormulaReader(program *reified.Program, formulas []reified.Lit) *formulaReader {
	for i, lit := range slices.Compact(slices.Sorted(slices.Values(formulas))) {
		program.AddSymbol(reified.Symbol{Name: formulaPrefix + strconv.Itoa(i), Lit: lit})
	}
	return &formulaReader{seen: map[[sha256.Size]byte]bool{}}
}

func isFormula(name string) bool { return strings.HasPrefix(name, formulaPrefix) }

// repeats notes the formulas among the atoms, which come in the order of the program's symbols.
func (r *formulaReader) repeats(atoms []string) bool {
	if r == nil {
		return false
	}
	var names []byte
	for _, name := range atoms {
		if isFormula(name) {
			names = append(names, name[len(formulaPrefix)-1:]...)
		}
	}
	digest := sha256.Sum256(names)
	repeated := r.seen[digest]
	r.seen[digest] = true
	return repeated
}

// withoutFormulas leaves the atoms that the user has shown.
func withoutFormulas(atoms []string) []string { return slices.DeleteFunc(atoms, isFormula) }

// projectOnFormulas makes answer sets with the same true formulas count as one.
func projectOnFormulas(program *reified.Program, formulas []reified.Lit) {
	atoms := make([]reified.Atom, len(formulas))
	for i, lit := range formulas {
		atoms[i] = lit.Atom()
	}
	program.AddProjection(atoms...)
}
