package minimize

import (
	"github.com/aspex-solver/aspex/internal/effort"
	"github.com/aspex-solver/aspex/internal/minimize/branch"
	"github.com/aspex-solver/aspex/internal/minimize/cores"
	"github.com/aspex-solver/aspex/internal/minimize/cubes"
	"github.com/aspex-solver/aspex/internal/minimize/lns"
	"github.com/aspex-solver/aspex/internal/minimize/local"
	"github.com/aspex-solver/aspex/internal/minimize/relax"
	"github.com/aspex-solver/aspex/internal/minimize/subset"
	"github.com/aspex-solver/aspex/internal/minimize/technique"
)

// kinds registers the techniques, in the order of their first turns. Those that mostly decline, or end a search
// in their first turn, come early.
var kinds = []technique.Kind{
	subset.Kind,
	cores.Kind,
	relax.Kind,
	lns.Kind,
	local.Kind,
	branch.Kind,
	cubes.Kind,
}

// The steps that prepare a search, and can be switched off.
const (
	stepLadders  effort.Name = "ladders"
	stepSymmetry effort.Name = "symmetry"
	stepDeputy   effort.Name = "deputy"
)

// The rows of --stats for the search for any model, without hints and with them.
const (
	rowSearch effort.Name = "search"
	rowHints  effort.Name = "hints"
)

// Steps returns their names.
func Steps() []effort.Name { return []effort.Name{stepLadders, stepSymmetry, stepDeputy} }

// Techniques returns the names of the techniques.
func Techniques() (names []effort.Name) {
	for _, kind := range kinds {
		names = append(names, kind.Name)
	}
	return names
}

// Provers returns the names of the techniques that prove optima. A search for good models may do better without them.
func Provers() (names []effort.Name) {
	for _, kind := range kinds {
		if kind.Proves {
			names = append(names, kind.Name)
		}
	}
	return names
}
